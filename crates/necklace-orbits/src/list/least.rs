//! Cuts off a prefix when one of its images is less than it, however the word goes on.
//!
//! An image reads some positions that are not placed yet. Give each its greatest symbol: if the
//! image is less than the prefix even so, it stays less. Turned by two, `0100?` becomes
//! `00?01`, which is at most `00101`, so no least word starts with `0100`.
//!
//! For a group that renames nothing this is exact, in that a prefix is kept just if it is the least
//! of its class when padded with the greatest symbol.

use std::sync::Arc;

use necklace_core::internal::{Complement, Filter, Model, Sieve, VectorPath, checkpoint};
use necklace_core::{Restriction, steps};

use super::images::{CHUNK, Windows, flip};
use crate::action::{Action, compare};

/// Keeps the words that no element makes smaller.
#[derive(Clone, Debug)]
pub(super) struct Least {
    pub(super) action: Action,
    pub(super) windows: Arc<Windows>,
    /// For each element, the greatest image that the prefix may still have.
    pub(super) greatest: Vec<u64>,
    /// The bits of the word's own window that the prefix fills.
    pub(super) placed: u64,
    pub(super) path: VectorPath,
}

impl Least {
    pub(super) fn new(model: &Model, action: &Action) -> Self {
        let windows = Windows::new(model, action);
        let greatest = vec![windows.greatest; action.group.order()];
        let (action, path) = (action.clone(), VectorPath::best());
        Self { action, windows: Arc::new(windows), greatest, placed: 0, path }
    }

    /// Whether no element makes `prefix` smaller. Its last symbol is not in the images yet.
    #[inline(always)]
    fn withstands(&self, prefix: &[u8]) -> bool {
        let (position, elements) = (prefix.len() - 1, self.action.group.elements());
        let after = |window: u64, shift: u8, change: u8| {
            window ^ u64::from(change).unbounded_shl(shift.into())
        };
        let windows = &*self.windows;
        let change = |names| windows.change(position, prefix[position], names);
        let own_shift = windows.shifts(position, 0..1)[0];
        let own = after(self.greatest[0], own_shift, change(&elements.renamings()[0].names))
            & (self.placed | windows.own(position));
        for (index, renaming) in elements.renamings().iter().enumerate() {
            let change = change(&renaming.names);
            // The padded word stays as it was, and so do its images.
            if index == 0 && change == 0 {
                continue;
            }
            for first in renaming.elements.clone().step_by(CHUNK) {
                steps::tick();
                let chunk = first.max(1)..renaming.elements.end.min(first + CHUNK);
                let shifts = self.windows.shifts(position, chunk.clone());
                let images = self.greatest[chunk.clone()].iter().zip(shifts);
                let images = images.map(|(&window, &shift)| after(window, shift, change));
                let least = images.clone().fold(u64::MAX, u64::min);
                // What ties on the whole window is compared on, symbol by symbol.
                let wins = |(element, image): (usize, u64)| {
                    let way = (elements.sources(element), &renaming.names[..]);
                    image == own && compare(way, prefix, windows.end, &windows.tops).is_lt()
                };
                let may_tie = least == own && prefix.len() > windows.end;
                if least < own || (may_tie && chunk.zip(images).any(wins)) {
                    return false;
                }
            }
        }
        true
    }

    /// Puts the last symbol of `prefix` into the images, or takes it out again.
    #[inline(always)]
    fn toggle(&mut self, prefix: &[u8]) {
        let position = prefix.len() - 1;
        self.placed ^= self.windows.own(position);
        for renaming in self.action.group.elements().renamings() {
            let change = self.windows.change(position, prefix[position], &renaming.names);
            if change != 0 {
                let shifts = self.windows.shifts(position, renaming.elements.clone());
                flip(&mut self.greatest[renaming.elements.clone()], shifts, change);
            }
        }
    }
}

impl Restriction for Least {
    fn push(&mut self, prefix: &[u8]) -> bool {
        checkpoint(self.greatest.len() as u64 / 2);
        self.path.run(
            #[inline(always)]
            || {
                let allowed = self.withstands(prefix);
                if allowed {
                    self.toggle(prefix);
                }
                allowed
            },
        )
    }

    fn pop(&mut self, prefix: &[u8]) {
        self.path.run(
            #[inline(always)]
            || self.toggle(prefix),
        );
    }
}

impl Filter for Least {
    fn longest_tail(&self) -> usize {
        0
    }

    fn sieve(&self, _: &[u8]) -> Sieve {
        Sieve::Walk
    }

    fn mirrors(&self) -> [Option<&Complement>; 2] {
        [None; 2]
    }
}
