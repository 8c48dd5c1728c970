//! The engine for words that are mostly one symbol: one step for each other symbol, or mark.
//!
//! With 0 as the background this is GenFix, of Sawada and Ruskey. Here the background may be any
//! symbol, so lopsided contents of every kind come in ascending order too. A mark below the
//! background makes a word smaller the earlier it stands, and one above it the later it stands. So a
//! node tries low marks from left to right, and then high marks from right to left.

mod budget;
mod candidates;
mod gather;
mod slide;
mod tally;
mod ties;

use std::cmp::Ordering;

use necklace_core::internal::{
    Batch, Budget, Engine, Form, GapRestriction, Mark, Model, Owned, Patch, Shape, Slide, Step,
    checkpoint,
};
use necklace_core::steps;

use self::candidates::Next;
use self::tally::MarkTally;
use crate::estimate::{log_binomial, log_spreads};

/// The period of the prefix that ends in a mark, and the marks that it has beyond its first period.
#[derive(Clone, Copy)]
struct Repeat {
    period: usize,
    matched: usize,
}

/// Lists the words of a tally that a gap restriction `G` allows.
#[derive(Clone)]
pub(crate) struct Sparse<G> {
    shape: Shape,
    background: u8,
    tally: MarkTally,
    restriction: G,
    /// The marks placed so far, in a word that is otherwise background.
    word: Vec<u8>,
    marks: Vec<Mark>,
    /// One for the root and one for each mark.
    repeats: Vec<Repeat>,
    next: Next,
    /// How far left the last mark may move, if its node has pinned slides that never vary in symbols.
    shifts_to: Option<usize>,
    /// The current batch: a slide, or else the word; and the words' period, or 0 if they differ in it.
    slide: Option<Slide>,
    pairs: Vec<[u8; 2]>,
    period: usize,
    /// If any are gathered, so many of these patches are the current batch instead.
    patches: Vec<Patch>,
    gathered: usize,
    /// The pairs that the tally allows in a slide, and those that some positions allow.
    all_pairs: Vec<[u8; 2]>,
    trial: Vec<[u8; 2]>,
    /// For each moving symbol, where its pairs end in `all_pairs`.
    row_ends: Vec<usize>,
    /// The first position written since the last batch, and before it.
    unreported: usize,
    changed: usize,
    /// The number of marks tried so far.
    clock: u64,
}

/// The engine's marks, borrowed apart from its restriction.
macro_rules! marks {
    ($engine:expr) => {
        necklace_core::internal::Marks {
            word: &$engine.word,
            list: &$engine.marks,
            background: $engine.background,
        }
    };
}
use marks;

impl<G: GapRestriction> Sparse<G> {
    /// An engine at the start of a family that has a background.
    pub(crate) fn new(model: &Model, restriction: G) -> Self {
        let shape = Shape::of(model);
        let (background, tally) = MarkTally::of(model).expect("the family has a background");
        Self {
            shape,
            background,
            tally,
            restriction,
            word: vec![background; shape.length],
            marks: Vec::new(),
            repeats: vec![Repeat { period: shape.length.min(1), matched: 0 }],
            next: Next::FIRST,
            shifts_to: None,
            slide: None,
            pairs: Vec::new(),
            period: 0,
            patches: Vec::new(),
            gathered: 0,
            all_pairs: Vec::new(),
            trial: Vec::new(),
            row_ends: vec![0; shape.alphabet_size],
            unreported: 0,
            changed: 0,
            clock: 0,
        }
    }

    /// Whether the last position holds a mark, as in a necklace whose least symbol is the background.
    #[inline(always)]
    fn is_pinned(&self) -> bool {
        self.shape.is_closed() && self.word[0] >= self.background
    }

    /// The position after the last mark.
    #[inline(always)]
    fn end(&self) -> usize {
        self.marks.last().map_or(0, |mark| mark.position + 1)
    }

    #[inline(always)]
    fn repeat(&self) -> Repeat {
        self.repeats[self.marks.len()]
    }

    /// The next mark of the periodic continuation, if the word is compared with it.
    #[inline(always)]
    fn reference(&self, repeat: Repeat) -> Option<Mark> {
        let mark = self.marks.get(repeat.matched).filter(|_| self.shape.is_least())?;
        Some(Mark { position: mark.position + repeat.period, symbol: mark.symbol })
    }

