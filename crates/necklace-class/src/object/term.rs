//! Prints an object as a term.
//!
//! The plain way follows a [`Walk`](crate::Walk). The fast way reads the cells directly. It copies
//! the text of a component that repeats, and in a listing that of each part that never changes. It
//! recurses, so it leaves deep parts to the plain way, and substitutions too.

use std::fmt;

use super::cells::{CellId, NONE, Store};
use super::kept::{KeptTexts, LABEL};
use super::parts::factors;
use crate::grammar::{Grammar, Node, NodeId, Wrapper};
use crate::{Object, ObjectKind, Visit};

/// Text is handed on in pieces of about this many bytes, since a term may be too long to hold.
pub(crate) const CHUNK: usize = 1 << 16;
/// How deep the fast way goes: past most objects that can be listed, and well within a small stack.
const DEPTH: usize = 64;

/// Takes a piece of text, which ends between two characters.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(&[u8]) -> fmt::Result;

impl fmt::Display for Object<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sink = |text: &[u8]| f.write_str(str::from_utf8(text).expect("names are text"));
        let mut printer = Printer::new(&mut sink);
        let labels = if self.grammar.labeled { self.store.labels() } else { &[] };
        printer.term(self, labels, |_| false)?;
        printer.flush()
    }
}

/// Writes terms. Each part is followed by a comma, and the last comma of a list is taken back.
pub(crate) struct Printer<'a> {
    sink: Sink<'a>,
    pub text: Vec<u8>,
    /// How often the text was handed on.
    flushes: usize,
    kept: KeptTexts,
    /// The atoms of a labelled object before the next part.
    atoms: u32,
}

/// An object's cells and labels, and which cells never change.
struct TermCells<'a, F> {
    grammar: &'a Grammar,
    store: &'a Store,
    labels: &'a [u32],
    is_fixed: F,
}

impl fmt::Write for Printer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.add(text);
        self.flush_if_full()
    }
}

impl<'a> Printer<'a> {
    pub fn new(sink: Sink<'a>) -> Self {
        Self {
            sink,
            text: Vec::with_capacity(512),
            flushes: 0,
            kept: KeptTexts::default(),
            atoms: 0,
        }
    }

    /// Forgets the kept texts, when the cells have been numbered anew.
    pub fn forget(&mut self) {
        self.kept = KeptTexts::default();
    }

    pub fn flush(&mut self) -> fmt::Result {
        let result = if self.text.is_empty() { Ok(()) } else { (self.sink)(&self.text) };
        self.flushes = self.flushes.wrapping_add(1);
        self.text.clear();
        result
    }

    #[inline]
    pub fn flush_if_full(&mut self) -> fmt::Result {
        if self.text.len() >= CHUNK { self.flush() } else { Ok(()) }
    }

    /// Adds the term of an object, given the `labels` of its whole store. A cell that `is_fixed` must
    /// be the same in all later calls.
    #[inline]
    pub fn term(
        &mut self,
        object: &Object<'_>,
        labels: &[u32],
        is_fixed: impl Fn(CellId) -> bool,
    ) -> fmt::Result {
        let Object { grammar, store, node, cell, offset, .. } = *object;
        if object.substitutes.is_some() {
            self.plain(object, add_number)?;
        } else {
            self.atoms = offset;
            self.fast(&TermCells { grammar, store, labels, is_fixed }, node, cell, DEPTH)?;
        }
        self.text.pop();
        Ok(())
    }

    #[inline(always)]
    pub fn add(&mut self, text: &str) {
        self.text.extend_from_slice(text.as_bytes());
    }

    #[inline(always)]
    fn add_index(&mut self, index: usize, add: impl FnOnce(&mut Vec<u8>, usize)) {
        self.text.push(b'[');
        add(&mut self.text, index);
        self.text.push(b']');
    }

    #[inline(always)]
    fn close(&mut self, bracket: u8) {
        self.text.pop_if(|last| *last == b',');
        self.text.extend_from_slice(&[bracket, b',']);
    }

