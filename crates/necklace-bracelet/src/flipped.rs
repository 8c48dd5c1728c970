//! Unlabeled words over two symbols, where the only renaming flips every symbol.
//!
//! A necklace is the least of its class exactly if no suffix of the flipped word is less than the
//! prefix of that length. The wrap-around needs no test: after a suffix that ties, it compares as
//! another suffix does, flipped. The state is one number. It is a filter for the tail tables, and keyed
//! for the search that leaves a stall.

use necklace_core::Restriction;
use necklace_core::internal::{Complement, Filter, Keyed, Sieve};

/// Keeps the binary necklaces that no rotation of the flipped word makes smaller.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flipped {
    /// After each symbol, the length of the longest flipped suffix that is a prefix.
    ties: Vec<usize>,
    reach: usize,
}

impl Flipped {
    #[inline]
    fn tie(&self) -> usize {
        self.ties.last().copied().unwrap_or(0)
    }
}

impl Restriction for Flipped {
    #[inline]
    fn push(&mut self, prefix: &[u8]) -> bool {
        let tie = self.tie();
        let (flipped, own) = (1 - prefix[prefix.len() - 1], prefix[tie]);
        self.reach = self.reach.max(tie + 1);
        // In a prenecklace, a symbol that wins against the longest tie wins against all.
        if flipped >= own {
            self.ties.push(if flipped == own { tie + 1 } else { 0 });
        }
        flipped >= own
    }

    #[inline]
    fn pop(&mut self, _: &[u8]) {
        self.ties.pop();
    }
}

impl Keyed for Flipped {
    #[inline]
    fn key(&self, key: &mut Vec<u64>) {
        key.push(self.tie() as u64);
    }

    fn take_reach(&mut self) -> usize {
        std::mem::take(&mut self.reach)
    }
}

impl Filter for Flipped {
    fn longest_tail(&self) -> usize {
        usize::MAX
    }

    #[inline]
    fn sieve(&self, _: &[u8]) -> Sieve {
        Sieve::All
    }

    #[inline]
    fn mirrors(&self) -> [Option<&Complement>; 2] {
        [None; 2]
    }

    #[inline]
    fn flipped_tie(&self) -> Option<usize> {
        Some(self.tie())
    }
}
