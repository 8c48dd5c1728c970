//! Necklaces and bracelets above a threshold under any restrictions: a count with more automata.
//!
//! Rings are closed walks, and those take one pass for each pivot. A long threshold `w` makes a graph
//! with many pivots, above all when it is read both ways. So the rings are split by an *anchor*, a
//! short prefix `u` of `w` that is rare in `w`. Those that hold `u` pass one of the few states to which
//! `u` leads. The others lie above everything that starts with `u`, which is a short threshold.

use std::collections::HashMap;
use std::num::Wrapping;
use std::ops::{Add, Mul, Sub};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use necklace_core::Definition;
use necklace_core::internal::{Complement, Model, checkpoint};
use num_bigint::BigUint;

use super::readers::{Readers, TRANSITION_STEPS, read, successor, usable_symbols};
use crate::burnside::{Burnside, Term};
use crate::cost::Cost;
use crate::walks::{Frame, Graph, GraphSize, Loops, Machine, Transfer, Walks, folded};
use crate::words::Words;

/// An anchor is at least as long as a forbidden word, so that it leads to one state of their
/// automaton. But long forbidden words seldom overlap, and ask for no more than this many symbols.
const SETTLING_SYMBOLS: usize = 8;

/// The passes that a typical anchor needs, over a graph that reads one way and one that reads both.
const ANCHOR_PASSES: [f64; 2] = [1.0, 2.0];

/// So many short thresholds keep their counts, which many ranks and all probes of an unrank share.
const KEPT_COUNTS: usize = 1 << 12;

/// What all counts of one family share.
#[derive(Clone, Debug)]
pub struct Automata {
    definition: Definition,
    burnside: Burnside,
    readers: Readers,
    /// The pivots of the forbidden words alone.
    own_pivots: f64,
    /// Built on first use, so that a refusal does not wait for it.
    frame: OnceLock<Frame>,
    /// The rings above short thresholds, for each term.
    kept: Arc<Mutex<HashMap<Vec<u8>, Vec<BigUint>>>>,
}

impl Automata {
    /// Prepares a family, and tells the cost of a count with a threshold of full length.
    pub fn new(
        definition: &Definition,
        words: &Words,
        readers: &Readers,
        transfer: Option<&Transfer>,
    ) -> (Self, Cost) {
        let free = Graph::of(&Machine::free(words.alphabet_size), words).size() as f64;
        let own = transfer.map_or(
            GraphSize { nodes: 1.0, edges: free, loop_edges: Some(free), states: 1.0 },
            Transfer::shape,
        );
        let automata = Self {
            definition: definition.clone(),
            burnside: Burnside::of(definition, words),
            readers: readers.clone(),
            own_pivots: (own.loop_edges.unwrap_or(0.0) / own.edges.max(1.0)).max(1.0),
            frame: OnceLock::new(),
            kept: Arc::default(),
        };
        let size = automata.typical_size(words, own);
        let building = TRANSITION_STEPS * size.nodes * words.alphabet_size as f64;
        let walks: Cost = automata.burnside.terms.iter().map(|term| size.stepwise(term)).sum();
        let bytes = Frame::cost(&automata.burnside, &size).bytes;
        (automata, Cost { steps: walks.steps + building, bytes })
    }

    /// The size of the graph for a threshold of full length that is a typical member.
    fn typical_size(&self, words: &Words, own: GraphSize) -> GraphSize {
        let (length, reflects) = (words.length as f64, self.readers.complement.is_some());
        // A threshold forbids some of the symbols in each state.
        let (mut nodes, mut degree) = (own.nodes + length, (0.6 * own.edges / own.nodes).max(1.5));
        if reflects {
            nodes += length;
            degree = degree.max(length.min(usable_symbols(words)) / 2.0);
        }
        let anchored = ANCHOR_PASSES[usize::from(reflects)] + self.own_pivots * own.nodes / nodes;
        let edges = nodes * degree;
        let pivots = self.pivots(words.rare_symbols()).min(anchored);
        GraphSize { nodes, edges, loop_edges: Some(pivots * edges), states: own.states + length }
    }

    /// About how many pivots a threshold with so many `runs` of symbols needs without an anchor.
    fn pivots(&self, runs: usize) -> f64 {
        self.own_pivots + if self.readers.complement.is_some() { runs as f64 / 4.0 } else { 0.0 }
    }

