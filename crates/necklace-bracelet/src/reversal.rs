//! Reversal as a restriction of the walk.
//!
//! By Sawada's lemma, a necklace is a bracelet exactly if no prefix is greater than its mirror
//! image, and what follows the longest palindromic prefix is not greater than its mirror image
//! either. The same holds where turning a word over also swaps symbols.

use necklace_core::Restriction;
use necklace_core::internal::{Axis, Complement, Filter, Model, Sieve, walk_run};
use necklace_fixed::internal::Fixed;

/// What is known about a prefix.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mirrored {
    period: usize,
    /// Where the word is given by its marks, only the length of the axis is kept.
    pub(crate) axis: Axis,
    /// The number of marks in the axis, where the word is given by its marks.
    pub(crate) axis_marks: usize,
}

/// Keeps the necklaces that are not greater than any rotation of their mirror image.
#[derive(Clone, Debug)]
pub(crate) struct Reversal {
    pub(crate) complement: Complement,
    fixed: Option<Fixed>,
    /// The length of a word, and the greatest symbol.
    length: usize,
    top: u8,
    /// One level for the root and one for each symbol or mark.
    pub(crate) levels: Vec<Mirrored>,
}

impl Reversal {
    pub(crate) fn new(model: &Model, complement: Complement) -> Self {
        let (length, top) = (model.length, (model.alphabet_size - 1) as u8);
        Self { complement, fixed: Fixed::of(model), length, top, levels: vec![Mirrored::default()] }
    }

    #[inline]
    pub(crate) fn turned(&self, symbol: u8) -> u8 {
        self.complement.of(symbol)
    }

    #[inline]
    pub(crate) fn level(&self) -> Mirrored {
        self.levels[self.levels.len() - 1]
    }
}

impl Restriction for Reversal {
    #[inline]
    fn push(&mut self, prefix: &[u8]) -> bool {
        let (mut level, length) = (self.level(), prefix.len());
        let symbol = prefix[length - 1];
        if level.axis.forces(length - 1, self.length) && self.turned(symbol) != self.top {
            return false;
        }
        level.axis.extend(length - 1, symbol == self.top);
        if length == 1 || symbol != prefix[length - 1 - level.period] {
            level.period = length;
        }
        // A prefix of two periods compares as the prefix one period shorter did.
        let shorter = length - level.period;
        let order = if shorter < level.period {
            self.complement.compare_with_mirror(prefix)
        } else {
            self.levels[shorter].axis.length().cmp(&shorter)
        };
        if order.is_eq() {
            level.axis = Axis::at(length);
        }
        if order.is_le() {
            self.levels.push(level);
        }
        order.is_le()
    }

    #[inline]
    fn pop(&mut self, _: &[u8]) {
        self.levels.pop();
    }

    #[inline]
    fn accept(&mut self, word: &[u8]) -> bool {
        self.complement.compare_with_mirror(&word[self.level().axis.length()..]).is_le()
    }
}

impl Filter for Reversal {
    #[inline]
    fn candidate(&self, position: usize, least: usize) -> usize {
        if !self.level().axis.forces(position, self.length) {
            return least;
        }
        let forced = usize::from(self.turned(self.top));
        if least <= forced { forced } else { least.max(usize::from(self.top) + 1) }
    }

    /// A reflection that starts in the run loses at once if the run turns into a greater symbol.
    #[inline]
    fn accept_run(&mut self, word: &[u8], depth: usize) -> bool {
        if self.turned(word[depth]) > word[0] {
            self.accept(word)
        } else {
            walk_run(self, word, depth)
        }
    }

    /// What follows the axis may already be greater than any ending that the content can make.
    fn is_hopeless(&self, prefix: &[u8]) -> bool {
        let Some(fixed) = &self.fixed else { return false };
        // No part of the mirror image is less than the start, so a mismatch leaves no shorter match.
        let mirrored = prefix.iter().rev().map(|&symbol| self.turned(symbol));
        let axis = (mirrored.clone())
            .fold(0, |axis, symbol| if symbol == prefix[axis] { axis + 1 } else { 0 });
        // The mirror image reads the ending, and then the prefix.
        let greatest = fixed.greatest_rest(prefix, |symbol| self.turned(symbol)).chain(mirrored);
        let mut pairs = prefix[axis..].iter().zip(greatest);
        pairs.find(|(own, ending)| **own != *ending).is_some_and(|(own, ending)| *own > ending)
    }

    fn longest_tail(&self) -> usize {
        usize::MAX
    }

    #[inline]
    fn sieve(&self, _: &[u8]) -> Sieve {
        Sieve::Mirror { axes: [self.level().axis.length(), 0] }
    }

    #[inline]
    fn mirrors(&self) -> [Option<&Complement>; 2] {
        [Some(&self.complement), None]
    }
}

#[cfg(test)]
mod tests {
    use necklace_core::{Definition, Kind};

    use super::*;

    fn reversal_of(definition: &Definition) -> Reversal {
        let complement = Complement::new(definition.complement().unwrap_or_default());
        Reversal::new(Model::of(definition), complement)
    }

    #[test]
    fn no_start_of_a_bracelet_is_hopeless() {
        let bracelets = || Definition::builder(Kind::Bracelets).length(8).alphabet_size(4);
        let mut builders =
            vec![bracelets().content([1, 3, 3, 1]).complement(0, 3).complement(1, 2)];
        builders.extend((0..=24).map(|sum| bracelets().sum(sum)));
        builders.extend((5..=15).map(|sum| bracelets().density(5).sum(sum)));
        builders.extend([[1, 2, 2, 3], [0, 1, 6, 1]].map(|content| bracelets().content(content)));
        for definition in builders.into_iter().map(|builder| builder.build().unwrap()) {
            let reversal = reversal_of(&definition);
            crate::listing(&definition).unwrap().for_each(|word| {
                assert!((0..=8).all(|end| !reversal.is_hopeless(&word[..end])), "{word:?}");
            });
        }
        let reversal = reversal_of(&bracelets().content([1, 2, 2, 3]).build().unwrap());
        assert!(reversal.is_hopeless(&[0, 3, 3]) && !reversal.is_hopeless(&[0, 3, 1]));
    }
}
