//! The descent as an engine, so that a caller's [`Restriction`] works with every consumer.
//!
//! Words that differ only in their tails are gathered into one batch, which spreads the cost of
//! handing them out.

use std::ops::ControlFlow;

use super::descent::{Descent, Halt};
use super::endings::Sink;
use super::pauses::Pauses;
use super::rules::{Rule, with_rule};
use crate::consumers::ScopedListing;
use crate::engines::{AnyEngine, Batch, Budget, Engine, Form, Shape, Step, Walk};
use crate::restrictions::{AnyFilter, AnyKeyed, Plain, Restriction};

impl<'a> ScopedListing<'a> {
    /// Keeps only the words that `restriction` allows. It sees each class's least word.
    pub fn restrict(mut self, restriction: impl Restriction + Clone + Send + Sync + 'a) -> Self {
        let engine = self.pruned(restriction.clone());
        self.filter = AnyFilter::new((self.filter, Plain(restriction)));
        (self.leaps.is_thinned, self.outline.is_whole) = (true, false);
        self.outline.prefix_price = None;
        match engine {
            Some(engine) => self.engine = engine,
            None => return self.on_the_walk(),
        }
        self
    }

    /// An engine for the words of this listing that `test` allows, unless they are empty words.
    pub(super) fn pruned(
        &self,
        test: impl Restriction + Clone + Send + Sync + 'a,
    ) -> Option<AnyEngine<'a>> {
        if self.scratch.shape.length == 0 {
            return None;
        }
        Some(with_rule!(self.rules(), rule => Box::new(Pruned::new(self, rule, test))))
    }
}

/// Packs the last symbols of each prefix. It refuses nothing.
#[derive(Clone)]
struct Packer {
    bits: u32,
}

impl Rule for Packer {
    type State = u32;

    fn start(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn step(&mut self, packed: u32, prefix: &[u8]) -> Option<u32> {
        Some(packed << self.bits | prefix.last().map_or(0, |&symbol| symbol.into()))
    }

    #[inline(always)]
    fn step_unasked(&mut self, packed: u32, prefix: &[u8]) -> u32 {
        self.step(packed, prefix).unwrap_or(packed)
    }

    #[inline(always)]
    fn accept(&mut self, _: u32, _: &[u8]) -> bool {
        true
    }
}

/// Lists the words that a family's rule `R` and a caller's test `T` allow.
#[derive(Clone)]
struct Pruned<'a, R: Rule, T> {
    shape: Shape,
    descent: Descent<'a, (R, Packer)>,
    test: T,
    pauses: Pauses,
    /// The plain walk, which does the strides, and whether it moved last.
    strider: Walk<AnyKeyed<'a>, AnyFilter<'a>>,
    has_stridden: bool,
    gathered: Gathered,
}

/// The words of a batch.
#[derive(Clone)]
struct Gathered {
    /// The first word and its period, and the packed tails of all.
    word: Vec<u8>,
    period: usize,
    codes: Vec<u32>,
    /// The length of the prefix that they share, and the bits of a tail.
    shared: usize,
    mask: u32,
    /// How many leading symbols the first word has from the batch before.
    changed: usize,
    /// How many leading symbols the descent has kept since the last word that was stored whole.
    standing: usize,
}

impl Gathered {
    #[cold]
    fn open(&mut self, word: &[u8], period: usize) {
        self.word[self.standing..].copy_from_slice(&word[self.standing..]);
        (self.period, self.changed, self.standing) = (period, self.standing, self.shared);
    }
}

impl<S> Sink<(S, u32)> for Gathered {
    #[inline(always)]
    fn take(&mut self, word: &[u8], (_, packed): (S, u32), period: usize) -> ControlFlow<()> {
        if self.codes.is_empty() {
            self.open(word, period);
        }
        self.codes.push(packed & self.mask);
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn fixed(&self) -> usize {
        self.standing
    }
}

impl<'a, R: Rule, T: Restriction + Clone + Send + Sync + 'a> Pruned<'a, R, T> {
    fn new(listing: &ScopedListing<'a>, rule: R, test: T) -> Self {
        let shape = listing.scratch.shape;
        let filter = AnyFilter::new((listing.filter.clone(), Plain(test.clone())));
        let strider = Walk::new(shape, listing.keyed.clone(), filter);
        let gathered = Gathered {
            word: vec![0; shape.length],
            period: 0,
            codes: Vec::new(),
            shared: shape.length - shape.longest_tail(),
            mask: shape.mask(shape.longest_tail()),
            changed: 0,
            standing: 0,
        };
        let descent =
            Descent::new(shape, (rule, Packer { bits: shape.bits as u32 }), || listing.lookup());
        let pauses = Pauses::new(shape);
        Self { shape, descent, test, pauses, strider, has_stridden: false, gathered }
    }
}

impl<R: Rule + Send + Sync, T: Restriction + Send + Sync> Engine for Pruned<'_, R, T> {
    fn advance(&mut self) -> Step {
        let Self { descent, test, pauses, gathered, .. } = self;
        gathered.codes.clear();
        self.has_stridden = false;
        while descent.candidate().is_some() {
            let (halt, steps) = descent.run(test, gathered, pauses.stretch());
            gathered.standing = gathered.standing.min(descent.prefix().len());
            pauses.record(steps, !gathered.codes.is_empty());
            if !gathered.codes.is_empty() {
                return Step::Found;
            } else if halt == Halt::Tired && pauses.take_stall() {
                return Step::Stalled;
            }
        }
        Step::Done
    }

    fn batch(&mut self) -> Batch<'_> {
        let (length, Gathered { word, period, codes, shared, changed, .. }) =
            (self.shape.length, &mut self.gathered);
        let form =
            if codes.len() == 1 { Form::Single } else { Form::Tails(codes, length - *shared) };
        // Only the first word after a prefix can be periodic, and it then has that prefix's period.
        let known_period = match form {
            Form::Single => (length, *period),
            _ if *period <= *shared => (*shared, *period),
            _ if self.shape.is_closed() => (length, length),
            _ => (0, 0),
        };
        Batch { word, changed: *changed, known_period, form }
    }

    fn is_ordered(&self) -> bool {
        true
    }

    fn seek(&mut self, from: &[u8]) {
        self.pauses.record_move(self.descent.prefix(), from);
        self.descent.seek(from, &mut self.test);
        self.gathered.standing = 0;
    }

    fn position(&self) -> &[u8] {
        if self.has_stridden { self.strider.prefix() } else { self.descent.prefix() }
    }

    fn stride(&mut self, from: &[u8], budget: Budget) -> bool {
        self.has_stridden = true;
        self.strider.stride(from, budget)
    }
}
