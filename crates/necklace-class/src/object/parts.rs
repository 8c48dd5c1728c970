//! Turns the binary cells of a product or a collection back into its parts.

use necklace_fixed::internal::FixedContent;

use super::cells::{CellId, CellKind, Store};
use crate::grammar::{Grammar, Node, NodeId};

/// A component of a set, and how often it occurs.
pub(crate) type Run = (CellId, usize);

/// Most sets have at most this many different components, and are read without allocating.
const FEW_RUNS: usize = 8;

/// Visits the factors or components of the object of `node` at `cell`, in the order of the term.
#[inline]
pub(crate) fn for_each_part(
    grammar: &Grammar,
    store: &Store,
    node: NodeId,
    cell: CellId,
    mut visit: impl FnMut(NodeId, CellId),
) {
    match grammar.nodes[node] {
        Node::Collection { component, .. } => {
            store.for_each_component(cell, |cell| visit(component, cell));
        }
        _ => factors(grammar, store, node, cell).for_each(|(node, cell)| visit(node, cell)),
    }
}

/// The factors of the product of `node` at `cell`.
#[inline(always)]
pub(crate) fn factors<'a>(
    grammar: &'a Grammar,
    store: &'a Store,
    node: NodeId,
    cell: CellId,
) -> impl Iterator<Item = (NodeId, CellId)> + 'a {
    let mut rest = Some((node, cell, true));
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let (node, cell, may_go_on) = rest.take()?;
            let (true, &Node::Pair { left, right, continued }) = (may_go_on, &grammar.nodes[node])
            else {
                return Some((node, cell));
            };
            rest = Some((right, store[cell].right, continued));
            Some((left, store[cell].left))
        },
    )
}

impl Store {
    /// Visits the components of the collection at `cell`, in the order of the term.
    #[inline(always)]
    pub fn for_each_component(&self, cell: CellId, mut visit: impl FnMut(CellId)) {
        match self[cell].kind {
            CellKind::Bag => self.with_runs(
                cell,
                #[inline(always)]
                |runs| {
                    for &(cell, copies) in runs {
                        for _ in 0..copies {
                            visit(cell);
                        }
                    }
                },
            ),
            CellKind::Cycle => self.with_runs(
                self[cell].left,
                #[inline(always)]
                |runs| {
                    self.for_each_symbol(
                        cell,
                        runs,
                        #[inline(always)]
                        |symbol| visit(runs[symbol].0),
                    );
                },
            ),
            _ => {
                for cell in self.sequence(cell) {
                    visit(cell);
                }
            }
        }
    }

    /// Shows the different components of a set from the least up.
    #[inline(always)]
    pub fn with_runs<T>(&self, set: CellId, read: impl FnOnce(&[Run]) -> T) -> T {
        let (mut few, mut first, mut many) = ([(0, 0); FEW_RUNS], FEW_RUNS, Vec::new());
        for run in self.runs(set) {
            if first == 0 {
                many.extend(self.runs(set));
                many.reverse();
                break;
            }
            first -= 1;
            few[first] = run;
        }
        read(if many.is_empty() { &few[first..] } else { &many })
    }

    /// Goes round a cycle as its term does, and tells which of its `runs` stands at each place.
    #[inline(always)]
    pub fn for_each_symbol(&self, cycle: CellId, runs: &[Run], mut visit: impl FnMut(usize)) {
        let mut first_arrangement;
        let word = match (self[cycle].ring(), runs) {
            (Some(ring), _) => self.rings[ring].word(),
            // One component, perhaps after a single smaller one, has one arrangement.
            (None, [_] | [(_, 1), _]) => {
                for (symbol, &(_, copies)) in runs.iter().enumerate() {
                    for _ in 0..copies {
                        visit(symbol);
                    }
                }
                return;
            }
            (None, _) => {
                first_arrangement = FixedContent::new(runs.iter().map(|run| run.1), false);
                first_arrangement.advance();
                first_arrangement.current()
            }
        };
        for &symbol in word {
            visit(symbol as usize);
        }
    }
}
