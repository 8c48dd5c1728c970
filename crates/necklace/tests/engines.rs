//! Every fast path agrees with the plain walk, at sizes where the fast path really runs.

use std::ops::ControlFlow;

use necklace::{Builder, Family, Kind, Listing, Spelling};
use necklace_core::internal::{Choice as Engine, VectorPath};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const MOST: u64 = 6000;

fn visited(listing: Listing) -> Vec<Vec<u8>> {
    let mut words = Vec::new();
    listing.for_each(|word| words.push(word.to_vec()));
    words
}

fn text(listing: Listing, spelling: &Spelling) -> Vec<u8> {
    let mut text = Vec::new();
    let _ = listing.try_for_each_text(spelling, |chunk, _| {
        text.extend_from_slice(chunk);
        ControlFlow::<()>::Continue(())
    });
    text
}

/// Checks each consumer of `listing` against `words`.
fn check(listing: &Listing, words: &[Vec<u8>], family: &Family, spelling: &Spelling) {
    assert_eq!(visited(listing.clone()), words);

    let mut cursor = listing.clone().cursor();
    for (index, word) in words.iter().enumerate() {
        assert!(cursor.advance());
        let before = index.checked_sub(1).map_or(&[][..], |index| &words[index]);
        let shared = before.iter().zip(word).take_while(|(a, b)| a == b).count();
        let period = match family.definition().kind() {
            Kind::Prenecklaces => {
                necklace::word::lyndon_factors(word).next().map_or(0, <[u8]>::len)
            }
            _ => necklace::word::period(word),
        };
        assert_eq!(
            (cursor.current(), cursor.changed_from(), cursor.period()),
            (&word[..], shared, period)
        );
    }
    assert!(!cursor.advance());

    let bits = (family.definition().alphabet_size() - 1).max(1).ilog2() + 1;
    let fits = words.iter().filter(|word| word.len() * bits as usize <= 64);
    let expected: Vec<u64> =
        fits.map(|word| word.iter().fold(0, |n, &s| n << bits | u64::from(s))).collect();
    let mut packed = Vec::new();
    listing
        .clone()
        .for_each_block(|block| packed.extend_from_slice(block.packed().unwrap_or_default()));
    assert_eq!(packed, expected);

    let mut expected = Vec::new();
    words.iter().for_each(|word| spelling.write(word, &mut expected));
    assert!(text(listing.clone(), spelling) == expected, "the text differs");
}

/// A family around a word, so that it seldom is empty, and that word.
fn families() -> impl Strategy<Value = (Builder<Family>, Vec<u8>)> {
    use Kind::*;
    let kinds =
        prop::sample::select(vec![Strings, Circular, Prenecklaces, Necklaces, Lyndon, Bracelets]);
    let sizes = prop_oneof![4 => 2..=2_usize, 4 => 3..=5_usize, 1 => 1..=256_usize];
    (kinds, sizes).prop_flat_map(|(kind, size)| {
        let symbol = move || (0..size).prop_map(|symbol| symbol as u8);
        let sparse =
            (symbol(), 1..60_usize, prop::collection::vec((any::<usize>(), symbol()), 0..7))
                .prop_map(|(background, length, marks)| {
                    let mut word = vec![background; length];
                    marks.into_iter().for_each(|(at, symbol)| word[at % length] = symbol);
                    word
                });
        let word = prop_oneof![prop::collection::vec(symbol(), 0..26), sparse];
        let avoid = prop::collection::vec(prop::collection::vec(symbol(), 2..7), 1..4);
        (word, 0..5, prop::option::weighted(0.4, avoid), any::<bool>()).prop_map(
            move |(word, fixed, avoid, aperiodic)| {
                let mut builder = Family::builder(kind).length(word.len()).alphabet_size(size);
                let count = |symbol| word.iter().filter(|&&own| usize::from(own) == symbol).count();
                if fixed == 1 {
                    builder = builder.content((0..size).map(count).collect::<Vec<_>>());
                }
                if fixed == 2 || fixed == 4 {
                    builder = builder.density(word.len() - count(0));
                }
                if fixed == 3 || fixed == 4 {
                    builder = builder.sum(word.iter().map(|&symbol| u64::from(symbol)).sum());
                }
                if aperiodic && kind.is_cyclic() {
                    builder = builder.aperiodic();
                }
                (avoid.into_iter().flatten().fold(builder, Builder::avoid), word)
            },
        )
    })
}

fn spellings() -> impl Strategy<Value = Spelling> {
    let names = prop_oneof![
        Just((0..=255).map(|byte| vec![byte]).collect()),
        Just((0..=255).map(|byte| vec![byte; 3]).collect()),
        Just(Vec::new()),
        prop::collection::vec(prop::collection::vec(any::<u8>(), 0..9), 5),
        prop::collection::vec(prop::collection::vec(any::<u8>(), 0..70), 5),
    ];
    (names, "( |, )?", "(\\{word: )?", "(\n|\\}\n)?").prop_map(
        |(names, separator, opening, closing)| {
            Spelling::new(names).separator(separator).opening(opening).closing(closing)
        },
    )
}

