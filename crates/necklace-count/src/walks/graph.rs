//! Graphs whose edges carry symbols.

use super::Machine;
use super::budget::classes;
use crate::words::Words;

/// Parallel edges, one for each of some consecutive symbols that a lattice treats alike.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// The node that they lead to.
    pub to: u32,
    /// The lattice's class of the symbols.
    pub class: u8,
    /// The least symbol.
    pub first: u8,
    /// The number of symbols.
    pub symbols: u16,
}

/// A directed graph, built node by node.
#[derive(Clone, Debug)]
pub struct Graph {
    offsets: Vec<u32>,
    edges: Vec<Edge>,
}

impl Default for Graph {
    fn default() -> Self {
        Self { offsets: vec![0], edges: Vec::new() }
    }
}

impl Graph {
    /// An empty graph with room for so many `nodes`, and four edges each. A rank builds several small
    /// graphs, and growing them would cost as much as filling them.
    pub fn with_room_for(nodes: usize) -> Self {
        let mut offsets = Vec::with_capacity(nodes + 1);
        offsets.push(0);
        Self { offsets, edges: Vec::with_capacity(4 * nodes) }
    }

    /// The transitions of `machine` on the symbols that `words` use.
    pub fn of(machine: &Machine, words: &Words) -> Self {
        let (mut graph, classes) = (Self::with_room_for(machine.states()), classes(words));
        for state in 0..machine.states() {
            graph.push_transitions(&classes, |symbol| machine.next(state, symbol));
        }
        graph
    }

    /// Adds a node with these edges.
    pub fn push(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.edges.extend(edges);
        self.offsets.push(self.edges.len() as u32);
    }

    /// Adds a node whose edge for each symbol that has one of the `classes` leads to `next`.
    pub fn push_transitions(
        &mut self,
        classes: &[Option<u8>],
        mut next: impl FnMut(u8) -> Option<usize>,
    ) {
        let start = self.edges.len();
        for (symbol, &class) in (0..=u8::MAX).zip(classes) {
            let Some(class) = class else { continue };
            let Some(to) = next(symbol).map(|to| to as u32) else { continue };
            match self.edges[start..].last_mut() {
                Some(last)
                    if (last.to, last.class) == (to, class)
                        && u16::from(last.first) + last.symbols == u16::from(symbol) =>
                {
                    last.symbols += 1;
                }
                _ => self.edges.push(Edge { to, class, first: symbol, symbols: 1 }),
            }
        }
        self.push([]);
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of [`Edge`]s.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// The edges that leave `node`.
    #[inline]
    pub fn edges(&self, node: usize) -> &[Edge] {
        &self.edges[self.offsets[node] as usize..self.offsets[node + 1] as usize]
    }

    /// The edges that leave `node`, with their targets renamed. An edge to `None` is dropped.
    pub fn renamed(
        &self,
        node: usize,
        name: impl Fn(usize) -> Option<usize>,
    ) -> impl Iterator<Item = Edge> {
        let rename = move |edge: &Edge| Some(Edge { to: name(edge.to as usize)? as u32, ..*edge });
        self.edges(node).iter().filter_map(rename)
    }
}

/// The walks in a graph from one node to any of some others.
#[derive(Clone, Debug)]
pub struct Walks {
    /// The graph.
    pub graph: Graph,
    /// Where each walk starts.
    pub start: usize,
    /// Where a walk may end.
    pub ends: Vec<usize>,
}

impl Walks {
    /// The walks from node 0 to anywhere.
    pub fn open(graph: Graph) -> Self {
        Self { ends: (0..graph.nodes()).collect(), graph, start: 0 }
    }
}
