//! Necklaces and bracelets with a fixed number of marks, one step for each: GenFix, of Sawada and
//! Ruskey, with a caller's test after each mark.
//!
//! A necklace ends in a mark, so it is a sequence of *beads*, each a gap of zeros and the mark after
//! it. A bead with a longer gap is less. The word is a necklace exactly if its beads are one, so the
//! usual rule applies: repeat the bead one period back, or take a greater one and start a new period.
//! `000102001` is the beads (3, 1), (1, 2), (2, 1).

use std::cmp::Ordering;
use std::ops::{ControlFlow, Range};

use crate::consumers::ScopedListing;
use crate::engines::Shape;
use crate::model::Weights;
use crate::restrictions::Filter;

/// A gap and its mark, as one number that is less for a lesser bead.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Bead(u32);

// Every gap fits above the symbol.
const _: () = assert!(crate::limits::MAX_LENGTH < 1 << 24);

impl Bead {
    #[inline(always)]
    fn new(gap: usize, symbol: u8) -> Self {
        Self(!(gap as u32) << u8::BITS | u32::from(symbol))
    }

    #[inline(always)]
    fn gap(self) -> usize {
        (!self.0 >> u8::BITS) as usize
    }

    #[inline(always)]
    fn symbol(self) -> u8 {
        self.0 as u8
    }
}

/// One mark of the prefix.
#[derive(Clone, Copy, Default)]
struct Level {
    bead: Bead,
    /// The period of the beads up to this one, in beads.
    period: usize,
    /// The last bead up to this one whose gap ends a prefix that is its own mirror image.
    axis: usize,
}

/// The marks that have been allowed, and the next one to try.
pub(super) struct Gaps {
    shape: Shape,
    reflects: bool,
    /// How often each symbol may still occur.
    left: Vec<usize>,
    word: Vec<u8>,
    /// These have an entry for each mark of a word, and the first `count` are in use.
    positions: Vec<usize>,
    levels: Vec<Level>,
    count: usize,
    /// The word that is sought. Empty once the search has left its prefixes.
    from: Vec<u8>,
}

impl Gaps {
    /// The search for the words of `listing`, if they are such necklaces or bracelets and no more.
    pub(super) fn of(listing: &ScopedListing<'_>) -> Option<Self> {
        let (shape, mirror) = (listing.scratch.shape, listing.filter.mirrors()[0]);
        let (marks, left) = match listing.outline.weights {
            Weights::Content(ref content) => (shape.length - content[0], content.clone()),
            Weights::Exact { density: Some(marks), sum: None } => {
                (marks, vec![marks; shape.alphabet_size])
            }
            Weights::Free | Weights::Impossible | Weights::Exact { .. } | Weights::Totals(_) => {
                return None;
            }
        };
        let applies = listing.outline.is_whole
            && shape.is_closed()
            && marks > 0
            && mirror.is_none_or(|complement| complement.is_identity());
        applies.then(|| Self {
            shape,
            reflects: mirror.is_some(),
            left,
            word: vec![0; shape.length],
            positions: vec![0; marks],
            levels: vec![Level::default(); marks],
            count: 0,
            from: Vec::new(),
        })
    }

    /// The word up to the last mark. After a run, all words that start with it are still to come.
    pub(super) fn prefix(&self) -> &[u8] {
        &self.word[..self.start()]
    }

    /// Goes back to the root, to skip all words below `from`.
    pub(super) fn seek(&mut self, from: &[u8]) {
        while self.count > 0 {
            self.lift();
        }
        self.from = from.to_vec();
    }

    /// Where the next gap starts.
    #[inline(always)]
    fn start(&self) -> usize {
        self.count.checked_sub(1).map_or(0, |last| self.positions[last] + 1)
    }

    /// Takes the last mark back.
    #[inline(always)]
    fn lift(&mut self) -> Bead {
        self.count -= 1;
        let bead = self.levels[self.count].bead;
        self.word[self.positions[self.count]] = 0;
        self.left[usize::from(bead.symbol())] += 1;
        bead
    }

    /// The least bead that may come next in a necklace.
    #[inline(always)]
    fn repeated(&self) -> Bead {
        let last = self.count.checked_sub(1);
        last.map_or(Bead(0), |last| self.levels[self.count - self.levels[last].period].bead)
    }

    /// The least bead to try after the prefix.
    #[inline(always)]
    fn first(&mut self) -> Bead {
        let longest = self.shape.length - self.start() - (self.levels.len() - self.count);
        let first = self.repeated().max(Bead::new(longest, 1));
        if self.from.is_empty() { first } else { self.first_sought(first) }
    }

    #[cold]
    fn first_sought(&mut self, first: Bead) -> Bead {
        let start = self.start();
        let rest = self.from.strip_prefix(self.prefix()).unwrap_or_default();
        let gap = rest.iter().take(self.shape.length - start).position(|&symbol| symbol > 0);
        let Some(gap) = gap else {
            self.from.clear();
            return first;
        };
        first.max(Bead::new(gap, rest[gap]))
    }

    /// The shortest next gap after which the other marks can still reach the end of the word.
    #[inline(always)]
    fn shortest(&self) -> usize {
        let (room, later) = (self.shape.length - self.start(), self.levels.len() - self.count - 1);
        if self.count == 0 {
            return room.div_ceil(later + 1) - 1;
        }
        // No gap is longer than the first. With one kind of mark, the mirror image of a bracelet
        // would be less if its last gap were longer than its second.
        let longest = self.levels[0].bead.gap();
        let is_bound =
            self.reflects && self.shape.alphabet_size == 2 && self.count > 1 && later > 0;
        let lacking = if is_bound { longest - self.levels[1].bead.gap() } else { 0 };
        (room - 1).saturating_sub(later.saturating_mul(longest + 1) - lacking)
    }

