//! The labels of a labelled object.
//!
//! Cells hold no labels. A pair only says which of its labels, counted from the least, go left: its
//! *deal*. So a part means the same whatever labels it is given, and a step of a listing changes
//! one deal. The labels themselves are worked out when an object is read.
//!
//! A deal is stored as the ascending positions, among the free labels, of the side that gets fewer;
//! on a tie, the left. With none stored, the left part has the lowest labels.

use std::hint::select_unpredictable;
use std::mem::replace;

use necklace_core::internal::checkpoint;
use necklace_core::steps::tick;

use super::cells::{Cell, CellId, CellKind, Ring, Store};

/// A choice of `left` labels among `free` ones. Deals are ordered by the left's labels, ascending,
/// as words are in a dictionary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deal {
    pub free: usize,
    pub left: usize,
}

impl Deal {
    /// The deal of a pair. An unlabelled one has no labels to deal.
    #[inline]
    pub fn of(cell: &Cell) -> Self {
        let (free, left) = cell.kind.sharing().free(cell.size as usize, cell.choice as usize);
        Self { free, left }
    }

    #[inline]
    pub fn varies(self) -> bool {
        0 < self.left && self.left < self.free
    }

    fn stores_left(self) -> bool {
        2 * self.left <= self.free
    }

    /// Stores the first deal.
    pub fn first(self, positions: &mut Vec<u32>) {
        let stored = if self.stores_left() { 0..self.left } else { self.left..self.free };
        positions.clear();
        positions.extend(stored.map(|position| position as u32));
    }

    /// Steps to the next deal, unless this is the last. Storing the smaller side makes that take
    /// constant amortized time.
    #[inline]
    pub fn advance(self, positions: &mut [u32]) -> bool {
        let slack = (self.free - positions.len()) as u32;
        let Some(index) = (0..positions.len()).rfind(|&index| {
            tick();
            match index.checked_sub(1) {
                _ if self.stores_left() => positions[index] < slack + index as u32,
                Some(before) => positions[index] > positions[before] + 1,
                None => positions[0] > 0,
            }
        }) else {
            return false;
        };
        // The right side runs through its choices backwards.
        let (moved, next) = match self.stores_left() {
            true => (positions[index] + 1, positions[index] + 2),
            false => (positions[index] - 1, slack + index as u32 + 1),
        };
        positions[index] = moved;
        positions[index + 1..].iter_mut().zip(next..).for_each(|(position, new)| *position = new);
        true
    }

    /// For each free label, whether it goes left.
    #[inline]
    pub fn sides(self, positions: &[u32]) -> impl Iterator<Item = bool> {
        let mut stored = positions.iter().peekable();
        (0..self.free as u32).map(move |at| stored.next_if_eq(&&at).is_some() == self.stores_left())
    }

    /// The inverse of [`sides`](Self::sides).
    pub fn ring(self, sides: impl Iterator<Item = bool>) -> Ring {
        let stored = (0..).zip(sides).filter(|&(_, left)| left == self.stores_left());
        Ring::Fixed(stored.map(|(position, _)| position).collect())
    }
}

enum Labeling {
    /// The ascending labels from this index on are those of the object.
    Label(CellId, usize),
    /// Likewise for a `Subst`, whose skeleton's own labels are now at the end of the buffer.
    Substitute(CellId, usize),
}

/// Works out labels, for one object after another without allocating.
#[derive(Default)]
pub(crate) struct Labeler {
    labels: Vec<u32>,
    tasks: Vec<Labeling>,
    scratch: Vec<u32>,
}

impl Labeler {
    /// The labels of an object that stands alone, from 0, in the order of its term. A cell that
    /// `is_first` has only first deals in it, so its labels ascend.
    #[inline]
    pub fn labels(
        &mut self,
        store: &Store,
        root: CellId,
        is_first: impl Fn(CellId) -> bool,
    ) -> &[u32] {
        let Self { labels, tasks, scratch } = self;
        labels.clear();
        labels.extend(0..store[root].size);
        let mut next = Some(Labeling::Label(root, 0));
        while let Some(task) = next.take().or_else(|| tasks.pop()) {
            match task {
                Labeling::Label(id, _) if is_first(id) => {}
                Labeling::Label(id, start) => match store[id] {
                    Cell { size: 0 | 1, .. } => {}
                    Cell { kind: CellKind::Branch, left, .. } => {
                        next = Some(Labeling::Label(left, start));
                    }
                    Cell { kind: CellKind::Subst, left, choice: atoms, .. } => {
                        tasks.push(Labeling::Substitute(id, start));
                        next = Some(Labeling::Label(left, labels.len()));
                        labels.extend(0..atoms);
                    }
                    ref pair => {
                        store.deal(pair, &mut labels[start..], scratch);
                        if pair.choice > 1 && !is_first(pair.left) {
                            tasks.push(Labeling::Label(pair.left, start));
                        }
                        next = Some(Labeling::Label(pair.right, start + pair.choice as usize));
                    }
                },
                Labeling::Substitute(id, start) => {
                    // The atom with the i-th label is replaced by the substitute with the i-th
                    // least label, which is the i-th that is stored.
                    let places = labels.split_off(labels.len() - store[id].choice as usize);
                    let mut own = labels[start..][..store[id].size as usize].to_vec();
                    let (mut substitutes, mut from) = (Vec::new(), 0);
                    for pair in store.chain(store[id].right) {
                        store.deal(pair, &mut own[from..], scratch);
                        substitutes.push((pair.left, from..from + pair.choice as usize));
                        from += pair.choice as usize;
                    }
                    let mut to = start;
                    for (cell, range) in places.iter().map(|&i| substitutes[i as usize].clone()) {
                        labels[to..][..range.len()].copy_from_slice(&own[range.clone()]);
                        tasks.push(Labeling::Label(cell, to));
                        to += range.len();
                    }
                }
            }
        }
        labels
    }
}

