//! The ways to consume a listing.

use std::fmt::{self, Write};
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use necklace_core::internal::checkpoint;
use num_bigint::BigUint;

use super::Lister;
use super::ranked::Ranked;
use crate::count::TableCounts;
use crate::grammar::Checked;
use crate::grammar::plan::{CycleOrder, Plan};
use crate::object::cells::CellId;
use crate::object::labels::Labeler;
use crate::object::term::Printer;
use crate::{Object, OwnedObject, SizeError};

/// About how many nanoseconds a step takes.
const STEP_COST: u64 = 50;

/// So many steps are reported at once, since a report takes a twentieth as long as a step.
const STEPS_PER_CHECKPOINT: u64 = 32;

/// How [`Cursor::try_for_each_text`] writes an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextFormat {
    /// Its term.
    Terms,
    /// Its [JSON](Object::json).
    Json,
}

/// Steps through the objects of one size, changing one object in place. From [`Class::cursor`](crate::Class::cursor) or
/// [`Ranker::cursor`](crate::Ranker::cursor).
///
/// ```
/// let partitions: necklace_class::Class = "Set(Sequence(Z, card >= 1))".parse()?;
/// let mut cursor = partitions.cursor(4)?;
/// let mut longest_parts = Vec::new();
/// while cursor.advance() {
///     let partition = cursor.current().expect("advance returned true");
///     longest_parts.extend(partition.children().map(|part| part.size()).max());
/// }
/// assert_eq!(longest_parts, [1, 2, 2, 3, 4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Cursor {
    class: Checked,
    lister: Lister,
    /// The first object, until the first step.
    first: Option<CellId>,
    current: Option<CellId>,
    /// How many more objects it may show.
    limit: u64,
    ranked: Option<Box<Ranked>>,
}

impl Cursor {
    pub(crate) fn new(class: &Checked, size: usize) -> Result<Self, SizeError> {
        let (grammar, analysis) = (class.grammar(), class.analysis());
        analysis.check_size(grammar, size)?;
        let plan = Plan::new(grammar, analysis, size, CycleOrder::ByContent);
        let mut lister = Lister::new(class, size, &plan, None);
        let first = lister.first_object(size as u32);
        lister.store.root = first.unwrap_or_default();
        Ok(Self {
            class: class.clone(),
            lister,
            first,
            current: None,
            limit: u64::MAX,
            ranked: None,
        })
    }

    pub(crate) fn in_rank_order(
        class: &Checked,
        counts: &Arc<TableCounts>,
        size: usize,
        ranks: Range<BigUint>,
    ) -> Result<Self, SizeError> {
        let (ranked, lister, first) = Ranked::new(class, counts, size, ranks)?;
        let (class, ranked) = (class.clone(), Some(Box::new(ranked)));
        Ok(Self { class, lister, first, current: None, limit: u64::MAX, ranked })
    }

    /// Ends after at most this many more objects.
    #[must_use]
    pub fn limit(self, objects: u64) -> Self {
        Self { limit: self.limit.min(objects), ..self }
    }

    /// Moves to the next object. Returns `false` when there is none, and from then on.
    #[inline(always)]
    pub fn advance(&mut self) -> bool {
        if self.limit.is_multiple_of(STEPS_PER_CHECKPOINT) {
            checkpoint(STEPS_PER_CHECKPOINT * STEP_COST);
        }
        self.lister.store.labels.take();
        self.current = match (self.current, &mut self.ranked) {
            _ if self.limit == 0 => None,
            (None, _) => self.first.take(),
            (Some(root), None) => self.lister.advance(root).then_some(root),
            (Some(root), Some(ranked)) => ranked.advance(&mut self.lister, root),
        };
        self.limit = self.limit.saturating_sub(1);
        self.current.is_some()
    }