    /// The number of members that are at least `lyndon`.
    pub fn count(&self, lyndon: &[u8]) -> BigUint {
        self.count_with(lyndon, self.anchor_length(lyndon))
    }

    /// The same, with the anchor of this length, which is below that of `lyndon`, or with none.
    pub fn count_with(&self, lyndon: &[u8], anchor: Option<usize>) -> BigUint {
        let one_way = self.readers.one_way(lyndon);
        let mut fixed = vec![BigUint::ZERO; self.burnside.terms.len()];
        if let Some(length) = anchor {
            let anchor = &lyndon[..length];
            let above = successor(anchor.to_vec(), self.readers.top())
                .expect("a Lyndon word ends above its start");
            fixed = self.rings_above(&above);
            self.add_anchored(&self.readers.and_turned(&one_way, lyndon), anchor, &mut fixed);
            // These are the rings that hold the anchor only when turned over, each turned over.
            if let Some(complement) = &self.readers.complement
                && !anchor.iter().copied().eq(anchor.iter().rev().map(|&s| complement.of(s)))
            {
                self.add_anchored(&self.readers.and_turned(&one_way, &above), anchor, &mut fixed);
            }
        } else {
            self.add_rings(&self.readers.and_turned(&one_way, lyndon), &mut fixed);
        }
        // A word that a reflection fixes reads the same both ways, so one way is enough for it.
        let identity = Complement::new(&[]);
        let complement = self.readers.complement.as_ref().unwrap_or(&identity);
        for ((term, lattice), fixed) in
            self.burnside.terms.iter().zip(&self.frame().lattices).zip(&mut fixed)
        {
            if let Some(centres) = term.centres {
                *fixed = folded(&one_way, &term.words, centres, complement).count(lattice);
            }
        }
        self.burnside.total(fixed)
    }

    /// The length of the anchor that makes the count cheapest, unless it is cheaper without one.
    fn anchor_length(&self, lyndon: &[u8]) -> Option<usize> {
        let language = Model::of(&self.definition).language.as_ref();
        let settling = language.map_or(0, |own| own.automaton().longest_pattern() - 1);
        let own_states = self.readers.own_states();
        let passes = ANCHOR_PASSES[usize::from(self.readers.complement.is_some())];
        let work = |pivots: f64, length: usize| pivots * (own_states + length) as f64;
        let (mut starts, mut runs) = (Vec::from_iter(0..lyndon.len()), 0);
        let all_runs = lyndon.chunk_by(|a, b| a == b).count();
        let mut best = (work(self.pivots(all_runs), lyndon.len()), None);
        for length in 1..lyndon.len() {
            let last = lyndon[length - 1];
            checkpoint(starts.len() as u64);
            starts.retain(|start| lyndon.get(start + length - 1) == Some(&last));
            runs += usize::from(length == 1 || last != lyndon[length - 2]);
            if length < settling.min(SETTLING_SYMBOLS) {
                continue;
            }
            let anchored = work(passes * starts.len() as f64, lyndon.len());
            let total = anchored + work(self.pivots(runs), length);
            if total < best.0 {
                best = (total, Some(length));
            }
            if starts.len() == 1 {
                break;
            }
        }
        best.1
    }

    fn frame(&self) -> &Frame {
        self.frame.get_or_init(|| Frame::new(&self.definition, self.burnside.clone()))
    }

    fn graph(&self, machine: &Machine) -> Graph {
        checkpoint((TRANSITION_STEPS as usize * machine.states() * machine.alphabet_size()) as u64);
        Graph::of(machine, &self.burnside.terms[0].words)
    }

    /// The rings of each rotation's term that are at least the short threshold `lyndon`.
    fn rings_above(&self, lyndon: &[u8]) -> Vec<BigUint> {
        let kept = || self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(fixed) = kept().get(lyndon) {
            return fixed.clone();
        }
        let mut fixed = vec![BigUint::ZERO; self.burnside.terms.len()];
        self.add_rings(&self.readers.every_way(lyndon), &mut fixed);
        let mut kept = kept();
        if kept.len() >= KEPT_COUNTS {
            kept.clear();
        }
        kept.insert(lyndon.to_vec(), fixed.clone());
        fixed
    }

    /// Adds the rings that `machine` accepts to each rotation's term.
    fn add_rings(&self, machine: &Machine, fixed: &mut [BigUint]) {
        let loops = Loops::new(&self.graph(machine), f64::INFINITY);
        (0..loops.pivots()).for_each(|pivot| self.add_walks(&loops.walks(pivot), fixed));
    }