#[test]
fn unlabeled_binary_necklaces_agree_with_the_plain_walk() {
    for (kind, length) in [(Kind::Necklaces, 20), (Kind::Lyndon, 18), (Kind::Necklaces, 19)] {
        let family = Family::builder(kind).length(length).unlabeled().build().unwrap();
        let words = visited(family.listing_with(Engine::Walk).unwrap());
        for engine in
            [Engine::GrowingTables, Engine::Tables(3), Engine::Tables(6), Engine::Tables(9)]
        {
            check(
                &family.listing_with(engine).unwrap(),
                &words,
                &family,
                &Spelling::new(["a", "b"]),
            );
        }
    }
}

#[test]
fn gathered_slides_agree_with_the_plain_walk() {
    let spellings = [Spelling::new(["a", "b", "c"]), Spelling::new(["", "bb", "c"]).separator(" ")];
    for kind in [Kind::Necklaces, Kind::Lyndon, Kind::Bracelets] {
        // Each has periodic words, which are the hardest ties.
        let of = |length| Family::builder(kind).length(length);
        let ternary = of(12).alphabet_size(3).density(4);
        for builder in [of(24).density(6), ternary, of(0).content([0, 18, 2, 2]).length(22)] {
            let family = builder.build().unwrap();
            let words = visited(family.listing_with(Engine::Walk).unwrap());
            let sparse = family.listing_with(Engine::Sparse).unwrap();
            spellings.iter().for_each(|spelling| check(&sparse, &words, &family, spelling));
            let (from, to) = (words.len() / 2, words.len() * 5 / 7);
            let part = sparse.clone().start_at(&words[from]).unwrap().stop_before(&words[to]);
            check(&part.unwrap(), &words[from..to], &family, &spellings[0]);

            // In a slide, the words differ in one mark beside the last.
            let mut is_gathered = false;
            sparse.for_each_block(|block| {
                let (first, last) = (block.word(0), block.word(block.len() - 1));
                is_gathered |= first.iter().zip(&last).filter(|(a, b)| a != b).count() > 3;
            });
            assert!(is_gathered, "{family:?}");
        }
    }
}

/// Under weights the last mark has a choice of symbols, also where marks are below the background.
#[test]
fn weighted_marks_agree_with_the_plain_walk() {
    let prices = [[1, 1, 1], [1, 1, 2], [1, 2, 1], [2, 1, 1], [3, 2, 2]];
    let weights = prices.into_iter().flat_map(|[a, b, c]| [[0, a, b, c], [a, b, c, 0]]);
    for weights in weights {
        for kind in [Kind::Prenecklaces, Kind::Necklaces, Kind::Lyndon, Kind::Bracelets] {
            for (length, sums) in [(5, 3..=3), (8, 4..=4), (9, 3..=4), (12, 0..=4)] {
                let builder = Family::builder(kind).length(length).weights(weights).sums(sums);
                let family = builder.build().unwrap();
                let words = |engine| visited(family.listing_with(engine).unwrap());
                assert!(words(Engine::Sparse) == words(Engine::Walk), "{family:?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn engines_agree_with_the_plain_walk(
        (builder, word) in families(),
        midway in any::<bool>(),
        tail in 1..=8_usize,
        spelling in spellings(),
    ) {
        let family = builder.build().unwrap();
        let least = family.canonical(&word).unwrap_or(word);
        let from = if midway { &least[..] } else { &[] };
        let listing = |engine| Some(family.listing_with(engine)?.start_at(from).unwrap().limit(MOST));
        let words = visited(listing(Engine::Walk).unwrap());
        for engine in [Engine::GrowingTables, Engine::Tables(tail), Engine::Sparse] {
            let Some(listing) = listing(engine) else { continue };
            for path in VectorPath::available() {
                check(&listing.clone().with_vector_path(path), &words, &family, &spelling);
            }
            if let Some(end) = words.get(words.len() / 3) {
                assert_eq!(visited(listing.stop_before(end).unwrap()), words[..words.len() / 3]);
            }
        }
    }
}

/// The walk renames the symbols. The tables know only the flip, and have a mirror with it and one without.
#[test]
fn unlabeled_binary_words_on_tables_agree_with_the_plain_walk() {
    let spelling = Spelling::new(["a", "b"]);
    for kind in [Kind::Necklaces, Kind::Lyndon, Kind::Bracelets] {
        let of = |length| Family::builder(kind).length(length).unlabeled();
        let no_long_run = of(21).avoid([0; 4]).avoid([1; 4]);
        for builder in [of(16), of(19), of(20).density(10), of(18).densities([7, 11]), no_long_run]
        {
            let family = builder.build().unwrap();
            let words = visited(family.listing_with(Engine::Walk).unwrap());
            assert_eq!(family.count().unwrap(), words.len().into());
            for engine in (1..=10).map(Engine::Tables).chain([Engine::GrowingTables]) {
                for path in VectorPath::available() {
                    let listing = family.listing_with(engine).unwrap().with_vector_path(path);
                    check(&listing, &words, &family, &spelling);
                }
            }
        }
    }
}
