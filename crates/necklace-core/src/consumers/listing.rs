//! A lazy listing: an engine, its bounds, and the ways to consume it.

use std::fmt;
use std::ops::{ControlFlow, Range};

use super::block::{Block, MOST_WORDS, Packed, Scratch, unstoppable};
use super::bounds::Bounds;
use super::search::{Outline, Watch};
use super::shortcut::Leaps;
use crate::cancel::checkpoint;
use crate::engines::{AnyEngine, Choice, Engine, Shape, Step, Walker};
use crate::kernel::VectorPath;
use crate::model::{DefinitionError, Model, check_symbols};
use crate::restrictions::{AnyFilter, AnyKeyed, Filter, Keyed, Owned};

/// The words of a family, or of a part of it, in ascending order.
///
/// A listing is lazy, and its memory does not grow with the number of words. From fastest to most
/// convenient, consume it in [blocks](Self::for_each_block), as [text](Self::try_for_each_text),
/// with a [visitor](Self::for_each), with a [cursor](Self::cursor), or as an iterator.
pub type Listing = ScopedListing<'static>;

/// A [`Listing`] whose restrictions may borrow for `'a`.
#[derive(Clone)]
#[must_use = "a listing is lazy and does nothing until it is consumed"]
pub struct ScopedListing<'a> {
    pub(crate) engine: AnyEngine<'a>,
    /// The restrictions as they are at the root, for walks beside the engine's.
    pub(crate) keyed: AnyKeyed<'a>,
    pub(crate) filter: AnyFilter<'a>,
    pub(crate) bounds: Bounds,
    pub(crate) scratch: Scratch,
    packed: Vec<u64>,
    pub(super) leaps: Leaps<'a>,
    pub(super) outline: Outline,
    pub(super) watch: Option<Box<Watch<'a>>>,
    /// Whether the engine has yet to be moved to the start.
    unplaced: bool,
    /// Whether the engine has passed the end, and whether that is the end of the family.
    ended: bool,
    exhausted: bool,
    /// The words of the engine's batch that are still to hand out.
    pub(super) range: Range<usize>,
    /// No position before this one has changed since the last block.
    changed: usize,
}

impl fmt::Debug for ScopedListing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Shape { length, alphabet_size, .. } = self.scratch.shape;
        f.debug_struct("Listing")
            .field("length", &length)
            .field("alphabet_size", &alphabet_size)
            .finish_non_exhaustive()
    }
}

impl ScopedListing<'_> {
    /// Skips the words below `word`, which need not be a member and may have any length.
    ///
    /// # Errors
    ///
    /// If `word` has a symbol outside the alphabet.
    pub fn start_at(mut self, word: &[u8]) -> Result<Self, DefinitionError> {
        check_symbols(word, self.scratch.shape.alphabet_size)?;
        if word > self.bounds.from.as_slice() {
            self.bounds.from = word.to_vec();
        }
        Ok(self.in_order())
    }

    /// Leaves out `word` and all above it. It need not be a member and may have any length.
    ///
    /// # Errors
    ///
    /// If `word` has a symbol outside the alphabet.
    pub fn stop_before(mut self, word: &[u8]) -> Result<Self, DefinitionError> {
        check_symbols(word, self.scratch.shape.alphabet_size)?;
        if !self.bounds.ends_before(word) {
            self.bounds.set_to(Some(word.to_vec()));
        }
        Ok(self.in_order())
    }

    /// Stops after `count` words. The limit applies after all other bounds and restrictions.
    pub fn limit(mut self, count: u64) -> Self {
        self.bounds.remaining = Some(self.bounds.remaining.map_or(count, |old| old.min(count)));
        self
    }

    /// The number of words, found by adding up the lengths of blocks.
    pub fn count(mut self) -> u64 {
        self.pass(u64::MAX, u64::MAX).0
    }

    /// Calls `visit` on each word, without allocating.
    #[inline]
    pub fn for_each(self, visit: impl FnMut(&[u8])) {
        let ControlFlow::Continue(()) = self.try_for_each(unstoppable(visit));
    }

    /// Calls `visit` on each word, until it breaks.
    #[inline]
    pub fn try_for_each<B>(self, mut visit: impl FnMut(&[u8]) -> ControlFlow<B>) -> ControlFlow<B> {
        self.try_for_each_block(|block| block.try_for_each(&mut visit))
    }

    /// Calls `visit` on each block of words.
    #[inline]
    pub fn for_each_block(mut self, mut visit: impl FnMut(&mut Block<'_>)) {
        while let Some(mut block) = self.next_block(MOST_WORDS) {
            visit(&mut block);
        }
    }

    /// Calls `visit` on each block of words, until it breaks.
    #[inline]
    pub fn try_for_each_block<B>(
        mut self,
        mut visit: impl FnMut(&mut Block<'_>) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        while let Some(mut block) = self.next_block(MOST_WORDS) {
            visit(&mut block)?;
        }
        ControlFlow::Continue(())
    }
}