    /// How the prefix repeats once `mark` follows it, or `None` if it is then no prenecklace.
    #[inline(always)]
    fn follow(&self, repeat: Repeat, mark: Mark) -> Option<Repeat> {
        steps::tick();
        let lyndon = Repeat { period: mark.position + 1, matched: 0 };
        let Some(reference) = self.reference(repeat) else { return Some(lyndon) };
        let (own, other, tie) = match mark.position.cmp(&reference.position) {
            Ordering::Less => (mark.symbol, self.background, lyndon),
            Ordering::Equal => {
                (mark.symbol, reference.symbol, Repeat { matched: repeat.matched + 1, ..repeat })
            }
            // The gap has made the prefix a Lyndon word, so the mark meets the first symbol.
            Ordering::Greater if reference.symbol < self.background => {
                (mark.symbol, self.word[0], Repeat { period: mark.position, matched: 1 })
            }
            Ordering::Greater => return None,
        };
        (own >= other).then_some(if own == other { tie } else { lyndon })
    }

    /// The period of the word, which has all its marks, if it is a member.
    #[inline(always)]
    fn finish(&mut self, repeat: Repeat) -> Option<usize> {
        let period = match self.reference(repeat) {
            Some(mark) if mark.position >= self.shape.length => repeat.period,
            Some(mark) if mark.symbol > self.background => return None,
            Some(_) => self.shape.length,
            None => self.shape.length.min(1),
        };
        (self.shape.admits(period) && self.restriction.complete(marks!(self))).then_some(period)
    }

    /// Adds a candidate mark, if there is room after it and the restriction allows it.
    #[inline(always)]
    fn place(&mut self, mark: Mark) -> bool {
        let (Mark { position, symbol }, repeat) = (mark, self.follow(self.repeat(), mark));
        self.clock += 1;
        self.tally.take(symbol);
        self.marks.push(mark);
        self.word[position] = symbol;
        if let Some(repeat) = repeat
            && position + self.tally.left().0 < self.shape.length
            && self.restriction.place(marks!(self))
        {
            self.repeats.push(repeat);
            self.unreported = self.unreported.min(position);
            (self.next, self.shifts_to) = (Next::FIRST, None);
            return true;
        }
        self.remove_mark();
        false
    }

    /// Takes the last mark off, and goes on with the candidate after it.
    #[inline(always)]
    fn remove_mark(&mut self) {
        let Some(Mark { position, symbol }) = self.marks.pop() else { return };
        self.tally.give_back(symbol);
        self.word[position] = self.background;
        self.next =
            Next::At { position, symbol: usize::from(symbol) + 1, high: symbol > self.background };
    }

    /// Goes up to the parent, unless this is the root.
    #[inline(always)]
    fn retreat(&mut self) -> bool {
        let Some(mark) = self.marks.last() else {
            self.next = Next::None;
            return false;
        };
        self.unreported = self.unreported.min(mark.position);
        self.shifts_to = None;
        self.restriction.lift();
        self.repeats.pop();
        self.remove_mark();
        true
    }

    /// The natural logarithm of about how many words start with the marks, of which there are some.
    fn log_completions(&self) -> f64 {
        let (room, left) = ((self.shape.length - self.end()) as u64, self.tally.left().1 as u64);
        let places = match self.is_pinned() {
            // No gap is longer than the first.
            true => log_spreads(left, self.marks[0].position as u64, room.saturating_sub(left)),
            false => log_binomial(room, left.min(room / 2)),
        };
        places + self.tally.log_spellings()
    }

