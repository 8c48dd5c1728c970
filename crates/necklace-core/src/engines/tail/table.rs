//! The buckets of one tail length, filled on first use.

use std::collections::HashMap;
use std::hash::BuildHasher;

use super::bucket::{Bucket, Judge};
use super::pace::{Pace, cost};
use crate::engines::Walk;
use crate::hash::FastHash;
use crate::model::Complement;
use crate::restrictions::{Filter, Keyed};

/// The most tails that a table has room for, at 8 bytes each and 8 more for each mirror. Its vectors are at least half
/// full. A full table starts afresh.
const CAPACITY: usize = 1 << 19;

/// What a bucket takes beside its tails, in tails.
const BUCKET_OVERHEAD: usize = 16;

/// Tails by the key of the restriction that they satisfy.
#[derive(Clone, Default)]
pub(super) struct TailTable {
    pub(super) buckets: Vec<Bucket>,
    /// The memory in use, in tails.
    size: usize,
    /// The tails that the buckets were first filled with.
    tails: usize,
    /// The buckets by the hash of their keys. Comparing slices would call the C library, which costs
    /// more than the rest of a look-up. A key whose hash is taken gets a new bucket.
    index: HashMap<u64, usize, FastHash>,
    key: Vec<u64>,
    /// The packed head, and the time when it was read.
    head: (u32, u64),
}

impl TailTable {
    /// Whether as many buckets with `growth` times the tails would fit.
    #[inline]
    pub(super) fn has_room_to_grow(&self, growth: usize) -> bool {
        self.buckets.len() * BUCKET_OVERHEAD + 2 * self.tails * growth <= CAPACITY
    }

    /// The index of the tails that may follow the walk's prefix, as far as its head and its keyed
    /// restriction tell. `None` if they are too many to hold.
    #[inline]
    pub(super) fn look_up<K: Keyed, F: Filter>(
        &mut self,
        walk: &mut Walk<K, F>,
        pace: &mut Pace,
    ) -> Option<usize> {
        let shape = walk.shape;
        let tail = shape.length - walk.depth();
        if shape.is_least() && !walk.unchanged_since(tail, self.head.1) {
            self.head = (shape.pack(0, walk.word[..tail].iter().copied()) as u32, walk.clock);
        }
        let flips = walk.filter.flipped_tie().is_some();
        let judge = Judge { shape, tail, head: self.head.0, flips };
        self.key.clear();
        walk.keyed.key(&mut self.key);
        let known = self.index.get(&hash(&self.key)).copied();
        let known = known.filter(|&index| self.buckets[index].key.iter().eq(&self.key));
        let holds = |bucket: &Bucket| walk.unchanged_since(bucket.reach, bucket.filled_at);
        let Some(index) = known.filter(|&index| holds(&self.buckets[index])) else {
            return self.fill(known, judge, walk, pace);
        };
        let bucket = &mut self.buckets[index];
        if bucket.is_stale(judge.head) {
            let scanned = bucket.codes.len();
            let judged = bucket.refresh(judge);
            pace.spend_on_table(scanned * cost::SCAN + judged * cost::JUDGE);
        }
        Some(index)
    }

    #[cold]
    fn fill<K: Keyed, F: Filter>(
        &mut self,
        known: Option<usize>,
        judge: Judge,
        walk: &mut Walk<K, F>,
        pace: &mut Pace,
    ) -> Option<usize> {
        let index = known.filter(|_| self.size <= CAPACITY).unwrap_or_else(|| self.add_bucket());
        let bucket = &mut self.buckets[index];
        let held = bucket.codes.capacity();
        bucket.clear();
        let (keyed, filter) = (&mut walk.keyed, &walk.filter);
        keyed.take_reach();
        let word = &mut walk.word[..judge.shape.length];
        let mut fill = Fill { judge, bucket, keyed, mirrors: filter.mirrors(), word, steps: 0 };
        fill.extend(0, 0, 0);
        let steps = fill.steps;
        (bucket.reach, bucket.filled_at) = (keyed.take_reach(), walk.clock);
        self.size += bucket.codes.capacity() - held;
        self.tails += if held == 0 { bucket.codes.len() } else { 0 };
        pace.spend_on_table(cost::BUCKET + steps * cost::STEP + bucket.codes.len() * cost::JUDGE);
        (bucket.codes.len() < CAPACITY).then_some(index)
    }

    fn add_bucket(&mut self) -> usize {
        if self.size > CAPACITY {
            self.buckets.clear();
            self.index.clear();
            (self.size, self.tails) = (0, 0);
        }
        self.index.insert(hash(&self.key), self.buckets.len());
        self.buckets.push(Bucket::new(&self.key));
        self.size += BUCKET_OVERHEAD;
        self.buckets.len() - 1
    }
}

#[inline]
fn hash(key: &[u64]) -> u64 {
    key.iter().fold(0, |hash, &word| FastHash::default().hash_one(hash ^ word))
}

/// Enumerates the tails of one bucket by asking the restriction itself.
struct Fill<'a, K> {
    judge: Judge,
    bucket: &'a mut Bucket,
    keyed: &'a mut K,
    mirrors: [Option<&'a Complement>; 2],
    word: &'a mut [u8],
    steps: usize,
}

impl<K: Keyed> Fill<'_, K> {
    /// Adds all tails that start with the `placed` symbols of `code`, the last `matched` of which
    /// repeat the head. The recursion is no deeper than a tail is long.
    fn extend(&mut self, placed: usize, matched: usize, code: u32) {
        let Judge { shape, tail, .. } = self.judge;
        let position = shape.length - tail + placed;
        let floor = if shape.is_least() { usize::from(self.word[matched]) } else { 0 };
        let mut symbol = self.keyed.candidate(position, floor);
        while symbol < shape.alphabet_size && self.bucket.codes.len() < CAPACITY {
            crate::steps::tick();
            self.steps += 1;
            self.word[position] = symbol as u8;
            if self.keyed.push(&self.word[..=position]) {
                let code = code << shape.bits | symbol as u32;
                if placed + 1 < tail {
                    let matched = if symbol == floor { matched + 1 } else { 0 };
                    self.extend(placed + 1, matched, code);
                } else if self.keyed.accept(self.word) {
                    let turned = |mirror: &Complement| {
                        let symbols = self.word[shape.length - tail..].iter().rev();
                        shape.pack(0, symbols.map(|&symbol| mirror.of(symbol))) as u32
                    };
                    let mirrored = self.mirrors.map(|mirror| mirror.map(turned));
                    self.bucket.push(self.judge, code, mirrored);
                }
                self.keyed.pop(&self.word[..=position]);
            }
            symbol = self.keyed.candidate(position, symbol + 1);
        }
    }
}
