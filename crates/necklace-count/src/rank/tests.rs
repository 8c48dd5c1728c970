//! Each method of ranking against the plainest, at sizes where it really runs.

use necklace_core::{Builder, Kind};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::*;
use crate::Sampler;

/// Compares every method with the automata without an anchor, on members, their prefixes and
/// words near them; and searches for each member with each method. Gives the methods' names.
fn check(builder: Builder, draws: usize, rng: &mut ChaCha8Rng) -> String {
    let Ok(definition) = builder.build() else { return String::new() };
    let (Some(words), Ok(sampler)) = (Words::of(&definition), Sampler::new(&definition)) else {
        return String::new();
    };
    let transfer = Model::of(&definition).language.as_ref().map(|language| {
        let machine = Machine::of(language, words.alphabet_size).unwrap();
        crate::walks::Transfer::new(&definition, &words, machine)
    });
    let methods = Threshold::methods(&definition, &words, transfer.as_ref());
    let Counter::Automata(plain) = &methods[methods.len() - 1].counter else { unreachable!() };
    let count = crate::count(&definition).unwrap();
    for _ in 0..draws {
        let member = sampler.sample(rng);
        let mut near = member[..=rng.next_u32() as usize % member.len()].to_vec();
        let prefix = near.clone();
        *near.last_mut().unwrap() = (rng.next_u32() as usize % words.alphabet_size) as u8;
        for word in [&member, &prefix, &near] {
            let lyndon = necklace_word::lyndon_factors(word).next().unwrap();
            let expected = plain.count_with(lyndon, None);
            if lyndon.len() > 1 {
                let anchor = 1 + rng.next_u32() as usize % (lyndon.len() - 1).min(6);
                assert_eq!(
                    plain.count_with(lyndon, Some(anchor)),
                    expected,
                    "{definition:?} {word:?}"
                );
            }
            for method in &methods {
                let found = method.at_least(word).unwrap_or(count.clone());
                assert_eq!(found, expected, "{definition:?} {word:?}");
            }
        }
        // With counts that seem free no guide is used, and with dear ones every guide is.
        let mut method = Threshold::new(&definition, &words, transfer.as_ref());
        let later = method.at_least(&member).unwrap_or(count.clone());
        for steps in [1e30, 0.0].into_iter().take(if words.bits() < 70.0 { 2 } else { 1 }) {
            method.cost.steps = steps;
            assert_eq!(
                Descent::new(&method, &count, &later).run(None),
                (member.clone(), 0),
                "{definition:?}"
            );
        }
    }
    methods.iter().map(|method| format!("{:.6} ", format!("{:?}", method.counter))).collect()
}

#[test]
fn the_recurrences_agree_with_the_automata() {
    let (mut rng, mut used) = (ChaCha8Rng::seed_from_u64(1), String::new());
    // Each pair of lengths lies on both sides of a width of machine integers.
    let sizes =
        [(2, 12), (2, 64), (2, 65), (2, 128), (2, 129), (3, 40), (3, 41), (256, 8), (256, 9)];
    for (alphabet_size, length) in sizes {
        for density in [None, Some(1), Some(4), Some(length / 2), Some(length - 2), Some(length)] {
            for kind in [Kind::Necklaces, Kind::Lyndon] {
                let free = Definition::builder(kind).length(length).alphabet_size(alphabet_size);
                used += &check(density.into_iter().fold(free, Builder::density), 1, &mut rng);
            }
        }
    }
    assert!(used.contains("Neckla") && used.contains("Densit"));
}

/// Compares the counts after a stem with those of the whole family, and skips from a member.
fn check_nearby(builder: Builder, rng: &mut ChaCha8Rng) -> usize {
    let Ok(definition) = builder.build() else { return 0 };
    let (ranks, members) = (Ranks::new(&definition).unwrap(), Members::from(definition.clone()));
    let mut below = |most: u64| rng.next_u64() % most;
    let count = u64::try_from(ranks.count()).unwrap();
    let mut checked = 0;
    for start in [0, below(40), below(count + 1)].into_iter().filter(|&start| start < count) {
        let member = ranks.member_at(&start.into()).unwrap();
        for words in [1 + below(4), 1 + below(300)] {
            let Some((near, rank)) = Ranks::around(&members, &member, words, 1e9) else { continue };
            let expected = ranks.member_at(&(start + words).into());
            assert_eq!(near.member_at(&rank), expected, "{definition:?} {member:?} {words}");
            let Numbering::Threshold(threshold, _) = &near.order else { unreachable!() };
            let end = [&threshold.stem[..], &vec![threshold.readers.top(); member.len()]].concat();
            let total = ranks.below(&end) - ranks.below(&threshold.stem);
            assert_eq!(*near.count(), total, "{definition:?} {:?}", threshold.stem);
            checked += 1;
        }
    }
    checked
}

