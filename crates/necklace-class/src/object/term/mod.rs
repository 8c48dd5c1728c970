//! Prints an object as a term.
//!
//! The plain way follows a [`Walk`](crate::Walk). The `fast` way reads the cells directly.

mod fast;
mod kept;

use std::fmt;

use self::fast::TermCells;
use self::kept::KeptTexts;
use super::cells::CellId;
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
    use crate::{Cursor, Specification, TextFormat};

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

    fn check(cursor: Cursor) {
        let (mut expected, mut lines) = (Vec::new(), Vec::<u8>::new());
        for object in cursor.clone() {
            let line = plain(&object.as_object());
            assert!(object.to_string().as_bytes() == line, "{object}");
            expected.extend(line.into_iter().chain([b'\n']));
        }
        let _ = cursor.try_for_each_text(TextFormat::Terms, |text, _| {
            lines.extend(text);
            ControlFlow::<()>::Continue(())
        });
        assert!(lines == expected, "{:.200}", String::from_utf8_lossy(&expected));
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
                    check(class.cursor(size).unwrap().limit(objects));
                }
                let ranker = class.ranker(11).unwrap();
                check(ranker.cursor(ranker.count() / 3_u8..).unwrap().limit(999));
            }
        }
    }
}
