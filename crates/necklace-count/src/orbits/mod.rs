//! Burnside's lemma for any group: the number of classes is the mean number of words that an
//! element fixes.
//!
//! That number depends only on the element's *type*: how it renames the symbols, and the lengths
//! and sites of its cycles. So it is worked out once for each type.

mod fixed;

use std::collections::BTreeMap;

use necklace_core::internal::{Group, Orbits, Site, Total, Weights, checkpoint};
use num_bigint::{BigInt, BigUint};

pub(crate) use self::fixed::{FixedWords, State};
use crate::arithmetic::{exact_quotient, product};
use crate::cost::Cost;
use crate::unlabeled::free::permutations;

/// What a [`OrbitTerm`] takes beside its renaming, in bytes.
const TERM_BYTES: f64 = 128.0;

/// What decides the symbols that a cycle can hold: its length, and the site of its first position.
pub(crate) type CycleKind = (usize, Site);

/// The elements of the group that have one type.
#[derive(Clone, Debug)]
pub(crate) struct Type {
    /// Each kind of cycle, in ascending order, with the number of such cycles.
    pub(crate) cycles: Vec<(CycleKind, usize)>,
    pub(crate) elements: Vec<u32>,
}

/// The elements of one type, each joined with some renamings that fix equally many words.
#[derive(Clone, Debug)]
pub(crate) struct OrbitTerm {
    /// The index of the type.
    pub(crate) of: usize,
    /// Under one of the renamings: the symbol that follows each symbol along a cycle. Symbols that
    /// no cycle can hold may be left off the end.
    pub(crate) next_symbol: Vec<u8>,
    /// The number of pairs of an element and a renaming.
    pub(crate) pairs: BigUint,
}

/// The sum for one family of nonempty words.
#[derive(Clone, Debug)]
pub struct OrbitSum {
    pub(crate) orbits: Orbits,
    pub(crate) length: usize,
    alphabet_size: usize,
    totals: Vec<Total>,
    pub(crate) types: Vec<Type>,
}

impl OrbitSum {
    /// Sorts the elements by type. Some word must have the `weights`.
    pub(crate) fn new(orbits: &Orbits, length: usize, size: usize, weights: &Weights) -> Self {
        let totals = weights.totals(size);
        // Without names, symbols beyond the length make no new class.
        let is_free = totals.is_empty() && orbits.sites.is_none();
        let alphabet_size = if orbits.unlabeled && is_free { size.min(length) } else { size };
        let mut sum =
            Self { orbits: orbits.clone(), length, alphabet_size, totals, types: Vec::new() };
        for renaming in orbits.group.elements().renamings() {
            let mut types: BTreeMap<Vec<(CycleKind, usize)>, Vec<u32>> = BTreeMap::new();
            let (mut starts, mut cycles) = (Vec::new(), Vec::new());
            for element in renaming.elements.clone() {
                checkpoint(10 * length as u64);
                sum.find_cycles(element, &mut starts);
                let runs = starts.chunk_by(|first, second| first.0 == second.0);
                cycles.clear();
                cycles.extend(runs.map(|run| (run[0].0, run.len())));
                match types.get_mut(&cycles) {
                    Some(elements) => elements.push(element as u32),
                    None => drop(types.insert(cycles.clone(), vec![element as u32])),
                }
            }
            sum.types.extend(types.into_iter().map(|(cycles, elements)| Type { cycles, elements }));
        }
        sum
    }

    pub(crate) fn group(&self) -> &Group {
        &self.orbits.group
    }

    /// Sets `starts` to the kind and the first position of each cycle of `element`, in order.
    pub(crate) fn find_cycles(&self, element: usize, starts: &mut Vec<(CycleKind, usize)>) {
        let (sources, any) =
            (self.group().elements().sources(element), Site::any(self.alphabet_size));
        let mut seen = vec![false; self.length];
        starts.clear();
        for start in 0..self.length {
            let (mut position, mut length) = (start, 0);
            while !std::mem::replace(&mut seen[position], true) {
                (position, length) = (sources[position].into(), length + 1);
            }
            let site = self.orbits.sites.as_ref().map_or(any, |sites| sites[start]);
            starts.extend((length > 0).then_some(((length, site), start)));
        }
        starts.sort_unstable();
    }

