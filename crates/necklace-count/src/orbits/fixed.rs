//! The words that one symmetry fixes, counted by their totals.
//!
//! In a fixed word, the first symbol of a cycle of positions decides the others. So the task is to
//! fill a table with a row for each kind of cycle and a column for each choice of first symbol:
//! how many cycles of the kind take the choice. Rows must add up to their numbers of cycles, and
//! the prices of all cells to allowed totals. The cells are filled one by one, and a *state* holds
//! the running value of each row and total that is begun and not yet finished.

use std::collections::BTreeMap;

use necklace_core::internal::{Total, checkpoint};
use num_bigint::BigUint;

use super::CycleKind;
use crate::arithmetic::{binomial, power};
use crate::cost::Cost;

/// The steps that finding a state in a layer takes, and the bytes that it takes there, beside its
/// values and its count.
const STATE_OVERHEAD: f64 = 200.0;

/// The value of each total so far, and then the cycles that each open row has left.
pub(crate) type State = Vec<u64>;

/// Some first symbols for one kind of cycle, which all add the same to the totals.
#[derive(Clone, Debug)]
pub(crate) struct CycleCell {
    /// The index of the kind.
    pub(crate) kind: usize,
    pub(crate) symbols: Vec<u8>,
    /// Each total that one such cycle adds to, and how much.
    prices: Vec<(usize, u64)>,
    /// Where the state keeps its row, how many cycles the row gains here, and whether it ends here.
    row: usize,
    opens: u64,
    ends_row: bool,
    /// The totals that no later cell adds to.
    ends: Vec<usize>,
}

/// The orders in which cells are filled. Each keeps other values open.
#[derive(Clone, Copy)]
enum FillOrder {
    /// One count of a content at a time, and all rows.
    Columns,
    /// One row at a time, and all totals.
    Rows,
    /// The same with a row for each single cycle, so that a cell has only two values.
    Cycles,
}

#[derive(Clone, Debug)]
pub(crate) struct FixedWords {
    pub(crate) cells: Vec<CycleCell>,
    totals: Vec<Total>,
    /// The state before the first cell, unless plainly no word is fixed.
    pub(crate) start: Option<State>,
}

impl FixedWords {
    /// For a symmetry with these `cycles`, along which each symbol is followed by `next_symbol`.
    pub(crate) fn new(cycles: &[(CycleKind, usize)], next_symbol: &[u8], totals: &[Total]) -> Self {
        let row = |(kind, &(cycle, _))| choices(kind, cycle, next_symbol, totals);
        let rows: Vec<Vec<CycleCell>> = cycles.iter().enumerate().map(row).collect();
        let orders = [FillOrder::Rows, FillOrder::Columns, FillOrder::Cycles];
        let tables = orders[..if totals.is_empty() { 1 } else { orders.len() }].iter();
        // Seeds depend on this choice, so `work` is fixed for good.
        let tables = tables.map(|&order| Self::ordered(order, &rows, cycles, totals));
        let tables = tables.map(|table| (table.work().0, table));
        tables.min_by(|first, second| first.0.total_cmp(&second.0)).expect("there is an order").1
    }

