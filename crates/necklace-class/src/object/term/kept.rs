//! The texts of the parts that never change, which a listing copies instead of printing them again.
//!
//! A labelled part has other labels each time. So its text is kept as the *pieces* between them.

use std::ops::Range;

use crate::object::cells::CellId;

/// Stands for a label in a text to keep. No text in UTF-8 has this byte.
pub(super) const LABEL: u8 = 0xFF;
/// Longer texts are put together each time, from those of their parts.
const LONGEST: usize = 1 << 10;
/// The most bytes that a listing keeps.
const MOST_BYTES: usize = 1 << 24;
/// A piece up to this long is copied as if it had just this length, which needs no call.
const SHORT: usize = 64;

/// Where a piece starts, and its length.
type Piece = (u32, u32);

#[derive(Default)]
pub(super) struct KeptTexts {
    /// For each cell, its first piece, which is empty until it is kept, and where its others are.
    cells: Vec<(Piece, Range<u32>)>,
    others: Vec<Piece>,
    /// The pieces, and [`SHORT`] bytes of padding.
    bytes: Vec<u8>,
}

impl KeptTexts {
    #[inline]
    pub fn has_room_for(&self, length: usize) -> bool {
        length <= LONGEST && self.bytes.len() + size_of_val(self.others.as_slice()) < MOST_BYTES
    }

    pub fn keep(&mut self, cell: CellId, text: &[u8]) {
        let (cell, first_other) = (cell as usize, self.others.len() as u32);
        self.bytes.truncate(self.bytes.len().saturating_sub(SHORT));
        let mut pieces = text.split(|&byte| byte == LABEL).map(|piece| {
            self.bytes.extend_from_slice(piece);
            ((self.bytes.len() - piece.len()) as u32, piece.len() as u32)
        });
        let first = pieces.next().unwrap_or_default();
        self.others.extend(pieces);
        self.bytes.extend([0; SHORT]);
        self.cells.resize(self.cells.len().max(cell + 1), Default::default());
        self.cells[cell] = (first, first_other..self.others.len() as u32);
    }

    /// Adds the text of a cell to `text`, if it is kept. `add_label` adds each label.
    #[inline(always)]
    pub fn copy(
        &self,
        cell: CellId,
        text: &mut Vec<u8>,
        mut add_label: impl FnMut(&mut Vec<u8>),
    ) -> bool {
        let Some((first @ (_, 1..), others)) = self.cells.get(cell as usize) else { return false };
        self.copy_piece(*first, text);
        for other in others.clone() {
            add_label(text);
            self.copy_piece(self.others[other as usize], text);
        }
        true
    }

    #[inline(always)]
    fn copy_piece(&self, (start, length): Piece, text: &mut Vec<u8>) {
        let (bytes, end) = (&self.bytes[start as usize..], text.len() + length as usize);
        match bytes.first_chunk::<SHORT>() {
            Some(short) if length as usize <= SHORT => text.extend_from_slice(short),
            _ => text.extend_from_slice(&bytes[..length as usize]),
        }
        text.truncate(end);
    }
}
