//! A family's own restrictions, in the form that the [descent](super::descent) takes.
//!
//! The common ones keep their state in a register or two and need no undoing. Any other family is
//! asked through its [`Keyed`] restriction and its [`Filter`], which costs indirect calls.

use std::cmp::Ordering;

use crate::engines::Shape;
use crate::model::{Complement, Weights};
use crate::restrictions::{AnyFilter, AnyKeyed, Axis, Filter, Keyed, Restriction};

/// A restriction whose state the descent keeps for each prefix.
pub(super) trait Rule {
    type State: Copy + Send + Sync;

    /// Whether a step is so cheap that [nested loops](super::endings) are worth their code.
    const IS_CHEAP: bool = true;

    /// Whether it refuses so much that [looking up](super::lookup) the endings may be cheaper.
    const LOOKS_UP: bool = false;

    /// The state of the empty prefix.
    fn start(&self) -> Self::State;

    /// The state of `prefix` from that before its last symbol, unless no member starts so.
    fn step(&mut self, state: Self::State, prefix: &[u8]) -> Option<Self::State>;

    /// The step to a `prefix` of a word that is known to be a member. No `undo` and no verdict follows,
    /// so only a state that a sink reads needs to change.
    #[inline(always)]
    fn step_unasked(&mut self, state: Self::State, _prefix: &[u8]) -> Self::State {
        state
    }

    /// Follows each `step` that gave a state, when the descent leaves that `prefix`.
    #[inline(always)]
    fn undo(&mut self, _prefix: &[u8]) {}

    /// Whether a finished `word` is a member.
    fn accept(&mut self, state: Self::State, word: &[u8]) -> bool;

    /// A symbol such that `step` would refuse all after `done` up to it at `position`.
    #[inline(always)]
    fn last_refused(&self, _position: usize, done: u8) -> u8 {
        done
    }
}

impl Rule for () {
    type State = ();

    fn start(&self) {}

    #[inline(always)]
    fn step(&mut self, (): (), _: &[u8]) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn accept(&mut self, (): (), _: &[u8]) -> bool {
        true
    }
}

/// Both rules. The second has nothing to undo, and the first neither if the second can refuse.
impl<A: Rule, B: Rule> Rule for (A, B) {
    type State = (A::State, B::State);
    const IS_CHEAP: bool = A::IS_CHEAP && B::IS_CHEAP;
    const LOOKS_UP: bool = A::LOOKS_UP || B::LOOKS_UP;

    fn start(&self) -> Self::State {
        (self.0.start(), self.1.start())
    }

    #[inline(always)]
    fn step(&mut self, state: Self::State, prefix: &[u8]) -> Option<Self::State> {
        Some((self.0.step(state.0, prefix)?, self.1.step(state.1, prefix)?))
    }

    #[inline(always)]
    fn step_unasked(&mut self, state: Self::State, prefix: &[u8]) -> Self::State {
        (self.0.step_unasked(state.0, prefix), self.1.step_unasked(state.1, prefix))
    }

    #[inline(always)]
    fn undo(&mut self, prefix: &[u8]) {
        self.0.undo(prefix);
    }

    #[inline(always)]
    fn accept(&mut self, state: Self::State, word: &[u8]) -> bool {
        self.0.accept(state.0, word) && self.1.accept(state.1, word)
    }

    #[inline(always)]
    fn last_refused(&self, position: usize, done: u8) -> u8 {
        self.0.last_refused(position, done)
    }
}

/// [`Allowances`] try each symbol in turn. Over more than this many, skipping to those that are left
/// is worth an indirect call.
const MOST_PRICED_SYMBOLS: usize = 16;

/// A content, density or sum, as amounts that the symbols use up, all in one integer.
///
/// Each amount has a bit field with a set bit above it, which an overdraft clears. The amounts leave
/// no slack: five symbols with at most 2 ones and at most 3 zeros have the content 3, 2.
#[derive(Clone)]
pub(super) struct Allowances {
    prices: [u64; MOST_PRICED_SYMBOLS],
    amounts: u64,
    guards: u64,
    /// The length of a word, and the guards that hold for its last symbol.
    length: usize,
    last_guards: u64,
}

