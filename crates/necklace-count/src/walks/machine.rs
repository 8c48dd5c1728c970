//! The automata that walks are counted in: that of the forbidden words, those that ranks add, and
//! their products.

use necklace_core::internal::Language;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::CountError;
use crate::limits::MAX_COUNTED_FORBIDDEN_CELLS;

const DEAD: u32 = u32::MAX;

/// A definite automaton that starts in state 0 and accepts whatever it survives.
#[derive(Clone, Debug)]
pub struct Machine {
    alphabet_size: usize,
    transitions: Vec<u32>,
}

impl Machine {
    /// The automaton whose transitions `next` gives, for each state and symbol in order.
    pub fn new(
        states: usize,
        alphabet_size: usize,
        mut next: impl FnMut(usize, u8) -> Option<usize>,
    ) -> Self {
        let mut transitions = Vec::with_capacity(states * alphabet_size);
        for state in 0..states {
            let targets = (0..alphabet_size).map(|symbol| next(state, symbol as u8));
            transitions.extend(targets.map(|target| target.map_or(DEAD, |state| state as u32)));
        }
        Self { alphabet_size, transitions }
    }

    /// The automaton of a `language` over this many symbols, with the same numbers for its states.
    pub fn of(language: &Language, alphabet_size: usize) -> Result<Self, CountError> {
        let symbols = language.patterns().iter().map(Vec::len).sum();
        let limit = MAX_COUNTED_FORBIDDEN_CELLS / alphabet_size;
        if symbols > limit {
            return Err(CountError::TooManyForbidden { symbols, limit });
        }
        let automaton = language.automaton();
        Ok(Self::new(automaton.states(), alphabet_size, |state, symbol| {
            automaton.next(state as u32, symbol).map(|target| target as usize)
        }))
    }

    /// The automaton that accepts every word.
    pub fn free(alphabet_size: usize) -> Self {
        Self::new(1, alphabet_size, |_, _| Some(0))
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.transitions.len() / self.alphabet_size
    }

    /// The number of symbols.
    pub fn alphabet_size(&self) -> usize {
        self.alphabet_size
    }

    /// The state after `symbol`, if the automaton survives it.
    #[inline]
    pub fn next(&self, state: usize, symbol: u8) -> Option<usize> {
        let target = self.transitions[state * self.alphabet_size + usize::from(symbol)];
        (target != DEAD).then_some(target as usize)
    }

    /// The automaton of the words that both accept, with its reachable states only.
    pub fn and(&self, other: &Self) -> Self {
        // Few pairs of states can be reached, since both depend on the same last symbols.
        let expected = self.states() + other.states();
        let mut numbers = FxHashMap::with_capacity_and_hasher(expected, FxBuildHasher);
        let mut pairs = Vec::with_capacity(expected);
        let mut transitions = Vec::with_capacity(expected * self.alphabet_size);
        numbers.insert((0, 0), 0);
        pairs.push((0, 0));
        let mut last = ((0, 0), 0);
        while let Some(&(own, theirs)) = pairs.get(transitions.len() / self.alphabet_size) {
            for symbol in (0..=u8::MAX).take(self.alphabet_size) {
                let target = self.next(own, symbol).zip(other.next(theirs, symbol));
                transitions.push(target.map_or(DEAD, |pair| {
                    if pair != last.0 {
                        let number = numbers.entry(pair).or_insert_with(|| {
                            pairs.push(pair);
                            pairs.len() as u32 - 1
                        });
                        last = (pair, *number);
                    }
                    last.1
                }));
            }
        }
        Self { alphabet_size: self.alphabet_size, transitions }
    }
}
