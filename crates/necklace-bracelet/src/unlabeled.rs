//! Words up to a permutation of their symbols.
//!
//! The least word of a class names its symbols in order of first appearance. A rotation is compared
//! with the word after the same renaming. Only a rotation that starts a run can be less, and of those
//! only the ones that tie so far need following: they are borders, and form a chain.

use std::cmp::Ordering;

use necklace_core::internal::{Complement, Filter, Sieve, checkpoint};
use necklace_core::{Restriction, steps};

/// What is known about a prefix.
#[derive(Clone, Copy, Debug, Default)]
struct Renamed {
    /// The number of different symbols.
    distinct: usize,
    /// The longest proper suffix that starts a run and is a renamed prefix.
    border: usize,
    /// What `seen` held for the last symbol before.
    seen_before: usize,
    /// Whether the prefix before the last symbol ends a run and is its own renamed mirror image.
    after_palindrome: bool,
}

/// Keeps the necklaces that no renaming of a rotation, or of a reflection, makes smaller.
#[derive(Clone, Debug)]
pub(crate) struct Unlabeled {
    reflects: bool,
    levels: Vec<Renamed>,
    /// For each symbol, the position after its last occurrence, or 0.
    seen: Vec<usize>,
    /// For each symbol, the comparison in which it was last renamed, and its name there.
    names: Vec<(u64, usize)>,
    comparisons: u64,
}

impl Unlabeled {
    pub(crate) fn new(alphabet_size: usize, reflects: bool) -> Self {
        let (seen, names) = (vec![0; alphabet_size], vec![(0, 0); alphabet_size]);
        Self { reflects, levels: vec![Renamed::default()], seen, names, comparisons: 0 }
    }

    /// How `image`, renamed, compares with `word`.
    #[inline]
    fn compare<'a>(&mut self, image: impl Iterator<Item = &'a u8>, word: &[u8]) -> Ordering {
        self.comparisons += 1;
        let mut distinct = 0;
        for (&symbol, &own) in image.zip(word) {
            steps::tick();
            let name = &mut self.names[usize::from(symbol)];
            if name.0 != self.comparisons {
                *name = (self.comparisons, distinct);
                distinct += 1;
            }
            if name.1 != usize::from(own) {
                return name.1.cmp(&own.into());
            }
        }
        Ordering::Equal
    }

    /// The longest border after `symbol` follows `prefix`, or `None` if a rotation becomes smaller.
    #[inline]
    fn extend_borders(&self, prefix: &[u8], symbol: u8) -> Option<usize> {
        let (mut border, mut longest) = (self.levels[prefix.len()].border, 0);
        while border > 0 {
            steps::tick();
            // Inside the border the symbol has the name that the prefix has in the same place.
            let name = match self.seen[usize::from(symbol)].checked_sub(prefix.len() - border + 1) {
                Some(offset) => usize::from(prefix[offset]),
                None => self.levels[border].distinct,
            };
            match name.cmp(&prefix[border].into()) {
                Ordering::Less => return None,
                Ordering::Equal => longest = longest.max(border + 1),
                Ordering::Greater => {}
            }
            border = self.levels[border].border;
        }
        Some(longest)
    }
}

impl Restriction for Unlabeled {
    #[inline]
    fn push(&mut self, prefix: &[u8]) -> bool {
        let (&symbol, before) = prefix.split_last().unwrap_or((&0, prefix));
        let distinct = self.levels[before.len()].distinct;
        if usize::from(symbol) > distinct {
            return false;
        }
        let Some(border) = self.extend_borders(before, symbol) else { return false };
        let starts_run = before.last().is_some_and(|&last| last != symbol);
        let mirrored =
            (self.reflects && starts_run).then(|| self.compare(before.iter().rev(), before));
        if mirrored == Some(Ordering::Less) {
            return false;
        }
        self.levels.push(Renamed {
            distinct: distinct.max(usize::from(symbol) + 1),
            border: border.max(usize::from(starts_run)),
            seen_before: std::mem::replace(&mut self.seen[usize::from(symbol)], prefix.len()),
            after_palindrome: mirrored == Some(Ordering::Equal),
        });
        true
    }

    #[inline]
    fn pop(&mut self, prefix: &[u8]) {
        if let (Some(level), Some(&symbol)) = (self.levels.pop(), prefix.last()) {
            self.seen[usize::from(symbol)] = level.seen_before;
        }
    }

    fn accept(&mut self, word: &[u8]) -> bool {
        checkpoint(if self.reflects { word.len() as u64 } else { 0 });
        let mut border = self.levels[word.len()].border;
        while border > 0 {
            let (start, end) = word.split_at(word.len() - border);
            if self.compare(end.iter().chain(start), word).is_lt() {
                return false;
            }
            border = self.levels[border].border;
        }
        !self.reflects
            || (1..=word.len()).all(|axis| {
                let (start, end) = word.split_at(axis);
                let ties = end.is_empty() || self.levels[axis + 1].after_palindrome;
                !ties || self.compare(start.iter().rev().chain(end.iter().rev()), word).is_ge()
            })
    }
}

impl Filter for Unlabeled {
    fn longest_tail(&self) -> usize {
        0
    }

    fn sieve(&self, _: &[u8]) -> Sieve {
        Sieve::Walk
    }

    fn mirrors(&self) -> [Option<&Complement>; 2] {
        [None; 2]
    }

    /// No symbol may come before all smaller ones have.
    #[inline]
    fn candidate(&self, position: usize, least: usize) -> usize {
        if least > self.levels[position].distinct { self.seen.len() } else { least }
    }
}