    /// Finds the next word or slide below the node of this `depth`, which the engine is in.
    #[inline(always)]
    fn search(&mut self, depth: usize) -> Step {
        let deadline = self.clock + self.shape.patience() as u64;
        loop {
            if self.shift_and_slide() {
                if self.slide.is_some() {
                    return Step::Found;
                }
                continue;
            } else if self.next == Next::None {
                // The node is done.
            } else if self.tally.left().1 == 0 || self.next == Next::Own {
                self.next = if self.tally.left().1 == 0 { Next::None } else { Next::FIRST_HIGH };
                if self.tally.is_complete()
                    && let Some(period) = self.finish(self.repeat())
                {
                    (self.slide, self.period) = (None, period);
                    return Step::Found;
                }
                continue;
            } else if let Some(candidate) = self.candidate() {
                if self.gather_at_once(candidate) {
                    if self.gathered == 0 {
                        continue;
                    }
                    self.slide = None;
                    return Step::Found;
                }
                if self.start_slide(candidate) {
                    if self.slide.is_none() {
                        continue;
                    }
                    return Step::Found;
                }
                if self.place(candidate.mark) {
                    let shifts = self.tally.left().1 == 2
                        && self.is_pinned()
                        && !self.all_pairs.is_empty()
                        && self.tally.is_memoryless()
                        && !self.tally.is_optional();
                    self.shifts_to = shifts.then_some(candidate.farthest);
                    if self.clock >= deadline {
                        return Step::Stalled;
                    }
                }
                continue;
            } else if self.next == Next::Own {
                continue;
            }
            if self.marks.len() == depth {
                return Step::Done;
            }
            self.retreat();
        }
    }
}

impl<G: GapRestriction + Owned> Engine for Sparse<G> {
    fn advance(&mut self) -> Step {
        self.gathered = 0;
        // The node whose words are being gathered, and whether they are all Lyndon words so far.
        let (mut node, mut are_lyndon) = (None, true);
        loop {
            match (self.search(node.unwrap_or(0)), node) {
                (Step::Found, _) => {
                    node = node.or_else(|| self.node_to_gather());
                    let Some(depth) = node else { break };
                    are_lyndon &= self.period == self.shape.length;
                    self.gather(depth);
                }
                (Step::Stalled, Some(_)) => {}
                (Step::Done, Some(_)) => {
                    self.period = if are_lyndon { self.shape.length } else { 0 };
                    break;
                }
                (step, None) => return step,
            }
        }
        if self.gathered > 0 {
            checkpoint(self.gathered as u64);
        }
        self.changed = std::mem::replace(&mut self.unreported, self.shape.length);
        Step::Found
    }

    fn batch(&mut self) -> Batch<'_> {
        let length = self.shape.length;
        let form = match self.slide {
            _ if self.gathered > 0 => Form::Patches(&self.patches[..self.gathered], self.end()),
            Some(slide) => Form::Slide(slide, &self.pairs),
            None => Form::Single,
        };
        let known_period = if self.period > 0 {
            (length, self.period)
        } else {
            (self.end(), self.repeat().period)
        };
        Batch { word: &mut self.word, changed: self.changed, known_period, form }
    }

    fn is_ordered(&self) -> bool {
        true
    }

    fn seek(&mut self, from: &[u8]) {
        let from = &from[..from.len().min(self.shape.length)];
        let agreed = self.position().iter().zip(from).take_while(|(own, from)| own == from).count();
        while self.end() > agreed {
            self.retreat();
        }
        for (position, &symbol) in from.iter().enumerate().skip(self.end()) {
            if symbol != self.background {
                let mark = Mark { position, symbol };
                self.next =
                    Next::At { position, symbol: symbol.into(), high: symbol > self.background };
                let allowed = self.tally.left().1 > 0
                    && self.candidate().is_some_and(|next| next.mark == mark);
                if !(allowed && self.place(mark)) {
                    return;
                }
            }
        }
        self.next = Next::At { position: from.len(), symbol: 0, high: false };
    }

    fn position(&self) -> &[u8] {
        &self.word[..self.end()]
    }

    fn clock(&self) -> u64 {
        self.clock
    }

    fn stride(&mut self, from: &[u8], mut budget: Budget) -> bool {
        self.seek(from);
        let mut patience = self.shape.patience();
        loop {
            match (self.tally.left().1 > 0).then(|| self.candidate()).flatten() {
                Some(candidate) if self.place(candidate.mark) => {
                    patience -= 1;
                    if budget.is_spent() || patience == 0 {
                        return true;
                    } else if budget.take(self.log_completions()) {
                        self.next = Next::None;
                    }
                }
                None if self.next == Next::Own => self.next = Next::FIRST_HIGH,
                None if !self.retreat() => return false,
                _ => {}
            }
        }
    }
}
