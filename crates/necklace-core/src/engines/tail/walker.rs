//! The engine that walks prefixes and looks up their tails.

use std::ops::Range;

use super::pace::{Pace, cost};
use super::table::TailTable;
use super::{flip, mirror};
use crate::cancel::checkpoint;
use crate::engines::shape::Rotation;
use crate::engines::{Batch, Budget, Engine, Form, Shape, Step, Walk};
use crate::kernel::{MirrorTest, SIEVE_SLACK, VectorPath};
use crate::restrictions::{Filter, Keyed, Sieve};

/// How many tails are sieved at a time, so that the survivors stay in the first-level cache.
const SIEVED_AT_ONCE: usize = 2048;

/// About so many tails are sieved in a nanosecond: eight with wide vectors, and two without. Steps must
/// be the same on every machine, so this lies between.
const SIEVED_PER_STEP: usize = 4;

/// Where the words of the current batch are.
#[derive(Clone)]
enum Current {
    /// In the walk's buffer, with this period.
    Word(usize),
    Bucket(Range<usize>),
    /// In this many survivors of the sieve.
    Sieved(usize),
}

/// Lists the words that a keyed restriction `K` and a filter `F` allow.
///
/// Tails are bucketed by the key of `K`, and sieved by `F`.
#[derive(Clone)]
pub(crate) struct Walker<K, F> {
    walk: Walk<K, F>,
    table: TailTable,
    pace: Pace,
    vector_path: VectorPath,
    adaptive: bool,
    tail: usize,
    longest_tail: usize,
    /// The depth of a prefix whose tails the sieve left to the walk, while the walk is below it.
    walking_below: Option<usize>,
    /// The bucket of the prefix, the part of it still to hand out, and the tests for that part, one
    /// for each mirror.
    bucket: usize,
    pending: Range<usize>,
    tests: [Option<MirrorTest>; 2],
    /// The first mirror's images, after the second mirror's veto.
    vetoed: Vec<u32>,
    survivors: Vec<u32>,
    current: Current,
    /// The first position written since the last batch, and before it.
    unreported: usize,
    changed: usize,
}

impl<K: Keyed, F: Filter> Walker<K, F> {
    /// An engine at the start of the family, with tails of a fixed length or else of one that adapts.
    pub(crate) fn new(shape: Shape, keyed: K, filter: F, tail: Option<usize>) -> Self {
        let longest_tail = shape.longest_tail().min(filter.longest_tail());
        let walk = Walk::new(shape, keyed, filter);
        Self {
            walk,
            table: TailTable::default(),
            pace: Pace::default(),
            vector_path: VectorPath::best(),
            adaptive: tail.is_none(),
            tail: tail.unwrap_or(0).min(longest_tail),
            longest_tail,
            walking_below: None,
            bucket: 0,
            pending: 0..0,
            tests: [None; 2],
            vetoed: Vec::new(),
            survivors: Vec::new(),
            current: Current::Word(0),
            unreported: 0,
            changed: 0,
        }
    }

    fn target(&self) -> usize {
        self.walk.shape.length - self.tail
    }

    fn set_tail(&mut self, tail: usize) {
        self.pace.restart(tail < self.tail);
        self.tail = tail;
        self.table = TailTable::default();
        self.walk.reopen_at(self.target());
    }

    /// Changes the tail length if that pays. The walk has just found a prefix, and moved on at
    /// position `changed` to get there.
    #[inline]
    fn adapt(&mut self, changed: usize) -> bool {
        let growth = self.walk.shape.alphabet_size;
        // A longer tail must start where no word of its shorter prefix has been handed out.
        if self.tail < self.longest_tail
            && changed < self.target() - 1
            && self.pace.favours_longer(growth)
            && self.table.has_room_to_grow(growth)
        {
            self.set_tail(self.tail + 1);
        } else if self.tail > 0 && self.pace.favours_shorter(growth) {
            self.set_tail(self.tail - 1);
        } else {
            return false;
        }
        true
    }

    /// Finds the tails of the prefix. Returns whether a periodic word comes before them.
    #[inline]
    fn open_prefix(&mut self) -> bool {
        let (shape, depth, period) = (self.walk.shape, self.walk.depth(), self.walk.period());
        let Some(bucket) = self.table.look_up(&mut self.walk, &mut self.pace) else {
            self.longest_tail = self.tail - 1;
            self.set_tail(self.longest_tail);
            return false;
        };
        let mut codes = self.table.buckets[bucket].codes.as_slice();
        if let Some(tie) = self.walk.filter.flipped_tie() {
            let greatest = flip::greatest_tail(self.walk.prefix(), tie, self.tail);
            codes = &codes[..codes.partition_point(|&code| code <= greatest)];
        }
        // Every tail in the table is above the head, which is how a Lyndon prefix continues.
        let mut first = 0;
        if period < depth && !codes.is_empty() {
            let repeated = self.walk.word[depth - period..depth].iter().copied().cycle();
            let continuation = shape.pack(0, repeated.take(self.tail)) as u32;
            let least = continuation + u32::from(shape.is_closed());
            first = codes.partition_point(|&code| code < least);
        }
        if first < codes.len() {
            self.tests = match self.walk.filter.sieve(self.walk.prefix()) {
                Sieve::All => [None; 2],
                Sieve::Mirror { axes } => {
                    let (mirrors, prefix) = (self.walk.filter.mirrors(), self.walk.prefix());
                    let test = |index: usize| {
                        Some(mirror::test(shape, mirrors[index]?, prefix, axes[index]))
                    };
                    [test(0), test(1)]
                }
                Sieve::Walk => {
                    self.walking_below = Some(depth);
                    self.walk.reopen_at(depth);
                    return false;
                }
            };
            (self.bucket, self.pending) = (bucket, first..codes.len());
            self.pace.earn(self.pending.len());
        }
        let may_repeat = shape.rotation == Rotation::Necklace
            && 2 * period <= shape.length
            && shape.admits(period);
        may_repeat && {
            self.pace.spend_on_table(self.tail * cost::STEP);
            self.walk.accepts_continuation()
        }
    }