    /// The object that [`advance`](Self::advance) reached: none before the first or after the last.
    #[inline]
    pub fn current(&self) -> Option<Object<'_>> {
        self.current.map(|_| Object::root(self.class.grammar(), &self.lister.store))
    }

    /// Writes the remaining objects as UTF-8, a line each, until `emit` breaks.
    ///
    /// `emit` gets a piece of text, and the number of lines that end in it. The first line comes alone.
    /// This is several times as fast as displaying each object, since the text of a part that does
    /// not change is kept.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use necklace_class::{Class, TextFormat};
    ///
    /// let words: Class = "[S, {S = Sequence(Z)}, labeled]".parse()?;
    /// let mut text = Vec::new();
    /// let _ = words.cursor(2)?.try_for_each_text(TextFormat::Terms, |piece, _| {
    ///     text.extend_from_slice(piece);
    ///     ControlFlow::<()>::Continue(())
    /// });
    /// assert_eq!(text, b"Sequence(Z[1],Z[2])\nSequence(Z[2],Z[1])\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn try_for_each_text<B>(
        mut self,
        format: TextFormat,
        mut emit: impl FnMut(&[u8], usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (mut flow, lines) = (ControlFlow::Continue(()), std::cell::Cell::new(0));
        let mut sink = |text: &[u8]| {
            flow = emit(text, lines.take());
            if flow.is_break() { Err(fmt::Error) } else { Ok(()) }
        };
        // The only error is the break.
        let _ = self.print(format, &mut Printer::new(&mut sink), &lines);
        flow
    }

    fn print(
        &mut self,
        format: TextFormat,
        printer: &mut Printer<'_>,
        lines: &std::cell::Cell<usize>,
    ) -> fmt::Result {
        let (mut labeler, mut is_first_line) = (Labeler::default(), true);
        while self.advance() {
            if self.ranked.as_ref().is_some_and(|ranked| ranked.has_just_sought()) {
                printer.forget();
            }
            let object = Object::root(self.class.grammar(), &self.lister.store);
            match format {
                TextFormat::Terms => {
                    let (store, is_frozen) =
                        (&self.lister.store, |cell| self.lister.is_frozen(cell));
                    // A labelled listing freezes only first objects, and the parts of one that it unranks.
                    let is_first = |cell| self.ranked.is_none() && is_frozen(cell);
                    let labels = match self.class.grammar().labeled {
                        true => labeler.labels(store, store.root, is_first),
                        false => &[],
                    };
                    printer.term(&object, labels, is_frozen)?;
                }
                TextFormat::Json => write!(printer, "{}", object.json())?,
            }
            printer.text.push(b'\n');
            lines.set(lines.get() + 1);
            if std::mem::take(&mut is_first_line) {
                printer.flush()?
            } else {
                printer.flush_if_full()?
            }
        }
        printer.flush()
    }

    #[cfg(test)]
    pub(crate) fn cells(&self) -> usize {
        self.lister.store.cells.len() + self.lister.store.rings.len()
    }
}

impl std::fmt::Debug for Cursor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Cursor").field("current", &self.current()).finish_non_exhaustive()
    }
}

impl IntoIterator for Cursor {
    type Item = OwnedObject;
    type IntoIter = Iter;

    /// Copies of the remaining objects.
    fn into_iter(self) -> Iter {
        Iter(self)
    }
}

/// Copies of the objects of one size, from [`Class::iter`](crate::Class::iter) or a [`Cursor`].
#[derive(Clone, Debug)]
pub struct Iter(Cursor);

impl Iterator for Iter {
    type Item = OwnedObject;

    fn next(&mut self) -> Option<OwnedObject> {
        let store = self.0.advance().then(|| self.0.lister.store.extract())?;
        Some(OwnedObject { class: self.0.class.clone(), store })
    }

    fn nth(&mut self, skipped: usize) -> Option<OwnedObject> {
        (0..skipped).all(|_| self.0.advance()).then(|| self.next())?
    }
}

impl std::iter::FusedIterator for Iter {}

#[cfg(test)]
mod tests {
    use crate::Class;

    #[test]
    fn a_long_listing_reuses_its_cells() {
        for (text, size) in [
            ("S = Set(Cycle(T)), T = Prod(Z, Set(T))", 13),
            ("S = PowerSet(Cycle(Union(Z, Z, Z)))", 11),
            ("S = Z + Cycle(S, card >= 2)", 12),
        ] {
            let mut cursor = text.parse::<Class>().unwrap().cursor(size).unwrap();
            let objects = std::iter::from_fn(|| cursor.advance().then_some(())).count();
            assert!(
                objects > 20_000 && cursor.cells() < 400,
                "{text}: {objects}, {}",
                cursor.cells()
            );
        }
    }
}