    /// The terms of the sum. Seeds depend on their order.
    pub(crate) fn terms(&self) -> impl Iterator<Item = OrbitTerm> {
        self.types.iter().enumerate().flat_map(|(of, Type { cycles, elements })| {
            let own = &self.group().elements().renaming(elements[0] as usize).bearers;
            let own = (!self.orbits.unlabeled).then(|| (own.clone(), BigUint::from(1_u8)));
            let all = self
                .orbits
                .unlabeled
                .then(|| renamings(usable_lengths(cycles, self.alphabet_size), self.alphabet_size));
            let renamings = own.into_iter().chain(all.into_iter().flatten());
            renamings.map(move |(next_symbol, conjugates)| {
                checkpoint(TERM_BYTES as u64 * next_symbol.len() as u64);
                OrbitTerm { of, next_symbol, pairs: conjugates * elements.len() }
            })
        })
    }

    /// The words that each pair of a `term` fixes.
    pub(crate) fn fixed(&self, term: &OrbitTerm) -> FixedWords {
        FixedWords::new(&self.types[term.of].cycles, &term.next_symbol, &self.totals)
    }

    /// The number of classes.
    pub(crate) fn count(&self) -> BigUint {
        let (mut total, mut order) = (BigUint::ZERO, BigUint::ZERO);
        for term in self.terms() {
            total += self.fixed(&term).count() * &term.pairs;
            order += term.pairs;
        }
        exact_quotient(BigInt::from(total), order)
    }

    /// The cost of [`count`](Self::count), with the memory that a sampler would keep.
    pub(crate) fn cost(&self) -> Cost {
        let size = self.alphabet_size;
        let renamings = |of: &Type| match self.orbits.unlabeled {
            true => count_renamings(&usable_lengths(&of.cycles, size), size),
            false => 1.0,
        };
        let terms: f64 = self.types.iter().map(renamings).sum();
        let kept = Cost::steps(terms * TERM_BYTES * self.alphabet_size as f64)
            .holding(terms * (TERM_BYTES + self.alphabet_size as f64));
        if self.totals.is_empty() || !kept.fits() {
            return kept;
        }
        let bits = self.length as f64 * (self.alphabet_size as f64).log2();
        self.terms().map(|term| self.fixed(&term).cost(bits)).sum::<Cost>() + kept
    }
}

/// The lengths of those cycles of symbols that fit into some of these `cycles` of positions.
fn usable_lengths(cycles: &[(CycleKind, usize)], symbols: usize) -> Vec<usize> {
    let fits = |&own: &usize| cycles.iter().any(|((length, _), _)| length.is_multiple_of(own));
    (1..=symbols).filter(fits).collect()
}

/// All permutations of `symbols` symbols, by how many cycles of each of the `usable` lengths they
/// have: those cycles alone, on the first symbols, and the number of such permutations.
fn renamings(usable: Vec<usize>, symbols: usize) -> impl Iterator<Item = (Vec<u8>, BigUint)> {
    let others = permutations(symbols, |length| !usable.contains(&length));
    // The lists of lengths descend. Each grows by the shortest length, or else its end is raised.
    let lengths = usable.clone();
    let after = move |list: &Vec<usize>| {
        let (mut next, mut candidate) = (list.clone(), lengths.first());
        loop {
            let most = (symbols - next.iter().sum::<usize>()).min(*next.last().unwrap_or(&symbols));
            if let Some(&length) = candidate.filter(|&&length| length <= most) {
                next.push(length);
                return Some(next);
            }
            let last = next.pop()?;
            candidate = lengths.iter().find(|&&length| length > last);
        }
    };
    std::iter::successors(Some(Vec::new()), after).filter_map(move |list| {
        let rest = symbols - list.iter().sum::<usize>();
        (others[rest] != BigUint::ZERO).then_some(())?;
        let mut images = Vec::new();
        for &length in &list {
            let first = images.len();
            images.extend((1..=length).map(|next| (first + next % length) as u8));
        }
        // Turning a cycle, or exchanging two of one length, gives the same permutation.
        let runs = list.chunk_by(|first, second| first == second);
        let same = runs.flat_map(|run| (1..=run.len()).map(|place| (place * run[0]) as u64));
        Some((images, product(rest as u64 + 1..=symbols as u64) / product(same) * &others[rest]))
    })
}

/// At least the number of [`renamings`].
fn count_renamings(usable: &[usize], symbols: usize) -> f64 {
    let mut ways = vec![1.0; symbols + 1];
    for &length in usable {
        (length..=symbols).for_each(|total| ways[total] += ways[total - length]);
    }
    ways[symbols]
}
