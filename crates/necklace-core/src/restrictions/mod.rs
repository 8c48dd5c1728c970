//! The contracts by which a condition on words plugs into the engines.
//!
//! | Contract | Who asks | What it promises beside its verdicts |
//! | --- | --- | --- |
//! | [`Restriction`] | the walk | nothing; this is the public one |
//! | [`Keyed`] | tail tables, the scout | a key that decides all completions |
//! | [`Filter`] | tail tables | which looked-up tails may follow a prefix |
//! | [`GapRestriction`] | the sparse engine | the same verdicts, one mark at a time |
//!
//! A method has a default only if leaving it out can cost time and never a word.

mod aperiodic;
mod axis;
mod filter;
mod keyed;
mod marks;
mod restriction;

pub use aperiodic::Aperiodic;
pub(crate) use aperiodic::rotation_period;
pub use axis::Axis;
pub(crate) use filter::AnyFilter;
pub use filter::{Filter, Plain, Sieve};
pub(crate) use keyed::AnyKeyed;
pub use keyed::Keyed;
pub use marks::{GapRestriction, Mark, Marks, Slide};
pub use restriction::{Owned, Restriction, walk_run};
