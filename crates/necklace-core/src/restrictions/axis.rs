//! What the palindromic start of a bracelet says about its end.

/// The longest prefix that is its own mirror image, and the run of the greatest symbol after it.
///
/// What follows the axis must not be greater than its mirror image. So if `00222` has the axis `00`,
/// the word must end in what turns over into `222`, and a walk need not try the other endings. They
/// would be nearly all.
#[derive(Clone, Copy, Debug, Default)]
pub struct Axis {
    length: u32,
    tops: u32,
}

impl Axis {
    /// The axis of a prefix of this `length` that is its own mirror image.
    #[inline(always)]
    pub fn at(length: usize) -> Self {
        Self { length: length as u32, tops: 0 }
    }

    /// The length of the palindromic prefix.
    #[inline(always)]
    pub fn length(self) -> usize {
        self.length as usize
    }

    /// Takes note of the symbol at `position`, which may be the greatest.
    #[inline(always)]
    pub fn extend(&mut self, position: usize, is_top: bool) {
        self.tops += u32::from(is_top & (self.length + self.tops == position as u32));
    }

    /// Whether the symbol at `position`, in a word of this `length`, must turn over into the greatest.
    #[inline(always)]
    pub fn forces(self, position: usize, length: usize) -> bool {
        position + self.tops as usize >= length
    }
}
