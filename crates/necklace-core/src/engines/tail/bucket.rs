//! The sorted tails of one state, kept up to date as the head grows.
//!
//! Heads only ascend, and a greater head allows fewer tails. So each tail carries the head at which
//! it must next be judged, and a bucket is derived from the last head's instead of built again.

use super::{flip, mirror};
use crate::engines::shape::{Rotation, Shape};

/// Compares tails of one length with one packed head.
#[derive(Clone, Copy)]
pub(super) struct Judge {
    pub(super) shape: Shape,
    pub(super) tail: usize,
    pub(super) head: u32,
    /// Whether the rotations of the flipped word count too.
    pub(super) flips: bool,
}

impl Judge {
    /// The least head that the tail cannot follow.
    fn rotation_expiry(self, code: u32) -> u32 {
        let Self { shape, tail, .. } = self;
        let suffixes = (0..tail).map(|cut| (code << (cut * shape.bits) & shape.mask(tail), cut));
        match shape.rotation {
            Rotation::Free => None,
            Rotation::Prenecklace => {
                suffixes.map(|(suffix, cut)| suffix + shape.mask(cut) + 1).min()
            }
            Rotation::Necklace | Rotation::Lyndon => suffixes.map(|(suffix, _)| suffix).min(),
        }
        .unwrap_or(u32::MAX)
        .min(if self.flips { flip::expiry(code, tail) } else { u32::MAX })
    }

    /// The tail's [ties](mirror::ties) in one mirror. It lowers `expiry`, the next head at which the
    /// tail must be judged again. That is not above the present head if the tail can follow it no longer.
    #[inline(always)]
    fn ties(self, code: u32, mirrored: u32, expiry: &mut u32) -> u32 {
        let (ties, own) = mirror::ties(self.shape, self.tail, self.head, code, mirrored);
        *expiry = own.min(*expiry);
        ties
    }
}

/// The images of a bucket's tails in one mirror, and their ties. They are empty if there is no mirror.
#[derive(Clone, Default)]
pub(super) struct Images {
    pub(super) mirrored: Vec<u32>,
    pub(super) ties: Vec<u32>,
}

/// Tails in ascending order, in columns.
#[derive(Clone, Default)]
pub(super) struct Bucket {
    pub(super) key: Box<[u64]>,
    pub(super) codes: Vec<u32>,
    pub(super) images: [Images; 2],
    expiries: Vec<u32>,
    /// No tail needs judging before this head.
    soonest: u32,
    /// The tails hold while this many leading symbols stand as they did at `filled_at`.
    pub(super) reach: usize,
    pub(super) filled_at: u64,
}

impl Bucket {
    pub(super) fn new(key: &[u64]) -> Self {
        Self { key: key.into(), ..Self::default() }
    }

    pub(super) fn clear(&mut self) {
        self.truncate(0);
        self.soonest = u32::MAX;
    }

    fn columns(&mut self) -> [&mut Vec<u32>; 6] {
        let [first, second] = &mut self.images;
        let (codes, expiries) = (&mut self.codes, &mut self.expiries);
        [
            codes,
            expiries,
            &mut first.mirrored,
            &mut first.ties,
            &mut second.mirrored,
            &mut second.ties,
        ]
    }

    fn truncate(&mut self, len: usize) {
        self.columns().into_iter().for_each(|column| column.truncate(len));
    }

    /// Appends a tail, unless the head rules it out.
    pub(super) fn push(&mut self, judge: Judge, code: u32, mirrored: [Option<u32>; 2]) {
        debug_assert!(self.codes.last().is_none_or(|&last| last < code), "tails ascend");
        let mut expiry = judge.rotation_expiry(code);
        let rows =
            mirrored.map(|image| image.map(|image| (image, judge.ties(code, image, &mut expiry))));
        if expiry > judge.head {
            self.codes.push(code);
            self.expiries.push(expiry);
            self.soonest = self.soonest.min(expiry);
            for (images, (mirrored, ties)) in self.images.iter_mut().zip(rows.into_iter().flatten())
            {
                images.mirrored.push(mirrored);
                images.ties.push(ties);
            }
        }
    }

    #[inline]
    pub(super) fn is_stale(&self, head: u32) -> bool {
        self.soonest <= head
    }

    /// Judges the expired tails again and drops the losers. Returns how many it judged.
    pub(super) fn refresh(&mut self, judge: Judge) -> usize {
        let len = self.codes.len();
        // The tails from `pending` on have yet to move down to `kept`.
        let (mut kept, mut pending, mut judged) = (0, 0, 0);
        let mut index = next_expired(&self.expiries, 0, judge.head);
        while index < len {
            judged += 1;
            let code = self.codes[index];
            let mut expiry = judge.rotation_expiry(code);
            for images in self.images.iter_mut().filter(|images| !images.ties.is_empty()) {
                images.ties[index] = judge.ties(code, images.mirrored[index], &mut expiry);
            }
            self.expiries[index] = expiry;
            if expiry <= judge.head {
                kept = self.move_down(pending..index, kept);
                pending = index + 1;
            }
            index = next_expired(&self.expiries, index + 1, judge.head);
        }
        kept = self.move_down(pending..len, kept);
        self.truncate(kept);
        // Expiries that can be reached are below 2^31, where signed vector instructions are exact.
        let soonest = self.expiries.iter().map(|&expiry| expiry as i32).min();
        self.soonest = soonest.map_or(u32::MAX, |expiry| expiry as u32);
        judged
    }

    /// Moves a run of tails down to `to`, and returns where it then ends.
    fn move_down(&mut self, run: std::ops::Range<usize>, to: usize) -> usize {
        if run.start != to && !run.is_empty() {
            for column in self.columns().into_iter().filter(|column| !column.is_empty()) {
                column.copy_within(run.clone(), to);
            }
        }
        to + run.len()
    }
}

/// The first index from `from` on whose expiry has come, or the length.
fn next_expired(expiries: &[u32], from: usize, head: u32) -> usize {
    let clean =
        |chunk: &&[u32; 16]| !chunk.iter().fold(false, |any, &expiry| any | (expiry <= head));
    let from = from + 16 * expiries[from..].as_chunks().0.iter().take_while(clean).count();
    from + expiries[from..].iter().take_while(|&&expiry| expiry > head).count()
}