impl Allowances {
    /// The allowances that say the same as `weights`, if there are any that fit.
    pub(super) fn new(shape: Shape, weights: &Weights) -> Option<Self> {
        let (length, top) = (shape.length as u64, shape.alphabet_size as u64 - 1);
        let mut own =
            Self { prices: [0; _], amounts: 0, guards: 0, length: shape.length, last_guards: 0 };
        let allow = |own: &mut Self, amount: u64, price: &dyn Fn(u64) -> u64| {
            let shift = u64::BITS - own.guards.leading_zeros();
            let dearest = (0..=top).map(price).fold(amount, u64::max);
            own.guards |= 1_u64.checked_shl(shift + u64::BITS - dearest.leading_zeros())?;
            own.amounts |= amount << shift;
            let prices = own.prices.get_mut(..=top as usize)?;
            prices.iter_mut().zip(0..).for_each(|(all, symbol)| *all |= price(symbol) << shift);
            Some(())
        };
        match *weights {
            Weights::Free => {}
            Weights::Impossible | Weights::Totals(_) => return None,
            Weights::Content(ref content) => {
                for (&count, counted) in content.iter().zip(0..) {
                    allow(&mut own, count as u64, &|symbol| (symbol == counted).into())?;
                }
            }
            Weights::Exact { density, sum } => {
                // The sum is spread over so many symbols, each at least `least`.
                let (carriers, least) = density.map_or((length, 0), |marks| (marks as u64, 1));
                if density.is_some() {
                    allow(&mut own, carriers, &|symbol| (symbol > 0).into())?;
                    allow(&mut own, length - carriers, &|symbol| (symbol == 0).into())?;
                }
                if let Some(sum) = sum {
                    allow(&mut own, sum - carriers * least, &|symbol| {
                        symbol.saturating_sub(least)
                    })?;
                    allow(&mut own, carriers * top - sum, &|s| {
                        if s < least { 0 } else { top - s }
                    })?;
                }
            }
        }
        own.last_guards = own.guards;
        // A necklace of two symbols or more does not end in its least, so one other must be saved.
        let least = match *weights {
            Weights::Content(ref content) => content
                .iter()
                .zip(0..)
                .find(|pair| *pair.0 > 0)
                .map(|(&count, least)| (count, least)),
            Weights::Exact { density: Some(marks), sum: _ } => Some((shape.length - marks, 0)),
            _ => None,
        };
        if let Some((count @ 1.., least)) = least.filter(|_| shape.is_closed())
            && count < shape.length
        {
            allow(&mut own, length - count as u64 - 1, &|symbol| (symbol > least).into())?;
        }
        Some(own)
    }
}

impl Rule for Allowances {
    type State = u64;

    fn start(&self) -> u64 {
        self.amounts | self.guards
    }

    #[inline(always)]
    fn step(&mut self, left: u64, prefix: &[u8]) -> Option<u64> {
        // Only free weights have more symbols, and all their prices are 0.
        let left = left - self.prices[usize::from(*prefix.last()?) % MOST_PRICED_SYMBOLS];
        let guards = if prefix.len() == self.length { self.last_guards } else { self.guards };
        (left & guards == guards).then_some(left)
    }

    #[inline(always)]
    fn accept(&mut self, _: u64, _: &[u8]) -> bool {
        true
    }
}

/// A prefix that ties with its mirror image for 64 bits is compared symbol by symbol. Past this
/// length a run of zeros would make that cost more than the indirect calls that it saves.
const LONGEST_MIRRORED: usize = 512;

/// Sawada's test for bracelets, on packed words.
///
/// A necklace is a bracelet exactly if no prefix is greater than its mirror image, and neither is what
/// follows the longest prefix that equals its own.
#[derive(Clone)]
pub(super) struct Mirror {
    complement: Complement,
    bits: u32,
    /// The length of a word, and the greatest symbol.
    length: u32,
    top: u8,
}

/// The starts of a prefix and of its mirror image, from the highest bit down.
#[derive(Clone, Copy, Default)]
pub(super) struct Mirrored {
    own: u64,
    image: u64,
    axis: Axis,
}

impl Mirror {
    pub(super) fn new(shape: Shape, complement: &Complement) -> Option<Self> {
        (shape.length <= LONGEST_MIRRORED).then(|| Self {
            complement: complement.clone(),
            bits: shape.bits as u32,
            length: shape.length as u32,
            top: (shape.alphabet_size - 1) as u8,
        })
    }

