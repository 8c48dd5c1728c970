//! Chooses the tail length from the work that the listing has done so far.
//!
//! One more symbol divides the cost of walking by up to the alphabet size and multiplies the cost
//! of the table by about as much. A listing starts with no table, and buys the next one when walking
//! has already cost as much as that table will. So tables stay small beside the output, whatever the
//! family and however early the caller stops. The model counts steps and reads no clock.

use crate::cancel::checkpoint;

/// The costs of the model, in quarters of a nanosecond on a typical core.
pub(super) mod cost {
    /// A nanosecond.
    pub(crate) const NANOSECOND: usize = 4;
    /// Placing a symbol and taking it back.
    pub(crate) const STEP: usize = 32;
    /// Looking up a prefix and handing out its words.
    pub(crate) const PREFIX: usize = 320;
    /// Setting up a bucket, with its allocations and cache misses.
    pub(crate) const BUCKET: usize = 1600;
    /// Comparing one tail with the head.
    pub(crate) const JUDGE: usize = 48;
    /// Passing over one tail in a refresh.
    pub(crate) const SCAN: usize = 1;
}

/// With this many words to a unit of walking, a longer tail has nothing left to save.
const WORDS_PER_UNIT: u64 = 8;

/// Even the first table is taken to cost as much as this many prefixes, so that tiny families build none.
const PREFIXES_BEFORE_A_TABLE: u64 = 16;

/// A table is given up only once it has cost this many times all earlier work. Most of a table's cost
/// comes first, so it needs that long to show its worth.
const TRIAL: u64 = 4;

/// After that, the walk goes on for this many times all earlier work before the next try, so failed
/// tries stay a small share of the whole.
const PAUSE: u64 = 16;

/// The work since the tail length last changed.
#[derive(Clone, Default)]
pub(super) struct Pace {
    walking: u64,
    tabling: u64,
    words: u64,
    /// All the work before that.
    earlier: u64,
    /// The walking that must pass before the next try, after a longer tail did not pay.
    pause: u64,
}

impl Pace {
    #[inline]
    pub(super) fn spend_on_walk(&mut self, cost: usize) {
        self.walking += cost as u64;
    }

    /// The walk's clock does not show this work, so it is recorded here for races and cancelling too.
    #[inline]
    pub(super) fn spend_on_table(&mut self, cost: usize) {
        checkpoint((cost / cost::NANOSECOND) as u64);
        self.tabling += cost as u64;
    }

    #[inline]
    pub(super) fn earn(&mut self, words: usize) {
        self.words += words as u64;
    }

    /// Whether a table about `growth` times the present one has been paid for.
    #[inline]
    pub(super) fn favours_longer(&self, growth: usize) -> bool {
        let price = self.tabling.max(PREFIXES_BEFORE_A_TABLE * cost::PREFIX as u64 / growth as u64);
        self.walking / growth as u64 > price
            && self.walking > self.pause.max(self.words / WORDS_PER_UNIT)
    }

    /// Whether the table has cost far more than walking one more symbol would have.
    #[inline]
    pub(super) fn favours_shorter(&self, growth: usize) -> bool {
        self.tabling.saturating_sub(self.earlier.saturating_mul(TRIAL)) / growth as u64
            > self.walking
    }

    /// Starts the accounts of a new tail length.
    pub(super) fn restart(&mut self, shorter: bool) {
        let earlier = self.earlier + self.walking + self.tabling;
        let pause = if shorter { earlier.saturating_mul(PAUSE) } else { 0 };
        *self = Self { earlier, pause, ..Self::default() };
    }
}
