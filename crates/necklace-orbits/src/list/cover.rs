//! Words that are mostly zeros, with a few other symbols: their *marks*.
//!
//! The least word of such a class has its marks as late as it can, so that a prefix says almost
//! nothing until it is nearly whole, and padding prunes too late. But say the first mark is at `a`.
//! Then no image may have zeros up to and including `a`: each element must be *covered*, by taking
//! some mark there. Sets of elements are bits, so that is quick to follow:
//!
//! - the next mark must come before some uncovered element has no position left to cover it;
//! - the marks that are left must cover enough elements between them;
//! - a last mark must cover all that are left, and a few of those rule out every position.
//!
//! An element that takes a mark to a position before `a` has lost. So a whole word is compared
//! with few images: those whose first mark is at `a` too.

use necklace_core::internal::{Complement, Filter, Model, Sieve, checkpoint};
use necklace_core::{Restriction, steps};

use crate::action::{Action, compare};
use crate::lanes::ones;

/// Neighbouring elements move much the same positions. Numbered in steps of this prime, which is
/// above every order, a few in a row are as different as a few at random.
const SCATTER: u64 = 2_654_435_761;

/// With fewer marks left than this, counting what they can cover costs more than trying them.
const COUNTED_FROM: usize = 3;

/// Rows of bits, all of one length.
#[derive(Clone, Debug)]
struct BitRows {
    words: usize,
    bits: Vec<u64>,
}

impl BitRows {
    fn new(rows: usize, bits: usize) -> Self {
        let words = bits.div_ceil(64);
        Self { words, bits: vec![0; rows * words] }
    }

    #[inline]
    fn row(&self, row: usize) -> &[u64] {
        &self.bits[row * self.words..][..self.words]
    }

    #[inline]
    fn flip(&mut self, row: usize, bit: usize) {
        self.bits[row * self.words + bit / 64] ^= 1 << (bit % 64);
    }
}

/// Keeps the words that no element makes smaller.
#[derive(Clone, Debug)]
pub(super) struct Cover {
    action: Action,
    /// The element that each bit of a set stands for.
    elements: Vec<u32>,
    length: usize,
    /// At most how many marks a word has.
    most_marks: usize,
    /// The tables are those of a first mark just before this position.
    reach: usize,
    /// For each position, the elements that take it to before `reach`; and to before the first mark.
    covered: BitRows,
    beaten: BitRows,
    /// For each position, the elements that a mark there or later can cover.
    coverable: BitRows,
    /// For each element, the positions that cover it.
    covering: BitRows,
    /// The position of each mark, and the last position for the next, unless none is needed.
    marks: Vec<(usize, usize)>,
    /// For each number of marks but the last two, the elements that they leave uncovered.
    uncovered: BitRows,
    /// Where the last mark may go.
    last_places: Vec<u64>,
    rivals: Vec<u64>,
}

impl Cover {
    /// The filter, if words have few enough marks for it, and no element renames 0.
    pub(super) fn new(model: &Model, action: &Action) -> Option<Self> {
        let (length, order, most_marks) = (model.length, action.group.order(), model.few_marks()?);
        let (by_position, mut uncovered) =
            (BitRows::new(length + 1, order), BitRows::new(most_marks + 1, order));
        (0..order).for_each(|element| uncovered.flip(0, element));
        Some(Self {
            action: action.clone(),
            elements: (0..order as u64).map(|bit| (bit * SCATTER % order as u64) as u32).collect(),
            length,
            most_marks,
            reach: 0,
            covered: by_position.clone(),
            beaten: by_position.clone(),
            coverable: by_position,
            covering: BitRows::new(order, length),
            marks: Vec::new(),
            uncovered,
            last_places: vec![0; length.div_ceil(64)],
            rivals: vec![0; order.div_ceil(64)],
        })
    }

    /// Makes the tables those of a first mark at `first`.
    #[cold]
    fn start_at(&mut self, first: usize) {
        let (old, new) = (self.reach, first + 1);
        for (bit, &element) in self.elements.iter().enumerate() {
            checkpoint(old.abs_diff(new) as u64);
            let sources = self.action.group.elements().sources(element as usize);
            for &source in &sources[old.min(new)..old.max(new)] {
                self.covered.flip(source.into(), bit);
                self.covering.flip(bit, source.into());
            }
            for &source in &sources[old.min(new).saturating_sub(1)..old.max(new) - 1] {
                self.beaten.flip(source.into(), bit);
            }
        }
        // Only a mark that has two more after it looks at what is coverable.
        let words = if self.most_marks > 2 { self.covered.words } else { 0 };
        checkpoint((self.length * words) as u64);
        for index in (0..self.length * words).rev() {
            self.coverable.bits[index] =
                self.coverable.bits[index + words] | self.covered.bits[index];
        }
        self.reach = new;
    }