    #[inline(always)]
    fn fits(&self, word: &[u8]) -> bool {
        word.len() as u32 * self.bits <= u64::BITS
    }
}

impl Rule for Mirror {
    type State = Mirrored;
    const LOOKS_UP: bool = true;

    fn start(&self) -> Mirrored {
        Mirrored::default()
    }

    #[inline(always)]
    fn step(&mut self, mut state: Mirrored, prefix: &[u8]) -> Option<Mirrored> {
        let (&symbol, before) = prefix.split_last()?;
        let (position, turned) = (before.len() as u32, self.complement.of(symbol));
        if state.axis.forces(before.len(), self.length as usize) & (turned != self.top) {
            return None;
        }
        state.axis.extend(before.len(), symbol == self.top);
        let highest = |symbol: u8| u64::from(symbol).rotate_right(self.bits);
        state.own |= highest(symbol).unbounded_shr(position * self.bits);
        state.image = state.image >> self.bits | highest(turned);
        if state.own < state.image {
            return Some(state);
        }
        let order = match state.own.cmp(&state.image) {
            Ordering::Equal if !self.fits(prefix) => self.complement.compare_with_mirror(prefix),
            order => order,
        };
        if order.is_eq() {
            state.axis = Axis::at(prefix.len());
        }
        order.is_le().then_some(state)
    }

    #[inline(always)]
    fn accept(&mut self, state: Mirrored, word: &[u8]) -> bool {
        if self.fits(word) {
            // The image goes on where the rest has ended, which cannot turn a tie into a loss.
            state.own.unbounded_shl(state.axis.length() as u32 * self.bits) <= state.image
        } else {
            self.complement.compare_with_mirror(&word[state.axis.length()..]).is_le()
        }
    }
}

/// Asking for the next symbol costs two indirect calls, which is more than trying a few.
const MOST_TRIED_SYMBOLS: usize = 4;

/// Any family's restrictions.
#[derive(Clone)]
pub(super) struct Erased<'a> {
    restrictions: (AnyKeyed<'a>, AnyFilter<'a>),
    /// Whether there are so many symbols that it pays to ask which of them to try.
    skips: bool,
}

impl<'a> Erased<'a> {
    pub(super) fn new(shape: Shape, keyed: AnyKeyed<'a>, filter: AnyFilter<'a>) -> Self {
        Self { restrictions: (keyed, filter), skips: shape.alphabet_size > MOST_TRIED_SYMBOLS }
    }
}

impl Rule for Erased<'_> {
    type State = ();
    const IS_CHEAP: bool = false;
    const LOOKS_UP: bool = true;

    fn start(&self) {}

    #[inline(always)]
    fn step(&mut self, (): (), prefix: &[u8]) -> Option<()> {
        self.restrictions.push(prefix).then_some(())
    }

    #[inline(always)]
    fn undo(&mut self, prefix: &[u8]) {
        self.restrictions.pop(prefix);
    }

    #[inline(always)]
    fn accept(&mut self, (): (), word: &[u8]) -> bool {
        self.restrictions.accept(word)
    }

    #[inline]
    fn last_refused(&self, position: usize, done: u8) -> u8 {
        let (keyed, filter) = &self.restrictions;
        if !self.skips {
            return done;
        }
        let next = filter.candidate(position, keyed.candidate(position, usize::from(done) + 1));
        u8::try_from(next - 1).unwrap_or(u8::MAX)
    }
}

/// The cheapest rule that says all that a listing's restrictions do.
pub(super) enum Rules<'a> {
    None,
    Weights(Allowances),
    Bracelets((Allowances, Mirror)),
    Other(Erased<'a>),
}

/// Evaluates `$body` with `$rule` bound to the rule inside `$rules`. It is compiled once for each.
macro_rules! with_rule {
    ($rules:expr, $rule:ident => $body:expr) => {{
        use $crate::consumers::search::rules::Rules;
        match ($rules, ()) {
            (Rules::None, $rule) => $body,
            (Rules::Weights($rule), ()) => $body,
            (Rules::Bracelets($rule), ()) => $body,
            (Rules::Other($rule), ()) => $body,
        }
    }};
}
pub(super) use with_rule;