/// Plumbing for the other `necklace` crates. It may change in any release.
#[doc(hidden)]
impl ScopedListing<'_> {
    /// The words of `engine`, which must be those that `keyed` and `filter` allow, and those of
    /// the `model`.
    pub fn from_engine(
        model: &Model,
        engine: impl Engine + Clone + 'static,
        keyed: impl Keyed + Owned,
        filter: impl Filter + Owned,
    ) -> Self {
        Self {
            engine: Box::new(engine),
            keyed: AnyKeyed::new(keyed),
            filter: AnyFilter::new(filter),
            bounds: Bounds::default(),
            scratch: Scratch::new(Shape::of(model)),
            packed: Vec::new(),
            leaps: Leaps::default(),
            outline: Outline::of(model),
            watch: None,
            unplaced: true,
            ended: false,
            exhausted: false,
            range: 0..0,
            changed: 0,
        }
    }

    /// The words that `keyed` and `filter` allow, from the walk and the chosen tail tables.
    pub fn from_walk(
        model: &Model,
        keyed: impl Keyed + Owned,
        filter: impl Filter + Owned,
        choice: Choice,
    ) -> Self {
        let tail = match choice {
            Choice::Walk => Some(0),
            Choice::Tables(tail) => Some(tail),
            Choice::GrowingTables => None,
            Choice::Sparse | Choice::AnyOrder | Choice::Sliced | Choice::Cover => {
                unreachable!("{choice:?} is no walk")
            }
        };
        let engine = Walker::new(Shape::of(model), keyed.clone(), filter.clone(), tail);
        Self::from_engine(model, engine, keyed, filter)
    }

    /// Tells the search for a way out of a stall of a restriction that the engine has as a filter.
    pub fn with_keyed(self, keyed: impl Keyed + Owned) -> Self {
        Self { keyed: AnyKeyed::new((keyed, self.keyed)), ..self }
    }

    /// Uses these kernels.
    pub fn with_vector_path(mut self, path: VectorPath) -> Self {
        self.scratch.vector_path = path;
        self.engine.use_vector_path(path);
        self
    }
}

impl ScopedListing<'_> {
    /// The next words, at most `most` of them.
    ///
    /// It is inlined so that the block is built in place. Copying one stalls the processor for as
    /// long as a short slide takes.
    #[inline(always)]
    pub(super) fn next_block(&mut self, most: usize) -> Option<Block<'_>> {
        let range = self.next_range(most)?;
        let packed = Packed::Room(&mut self.packed);
        let mut block =
            Block { batch: self.engine.batch(), range, scratch: &mut self.scratch, packed };
        let shared = block.batch.form.shared(block.scratch.shape.length);
        block.batch.changed = std::mem::replace(&mut self.changed, shared).min(shared);
        block.scratch.keep(block.batch.changed);
        Some(block)
    }

    /// Which words of the engine's batch come next.
    fn next_range(&mut self, most: usize) -> Option<Range<usize>> {
        if self.bounds.remaining == Some(0) {
            return None;
        }
        while self.range.is_empty() {
            if !self.advance() {
                return None;
            }
        }
        let mut count = self.range.len().min(most);
        if let Some(remaining) = &mut self.bounds.remaining {
            count = (count as u64).min(*remaining) as usize;
            *remaining -= count as u64;
        }
        debug_assert!(count > 0, "a block is never empty");
        checkpoint((self.scratch.shape.length + count) as u64);
        let range = self.range.start..self.range.start + count;
        self.range.start = range.end;
        Some(range)
    }

    /// Moves on to the words from `from` up to `to`, none of which have been passed.
    pub(super) fn move_to(&mut self, from: &[u8], to: Option<&[u8]>) {
        self.bounds = Bounds::default();
        self.bounds.from = from.to_vec();
        self.bounds.set_to(to.map(<[u8]>::to_vec));
        (self.unplaced, self.ended, self.range, self.changed) = (true, self.exhausted, 0..0, 0);
    }

    /// The next word, which stays in the listing.
    pub(super) fn peek(&mut self) -> Option<Vec<u8>> {
        let word = self.next_block(1)?.word(0);
        (self.range.start, self.changed) = (self.range.start - 1, 0);
        self.bounds.remaining = self.bounds.remaining.map(|remaining| remaining + 1);
        Some(word)
    }

    /// Replaces an engine that cannot seek by the walk.
    pub(super) fn in_order(self) -> Self {
        if self.engine.is_ordered() { self } else { self.on_the_walk() }
    }

    pub(super) fn on_the_walk(mut self) -> Self {
        let (keyed, filter) = (self.keyed.clone(), self.filter.clone());
        self.engine = Box::new(Walker::new(self.scratch.shape, keyed, filter, None));
        self
    }

    /// Lets the engine take a step, which may or may not fill `range`. `false` after the end.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        if self.ended {
            self.end_watch();
            return false;
        }
        let shape = self.scratch.shape;
        if std::mem::take(&mut self.unplaced) {
            self.start_watch();
            if !self.bounds.from.is_empty() {
                self.engine.seek(&self.bounds.from);
            }
        }
        let step = self.engine.advance();
        if self.watch.is_some() {
            self.look_after(step);
        }
        match step {
            Step::Found => {
                let mut batch = self.engine.batch();
                self.changed = self.changed.min(batch.changed);
                (self.range, self.ended) = self.bounds.clip(shape, &mut batch);
                self.leaps.stall = Default::default();
            }
            Step::Stalled if self.bounds.ends_before(self.engine.position()) => self.ended = true,
            Step::Stalled => {
                let prefix = self.engine.position().to_vec();
                match self.after_stall(&prefix) {
                    Some(word) if self.bounds.ends_before(&word) => self.ended = true,
                    Some(word) => self.engine.seek(&word),
                    None => (self.ended, self.exhausted) = (true, true),
                }
            }
            Step::Done => (self.ended, self.exhausted) = (true, true),
        }
        true
    }
}