#[test]
fn ranks_after_a_stem_agree_with_those_of_the_family() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let weights: [fn(Builder) -> Builder; 9] = [
        |b| b.length(30),
        |b| b.length(25),
        |b| b.length(16).alphabet_size(4),
        |b| b.length(28).density(12),
        |b| b.length(28).densities([3, 14, 25]),
        |b| b.length(18).alphabet_size(4).sum(27),
        |b| b.length(20).alphabet_size(3).density(7).sum(10),
        |b| b.length(18).alphabet_size(4).weights([0, 1, 1, 0]).sums(4..=6),
        |b| b.content([7, 2, 2, 7]),
    ];
    let symmetries: [fn() -> Builder; 7] = [
        || Definition::builder(Kind::Prenecklaces),
        || Definition::builder(Kind::Necklaces),
        || Definition::builder(Kind::Lyndon),
        || Definition::builder(Kind::Bracelets),
        || Definition::builder(Kind::Bracelets).aperiodic(),
        || Definition::builder(Kind::Bracelets).complement(0, 1),
        || Definition::builder(Kind::Bracelets).complement(0, 3).complement(1, 2),
    ];
    let languages: [&[&[u8]]; 4] = [&[], &[&[0, 0, 0]], &[&[1, 0, 1], &[1; 4]], &[&[0, 0, 1, 0]]];
    for symmetry in symmetries {
        let families = weights.iter().flat_map(|w| languages.map(|l| w(symmetry()).avoid_all(l)));
        let checked: usize = families.map(|builder| check_nearby(builder, &mut rng)).sum();
        assert!(checked > 20, "only {checked} stems of {:?}", symmetry());
    }
}

#[test]
fn anchors_compositions_and_permutations_agree_with_the_automata() {
    let (mut rng, mut used) = (ChaCha8Rng::seed_from_u64(2), String::new());
    let weights: [fn(Builder) -> Builder; 18] = [
        |b| b.length(63),
        |b| b.length(64),
        |b| b.length(127),
        |b| b.length(20).alphabet_size(4),
        |b| b.length(24).alphabet_size(4).weights([0, 1, 1, 0]).sums(8..=12),
        |b| b.length(36).density(6),
        |b| b.length(45).alphabet_size(4).density(3),
        |b| b.length(60).density(20),
        |b| b.length(24).densities([0, 2, 3, 6]),
        |b| b.length(18).alphabet_size(4).sum(4),
        |b| b.length(20).alphabet_size(3).sum(36),
        |b| b.content([2, 2, 2, 24]),
        |b| b.content([2, 21, 2, 0]),
        |b| b.content([20, 2, 2, 0]),
        |b| b.content([1, 2, 2, 17]),
        |b| b.content([0, 1, 4, 2, 2]),
        |b| b.content([1; 7]),
        |b| b.content([2, 1, 1, 1, 1, 1]),
    ];
    let symmetries: [fn() -> Builder; 6] = [
        || Definition::builder(Kind::Necklaces),
        || Definition::builder(Kind::Lyndon),
        || Definition::builder(Kind::Bracelets),
        || Definition::builder(Kind::Bracelets).aperiodic(),
        || Definition::builder(Kind::Bracelets).complement(1, 2),
        || Definition::builder(Kind::Bracelets).complement(0, 3).complement(1, 2),
    ];
    let languages: [&[&[u8]]; 3] = [&[], &[&[1, 1]], &[&[1, 0, 0, 1], &[0; 14]]];
    for (weights, symmetry) in weights.iter().flat_map(|w| symmetries.map(|s| (w, s))) {
        for language in languages {
            used += &check(weights(symmetry()).avoid_all(language), 2, &mut rng);
        }
    }
    assert!(used.matches("Compos").count() > 80 && used.matches("Permut").count() > 10);
}
