//! Batches in which the last free mark runs through a gap.
//!
//! At most of its positions that mark ties with nothing, so all those words are members and need
//! no step of their own. The few positions with a tie are tested, and join the batch if they can.

use std::ops::Range;

use necklace_core::internal::{GapRestriction, Mark, Slide, checkpoint};
use necklace_core::steps;

use super::candidates::{Candidate, Next};
use super::{Repeat, Sparse, marks};
use crate::tally::NONE;

/// About so many pairs are copied and compared in a nanosecond. A large alphabet has thousands.
const PAIRS_PER_STEP: usize = 16;

impl<G: GapRestriction> Sparse<G> {
    /// Moves past the first words from `candidate` on, if its mark is the last free one, and sets
    /// `slide` to the members among them, if any.
    #[inline(always)]
    pub(super) fn start_slide(&mut self, candidate: Candidate) -> bool {
        let Candidate { mark: Mark { position, symbol }, opens, farthest } = candidate;
        let pinned = self.is_pinned();
        if self.tally.left().1 != 1 + usize::from(pinned)
            || !opens
            || (self.shape.is_least() && self.marks.is_empty())
            || (pinned && position + 1 == self.shape.length)
        {
            return false;
        }
        if self.all_pairs.is_empty() || !self.tally.is_memoryless() {
            self.collect_pairs(pinned);
        }
        if self.all_pairs.is_empty() {
            return false;
        }
        let ascending = symbol < self.background;
        self.take_slide(Slide {
            start: position,
            count: position.abs_diff(farthest) + 1,
            ascending,
            pinned,
        });
        true
    }

    /// The step between most slides, in short. If the node of a pinned slide is done and every mark
    /// has the same choice of symbols, raises the node's mark, or else moves it one place to the
    /// left, and takes the slide after it.
    #[inline(always)]
    pub(super) fn shift_and_slide(&mut self) -> bool {
        let (&[first, .., old], Some(farthest)) = (self.marks.as_slice(), self.shifts_to) else {
            return false;
        };
        let (lowest, highest) = (self.all_pairs[0][0], self.all_pairs[self.all_pairs.len() - 1][0]);
        let mark = match old {
            _ if self.next != Next::None => return false,
            Mark { symbol, .. } if symbol < highest => Mark { symbol: symbol + 1, ..old },
            Mark { position, .. } if position > farthest => {
                Mark { position: position - 1, symbol: lowest }
            }
            _ => return false,
        };
        steps::tick();
        let (depth, end) = (self.marks.len(), mark.position + 1);
        self.restriction.lift();
        (self.word[old.position], self.word[mark.position]) = (self.background, mark.symbol);
        (self.marks[depth - 1], self.unreported) = (mark, self.unreported.min(mark.position));
        if !self.restriction.place(marks!(self)) {
            self.repeats.pop();
            self.remove_mark();
            (self.slide, self.shifts_to) = (None, None);
            return true;
        }
        // A greater prefix than before ties with nothing, and no gap may be longer than the first.
        self.repeats[depth] = Repeat { period: end, matched: 0 };
        let latest = self.shape.length - 2;
        let (start, last) = (latest.min(end + first.position), end.max(latest - first.position));
        self.take_slide(Slide { start, count: start + 1 - last, ascending: false, pinned: true });
        true
    }

    /// Moves past the first positions of `rest`, and sets `slide` to their members, if any.
    #[inline(always)]
    fn take_slide(&mut self, mut rest: Slide) {
        let mut batch = Slide { count: 0, ..rest };
        self.period = if self.shape.is_closed() { self.shape.length } else { 0 };
        while rest.count > 0 {
            let count = self.judge(&mut rest);
            if batch.count == 0 {
                std::mem::swap(&mut self.pairs, &mut self.trial);
                batch = Slide { count: if self.pairs.is_empty() { 0 } else { count }, ..rest };
            } else if are_equal(&self.trial, &self.pairs) {
                batch.count += count;
            } else if !self.trial.is_empty() || count < rest.count {
                break;
            }
            rest.count -= count;
            if rest.count > 0 {
                rest.start = rest.position(count);
            }
        }
        self.slide = (batch.count > 0).then_some(batch);
        self.next = match rest.count {
            0 if rest.ascending && self.tally.is_optional() => Next::Own,
            0 => Next::None,
            _ => Next::At { position: rest.start, symbol: 0, high: !rest.ascending },
        };
    }

    /// Sets `trial` to the pairs that the first positions of `rest` allow, and returns how many
    /// positions those are. It may drop positions from the end of `rest` that allow none.
    #[inline(always)]
    fn judge(&mut self, rest: &mut Slide) -> usize {
        steps::tick();
        self.clock += 1;
        self.trial.clear();
        let mut safe = Slide { count: self.count_safe(rest), ..*rest };
        if safe.count > 0 {
            append(&mut self.trial, &self.all_pairs);
            if self.restriction.narrow(marks!(self), &mut safe, &mut self.trial) {
                rest.count = safe.count;
            }
        } else if rest.pinned {
            let winners = self.winners(self.repeat(), rest.start);
            checkpoint(self.all_pairs.len() as u64);
            winners.select(&self.all_pairs, &mut self.trial);
            self.period = if winners.repeats { 0 } else { self.period };
            safe.count = 1;
            if !self.trial.is_empty() {
                self.restriction.narrow(marks!(self), &mut safe, &mut self.trial);
            }
        }
        if safe.count > 0 {
            return safe.count;
        }
        // A long slide can go word by word, and find none.
        checkpoint(self.all_pairs.len() as u64);
        self.trial.clear();
        let mut first = 0;
        while let Some(&[symbol, _]) = self.all_pairs.get(first) {
            let row = first..self.row_ends[usize::from(symbol)];
            first = row.end;
            let moving = Mark { position: rest.start, symbol };
            self.with_mark(self.repeat(), moving, |engine, repeat| {
                engine.judge_row(repeat, row, rest.pinned);
                None
            });
        }
        1
    }

