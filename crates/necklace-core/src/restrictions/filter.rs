//! Restrictions that may look at the whole prefix.

use super::restriction::{Restriction, forward, forward_restriction, walk_run};
use crate::model::Complement;

/// Which of the looked-up tails may follow a prefix.
#[derive(Clone, Copy, Debug)]
pub enum Sieve {
    /// All of them.
    All,
    /// Those that make a word which no reflection makes smaller.
    Mirror {
        /// For each of the filter's [mirrors](Filter::mirrors), the length of the longest prefix that
        /// is its own image in it.
        axes: [usize; 2],
    },
    /// The table cannot tell; each word must be walked.
    Walk,
}

/// A restriction with no key. Buckets are filled without it, and it then sieves them for each prefix.
///
/// [`Plain`] makes any restriction a filter that runs on the walk alone.
pub trait Filter: Restriction {
    /// The longest tail that [`sieve`](Self::sieve) can judge.
    fn longest_tail(&self) -> usize;

    /// Which of the looked-up tails may follow `prefix`, which has been pushed.
    fn sieve(&self, prefix: &[u8]) -> Sieve;

    /// The complements that go with turning over, if the sieve can be [`Sieve::Mirror`]. Bracelets
    /// have a first one. Unlabeled binary bracelets have a second, which flips the symbols.
    fn mirrors(&self) -> [Option<&Complement>; 2];

    /// For a filter that keeps the binary necklaces which no rotation of the flipped word makes smaller,
    /// the length of the longest flipped suffix that is a prefix. The tables then do its work.
    #[inline(always)]
    fn flipped_tie(&self) -> Option<usize> {
        None
    }

    /// A symbol from `least` up, such that `push` would refuse all before it at `position`.
    #[inline(always)]
    fn candidate(&self, _position: usize, least: usize) -> usize {
        least
    }

    /// Whether `word` is wanted. Its first `depth` symbols have been pushed; the rest is one run.
    fn accept_run(&mut self, word: &[u8], depth: usize) -> bool {
        walk_run(self, word, depth)
    }

    /// Whether a costlier test shows that no wanted word starts with `prefix`, none of which has been
    /// pushed. It is asked only when a listing stalls.
    fn is_hopeless(&self, _prefix: &[u8]) -> bool {
        false
    }
}

impl Filter for () {
    fn longest_tail(&self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn sieve(&self, _: &[u8]) -> Sieve {
        Sieve::All
    }

    #[inline(always)]
    fn mirrors(&self) -> [Option<&Complement>; 2] {
        [None; 2]
    }

    #[inline(always)]
    fn accept_run(&mut self, _: &[u8], _: usize) -> bool {
        true
    }
}

impl<A: Filter, B: Filter> Filter for (A, B) {
    fn longest_tail(&self) -> usize {
        self.0.longest_tail().min(self.1.longest_tail())
    }

    #[inline(always)]
    fn sieve(&self, prefix: &[u8]) -> Sieve {
        match (self.0.sieve(prefix), self.1.sieve(prefix)) {
            (Sieve::All, sieve) | (sieve, Sieve::All) => sieve,
            (Sieve::Mirror { axes: [first, _] }, Sieve::Mirror { axes: [second, _] })
                if self.0.mirrors()[1].or(self.1.mirrors()[1]).is_none() =>
            {
                Sieve::Mirror { axes: [first, second] }
            }
            _ => Sieve::Walk,
        }
    }

    #[inline(always)]
    fn mirrors(&self) -> [Option<&Complement>; 2] {
        match (self.0.mirrors(), self.1.mirrors()) {
            ([None, _], mirrors) | (mirrors, [None, _]) => mirrors,
            ([first, _], [second, _]) => [first, second],
        }
    }

    #[inline(always)]
    fn flipped_tie(&self) -> Option<usize> {
        self.0.flipped_tie().or(self.1.flipped_tie())
    }

    #[inline(always)]
    fn candidate(&self, position: usize, least: usize) -> usize {
        self.1.candidate(position, self.0.candidate(position, least))
    }

    #[inline(always)]
    fn accept_run(&mut self, word: &[u8], depth: usize) -> bool {
        self.0.accept_run(word, depth) && self.1.accept_run(word, depth)
    }

    fn is_hopeless(&self, prefix: &[u8]) -> bool {
        self.0.is_hopeless(prefix) || self.1.is_hopeless(prefix)
    }
}

/// Forwards all of [`Filter`] to what `$shared` or `$unique` finds inside `$this`.
macro_rules! forward_filter {
    ($this:ident, $shared:expr, $unique:expr) => {
        forward!(Filter, $shared, longest_tail(&$this) -> usize);
        forward!(Filter, $shared, sieve(&$this, prefix: &[u8]) -> Sieve);
        forward!(Filter, $shared, mirrors(&$this) -> [Option<&Complement>; 2]);
        forward!(Filter, $shared, flipped_tie(&$this) -> Option<usize>);
        forward!(Filter, $shared, candidate(&$this, position: usize, least: usize) -> usize);
        forward!(Filter, $unique, accept_run(&mut $this, word: &[u8], depth: usize) -> bool);
        forward!(Filter, $shared, is_hopeless(&$this, prefix: &[u8]) -> bool);
    };
}

impl<F: Filter> Filter for Option<F> {
    forward_filter!(self, self.as_ref(), self.as_mut());
}

/// Any restriction, as a filter that allows no tail to be looked up.
#[derive(Clone, Debug)]
pub struct Plain<R>(pub R);

impl<R: Restriction> Restriction for Plain<R> {
    forward_restriction!(self, Some(&mut self.0));
}

impl<R: Restriction> Filter for Plain<R> {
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

trait CloneFilter: Filter + Send + Sync {
    fn clone_box<'a>(&self) -> Box<dyn CloneFilter + 'a>
    where
        Self: 'a;
}

impl<F: Filter + Clone + Send + Sync> CloneFilter for F {
    fn clone_box<'a>(&self) -> Box<dyn CloneFilter + 'a>
    where
        Self: 'a,
    {
        Box::new(self.clone())
    }
}

/// A filter whose type is forgotten.
pub(crate) struct AnyFilter<'a>(Box<dyn CloneFilter + 'a>);

impl<'a> AnyFilter<'a> {
    pub(crate) fn new(filter: impl Filter + Clone + Send + Sync + 'a) -> Self {
        Self(Box::new(filter))
    }
}

impl Clone for AnyFilter<'_> {
    fn clone(&self) -> Self {
        Self(self.0.clone_box())
    }
}

impl Restriction for AnyFilter<'_> {
    forward_restriction!(self, Some(&mut *self.0));
}

impl Filter for AnyFilter<'_> {
    forward_filter!(self, Some(&*self.0), Some(&mut *self.0));
}