    /// After one more mark at `position`: the last position for the next, or the length if none is
    /// needed. `None` if the marks that are left cannot cover every element.
    fn deadline(&mut self, position: usize) -> Option<usize> {
        let (placed, words) = (self.marks.len(), self.covered.words);
        let left = self.most_marks.checked_sub(placed + 1)?;
        if left == 0 {
            let is_open = self.last_places[position / 64] >> (position % 64) & 1 == 1;
            return (placed == 0 || is_open).then_some(self.length);
        }
        let (before, after) = self.uncovered.bits[placed * words..].split_at_mut(words);
        let rest = before.iter().zip(self.covered.row(position)).map(|(was, now)| was & !now);
        if left == 1 {
            let later = |index: usize| {
                u64::MAX.unbounded_shl((position + 1).saturating_sub(64 * index) as u32)
            };
            self.last_places.iter_mut().enumerate().for_each(|(index, word)| *word = later(index));
            let mut deadline = Some(self.length);
            for element in
                rest.enumerate().flat_map(|(at, word)| ones(word).map(move |i| 64 * at + i))
            {
                steps::tick();
                let both = self.last_places.iter_mut().zip(self.covering.row(element));
                let any = both.fold(0, |any, (open, covers)| {
                    *open &= covers;
                    any | *open
                });
                (any != 0).then_some(())?;
                deadline = None;
            }
            let last = self.last_places.iter().rposition(|&word| word != 0);
            return deadline.or(last.map(|at| 64 * at + self.last_places[at].ilog2() as usize));
        }
        checkpoint(words as u64);
        after.iter_mut().zip(rest).for_each(|(word, rest)| *word = rest);
        let (uncovered, later) = (&after[..words], position + 1..self.length);
        let count = |set: &[u64]| -> usize {
            uncovered.iter().zip(set).map(|(own, set)| (own & set).count_ones() as usize).sum()
        };
        if left >= COUNTED_FROM {
            let needed = count(uncovered).div_ceil(left);
            (needed == 0 || later.clone().any(|at| count(self.covered.row(at)) >= needed))
                .then_some(())?;
        }
        let is_in_time =
            |at| uncovered.iter().zip(self.coverable.row(at)).all(|(own, can)| own & !can == 0);
        let (mut low, mut high) = (position, self.length);
        while low < high {
            let middle = low.midpoint(high + 1);
            (low, high) = if is_in_time(middle) { (middle, high) } else { (low, middle - 1) };
        }
        (low > position).then_some(low)
    }
}

impl Restriction for Cover {
    #[inline]
    fn push(&mut self, prefix: &[u8]) -> bool {
        let position = prefix.len() - 1;
        if prefix[position] == 0 {
            return self.marks.last().is_none_or(|&(_, deadline)| position < deadline);
        }
        if self.marks.is_empty() && self.reach != position + 1 {
            self.start_at(position);
        }
        let deadline = self.deadline(position);
        self.marks.extend(deadline.map(|deadline| (position, deadline)));
        deadline.is_some()
    }

    #[inline]
    fn pop(&mut self, prefix: &[u8]) {
        if prefix[prefix.len() - 1] != 0 {
            self.marks.pop();
        }
    }

    fn accept(&mut self, word: &[u8]) -> bool {
        let Some(&(first, _)) = self.marks.first() else { return true };
        checkpoint((self.marks.len() * self.rivals.len()) as u64);
        self.rivals.copy_from_slice(self.uncovered.row(0));
        for &(position, _) in &self.marks {
            let beaten = self.beaten.row(position);
            self.rivals.iter_mut().zip(beaten).for_each(|(rivals, beaten)| *rivals &= !beaten);
        }
        let elements = self.action.group.elements();
        let rivals = self.rivals.iter().enumerate().filter(|&(_, &word)| word != 0);
        rivals.flat_map(|(at, &word)| ones(word).map(move |bit| 64 * at + bit)).all(|bit| {
            steps::tick();
            let element = self.elements[bit] as usize;
            let way = (elements.sources(element), &elements.renaming(element).names[..]);
            element == 0 || compare(way, word, first, word).is_ge()
        })
    }
}

impl Filter for Cover {
    fn longest_tail(&self) -> usize {
        0
    }

    fn sieve(&self, _: &[u8]) -> Sieve {
        Sieve::Walk
    }

    fn mirrors(&self) -> [Option<&Complement>; 2] {
        [None; 2]
    }

    /// A run of zeros adds no mark, and `accept` is exact whatever was pruned before.
    fn accept_run(&mut self, word: &[u8], depth: usize) -> bool {
        if word[depth] == 0 {
            self.accept(word)
        } else {
            necklace_core::internal::walk_run(self, word, depth)
        }
    }
}
