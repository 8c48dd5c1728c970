//! Counting by a walk: adding up the lengths of a listing's blocks, for as long as that pays.

use std::sync::{Arc, Mutex};

use necklace_core::Cancel;
use necklace_core::internal::{Model, Symmetry, Weights, work_done};
use necklace_count::internal::Plan;
use necklace_count::limits::MAX_WALKED_WORDS;

use crate::{Family, Listing};

/// A walk of unknown length gets this many steps, about a quarter of a second, before a request that
/// no other method can answer is refused.
pub(crate) const TRIAL_STEPS: u64 = 1 << 28;

/// A walk of unknown length gets one part in this many of the steps that counting would take. Most
/// families that are slow to count are far too large to walk, and should not pay double.
pub(crate) const BLIND_SHARE: f64 = 4.0;

/// Counting that takes fewer steps than this is not raced: starting a listing costs as much.
pub(crate) const UNRACED_STEPS: f64 = 3e5;

/// Each count that an estimate rests on may take this many steps.
pub(crate) const ESTIMATE_STEPS: f64 = 3e8;

/// In a race, each may take one part in this many of the steps that the other side has taken. The
/// estimate is made again, and so better, whenever those have grown by this factor.
const ESTIMATE_SHARE: f64 = 32.0;
const REVIEW_GROWTH: u64 = 8;

/// A turn in a race has at least this many steps, so that the two sides seldom evict each other's cache.
const TURN_STEPS: u64 = 1 << 17;

/// An estimate that knows all restrictions is too high by less than this factor, which allows for
/// the symmetries beyond the rotations.
const ESTIMATE_SLACK: f64 = 1e6;

/// A *crowd* is this many words in a row that differ only in their last eighth. If the other eighths
/// vary as much, the family has 2^96 members.
const CROWD_WORDS: u64 = 1 << 12;
const CROWD_PARTS: usize = 8;

/// A listing whose words are passed without being looked at.
pub(crate) struct Walk {
    listing: necklace_core::Listing,
    started_at: u64,
    /// The number of words behind it.
    pub(crate) passed: u64,
}

/// Why a walk stopped.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// It has passed the words that it was asked to, and this one is next.
    At(Vec<u8>),
    /// No word is left.
    End,
    /// Its steps ran out.
    Tired,
}

impl Walk {
    pub(crate) fn new(listing: Listing) -> Self {
        Self { listing: listing.0, started_at: work_done(), passed: 0 }
    }

    /// The steps that it has taken.
    pub(crate) fn steps(&self) -> u64 {
        work_done() - self.started_at
    }

    /// Goes on until it has passed so many `words` in all, or taken so many `steps` in all.
    pub(crate) fn advance(&mut self, words: u64, steps: u64) -> Stop {
        let (passed, next) =
            self.listing.pass(words - self.passed, steps.saturating_sub(self.steps()));
        self.passed += passed;
        next.map_or(Stop::Tired, |next| next.map_or(Stop::End, Stop::At))
    }

    /// Whether its next words are a crowd, and can be passed within so many `steps` in all.
    fn passes_crowd(&mut self, steps: u64) -> bool {
        let Stop::At(first) = self.advance(self.passed, steps) else { return false };
        let standing = &first[..first.len() - first.len() / CROWD_PARTS];
        let end = self.advance(self.passed + CROWD_WORDS, steps);
        matches!(end, Stop::At(last) if last.starts_with(standing))
    }
}

/// About how many members a family has, erring upwards. It is for those that cannot be counted.
pub(crate) fn estimate(family: &Family) -> f64 {
    Plan::estimate_members(family.definition(), ESTIMATE_STEPS)
}

/// Whether a family surely has more than so many `words`, if its estimate is `members`. Forbidden words,
/// prices and sites can leave far fewer members than any estimate shows.
fn is_surely_above(family: &Family, members: impl FnOnce() -> f64, words: f64) -> bool {
    let Model { weights, language, symmetry, .. } = Model::of(family.definition());
    language.is_none()
        && !matches!(weights, Weights::Totals(_))
        && !matches!(symmetry, Symmetry::Group(_))
        && members() > ESTIMATE_SLACK * words
}

/// The count, if the listing ends within so many `steps`.
pub(crate) fn count_within(family: &Family, steps: u64) -> Option<u64> {
    let mut walk = Walk::new(family.listing());
    (walk.advance(u64::MAX, steps) == Stop::End).then_some(walk.passed)
}

/// The count, if the listing ends soon or is estimated to be within the limit on walks.
pub(crate) fn count_within_limit(family: &Family) -> Option<u64> {
    let limit = MAX_WALKED_WORDS as f64;
    if is_surely_above(family, || estimate(family), limit) {
        return None;
    }
    let mut walk = Walk::new(family.listing());
    let ends = walk.advance(u64::MAX, TRIAL_STEPS) == Stop::End
        || (estimate(family) <= limit && walk.advance(u64::MAX, u64::MAX) == Stop::End);
    ends.then_some(walk.passed)
}

