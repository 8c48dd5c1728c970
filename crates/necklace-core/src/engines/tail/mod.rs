//! Tail tables: the last symbols of a word are looked up instead of walked.
//!
//! Split a word into a prefix and a *tail* of `m` symbols, and call the first `m` symbols the *head*.
//! A tail above the prefix's periodic continuation completes a Lyndon word exactly if each of its
//! suffixes is greater than the head's prefix of that length. So one sorted list of tails, a *bucket*,
//! serves all prefixes that share a head and a key of the restrictions.
//!
//! With `m = 3` and the head `001`, the suffixes must be above `0`, `00` and `001`. That leaves the
//! tails `011`, `101` and `111`, and they follow `00101` and `00111` alike.

mod bucket;
mod flip;
mod mirror;
mod pace;
mod table;
mod walker;

pub(crate) use walker::Walker;