    /// Makes a batch of the pending tails, if any of them pass.
    #[inline]
    fn take_tails(&mut self) -> Option<Current> {
        while !self.pending.is_empty() {
            let [Some(test), second_test] = self.tests else {
                return Some(Current::Bucket(std::mem::take(&mut self.pending)));
            };
            let part =
                self.pending.start..self.pending.end.min(self.pending.start + SIEVED_AT_ONCE);
            self.pending.start = part.end;
            if self.survivors.len() < part.len() + SIEVE_SLACK {
                self.survivors.resize(part.len() + SIEVE_SLACK, 0);
            }
            let bucket = &self.table.buckets[self.bucket];
            let [first, second] = &bucket.images;
            let mut columns =
                [&bucket.codes, &first.mirrored, &first.ties].map(|column| &column[part.clone()]);
            if let Some(test) = second_test {
                let own = [&bucket.codes, &second.mirrored, &second.ties]
                    .map(|column| &column[part.clone()]);
                self.vetoed.resize(SIEVED_AT_ONCE, 0);
                self.vector_path.veto(own, test, columns[1], &mut self.vetoed);
                columns[1] = &self.vetoed[..part.len()];
            }
            let count = self.vector_path.sieve(columns, test, &mut self.survivors);
            checkpoint((part.len() / SIEVED_PER_STEP) as u64);
            if count > 0 {
                return Some(Current::Sieved(count));
            }
        }
        None
    }

    /// Walks to the next member below the prefix of this `depth`.
    fn next_below(&mut self, depth: usize) -> Option<Current> {
        loop {
            if self.walk.descend() {
                if self.walk.depth() == self.walk.shape.length {
                    self.walk.close();
                    if self.walk.accepts() {
                        return Some(Current::Word(self.walk.period()));
                    }
                }
            } else if self.walk.depth() == depth {
                self.walking_below = None;
                return None;
            } else {
                self.walk.retreat();
            }
        }
    }

    #[inline(always)]
    fn next_batch(&mut self, deadline: u64) -> Result<Current, Step> {
        loop {
            if let Some(current) = self.take_tails() {
                return Ok(current);
            }
            if let Some(current) = self.walking_below.and_then(|depth| self.next_below(depth)) {
                return Ok(current);
            }
            let (target, before) = (self.target(), self.walk.clock);
            let step = self.walk.advance_to::<true>(target, deadline);
            self.pace
                .spend_on_walk((self.walk.clock - before) as usize * cost::STEP + cost::PREFIX);
            if step != Step::Found {
                return Err(step);
            }
            let changed = std::mem::replace(&mut self.walk.changed, usize::MAX);
            self.unreported = self.unreported.min(changed);
            let depth = self.walk.depth();
            let period = if self.adaptive && self.adapt(changed) {
                None
            } else if let Some(symbol) = self.walk.keyed.sole_symbol(depth) {
                self.unreported = self.unreported.min(depth);
                self.walk.complete_with_run(symbol)
            } else if self.tail == 0 {
                self.walk.accepts().then(|| self.walk.period())
            } else {
                self.open_prefix().then(|| self.walk.period())
            };
            if let Some(period) = period {
                return Ok(Current::Word(period));
            }
        }
    }
}

impl<K: Keyed + Send + Sync, F: Filter + Send + Sync> Engine for Walker<K, F> {
    fn advance(&mut self) -> Step {
        match self.next_batch(self.walk.deadline()) {
            Ok(current) => self.current = current,
            Err(step) => return step,
        }
        // Whatever follows the prefix is scratch space, and changes with the next batch.
        let prefix = self.walk.depth().min(self.target());
        self.changed = std::mem::replace(&mut self.unreported, prefix).min(prefix);
        Step::Found
    }

    fn batch(&mut self) -> Batch<'_> {
        let Shape { length, .. } = self.walk.shape;
        let tails = |codes| Form::Tails(codes, self.tail);
        let mut known_period = (self.walk.depth(), self.walk.period());
        if self.walk.shape.is_closed() {
            known_period = (length, length);
        }
        let form = match &self.current {
            &Current::Word(period) => {
                known_period = (length, period);
                Form::Single
            }
            Current::Bucket(part) => tails(&self.table.buckets[self.bucket].codes[part.clone()]),
            &Current::Sieved(count) => tails(&self.survivors[..count]),
        };
        Batch { word: &mut self.walk.word, changed: self.changed, known_period, form }
    }

    fn is_ordered(&self) -> bool {
        true
    }

    fn seek(&mut self, from: &[u8]) {
        (self.pending, self.walking_below) = (0..0, None);
        self.walk.seek(from, self.target());
    }

    fn position(&self) -> &[u8] {
        self.walk.prefix()
    }

    fn stride(&mut self, from: &[u8], budget: Budget) -> bool {
        self.walk.stride(from, budget)
    }

    fn clock(&self) -> u64 {
        self.walk.clock
    }

    fn use_vector_path(&mut self, path: VectorPath) {
        self.vector_path = path;
    }
}
