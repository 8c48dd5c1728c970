//! The necklaces at one position of a pinned slide, found without trying them.
//!
//! Read a word as a string of *letters*, each a gap and the mark after it; a longer gap makes a smaller
//! letter. The moving and the last letter then meet the next two letters of the periodic continuation.
//! If the moving one is above its own, the prefix becomes a Lyndon word, and the last letter must be
//! above the word's first. If it is equal, the last letter must be above the second of the two, or
//! equal to it at the end of a whole period.

use necklace_core::internal::{GapRestriction, Mark};

use super::{Repeat, Sparse};

/// Above every symbol, and a pair's number is so many times its moving symbol plus its last.
const BEYOND: usize = 256;

/// The pairs that make a necklace.
#[derive(Clone, Copy)]
pub(super) struct Winners {
    /// A pair makes a Lyndon word if its number and its last symbol are at least these.
    least: usize,
    least_last: usize,
    /// Whether the pair just below `least` makes a periodic word, and the family has such words.
    pub(super) repeats: bool,
}

impl Winners {
    pub(super) const ALL: Self = Self { least: 0, least_last: 0, repeats: false };

    #[inline(always)]
    pub(super) fn contains(self, pair: [u8; 2]) -> bool {
        let [moving, last] = pair.map(usize::from);
        let number = moving * BEYOND + last;
        (number >= self.least) & (last >= self.least_last)
            | self.repeats & (number + 1 == self.least)
    }

    /// Adds those of the ascending `pairs` that it contains to `out`, which is empty.
    #[inline(always)]
    pub(super) fn select(self, pairs: &[[u8; 2]], out: &mut Vec<[u8; 2]>) {
        if let &[pair] = pairs {
            return out.extend(self.contains(pair).then_some(pair));
        }
        let number = |pair: &[u8; 2]| usize::from(u16::from_be_bytes(*pair));
        let (lower, rest) = pairs.split_at(pairs.partition_point(|pair| number(pair) < self.least));
        out.extend(lower.last().filter(|&&pair| self.contains(pair)));
        match self.least_last {
            0 => out.extend_from_slice(rest),
            BEYOND => {}
            least => out.extend(rest.iter().filter(|pair| usize::from(pair[1]) >= least)),
        }
    }
}

impl<G: GapRestriction> Sparse<G> {
    /// Which pairs make a necklace with the moving mark at `position`, after marks that
    /// `repeat` so. The position is not beyond the continuation's next mark.
    #[inline(always)]
    pub(super) fn winners(&self, repeat: Repeat, position: usize) -> Winners {
        let length = self.shape.length;
        // The least last symbol that is above `mark`, moved on by `shift`.
        let least_above = |mark: Mark, shift: usize| {
            let after = mark.position + shift + 1;
            let at_the_end = if after == length { usize::from(mark.symbol) + 1 } else { 0 };
            if after < length { BEYOND } else { at_the_end }
        };
        let least_last = least_above(self.marks[0], position + 1);
        let reference = self.marks[repeat.matched];
        if position < reference.position + repeat.period {
            return Winners { least_last, ..Winners::ALL };
        }
        let second = self.marks.get(repeat.matched + 1).copied();
        let second = second.unwrap_or(Mark { position, ..reference });
        Winners {
            least: usize::from(reference.symbol) * BEYOND + least_above(second, repeat.period),
            least_last,
            repeats: second.position + repeat.period + 1 == length
                && self.shape.admits(repeat.period),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn selecting_agrees_with_testing_each_pair() {
        let symbols = [1, 2, 4, 255];
        let pairs = symbols.map(|moving| symbols.map(|last| [moving, last])).concat();
        let bounds = [0, 2, 3, 5, 255, BEYOND];
        for [moving, last] in bounds.map(|moving| bounds.map(|last| [moving, last])).concat() {
            for (least_last, repeats) in
                bounds.map(|least| [(least, false), (least, true)]).concat()
            {
                let winners = Winners { least: moving * BEYOND + last, least_last, repeats };
                for pairs in [&pairs[..], &pairs[5..6]] {
                    let mut selected = Vec::new();
                    winners.select(pairs, &mut selected);
                    let plain = pairs.iter().copied().filter(|&pair| winners.contains(pair));
                    assert_eq!(selected, Vec::from_iter(plain));
                }
            }
        }
    }
}