    /// The same, for those that hold `anchor`.
    fn add_anchored(&self, machine: &Machine, anchor: &[u8], fixed: &mut [BigUint]) {
        let mut pivots = Vec::from_iter(0..machine.states());
        for symbol in anchor.chunks(1) {
            pivots.retain_mut(|state| {
                read(machine, *state, symbol).map(|next| *state = next).is_some()
            });
        }
        pivots.sort_unstable();
        pivots.dedup();
        let graph = self.graph(machine);
        for index in 0..pivots.len() {
            let Some(part) = reached(&graph, pivots[index], &pivots[..index]) else { continue };
            let words = &self.burnside.terms[0].words;
            if words.is_free() && words.bits() < u128::BITS.into() {
                let rings = match words.bits() < u64::BITS.into() {
                    true => closed_walks::<u64>(&part, words.length),
                    false => closed_walks::<u128>(&part, words.length),
                };
                for (term, fixed) in self.burnside.terms.iter().zip(&mut *fixed) {
                    *fixed += term.centres.map_or(rings[term.words.length], |_| 0);
                }
            } else {
                self.add_walks(&Loops::through(&part, 0), fixed);
            }
        }
    }

    fn add_walks(&self, walks: &Walks, fixed: &mut [BigUint]) {
        let terms = self.burnside.terms.iter().zip(&self.frame().lattices).zip(fixed);
        for ((_, lattice), fixed) in
            terms.filter(|((Term { centres, .. }, _), _)| centres.is_none())
        {
            *fixed += walks.count(lattice);
        }
    }
}

/// What `pivot` reaches without the `deleted` nodes, with itself as node 0, if it reaches itself.
fn reached(graph: &Graph, pivot: usize, deleted: &[usize]) -> Option<Graph> {
    let (mut names, mut nodes) = (vec![None; graph.nodes()], Vec::with_capacity(graph.nodes()));
    let (mut part, mut returns) = (Graph::with_room_for(graph.nodes()), false);
    nodes.push(pivot);
    names[pivot] = Some(0);
    while let Some(&node) = nodes.get(part.nodes()) {
        for to in graph.edges(node).iter().map(|edge| edge.to as usize) {
            returns |= to == pivot;
            if names[to].is_none() && deleted.binary_search(&to).is_err() {
                names[to] = Some(nodes.len());
                nodes.push(to);
            }
        }
        part.push(graph.renamed(node, |to| names[to]));
    }
    returns.then_some(part)
}

/// The closed walks that pass node 0, from any start, for each length up to `length`. Their numbers
/// fit, so it does no harm if others on the way wrap around.
///
/// If `g(m)` walks lead from the node back to it, their series is the exponential of that of the
/// closed walks, `t(m) / m`. So `m g(m)` is the sum of `t(j) g(m - j)`.
fn closed_walks<T>(graph: &Graph, length: usize) -> Vec<u128>
where
    T: Copy + From<u32> + Into<u128>,
    Wrapping<T>: Add<Output = Wrapping<T>> + Sub<Output = Wrapping<T>> + Mul<Output = Wrapping<T>>,
{
    checkpoint((length * (graph.size() + length)) as u64);
    let number = |small: u32| Wrapping(T::from(small));
    // One loop over all edges, since a loop for each node would mostly guess its end wrong.
    let mut edges = Vec::with_capacity(graph.size());
    for from in 0..graph.nodes() {
        let own = graph.edges(from).iter();
        edges.extend(own.map(|edge| (from, edge.to as usize, number(edge.symbols.into()))));
    }
    let (mut ways, mut next) = (vec![number(0); graph.nodes()], vec![number(0); graph.nodes()]);
    let (mut returns, mut closed) = (vec![number(1); length + 1], vec![number(0); length + 1]);
    ways[0] = number(1);
    for steps in 1..=length {
        next.fill(number(0));
        for &(from, to, symbols) in &edges {
            next[from] = next[from] + ways[to] * symbols;
        }
        std::mem::swap(&mut ways, &mut next);
        let shorter = closed[1..steps].iter().zip(returns[1..steps].iter().rev());
        let shorter = shorter.fold(number(0), |sum, (&t, &g)| sum + t * g);
        (returns[steps], closed[steps]) = (ways[0], ways[0] * number(steps as u32) - shorter);
    }
    closed.into_iter().map(|count| count.0.into()).collect()
}