/// Does `work`, which is planned at so many `steps`, and gives up on it if a walk beside it ends first.
/// The error is then the count.
///
/// Plans can be a hundred times too high, so the walk is paid by the steps that the work really
/// takes: it has its turns inside the test that the work calls to learn whether it is cancelled.
pub(crate) fn race<T>(family: &Family, steps: f64, work: impl FnOnce() -> T) -> Result<T, u64> {
    if steps <= UNRACED_STEPS {
        return Ok(work());
    }
    let rival = Arc::new(Mutex::new(Rival {
        family: family.clone(),
        planned: steps,
        started_at: work_done(),
        spent: 0,
        share: 0.0,
        review_at: UNRACED_STEPS as u64,
        is_long_shot: false,
        walk: None,
    }));
    let shared = Arc::clone(&rival);
    // The walk calls the test too, and finds it locked.
    let cancel = Cancel::when(move || shared.try_lock().is_ok_and(|mut rival| rival.take_turn()));
    cancel.run(work).map_err(|_| {
        let rival = rival.lock().expect("the last turn ended well");
        rival.walk.as_ref().map_or(0, |walk| walk.passed)
    })
}

/// The walk in a [`race`].
struct Rival {
    family: Family,
    /// The steps that the work is planned at.
    planned: f64,
    started_at: u64,
    /// The steps of its own turns, and how many it gets for each step of the work.
    spent: u64,
    share: f64,
    /// The steps of the work at which the share is next set.
    review_at: u64,
    /// Whether it can win only if the estimate is far too high. It then gives up at a crowd.
    is_long_shot: bool,
    walk: Option<Walk>,
}

impl Rival {
    /// Catches up with the work, and tells whether the listing has ended.
    fn take_turn(&mut self) -> bool {
        let start = work_done();
        let worked = start - self.started_at - self.spent;
        if worked >= self.review_at {
            self.review_at = worked.saturating_mul(REVIEW_GROWTH);
            self.review(worked as f64 / ESTIMATE_SHARE);
        }
        let due = ((worked as f64 * self.share) as u64).saturating_sub(self.spent);
        let has_ended = due >= TURN_STEPS && self.walk_on(due);
        self.spent += work_done() - start;
        has_ended
    }

    /// Takes so many `steps`, and tells whether the listing has ended.
    fn walk_on(&mut self, steps: u64) -> bool {
        let walk = self.walk.get_or_insert_with(|| Walk::new(self.family.listing()));
        let steps = walk.steps() + steps;
        if self.is_long_shot && walk.passes_crowd(steps) {
            (self.walk, self.share, self.review_at) = (None, 0.0, u64::MAX);
            return false;
        }
        walk.advance(u64::MAX, steps) == Stop::End
    }

    /// Sets the share. A walk passes about a word a step. If that could win, it runs level with the
    /// work, and the race costs twice the better side.
    fn review(&mut self, estimate_steps: f64) {
        let steps = estimate_steps.min(ESTIMATE_STEPS);
        let members = Plan::estimate_members(self.family.definition(), steps);
        self.is_long_shot = members > ESTIMATE_SLACK * self.planned;
        self.share = if members <= self.planned {
            1.0
        } else if is_surely_above(&self.family, || members, self.planned) {
            0.0
        } else {
            1.0 / BLIND_SHARE
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_that_meets_a_crowd_leaves_the_race() {
        let family = Family::bracelets().length(400).avoid([1, 1, 1]).build().unwrap();
        let (steps, start) = (1 << 28, work_done());
        let work = || (0..1 << 14).for_each(|_| necklace_core::internal::checkpoint(1 << 14));
        assert_eq!(race(&family, steps as f64, work), Ok(()));
        let beside = work_done() - start - steps;
        assert!(beside < steps / 64, "the walk took {beside} steps");
    }

    /// A walk gets as many steps as counting would take, and lasts far longer if work goes uncounted.
    #[test]
    fn a_walk_is_charged_for_each_word_that_it_sieves_or_gathers() {
        let steps = 1 << 24;
        for (builder, most_words_a_step) in [
            (Family::bracelets().length(131).alphabet_size(256), 4),
            (Family::bracelets().length(117).alphabet_size(256).density(117).aperiodic(), 4),
            (Family::bracelets().length(60), 4),
            (Family::necklaces().length(60).alphabet_size(4).density(9), 1),
        ] {
            let family = builder.build().unwrap();
            let from = family.unrank(&(family.count().unwrap() / 3_u8)).unwrap();
            let mut walk = Walk::new(family.listing().start_at(&from).unwrap());
            assert_eq!(walk.advance(u64::MAX, steps), Stop::Tired);
            let words = walk.passed;
            assert!(words <= most_words_a_step * steps, "{words} words of {family:?}");
        }
    }
}
