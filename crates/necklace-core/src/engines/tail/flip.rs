//! The tails that keep a binary necklace no greater than the rotations of its flipped word.
//!
//! No suffix of the flipped word may be less than the prefix of that length. A suffix that starts in
//! the tail meets the head, so a bucket can drop the losers. Of those that start in the prefix, only
//! the longest that ties so far matters. It sets a greatest tail, and so cuts the bucket short.
//!
//! After `0001011`, the suffix `11` flips to `00`, and the word goes on from there with `010`. So a
//! tail of three symbols must flip to at least `010`, and is at most `101`.

/// The least head that a tail of this `length` cannot follow.
#[inline]
pub(super) fn expiry(code: u32, length: usize) -> u32 {
    let mask = (1 << length) - 1;
    (0..length).map(|cut| !(code << cut) & mask).min().map_or(u32::MAX, |least| least + 1)
}

/// The greatest tail of this `length` after `prefix`, whose longest flipped suffix that is a prefix
/// has the length `tie`.
#[inline]
pub(super) fn greatest_tail(prefix: &[u8], tie: usize, length: usize) -> u32 {
    // A long tie runs on into the tail itself, so many symbols behind.
    let behind = prefix.len() - tie;
    (tie..tie + length).fold(0, |tail, position| {
        let met = prefix.get(position).map_or_else(|| tail >> (behind - 1) & 1, |&own| own.into());
        tail << 1 | (1 - met)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bounds_of_small_words() {
        assert_eq!(greatest_tail(&[0, 0, 0, 1, 0, 1, 1], 2, 3), 0b101);
        // `0011` goes on as `00110011`, which equals its flipped rotation.
        assert_eq!(greatest_tail(&[0, 0, 1, 1], 2, 4), 0b0011);
        // The suffix `11` of `011` flips to `00`, which ties with the heads up to `001`.
        assert_eq!(expiry(0b011, 3), 0b010);
    }
}
