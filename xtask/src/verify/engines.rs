//! Every engine, through every consumer, against the oracle or the plain walk, and the counts.

use std::collections::BTreeMap;
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};
use necklace::{Family, Listing};
use necklace_core::internal::Choice as Engine;

use super::case::{Case, show};
use super::consumers::{Subject, compare};
use super::{Options, cases, check_each, oracle};

/// The engines, each of which every part must have run.
const NAMES: [&str; 5] = ["Best", "Walk", "Tables", "Sparse", "AnyOrder"];

pub fn small(options: &Options) -> Result<String> {
    against_oracle(&cases::small(options), 1)
}

pub fn seeded(options: &Options) -> Result<String> {
    against_oracle(&cases::seeded(options), 2)
}

/// Compares the engines with the walk: at the start of each family, and somewhere inside it.
pub fn large(options: &Options) -> Result<String> {
    let most_symbols = if options.deep { 600_000 } else { 200_000 };
    let odds = 3;
    let (cases, tally) = (cases::large(options), Tally::default());
    check_each(&cases, |case| {
        let family = case.family()?;
        let most = most_symbols / case.length / cases::weight(case);
        let inside = match case.unrestricted().family()?.canonical(&case.model) {
            Ok(member) => member,
            Err(_) => necklace::word::least_rotation(&case.model).apply(&case.model),
        };
        for start in [Vec::new(), inside] {
            let walk = family.listing_with(Engine::Walk).context("the walk does not apply")?;
            let mut words: Vec<_> = walk.start_at(&start)?.into_iter().take(most + 1).collect();
            check_members(&family, &words)?;
            let end = if words.len() > most { words.pop() } else { None };
            if start.is_empty() && end.is_none() {
                return check_whole(case, &family, &words, odds, &tally);
            }
            for (name, listing, rarity) in ordered_engines(&family) {
                let mut listing = listing.start_at(&start)?;
                if let Some(end) = &end {
                    listing = listing.stop_before(end)?;
                }
                let subject = Subject { case, listing, words: &words, ordered: true };
                subject
                    .check(&name, odds * rarity)
                    .with_context(|| format!("{name} from {}", show(&start)))?;
                tally.add(&name, words.len());
            }
        }
        Ok(())
    })?;
    tally.summary(cases.len())
}

fn against_oracle(cases: &[Case], odds: usize) -> Result<String> {
    let tally = Tally::default();
    check_each(cases, |case| {
        check_whole(case, &case.family()?, &oracle::words(case), odds, &tally)
    })?;
    tally.summary(cases.len())
}

/// Checks all that lists or counts `family` against its `words`.
fn check_whole(
    case: &Case,
    family: &Family,
    words: &[Vec<u8>],
    odds: usize,
    tally: &Tally,
) -> Result<()> {
    for (name, listing, rarity) in ordered_engines(family) {
        tally.add(&name, words.len());
        Subject { case, listing, words, ordered: true }
            .check(&name, odds * rarity)
            .context(name)?;
    }
    let chosen = ("any order", Some(family.listing_in_any_order()));
    for (name, listing) in [chosen, ("AnyOrder", family.listing_with(Engine::AnyOrder))] {
        let Some(listing) = listing else { continue };
        let listed: Vec<_> = listing.clone().into_iter().take(words.len() + 1).collect();
        let least = listed.iter().map(|word| family.canonical(word).with_context(|| show(word)));
        let mut classes = least.collect::<Result<Vec<_>>>().context(name)?;
        classes.sort();
        compare(words, |see| classes.iter().for_each(|word| see(word))).context(name)?;
        Subject { case, listing, words: &listed, ordered: false }
            .check(name, odds)
            .context(name)?;
        tally.add(name, words.len());
    }
    let count = family.count()?;
    ensure!(count == words.len().into(), "the count is {count}, not {}", words.len());
    Ok(())
}

/// Checks what can be checked of the walk's words without knowing them all.
fn check_members(family: &Family, words: &[Vec<u8>]) -> Result<()> {
    ensure!(words.is_sorted_by(|before, after| before < after), "the walk does not ascend");
    let stranger = words.iter().step_by(7).find(|word| !family.contains(word));
    ensure!(stranger.is_none(), "the walk lists {stranger:?}, which is no member");
    Ok(())
}

/// Each engine that lists `family` in order, and by what factor its other consumers run less often:
/// the tail lengths share their turns.
fn ordered_engines(family: &Family) -> impl Iterator<Item = (String, Listing, usize)> {
    // A tail is at most half a word, and at most 16 symbols or 24 bits. Longer ones are clamped.
    let definition = family.definition();
    let bits = (definition.alphabet_size() - 1).max(1).ilog2() as usize + 1;
    let longest = (definition.length() / 2).clamp(1, (24 / bits).min(16));
    let tables = (1..=longest).map(move |tail| (Engine::Tables(tail), longest.div_ceil(2)));
    let engines =
        [Engine::Walk, Engine::Sparse, Engine::Sliced, Engine::Cover].map(|engine| (engine, 1));
    // Where the sparse engine is the best, growing tables have yet to be checked.
    let growing = family.listing_with(Engine::Sparse).map(|_| (Engine::GrowingTables, 4));
    let others = engines.into_iter().chain(growing).chain(tables).filter_map(|(engine, rarity)| {
        Some((format!("{engine:?}"), family.listing_with(engine)?, rarity))
    });
    std::iter::once(("Best".to_owned(), family.listing(), 1)).chain(others)
}

/// How many words each engine has been checked on.
#[derive(Default)]
struct Tally(Mutex<BTreeMap<&'static str, usize>>);

impl Tally {
    fn add(&self, engine: &str, words: usize) {
        if let Some(name) = NAMES.into_iter().find(|name| engine.starts_with(name)) {
            *self.0.lock().unwrap().entry(name).or_default() += words;
        }
    }

    fn summary(self, families: usize) -> Result<String> {
        let words = self.0.into_inner().unwrap();
        let idle = NAMES.into_iter().find(|name| words.get(name).is_none_or(|&count| count == 0));
        ensure!(idle.is_none(), "the engine {idle:?} never ran");
        let counts = NAMES.map(|name| format!("{name} {}", words[name]));
        Ok(format!("{families} families; words by engine: {}", counts.join(", ")))
    }
}