    /// Adds to `trial` the members among these pairs, whose one moving mark is in place.
    #[inline(always)]
    fn judge_row(&mut self, repeat: Repeat, row: Range<usize>, pinned: bool) {
        let (length, monotone) = (self.shape.length, self.restriction.is_monotone());
        // A necklace whose last symbol is raised is a Lyndon word. So unless the restriction
        // objects, the members are the end of the row, and halving finds the first.
        let (mut open, mut index) = (row.clone(), row.start);
        while !open.is_empty() {
            let last = Mark { position: length - 1, symbol: self.all_pairs[index][1] };
            let period = match pinned {
                true => self.with_mark(repeat, last, Self::finish),
                false => self.finish(repeat),
            };
            match period {
                Some(_) if monotone => open.end = index,
                Some(_) => {
                    self.trial.push(self.all_pairs[index]);
                    open.start = index + 1;
                }
                None => open.start = index + 1,
            }
            if period.is_some_and(|period| period != self.period) {
                self.period = 0;
            }
            index = if monotone { open.start.midpoint(open.end) } else { open.start };
        }
        append(&mut self.trial, &self.all_pairs[open.end..row.end]);
    }

    /// Calls `then` with one more mark in place, if that is allowed, and takes the mark off again.
    #[inline(always)]
    fn with_mark(
        &mut self,
        repeat: Repeat,
        mark: Mark,
        then: impl FnOnce(&mut Self, Repeat) -> Option<usize>,
    ) -> Option<usize> {
        let (repeat, mut result) = (self.follow(repeat, mark)?, None);
        self.clock += 1;
        self.marks.push(mark);
        self.word[mark.position] = mark.symbol;
        if self.restriction.place(marks!(self)) {
            result = then(self, repeat);
            self.restriction.lift();
        }
        self.word[mark.position] = self.background;
        self.marks.pop();
        result
    }

    /// At how many of the first positions of `rest` rotations allow every pair. Cuts from `rest` a
    /// last position where they allow none.
    #[inline(always)]
    fn count_safe(&self, rest: &mut Slide) -> usize {
        let Some(reference) = self.reference(self.repeat()) else { return rest.count };
        let (length, first) = (self.shape.length, self.marks[0]);
        // The count up to the first tie, and whether that tie is sure to lose.
        let (count, loses) = if reference.position == rest.start {
            (0, false)
        } else if rest.pinned {
            // The last gap must be shorter than the first. An equal one needs a greater symbol.
            let count = (rest.start + first.position + 2).saturating_sub(length);
            (count, self.all_pairs.last().is_some_and(|pair| pair[0].max(pair[1]) <= first.symbol))
        } else if !rest.ascending {
            (rest.start.checked_sub(reference.position).unwrap_or(rest.count), false)
        } else {
            // A mark that repeats the first symbol has its gap compared with the first gap.
            match (self.all_pairs[0][0].cmp(&first.symbol), self.marks.get(1)) {
                (std::cmp::Ordering::Greater, _) => (rest.count, false),
                (std::cmp::Ordering::Equal, Some(second)) if second.symbol < self.background => {
                    let open = if self.shape.is_closed() { 0 } else { length };
                    // With weights it may be a greater symbol instead, which needs no such gap.
                    let is_alone =
                        self.all_pairs.last().is_some_and(|pair| pair[0] == first.symbol);
                    ((length + open - second.position).saturating_sub(rest.start), is_alone)
                }
                _ => (0, false),
            }
        };
        if loses && count > 0 {
            rest.count = rest.count.min(count);
        }
        count.min(rest.count)
    }

    /// Lists the symbols of the moving mark, each with those of the pinned mark.
    fn collect_pairs(&mut self, pinned: bool) {
        self.all_pairs.clear();
        let mut moving = self.tally.next(0);
        while moving != NONE {
            self.tally.take(moving as u8);
            if pinned {
                let mut last = if self.tally.left().1 == 1 { self.tally.next(0) } else { NONE };
                while last != NONE {
                    self.tally.take(last as u8);
                    if self.tally.is_complete() {
                        self.all_pairs.push([moving as u8, last as u8]);
                    }
                    self.tally.give_back(last as u8);
                    last = self.tally.next(last + 1);
                }
            } else if self.tally.is_complete() {
                self.all_pairs.push([moving as u8, 0]);
            }
            self.tally.give_back(moving as u8);
            self.row_ends[moving] = self.all_pairs.len();
            moving = self.tally.next(moving + 1);
        }
        checkpoint(self.all_pairs.len() as u64);
    }
}

// Most slides have one pair, for which a call to the C library costs more than the work.

#[inline(always)]
fn append(pairs: &mut Vec<[u8; 2]>, more: &[[u8; 2]]) {
    match *more {
        [pair] => pairs.push(pair),
        _ => {
            checkpoint((more.len() / PAIRS_PER_STEP) as u64);
            pairs.extend_from_slice(more);
        }
    }
}

#[inline(always)]
fn are_equal(pairs: &[[u8; 2]], others: &[[u8; 2]]) -> bool {
    match (pairs, others) {
        ([pair], [other]) => pair == other,
        _ => pairs == others,
    }
}
