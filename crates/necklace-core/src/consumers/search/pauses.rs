//! What a search does between stretches of its loop.

use crate::cancel::checkpoint;
use crate::consumers::ScopedListing;
use crate::engines::Shape;

/// A stretch has at most this many steps, some tens of microseconds, so that a pause costs nothing.
const LONGEST_STRETCH: usize = 1 << 12;

/// Before that, a stretch is this share of all earlier ones, so that a slow test is not waited for long.
const STRETCH_SHARE: usize = 8;

/// A caller's test makes most stretches without a word, and the scout knows nothing of it. So a search
/// has the patience of a listing, doubled so many times. Each stall doubles it again, up to the second
/// number, unless the family itself had a dead end there: then it is a listing's again.
const FIRST_DOUBLINGS: u32 = 3;
const MOST_DOUBLINGS: u32 = 7;

/// What one symbol of one step costs, in nanoseconds, with a quick test.
const SYMBOL_COST: u64 = 2;

/// Tells when a search should pause, and when it has stalled.
#[derive(Clone)]
pub(super) struct Pauses {
    shape: Shape,
    /// The steps so far, and those since the last word or stall.
    pub(super) clock: usize,
    barren: usize,
    doublings: u32,
    /// Whether it has stalled, and taken no step since.
    is_stalled: bool,
}

impl Pauses {
    pub(super) fn new(shape: Shape) -> Self {
        Self { shape, clock: 0, barren: 0, doublings: FIRST_DOUBLINGS, is_stalled: false }
    }

    fn patience(&self) -> usize {
        self.shape.patience().saturating_mul(1 << self.doublings)
    }

    /// The steps to take before the next pause. They are no fewer than it takes to come back there.
    pub(super) fn stretch(&self) -> usize {
        (self.clock / STRETCH_SHARE)
            .min(LONGEST_STRETCH)
            .min(self.patience())
            .max(self.shape.length)
    }

    /// Takes note of so many `steps`, and whether they found a word.
    pub(super) fn record(&mut self, steps: usize, is_fruitful: bool) {
        checkpoint(steps as u64 * self.shape.alphabet_size as u64 * SYMBOL_COST);
        self.clock = self.clock.saturating_add(steps);
        (self.barren, self.is_stalled) = (self.barren + steps, false);
        if is_fruitful {
            (self.barren, self.doublings) = (0, self.doublings.min(FIRST_DOUBLINGS));
        }
    }

    /// Whether the search has stalled. It then counts anew.
    pub(super) fn take_stall(&mut self) -> bool {
        self.is_stalled = self.barren >= self.patience();
        if self.is_stalled {
            (self.barren, self.doublings) = (0, MOST_DOUBLINGS.min(self.doublings + 1));
        }
        self.is_stalled
    }

    /// Takes note of a move from `prefix` to `place`. If that ends a stall and leaves the prefix, the
    /// family itself had a dead end there.
    pub(super) fn record_move(&mut self, prefix: &[u8], place: &[u8]) {
        if self.is_stalled && place > prefix && !place.starts_with(prefix) {
            self.doublings = 0;
        }
    }
}

/// How a search goes on after a pause.
pub(super) enum Resume {
    Here,
    At(Vec<u8>),
    Never,
}

impl ScopedListing<'_> {
    /// Pauses a search on `prefix`, which the family's weights allow and whose words are all to come.
    pub(super) fn pause(&mut self, pauses: &mut Pauses, prefix: &[u8]) -> Resume {
        self.look_at(prefix);
        if self.bounds.ends_before(prefix) {
            return Resume::Never;
        }
        if pauses.barren == 0 {
            self.leaps.stall = Default::default();
        }
        if !pauses.take_stall() {
            return Resume::Here;
        }
        match self.after_stall(prefix) {
            Some(word) if word.as_slice() <= prefix => Resume::Here,
            Some(word) => {
                // The family goes on below the prefix, so it was the caller's test that found nothing.
                if word.starts_with(prefix) {
                    self.leaps.stall = Default::default();
                }
                pauses.record_move(prefix, &word);
                Resume::At(word)
            }
            None => Resume::Never,
        }
    }
}