    fn ordered(
        order: FillOrder,
        rows: &[Vec<CycleCell>],
        cycles: &[(CycleKind, usize)],
        totals: &[Total],
    ) -> Self {
        let mut cells = Vec::new();
        for (kind, (row, &(_, number))) in rows.iter().zip(cycles).enumerate() {
            let (place, copies, opens) = match order {
                FillOrder::Columns => (kind, 1, number),
                FillOrder::Rows => (0, 1, number),
                FillOrder::Cycles => (0, number, 1),
            };
            let cell = |(index, cell): (usize, &CycleCell)| CycleCell {
                row: totals.len() + place,
                opens: if index == 0 { opens as u64 } else { 0 },
                ends_row: index + 1 == row.len(),
                ..cell.clone()
            };
            (0..copies).for_each(|_| cells.extend(row.iter().enumerate().map(cell)));
        }
        if let FillOrder::Columns = order {
            cells.sort_by_key(|cell| cell.symbols[0]);
        }
        let mut is_priced = vec![false; totals.len()];
        for CycleCell { prices, ends, .. } in cells.iter_mut().rev() {
            let is_last = |&total: &usize| !std::mem::replace(&mut is_priced[total], true);
            ends.extend(prices.iter().map(|&(total, _)| total).filter(is_last));
        }
        let is_possible = rows.iter().all(|row| !row.is_empty())
            && totals.iter().zip(is_priced).all(|(total, priced)| priced || total.allows(0));
        let width = cells.iter().map(|cell| cell.row + 1).max().unwrap_or(0);
        Self { cells, totals: totals.to_vec(), start: is_possible.then(|| vec![0; width]) }
    }

    /// The least and the greatest allowed value of a total.
    fn bounds(&self, total: usize) -> (u64, u64) {
        let allowed = &self.totals[total].allowed;
        (allowed[0][0], allowed[allowed.len() - 1][1])
    }

    /// Each number of cycles that may take `cell` after `state`, with the state that follows and
    /// the number of ways to choose those cycles and their symbols.
    pub(crate) fn moves<'a>(
        &'a self,
        cell: &'a CycleCell,
        state: &'a State,
    ) -> impl Iterator<Item = (u64, State, BigUint)> {
        let left = state[cell.row] + cell.opens;
        let (mut least, mut most) = (if cell.ends_row { left } else { 0 }, left);
        for &(total, price) in &cell.prices {
            let (low, high) = self.bounds(total);
            most = most.min((high - state[total]) / price);
            if cell.ends.contains(&total) {
                least = least.max(low.saturating_sub(state[total]).div_ceil(price));
            }
        }
        let mut ways = BigUint::ZERO;
        (least..=most).filter_map(move |taken| {
            ways = if taken == least {
                binomial(left as usize, taken as usize) * power(cell.symbols.len(), taken as usize)
            } else {
                &ways * ((left + 1 - taken) * cell.symbols.len() as u64) / taken
            };
            checkpoint(STATE_OVERHEAD as u64 + ways.bits());
            let mut next = state.clone();
            next[cell.row] = left - taken;
            cell.prices.iter().for_each(|&(total, price)| next[total] += taken * price);
            let allows =
                |&total: &usize| self.totals[total].allows(std::mem::take(&mut next[total]));
            cell.ends.iter().all(allows).then(|| (taken, next, ways.clone()))
        })
    }

    /// The states after `cell`, and the number of ways to each, given those of the `layer` before.
    pub(crate) fn layer_after(
        &self,
        cell: &CycleCell,
        layer: &BTreeMap<State, BigUint>,
    ) -> BTreeMap<State, BigUint> {
        let mut after = BTreeMap::new();
        for (state, before) in layer {
            for (_, next, ways) in self.moves(cell, state) {
                *after.entry(next).or_default() += ways * before;
            }
        }
        after
    }

    /// The layer before the first cell.
    pub(crate) fn first_layer(&self) -> BTreeMap<State, BigUint> {
        self.start.iter().map(|state| (state.clone(), 1_u8.into())).collect()
    }

    /// The number of fixed words.
    pub(crate) fn count(&self) -> BigUint {
        let cells = self.cells.iter();
        cells.fold(self.first_layer(), |layer, cell| self.layer_after(cell, &layer)).values().sum()
    }

    /// Bounds on the number of moves, and on the number of states in all layers.
    fn work(&self) -> (f64, f64) {
        let Some(start) = &self.start else { return (0.0, 0.0) };
        // For each place of a state, the greatest value that it can have.
        let mut greatest = start.clone();
        let (mut states, mut moves, mut kept) = (1.0_f64, 0.0, 0.0);
        for cell in &self.cells {
            greatest[cell.row] += cell.opens;
            let left = greatest[cell.row];
            let mut choices = if cell.ends_row { 1 } else { left + 1 };
            for &(total, price) in &cell.prices {
                let (low, high) = self.bounds(total);
                let ends = cell.ends.contains(&total);
                choices = choices.min((high - if ends { low } else { 0 }) / price + 1);
                greatest[total] = if ends { 0 } else { high.min(greatest[total] + left * price) };
            }
            greatest[cell.row] = if cell.ends_row { 0 } else { left };
            moves += states * choices as f64;
            let all: f64 = greatest.iter().map(|&value| (value + 1) as f64).product();
            states = all.min(states * choices as f64);
            kept += states;
        }
        (moves, kept)
    }

    /// The cost of a count of up to so many `bits`, with the memory of all layers.
    pub(crate) fn cost(&self, bits: f64) -> Cost {
        let (moves, states) = self.work();
        let each = STATE_OVERHEAD + 8.0 * self.start.as_ref().map_or(0, Vec::len) as f64;
        (Cost::product(bits) + Cost::steps(each)).times(moves).holding(states * (each + bits / 8.0))
    }
}

