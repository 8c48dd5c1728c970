//! Mirror-symmetric words that an automaton accepts around a circle, read from the axis outwards.
//!
//! A symbol `c` turns the palindrome `p` into `c p c`. All that matters of a palindrome is the
//! state that it leads to from each state, so that map is a node. The palindrome may be repeated
//! without end exactly if its map has a fixed point. A map depends only on how the palindrome
//! overlaps the forbidden words, so there are about as many maps as states.

use std::collections::hash_map::Entry;
use std::hash::BuildHasher;

use necklace_core::internal::{Complement, checkpoint};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::budget::classes;
use super::{Graph, Machine, Walks};
use crate::cost::Cost;
use crate::words::Words;

/// The walks whose labels are the free symbols of the accepted `words` with `centres` on the axis.
pub fn folded(machine: &Machine, words: &Words, centres: usize, complement: &Complement) -> Walks {
    let has_fixed_point = |map: &[u16]| (0..).zip(map).any(|(state, &target)| state == target);
    fold(machine, words, centres, complement, has_fixed_point)
}

/// The same for the `words` that are palindromes as they stand, and lead from `start` to a state that
/// `closes` accepts.
pub fn folded_closing(
    machine: &Machine,
    words: &Words,
    complement: &Complement,
    start: usize,
    closes: impl Fn(usize) -> bool,
) -> Walks {
    let accepts =
        |map: &[u16]| usize::from(map[start]) < machine.states() && closes(map[start].into());
    fold(machine, words, words.length % 2, complement, accepts)
}

/// With fewer than two `centres`, `closes` tells the maps at which a walk may end.
fn fold(
    machine: &Machine,
    words: &Words,
    centres: usize,
    complement: &Complement,
    closes: impl Fn(&[u16]) -> bool,
) -> Walks {
    let classes = classes(words);
    // One more state stands for death, and leads to itself, so that nothing branches on it.
    let dead = u16::try_from(machine.states()).expect("the cost was checked");
    let width = machine.states() + 1;
    let mut steps = vec![dead; width * machine.alphabet_size()];
    for (symbol, row) in (0..=u8::MAX).zip(steps.chunks_exact_mut(width)) {
        for (state, target) in row[..width - 1].iter_mut().enumerate() {
            *target = machine.next(state, symbol).map_or(dead, |target| target as u16);
        }
    }
    let step = |symbol: u8| &steps[usize::from(symbol) * width..][..width];
    let mut maps = Maps::new(width);
    let mut scratch: Vec<u16> = (0..=dead).collect();
    // Node 0 precedes the first centre. The node of map `m` is `m + 1`.
    let mut graph = Graph::with_room_for(2 * width);
    if centres == 0 {
        maps.number(&scratch);
    }
    graph.push_transitions(&classes, |symbol| {
        (centres > 0 && complement.of(symbol) == symbol).then_some(())?;
        maps.number(step(symbol))
    });
    // Maps beyond the reach of a half word are never left.
    for _ in 0..(words.length - centres) / 2 {
        let unexplored = graph.nodes() - 1..maps.len();
        if unexplored.is_empty() {
            break;
        }
        for index in unexplored {
            checkpoint(cost(dead.into(), 1.0, words.alphabet_size).steps as u64);
            graph.push_transitions(&classes, |symbol| {
                let (map, after) = (maps.get(index), step(symbol));
                for (target, &before) in scratch.iter_mut().zip(step(complement.of(symbol))) {
                    *target = after[usize::from(map[usize::from(before)])];
                }
                maps.number(&scratch)
            });
        }
    }
    (graph.nodes()..=maps.len()).for_each(|_| graph.push([]));
    let start = usize::from(centres == 0);
    if centres < 2 {
        let ends = (1..).zip(maps.living()).filter(|(_, map)| closes(map)).map(|(node, _)| node);
        return Walks { graph, start, ends: ends.collect() };
    }
    // The second centre leads to one more node, where every walk ends.
    let (end, mut closing, mut closed) = (graph.nodes(), Graph::default(), Graph::default());
    closing.push([]);
    for map in maps.living() {
        closing.push_transitions(&classes, |symbol| {
            let after = step(symbol);
            let closes =
                || (0..).zip(map).any(|(state, &target)| state == after[usize::from(target)]);
            (complement.of(symbol) == symbol && closes()).then_some(end)
        });
    }
    for node in 0..end {
        closed.push(graph.edges(node).iter().chain(closing.edges(node)).copied());
    }
    closed.push([]);
    Walks { graph: closed, start, ends: vec![end] }
}

/// The cost of [`folded`], if it finds this many `maps`.
pub fn cost(states: f64, maps: f64, alphabet_size: usize) -> Cost {
    /// The steps to look a map up, and to compute and hash each of its entries.
    const LOOK_UP: f64 = 60.0;
    const ENTRY: f64 = 3.0;
    let rows = maps * alphabet_size as f64;
    Cost { steps: rows * (LOOK_UP + ENTRY * states), bytes: 2.0 * maps * states + 16.0 * rows }
}

/// The maps found so far, end to end. Each ends with the dead state, which leads to itself.
struct Maps {
    width: usize,
    all: Vec<u16>,
    /// The nodes by the hash of their maps. If that is taken, the next free number stands for it.
    nodes: FxHashMap<u64, usize>,
}

impl Maps {
    /// There are usually about two maps for each state.
    fn new(width: usize) -> Self {
        let nodes = FxHashMap::with_capacity_and_hasher(2 * width, FxBuildHasher);
        Self { width, all: Vec::new(), nodes }
    }

    fn len(&self) -> usize {
        self.nodes.len()
    }

    fn get(&self, index: usize) -> &[u16] {
        &self.all[index * self.width..][..self.width]
    }

    /// Each map without its dead state.
    fn living(&self) -> impl Iterator<Item = &[u16]> {
        self.all.chunks_exact(self.width).map(|map| &map[..self.width - 1])
    }

    /// The node of `map`, unless no state survives it.
    fn number(&mut self, map: &[u16]) -> Option<usize> {
        let dead = map[self.width - 1];
        if map.iter().fold(0, |any, &target| any | (target ^ dead)) == 0 {
            return None;
        }
        let (mut key, new) = (FxBuildHasher.hash_one(map), self.len() + 1);
        loop {
            match self.nodes.entry(key) {
                Entry::Vacant(free) => {
                    self.all.extend_from_slice(map);
                    return Some(*free.insert(new));
                }
                Entry::Occupied(taken) => {
                    let node = *taken.get();
                    if self.get(node - 1) == map {
                        return Some(node);
                    }
                    key = key.wrapping_add(1);
                }
            }
        }
    }
}
