//! Reversal for words given by their marks: BraceFD, of Karim, Alamgir and Husnine.
//!
//! Mirror images are compared mark by mark. A prefix is checked only where its mirror image starts
//! as the word does. The paper keeps a running flag for the last comparison; comparing from the
//! ends inwards stops as early on average, and can be done for a whole slide at once.

use std::cmp::Ordering;
use std::ops::Range;

use necklace_core::internal::{Axis, GapRestriction, Mark, Marks, Slide, checkpoint};
use necklace_core::steps;

use crate::reversal::Reversal;

impl Reversal {
    /// How the part `span` of the word, which holds the marks `inside`, compares with its mirror image.
    #[inline(always)]
    fn compare_marks(&self, inside: &[Mark], span: Range<usize>, background: u8) -> Ordering {
        for (own, mirrored) in inside.iter().zip(inside.iter().rev()).take(inside.len().div_ceil(2))
        {
            steps::tick();
            let turned = self.turned(mirrored.symbol);
            let order = match (own.position - span.start).cmp(&(span.end - 1 - mirrored.position)) {
                Ordering::Less => own.symbol.cmp(&background),
                Ordering::Greater => background.cmp(&turned),
                Ordering::Equal => own.symbol.cmp(&turned),
            };
            if order.is_ne() {
                return order;
            }
        }
        Ordering::Equal
    }
}

impl GapRestriction for Reversal {
    #[inline(always)]
    fn place(&mut self, marks: Marks<'_>) -> bool {
        let (mut level, last) = (self.level(), marks.list.len() - 1);
        let (lead, position) = (marks.list[0].position, marks.list[last].position);
        // A word that starts with a gap can meet its mirror image only at the end of an equal gap.
        let (count, end) = if lead == 0 { (last + 1, position + 1) } else { (last, position) };
        if lead == 0 || marks.gap_before(last) == lead {
            match self.compare_marks(&marks.list[..count], 0..end, marks.background) {
                Ordering::Greater => return false,
                Ordering::Equal => (level.axis, level.axis_marks) = (Axis::at(end), count),
                Ordering::Less => {}
            }
        }
        self.levels.push(level);
        true
    }

    #[inline(always)]
    fn lift(&mut self) {
        self.levels.pop();
    }

    #[inline(always)]
    fn complete(&mut self, marks: Marks<'_>) -> bool {
        let level = self.level();
        let inside = &marks.list[level.axis_marks..];
        self.compare_marks(inside, level.axis.length()..marks.word.len(), marks.background).is_le()
    }

    /// If no gap of a pinned slide is as long as the first, no new prefix can be a palindrome. What
    /// follows the axis then decides, and it starts with a mark. That mark meets the last one; if they
    /// are equal, the gap after it meets the last gap.
    #[inline(always)]
    fn narrow(&mut self, marks: Marks<'_>, slide: &mut Slide, pairs: &mut Vec<[u8; 2]>) -> bool {
        let (axis_marks, latest) = (self.level().axis_marks, marks.word.len() - 2);
        let gaps = || [slide.start - marks.end_of(marks.list.len()), latest - slide.start];
        let has_shorter_gaps = slide.pinned && !gaps().contains(&marks.list[0].position);
        let after_axis = marks.list[axis_marks..].split_first();
        let Some((first, rest)) = after_axis.filter(|_| has_shorter_gaps) else {
            slide.count = 0;
            return false;
        };
        // Twice the position at which the two gaps are equal. The moving mark may bound both.
        let doubled = match rest.first() {
            Some(second) => 2 * (latest + first.position + 1 - second.position),
            None => latest + first.position + 1,
        };
        let (tie, inner) = (doubled / 2, rest.split_first());
        // How the gaps and marks between the two compare, if the moving mark stands at the tie.
        let between = |(second, inner): (&Mark, &[Mark])| {
            self.compare_marks(inner, second.position + 1..tie, marks.background)
        };
        if let (&[[moving, last]], Some(inner @ (second, _))) = (pairs.as_slice(), inner)
            && self.turned(last) == first.symbol
        {
            // One pair, which wins up to that position and loses after it.
            let wins = || second.symbol.cmp(&self.turned(moving)).then_with(|| between(inner));
            let reaches = (slide.start + 1 - slide.count..=slide.start).contains(&tie);
            let winners = slide.start.saturating_sub(tie) + usize::from(reaches && wins().is_le());
            let ends = reaches || slide.start < tie;
            if winners == 0 {
                pairs.clear();
            } else {
                slide.count = slide.count.min(winners);
            }
            return ends;
        }
        // A pair wins if, turned over and read from its end, it is at least this.
        let least = |moving: u32| (u32::from(first.symbol) << 8) + moving;
        let least = match ((2 * slide.start).cmp(&doubled), inner) {
            (Ordering::Less, _) => least(256),
            (Ordering::Equal, Some(inner @ (second, _))) => {
                slide.count = 1;
                least(u32::from(second.symbol) + u32::from(between(inner).is_gt()))
            }
            _ => {
                slide.count = slide.count.min(slide.start - tie);
                least(0)
            }
        };
        // A pinned mark is above the background, and so not 0.
        if least > 1 << 8 || !self.complement.is_identity() {
            checkpoint(pairs.len() as u64);
            let mut kept = 0;
            for index in 0..pairs.len() {
                let [moving, last] = pairs[index].map(|symbol| u32::from(self.turned(symbol)));
                pairs[kept] = pairs[index];
                kept += usize::from(last << 8 | moving >= least);
            }
            pairs.truncate(kept);
        }
        false
    }

    /// Each reflection has the raised symbol no later than the word has.
    #[inline(always)]
    fn is_monotone(&self) -> bool {
        self.complement.is_identity()
    }
}
