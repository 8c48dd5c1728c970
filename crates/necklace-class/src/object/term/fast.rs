//! Prints a term straight from its cells.
//!
//! It copies the text of a component that repeats, and in a listing that of each part that never
//! changes. It recurses, so it leaves deep parts to the plain way, and substitutions too.

use std::fmt;

use super::kept::LABEL;
use super::{CHUNK, Printer, add_number};
use crate::grammar::{Grammar, Node, NodeId, Wrapper};
use crate::object::cells::{CellId, NONE, Store};
use crate::object::parts::factors;
use crate::{Object, ObjectKind};

/// An object's cells and labels, and which cells never change.
pub(super) struct TermCells<'a, F> {
    pub grammar: &'a Grammar,
    pub store: &'a Store,
    pub labels: &'a [u32],
    pub is_fixed: F,
}

impl Printer<'_> {
    /// Adds the kept text of a cell, if there is one.
    #[inline(always)]
    fn copy_kept(&mut self, labels: &[u32], cell: CellId) -> bool {
        self.kept.copy(
            cell,
            &mut self.text,
            #[inline(always)]
            |text| {
                add_number(text, labels[self.atoms as usize] as usize + 1);
                self.atoms += 1;
            },
        )
    }

    /// Adds a part whose text is not kept, and keeps that if it may.
    #[inline(always)]
    pub(super) fn fast<F: Fn(CellId) -> bool>(
        &mut self,
        source: &TermCells<'_, F>,
        node: NodeId,
        cell: CellId,
        depth: usize,
    ) -> fmt::Result {
        self.flush_if_full()?;
        if (source.is_fixed)(cell) {
            self.print_and_keep(source, node, cell, depth)
        } else {
            self.print(source, node, cell, depth)
        }
    }

    #[inline(never)]
    fn print_and_keep<F: Fn(CellId) -> bool>(
        &mut self,
        source: &TermCells<'_, F>,
        node: NodeId,
        cell: CellId,
        depth: usize,
    ) -> fmt::Result {
        let (start, flushes, atoms) = (self.text.len(), self.flushes, self.atoms);
        self.print(source, node, cell, depth)?;
        if flushes != self.flushes || !self.kept.has_room_for(self.text.len() - start) {
            return Ok(());
        }
        if source.grammar.labeled {
            // A text to keep is too short to be handed on.
            let mut sink = |_: &[u8]| Err(fmt::Error);
            let mut blank = Printer::new(&mut sink);
            let part = Object::part(source.grammar, source.store, node, cell, atoms);
            blank.plain(&part, |text, _| text.push(LABEL))?;
            self.kept.keep(cell, &blank.text);
        } else {
            self.kept.keep(cell, &self.text[start..]);
        }
        Ok(())
    }

    /// Each kind has a function of its own, so that a call sets up no more than its kind needs.
    #[inline(always)]
    fn print<F: Fn(CellId) -> bool>(
        &mut self,
        source: &TermCells<'_, F>,
        node: NodeId,
        cell: CellId,
        depth: usize,
    ) -> fmt::Result {
        match (&source.grammar.nodes[node], depth.checked_sub(1)) {
            (Node::Pair { .. }, Some(depth)) => self.product(source, node, cell, depth),
            (&Node::Collection { constructor, component, .. }, Some(depth)) => {
                self.collection(source, constructor.kind(), component, cell, depth)
            }
            _ => self.other(source, node, cell, depth),
        }
    }

    #[inline(never)]
    fn product<F: Fn(CellId) -> bool>(
        &mut self,
        source: &TermCells<'_, F>,
        node: NodeId,
        cell: CellId,
        depth: usize,
    ) -> fmt::Result {
        self.add("Prod(");
        for (node, cell) in factors(source.grammar, source.store, node, cell) {
            if !self.copy_kept(source.labels, cell) {
                self.fast(source, node, cell, depth)?;
            }
        }
        self.close(b')');
        Ok(())
    }

    #[inline(never)]
    fn collection<F: Fn(CellId) -> bool>(
        &mut self,
        source: &TermCells<'_, F>,
        kind: ObjectKind,
        component: NodeId,
        cell: CellId,
        depth: usize,
    ) -> fmt::Result {
        // Each arm copies a length that is known when compiling.
        match kind {
            ObjectKind::Set => self.add("Set("),
            ObjectKind::Cycle => self.add("Cycle("),
            ObjectKind::PowerSet => self.add("PowerSet("),
            _ => self.add("Sequence("),
        }
        let mut result = Ok(());
        // The component that was printed last, where its text is, and the flushes when that began.
        let (mut previous, mut span, mut flushes) = (NONE, 0..0, 0);
        source.store.for_each_component(
            cell,
            #[inline(always)]
            |cell| {
                if self.text.len() >= CHUNK {
                    result = result.and_then(|()| self.flush());
                }
                if result.is_err() || self.copy_kept(source.labels, cell) {
                } else if previous == cell && flushes == self.flushes && !source.grammar.labeled {
                    self.text.extend_from_within(span.clone());
                } else {
                    (previous, span.start, flushes) = (cell, self.text.len(), self.flushes);
                    result = self.fast(source, component, cell, depth);
                    span.end = self.text.len();
                }
            },
        );
        self.close(b')');
        result
    }

    #[inline(never)]
    fn other<F: Fn(CellId) -> bool>(
        &mut self,
        source: &TermCells<'_, F>,
        node: NodeId,
        cell: CellId,
        depth: usize,
    ) -> fmt::Result {
        let TermCells { grammar, store, labels, .. } = *source;
        match &grammar.nodes[node] {
            Node::Leaf { name, size } => {
                self.add(name);
                if grammar.labeled && *size == 1 {
                    self.add_index(labels[self.atoms as usize] as usize + 1, add_number);
                    self.atoms += 1;
                }
                self.text.push(b',');
            }
            Node::Union(branches) if depth > 0 => {
                let (index, inner) = (store[cell].choice as usize, store[cell].left);
                let branch = branches[index];
                match branch.wrapper {
                    None => {}
                    Some(Wrapper::Prod) => self.add("Prod("),
                    Some(Wrapper::Mark) => {
                        self.add("Union");
                        self.add_index(index + 1, add_number);
                        self.text.push(b'(');
                    }
                }
                if !self.copy_kept(labels, inner) {
                    self.fast(source, branch.node, inner, depth - 1)?;
                }
                branch.wrapper.inspect(|_| self.close(b')'));
            }
            _ => {
                self.plain(&Object::part(grammar, store, node, cell, self.atoms), add_number)?;
                self.atoms += store[cell].size;
            }
        }
        Ok(())
    }
}
