//! Lists necklaces, Lyndon words and prenecklaces: the walk, its restrictions and tail tables.
//!
//! Depend on this crate alone to list unrestricted words, or words under a [`Restriction`] of your
//! own, with no other dependency. The `necklace` crate has all the restrictions, and counts.
//!
//! ```
//! use necklace_core::{Definition, Kind};
//!
//! let lyndon = Definition::builder(Kind::Lyndon).length(4).build()?;
//! let words: Vec<_> = necklace_core::listing(&lyndon)?.into_iter().collect();
//! assert_eq!(words, [[0, 0, 0, 1], [0, 0, 1, 1], [0, 1, 1, 1]]);
//! # Ok::<(), necklace_core::DefinitionError>(())
//! ```

mod cancel;
mod consumers;
mod divisors;
mod engines;
mod hash;
mod kernel;
pub mod limits;
mod model;
mod restrictions;
#[doc(hidden)]
pub mod steps;

pub use cancel::{Cancel, Cancelled};
pub use consumers::{
    Block, Blocks, Cursor, Iter, Listing, ScopedCursor, ScopedIter, ScopedListing, Spelling,
};
pub use model::{
    Builder, Definition, DefinitionError, Generator, GroupError, IntegerSet, Kind, Parameter,
    ParseKindError, ParseSetError,
};
pub use restrictions::Restriction;

/// Plumbing shared with the other `necklace` crates. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cancel::{checkpoint, work_done};
    pub use crate::consumers::Shortcut;
    pub use crate::divisors::{divisors, totient};
    pub use crate::engines::{Batch, Budget, Choice, Engine, Form, Patch, Shape, Step, Walk};
    pub use crate::kernel::VectorPath;
    pub use crate::model::{
        Automaton, Complement, Group, Language, Model, Orbits, Site, Symmetry, Total, Weights,
    };
    pub use crate::restrictions::{
        Aperiodic, Axis, Filter, GapRestriction, Keyed, Mark, Marks, Owned, Plain, Sieve, Slide,
        walk_run,
    };
}

/// Lists unrestricted strings, circular strings, prenecklaces, necklaces or Lyndon words.
///
/// # Errors
///
/// [`DefinitionError::Unsupported`] for any other family.
pub fn listing(definition: &Definition) -> Result<Listing, DefinitionError> {
    let model = model::Model::check_supported(definition, &[])?;
    let filter = restrictions::Aperiodic::of(model);
    Ok(Listing::from_walk(model, (), filter, engines::Choice::best(model, false)))
}
