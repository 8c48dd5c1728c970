//! Periods under rotation, for words that are not necklaces.

use super::{Filter, GapRestriction, Marks, Restriction, Sieve, Slide};
use crate::divisors::prime_factors;
use crate::model::{Complement, Model, Symmetry};

fn repeats(prefix: &[u8], period: usize) -> bool {
    prefix[period..] == prefix[..prefix.len() - period]
}

/// The least positive rotation that maps `word` to itself; 0 for the empty word.
pub(crate) fn rotation_period(word: &[u8]) -> usize {
    prime_factors(word.len()).fold(word.len(), |mut period, prime| {
        while period.is_multiple_of(prime) && repeats(&word[..period], period / prime) {
            period /= prime;
        }
        period
    })
}

/// Keeps the circular words that differ from all their proper rotations.
#[derive(Clone, Debug)]
pub struct Aperiodic {
    length: usize,
    primes: Vec<usize>,
}

impl Aperiodic {
    /// The restriction, if the family needs it. For necklaces the walk knows the period itself.
    pub fn of(model: &Model) -> Option<Self> {
        let length = model.length;
        (model.aperiodic && model.symmetry == Symmetry::None)
            .then(|| Self { length, primes: prime_factors(length).collect() })
    }

    /// Whether some periodic word starts with `prefix`, which is at least half a word.
    fn may_repeat(&self, prefix: &[u8]) -> bool {
        self.length == 0 || self.primes.iter().any(|prime| repeats(prefix, self.length / prime))
    }
}

impl Restriction for Aperiodic {
    fn push(&mut self, _: &[u8]) -> bool {
        true
    }

    fn accept(&mut self, word: &[u8]) -> bool {
        !self.may_repeat(word)
    }
}

impl Filter for Aperiodic {
    fn accept_run(&mut self, word: &[u8], _: usize) -> bool {
        self.accept(word)
    }

    /// Leaves enough of the second half in the prefix that few prefixes can repeat.
    fn longest_tail(&self) -> usize {
        self.length / 4
    }

    fn sieve(&self, prefix: &[u8]) -> Sieve {
        if self.may_repeat(prefix) { Sieve::Walk } else { Sieve::All }
    }

    fn mirrors(&self) -> [Option<&Complement>; 2] {
        [None; 2]
    }
}

impl GapRestriction for Aperiodic {
    fn place(&mut self, _: Marks<'_>) -> bool {
        true
    }

    fn lift(&mut self) {}

    fn complete(&mut self, marks: Marks<'_>) -> bool {
        !self.may_repeat(marks.word)
    }

    /// A periodic word has its last mark a whole period after another, with the same symbol.
    fn narrow(&mut self, marks: Marks<'_>, slide: &mut Slide, _: &mut Vec<[u8; 2]>) -> bool {
        // With the moving mark there is one more than `marks` holds.
        let total = marks.list.len() + 1;
        for &prime in self.primes.iter().filter(|&&prime| total.is_multiple_of(prime)) {
            let risky = marks.list[total - 1 - total / prime].position + self.length / prime;
            if slide.ascending == (risky > slide.start) || risky == slide.start {
                slide.count = slide.count.min(risky.abs_diff(slide.start));
            }
        }
        false
    }
}