    #[inline(never)]
    fn plain(&mut self, object: &Object<'_>, add_label: fn(&mut Vec<u8>, usize)) -> fmt::Result {
        for visit in object.walk() {
            match &visit {
                Visit::Enter(object) => {
                    self.flush_if_full()?;
                    let kind = object.kind();
                    self.add(object.name().unwrap_or(kind.name()));
                    object.branch().inspect(|&branch| self.add_index(branch, add_number));
                    object.label().inspect(|&label| self.add_index(label, add_label));
                    self.text.push(match kind {
                        ObjectKind::Atom | ObjectKind::Epsilon => b',',
                        ObjectKind::Replaced => b'[',
                        _ => b'(',
                    });
                }
                Visit::Leave(ObjectKind::Atom | ObjectKind::Epsilon) => {}
                Visit::Leave(ObjectKind::Replaced) => self.close(b']'),
                Visit::Leave(_) => self.close(b')'),
            }
        }
        Ok(())
    }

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
    fn fast<F: Fn(CellId) -> bool>(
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
        } else if source.grammar.labeled {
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

#[inline(always)]
fn add_number(text: &mut Vec<u8>, number: usize) {
    #[inline(never)]
    fn add_digits(text: &mut Vec<u8>, number: usize) {
        let places = (0..=number.ilog10()).rev().map(|place| number / 10_usize.pow(place) % 10);
        text.extend(places.map(|digit| b'0' + digit as u8));
    }
    if number < 100 {
        // Labels of one digit and of two come in no order that a branch could follow.
        let (tens, ones) = (b'0' + number as u8 / 10, b'0' + number as u8 % 10);
        let has_tens = number >= 10;
        text.extend_from_slice(&[if has_tens { tens } else { ones }, ones]);
        text.truncate(text.len() - usize::from(!has_tens));
    } else {
        add_digits(text, number);
    }
}

#[cfg(test)]
mod tests {
    use std::ops::ControlFlow;

    use super::*;
    use crate::{Specification, TextFormat};

    fn plain(object: &Object<'_>) -> Vec<u8> {
        let mut line = Vec::new();
        let mut sink = |text: &[u8]| {
            line.extend(text);
            Ok(())
        };
        let mut printer = Printer::new(&mut sink);
        printer
            .plain(object, |text, label| text.extend(label.to_string().bytes()))
            .and_then(|()| printer.flush())
            .unwrap();
        line.pop();
        line
    }

    #[test]
    fn the_fast_ways_print_like_the_plain_way() {
        for text in [
            "S = Set(Cycle(T)), T = Prod(Z, Set(T))",
            "S = Z + Z + Prod(Seq(S, card >= 2)) + Prod(Z, Epsilon, S)",
            "S = Set(Set(Z, card = 2) + Subst(Z + Z * Z, Cycle(Z)))",
            "S = Z * PowerSet(S)",
            "S = Z + Subst(Z * Z + Set(Z, card = 3), S)",
        ] {
            for labeled in [false, true] {
                let class = Specification::parse(text).unwrap().labeled(labeled).build().unwrap();
                for (size, objects) in [(1, 9), (6, 999), (11, 999), (50, 999), (1500, 30)] {
                    let cursor = class.cursor(size).unwrap().limit(objects);
                    let (mut expected, mut lines) = (Vec::new(), Vec::<u8>::new());
                    for object in cursor.clone() {
                        let line = plain(&object.as_object());
                        assert!(object.to_string().as_bytes() == line, "{text} at size {size}");
                        expected.extend(line.into_iter().chain([b'\n']));
                    }
                    let _ = cursor.try_for_each_text(TextFormat::Terms, |text, _| {
                        lines.extend(text);
                        ControlFlow::<()>::Continue(())
                    });
                    assert!(lines == expected, "{text} at size {size}");
                }
            }
        }
    }
}