/// The cells of row number `kind`, by their first symbols.
fn choices(
    kind: usize,
    (length, site): CycleKind,
    next_symbol: &[u8],
    totals: &[Total],
) -> Vec<CycleCell> {
    let mut cells: Vec<CycleCell> = Vec::new();
    for first in (0..=u8::MAX).take(next_symbol.len()).filter(|&first| site.holds(first)) {
        let after = |&symbol: &u8| Some(next_symbol[usize::from(symbol)]).filter(|&s| s != first);
        let round = std::iter::successors(Some(first), after);
        // The symbols must come back to the first when the positions do.
        let period = round.clone().count();
        if !length.is_multiple_of(period) {
            continue;
        }
        let price = |total: &Total| {
            let prices = round.clone().map(|symbol| total.prices[usize::from(symbol)]);
            prices.sum::<u64>() * (length / period) as u64
        };
        let prices = totals.iter().map(price).enumerate().filter(|&(_, price)| price > 0).collect();
        match cells.iter_mut().find(|cell| cell.prices == prices) {
            Some(cell) => cell.symbols.push(first),
            None => {
                let (symbols, ends) = (vec![first], Vec::new());
                cells.push(CycleCell {
                    kind,
                    symbols,
                    prices,
                    row: 0,
                    opens: 0,
                    ends_row: false,
                    ends,
                });
            }
        }
    }
    cells
}

#[cfg(test)]
mod tests {
    use necklace_core::internal::{Site, Weights};

    use super::*;

    #[test]
    fn all_orders_give_one_count() {
        let (any, low) = (Site::any(4), Site::new([0, 1]));
        let cycles = [((1, low), 3), ((1, any), 5), ((2, any), 4), ((4, any), 2)];
        let gc = Total { prices: vec![0, 0, 1, 1], allowed: vec![[3, 4], [9, 12]] };
        let all_weights = [
            Weights::Content(vec![8, 8, 4, 4]),
            Weights::Exact { density: Some(12), sum: Some(21) },
            Weights::Totals(vec![gc]),
        ];
        for totals in all_weights.iter().map(|weights| weights.totals(4)) {
            for next_symbol in [[0, 1, 2, 3], [0, 1, 3, 2]] {
                let row = |(kind, &(cycle, _))| choices(kind, cycle, &next_symbol, &totals);
                let rows: Vec<_> = cycles.iter().enumerate().map(row).collect();
                let counts = [FillOrder::Columns, FillOrder::Rows, FillOrder::Cycles]
                    .map(|order| FixedWords::ordered(order, &rows, &cycles, &totals).count());
                assert!(counts[0] > BigUint::ZERO && counts.iter().all(|c| *c == counts[0]));
            }
        }
    }
}