    /// The level of the next mark if it has this `bead`, unless no member starts so.
    #[inline(always)]
    fn judge(&mut self, bead: Bead) -> Option<Level> {
        let count = self.count;
        let Some(last) = count.checked_sub(1).map(|last| self.levels[last]) else {
            return Some(Level { bead, period: 1, axis: 0 });
        };
        let period = if bead == self.repeated() { last.period } else { count + 1 };
        let mut axis = last.axis;
        if self.reflects && bead.gap() == self.levels[0].bead.gap() {
            // The outer gaps tie, which leaves what is between them.
            match self.compare_with_mirror(0, count - 1) {
                Ordering::Less => {}
                Ordering::Equal => axis = count,
                Ordering::Greater => return None,
            }
        }
        Some(Level { bead, period, axis })
    }

    /// How the word from mark number `first` to mark number `last` compares with its mirror image.
    #[inline]
    fn compare_with_mirror(&self, first: usize, last: usize) -> Ordering {
        let beads =
            |index: usize| (self.levels[first + index].bead, self.levels[last - index].bead);
        let orders = (0..=(last - first) / 2).map(|index| {
            let (own, image) = beads(index);
            let gap_after = || image.gap().cmp(&self.levels[first + index + 1].bead.gap());
            let order = own.symbol().cmp(&image.symbol());
            if 2 * index < last - first { order.then_with(gap_after) } else { order }
        });
        orders
            .inspect(|_| crate::steps::tick())
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }

    /// Whether the word, whose last mark has its level, is a member that has been reached.
    #[inline(always)]
    fn accepts(&self) -> bool {
        let Level { period, axis, .. } = self.levels[self.count];
        self.shape.admits(self.positions[period - 1] + 1)
            && (!self.reflects || self.compare_with_mirror(axis, self.count).is_le())
            && (self.from.is_empty() || self.word >= self.from)
    }

    /// Searches on for so many `steps` down. It breaks with `None` at the end, or as `found` does.
    ///
    /// `states` has one for the root and one for each mark of the prefix, and may have stale ones after.
    pub(super) fn run<S, B>(
        &mut self,
        states: &mut Vec<S>,
        mut steps: usize,
        step: &mut impl FnMut(&S, &[usize], &[u8]) -> Option<S>,
        mut found: impl FnMut(&S, &[usize], &[u8]) -> ControlFlow<Option<B>>,
    ) -> ControlFlow<Option<B>> {
        // The next bead to try has this gap and symbol, or else is the least one after that.
        let resume = |bead: Bead, past: usize| (bead.gap(), usize::from(bead.symbol()) + past);
        let (mut gap, mut symbol) = resume(self.first(), 0);
        loop {
            let (count, start) = (self.count, self.start());
            states.truncate(count + 1);
            let span = start + self.shortest()..start + gap + 1;
            let (word, marks) = (&mut self.word[..], &mut self.positions[..=count]);
            let Some(state) = scan(word, marks, &self.left, (span, symbol), &states[count], step)
            else {
                if count == 0 {
                    return ControlFlow::Break(None);
                }
                (gap, symbol) = resume(self.lift(), 1);
                continue;
            };
            // Most marks are refused by the caller, so the mirror image is asked after that.
            let position = self.positions[count];
            let bead = Bead::new(position - start, self.word[position]);
            if let Some(level) = self.judge(bead) {
                self.levels[count] = level;
                if count + 1 < self.levels.len() {
                    states.push(state);
                    self.left[usize::from(bead.symbol())] -= 1;
                    (self.count, steps) = (count + 1, steps - 1);
                    if steps == 0 {
                        return ControlFlow::Continue(());
                    }
                    (gap, symbol) = resume(self.first(), 0);
                    continue;
                } else if self.accepts() {
                    found(&state, &self.positions, &self.word)?;
                }
            }
            self.word[position] = 0;
            (gap, symbol) = resume(bead, 1);
        }
    }
}

/// Tries the last of the `marks` at each position of a span, from its end down, with each symbol that is
/// `left`; at the first position only from a given one on. Leaves it where `step` first allows it.
///
/// Nearly all of a search's time is spent here. The arguments come one by one, so that the compiler knows
/// that they do not overlap.
#[inline(never)]
fn scan<S>(
    word: &mut [u8],
    marks: &mut [usize],
    left: &[usize],
    (span, mut least): (Range<usize>, usize),
    before: &S,
    step: &mut impl FnMut(&S, &[usize], &[u8]) -> Option<S>,
) -> Option<S> {
    // Checked here, the bounds need no check in the loop.
    assert!(span.end <= word.len() && !marks.is_empty());
    let mut attempt = |position: usize, symbol: usize| {
        crate::steps::tick();
        (marks[marks.len() - 1], word[position]) = (position, symbol as u8);
        let state = step(before, marks, &word[..position + 1]);
        if state.is_none() {
            word[position] = 0;
        }
        state
    };
    if left.len() == 2 {
        return (span.start..span.end + 1 - least).rev().find_map(|position| attempt(position, 1));
    }
    span.rev().find_map(|position| {
        let symbols = std::mem::replace(&mut least, 1)..left.len();
        symbols.filter(|&symbol| left[symbol] > 0).find_map(|symbol| attempt(position, symbol))
    })
}