impl Store {
    /// The labels of the whole object, from 0, in the order of its term.
    pub fn labels(&self) -> &[u32] {
        self.labels.get_or_init(|| self.labels_of(self.root))
    }

    /// The labels of an object that stands alone, from 0, in the order of its term.
    pub fn labels_of(&self, root: CellId) -> Vec<u32> {
        let mut labeler = Labeler::default();
        labeler.labels(self, root, |_| false);
        labeler.labels
    }

    /// Moves the left part's labels to the front of a pair's, with both sides still ascending.
    #[inline(always)]
    fn deal(&self, pair: &Cell, labels: &mut [u32], scratch: &mut Vec<u32>) {
        let Some(ring) = pair.ring() else { return };
        let (deal, positions) = (Deal::of(pair), self.rings[ring].word());
        let free = &mut labels[pair.size as usize - deal.free..pair.size as usize];
        checkpoint(free.len() as u64);
        // Most deals pick one label for an atom on the left.
        if let (&[position], true) = (positions, deal.stores_left()) {
            let picked = free[position as usize];
            free[..=position as usize].iter_mut().fold(picked, |label, slot| replace(slot, label));
            return;
        }
        let (stored, others) = if deal.stores_left() { (0, deal.left) } else { (deal.left, 0) };
        // The side of a label is as good as random, so nothing branches on it.
        let mut passed = 0;
        scratch.resize(scratch.len().max(deal.free), 0);
        for (at, &label) in free.iter().enumerate() {
            let is_stored = positions[passed.min(positions.len() - 1)] as usize == at;
            scratch[select_unpredictable(is_stored, stored + passed, others + at - passed)] = label;
            passed += usize::from(is_stored);
        }
        free.copy_from_slice(&scratch[..deal.free]);
    }

    /// Sets the deals of an object whose atoms, in the order of its cells, have these `labels`. Only
    /// their order matters. Skeletons are left alone.
    pub fn set_deals(&mut self, root: CellId, labels: &mut [u32]) {
        let (mut pairs, mut pending) = (Vec::new(), vec![(root, 0)]);
        while let Some((id, start)) = pending.pop() {
            match self[id] {
                Cell { size: 0 | 1, .. } => {}
                Cell { kind: CellKind::Branch, left, .. } => pending.push((left, start)),
                Cell { kind: CellKind::Subst, right, .. } => pending.push((right, start)),
                Cell { left, right, choice, .. } => {
                    pairs.push((id, start));
                    pending.extend([(left, start), (right, start + choice as usize)]);
                }
            }
        }
        // A merge sort along the object, which notes the side that each label comes from.
        for (id, start) in pairs.into_iter().rev() {
            let (pair, deal) = (self[id], Deal::of(&self[id]));
            let (own, middle) = (&mut labels[start..][..pair.size as usize], pair.choice as usize);
            if deal.varies() && own[middle - 1] > own[middle] {
                checkpoint(own.len() as u64);
                let mut merged: Vec<_> = (0..own.len()).map(|i| (own[i], i < middle)).collect();
                merged.sort();
                own.iter_mut().zip(&merged).for_each(|(label, merged)| *label = merged.0);
                let sides = merged[merged.len() - deal.free..].iter().map(|merged| merged.1);
                *self[id].ring_mut() = self.push_ring(deal.ring(sides));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deals_come_in_dictionary_order_whichever_side_is_stored() {
        for free in 2..9 {
            for left in 1..free {
                let subsets =
                    (0..1u32 << free).rev().filter(|bits| bits.count_ones() == left as u32);
                let (deal, mut positions, mut more) = (Deal { free, left }, Vec::new(), true);
                deal.first(&mut positions);
                for expected in subsets {
                    let bits =
                        deal.sides(&positions).fold(0, |bits, left| 2 * bits + u32::from(left));
                    assert!(more && bits == expected, "{left} of {free}");
                    more = deal.advance(&mut positions);
                }
                assert!(!more);
            }
        }
    }
}
