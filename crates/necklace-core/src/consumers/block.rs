//! Many words at once.

use std::convert::Infallible;
use std::fmt;
use std::ops::{ControlFlow, Range};

use super::unpack::{Unpacker, WINDOW};
use crate::engines::{Batch, Form, Patch, Shape};
use crate::kernel::VectorPath;
use crate::restrictions::Slide;

/// The most words in a block, so that its packed form stays in the first-level cache.
pub(crate) const MOST_WORDS: usize = 2048;

/// What a listing keeps from block to block on its consumers' behalf.
#[derive(Clone)]
pub(crate) struct Scratch {
    pub(crate) shape: Shape,
    pub(crate) vector_path: VectorPath,
    unpacker: Unpacker,
    /// Room for the visitor's word, where it starts, and how many of its symbols the block shares.
    word: Vec<u8>,
    word_start: usize,
    word_symbols: usize,
    /// The last packed word, and how many of its symbols the current block shares.
    last_packed: u64,
    packed_symbols: usize,
}

impl Scratch {
    pub(crate) fn new(shape: Shape) -> Self {
        Self {
            shape,
            vector_path: VectorPath::best(),
            unpacker: Unpacker::default(),
            word: Vec::new(),
            word_start: 0,
            word_symbols: 0,
            last_packed: 0,
            packed_symbols: 0,
        }
    }

    /// Takes note that the next block differs from this position on.
    #[inline]
    pub(crate) fn keep(&mut self, symbols: usize) {
        self.packed_symbols = self.packed_symbols.min(symbols);
        self.word_symbols = self.word_symbols.min(symbols);
    }

    /// Copies `prefix` to a place where one aligned store can append a tail. Returns that place,
    /// which ends with the tail's window, and the means to fill it.
    fn stage(&mut self, prefix: &[u8]) -> (&mut [u8], &mut Unpacker) {
        if self.word.is_empty() {
            self.word = vec![0; self.shape.length + 2 * WINDOW];
        }
        let start = self.word[prefix.len()..].as_ptr().align_offset(WINDOW) % WINDOW;
        let stands = std::mem::replace(&mut self.word_start, start) == start;
        let kept = std::mem::replace(&mut self.word_symbols, prefix.len());
        let kept = if stands { kept.min(prefix.len()) } else { 0 };
        let word = &mut self.word[start..][..prefix.len() + WINDOW];
        word[kept..prefix.len()].copy_from_slice(&prefix[kept..]);
        (word, &mut self.unpacker)
    }
}

/// Consecutive words of a listing. A block is never empty.
///
/// Where the blocks begin and end is not promised; only the words and their order are.
///
/// ```
/// use necklace_core::{Definition, Kind};
///
/// let lyndon = Definition::builder(Kind::Lyndon).length(4).build()?;
/// let mut packed = Vec::new();
/// necklace_core::listing(&lyndon)?.for_each_block(|block| {
///     packed.extend_from_slice(block.packed().expect("four bits fit"));
/// });
/// assert_eq!(packed, [0b0001, 0b0011, 0b0111]);
/// # Ok::<(), necklace_core::DefinitionError>(())
/// ```
pub struct Block<'a> {
    pub(crate) batch: Batch<'a>,
    pub(crate) range: Range<usize>,
    pub(crate) scratch: &'a mut Scratch,
    pub(crate) packed: Packed<'a>,
}

/// A block's words as integers, before and after they are asked for.
pub(crate) enum Packed<'a> {
    Room(&'a mut Vec<u64>),
    Words(&'a [u64]),
}

impl fmt::Debug for Block<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Block").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl<'a> Block<'a> {
    /// The number of words, at least 1.
    #[expect(clippy::len_without_is_empty, reason = "a block is never empty")]
    #[inline]
    pub fn len(&self) -> usize {
        self.range.len()
    }

    /// Word number `index`, counted from 0.
    ///
    /// # Panics
    ///
    /// If `index` is not below [`len`](Self::len).
    pub fn word(&mut self, index: usize) -> Vec<u8> {
        assert!(index < self.len(), "word {index} of a block of {}", self.len());
        self.batch.with_word(self.scratch.shape, self.range.start + index, <[u8]>::to_vec)
    }

    /// The bits of one symbol in a [packed](Self::packed) word.
    pub fn symbol_bits(&self) -> u32 {
        self.scratch.shape.bits as u32
    }

    /// The words as integers, or `None` if a word does not fit in 64 bits.
    ///
    /// A symbol takes as many bits as the greatest symbol needs, and at least one. The last symbol
    /// is in the lowest bits, so the integers ascend with the words. The block can be used while they
    /// are held.
    pub fn packed(&mut self) -> Option<&'a [u64]> {
        let Scratch { shape, vector_path, last_packed, packed_symbols, .. } = self.scratch;
        let Shape { length, bits, .. } = *shape;
        if length * bits > 64 {
            return None;
        }
        let packed = match std::mem::replace(&mut self.packed, Packed::Words(&[])) {
            Packed::Room(room) => room,
            Packed::Words(words) => {
                self.packed = Packed::Words(words);
                return Some(words);
            }
        };
        // A vector store that straddles two cache lines costs double.
        if packed.len() < self.range.len() + 7 {
            packed.resize(self.range.len() + 7, 0);
        }
        let aligned = packed.as_ptr().align_offset(64).min(7);
        let out = &mut packed[aligned..][..self.range.len()];
        let mut pack_first = |count: usize| {
            let kept = (*packed_symbols).min(count);
            let start = last_packed.unbounded_shr(((length - kept) * bits) as u32);
            let prefix = shape.pack_slice(start, &self.batch.word[kept..count]);
            *last_packed = prefix << ((length - count) * bits);
            *packed_symbols = self.batch.form.shared(length);
            *last_packed
        };
        match self.batch.form {
            Form::Single => out[0] = pack_first(length),
            Form::Tails(codes, tail) => {
                let (prefix, codes) = (pack_first(length - tail), &codes[self.range.clone()]);
                vector_path.run(
                    #[inline(always)]
                    || join(prefix, codes, out),
                );
            }
            Form::Slide(slide, pairs) => {
                let (base, background) = (pack_first(length), self.batch.word[slide.start]);
                let range = self.range.clone();
                vector_path.run(
                    #[inline(always)]
                    || pack_slide(*shape, (base, background), (slide, pairs), range, out),
                );
            }
            Form::Patches(patches, shared) => {
                let (base, background) = (pack_first(length), self.batch.word[shared]);
                let patches = &patches[self.range.clone()];
                vector_path.run(
                    #[inline(always)]
                    || pack_patches(*shape, (base, background), patches, out),
                );
            }
        }
        self.packed = Packed::Words(out);
        Some(out)
    }

    /// Calls `visit` on each word, without allocating.
    #[inline]
    pub fn for_each(&mut self, visit: impl FnMut(&[u8])) {
        let ControlFlow::Continue(()) = self.try_for_each(unstoppable(visit));
    }

    /// Calls `visit` on each word, until it breaks.
    #[inline]
    pub fn try_for_each<B>(
        &mut self,
        mut visit: impl FnMut(&[u8]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let (shape, word) = (self.scratch.shape, &mut *self.batch.word);
        match self.batch.form {
            Form::Single => visit(&word[..shape.length]),
            Form::Tails(codes, tail) => {
                let start = shape.length - tail;
                let (word, unpacker) = self.scratch.stage(&word[..start]);
                let unpack = unpacker.function(shape, tail);
                // Checked here, the bounds need no check in the loop.
                assert!(
                    start <= word.len()
                        && WINDOW <= word.len() - start
                        && shape.length <= word.len()
                );
                try_for_each_unrolled(
                    &codes[self.range.clone()],
                    #[inline(always)]
                    |&code| {
                        word[start..][..WINDOW].copy_from_slice(&unpack(code));
                        visit(&word[..shape.length])
                    },
                )
            }
            Form::Slide(slide, &[[moving, last]]) => {
                // One pair: the last symbol is set once, and only the moving one changes.
                let word = &mut word[..shape.length];
                let (background, end) = (word[slide.start], shape.length - 1);
                word[end] = if slide.pinned { last } else { word[end] };
                let flow = self.range.clone().try_for_each(|moves| {
                    let position = slide.position(moves);
                    word[position] = moving;
                    let flow = visit(word);
                    word[position] = background;
                    flow
                });
                word[end] = background;
                flow
            }
            Form::Slide(slide, pairs) => {
                let word = &mut word[..shape.length];
                slide.try_for_each_row(pairs, self.range.clone(), |position, pairs| {
                    let end = slide.second_position(position, word.len());
                    let background = word[position];
                    assert!(end < word.len());
                    let flow = try_for_each_unrolled(
                        pairs,
                        #[inline(always)]
                        |&[moving, last]| {
                            (word[end], word[position]) = (last, moving);
                            visit(word)
                        },
                    );
                    (word[end], word[position]) = (background, background);
                    flow
                })
            }
            Form::Patches(patches, shared) => {
                let word = &mut word[..shape.length];
                let background = word[shared];
                let flow = patches[self.range.clone()].iter().try_for_each(|patch| {
                    patch.apply(word);
                    let flow = visit(word);
                    patch.lift(word, background);
                    flow
                });
                word[shape.length - 1] = background;
                flow
            }
        }
    }
}

/// Takes four items in each turn of its loop. With one, the loop is so short that its speed halves or
/// doubles with the address at which the linker puts it.
#[inline(always)]
fn try_for_each_unrolled<T, B>(
    items: &[T],
    mut step: impl FnMut(&T) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let (fours, rest) = items.as_chunks();
    for [first, second, third, fourth] in fours {
        step(first)?;
        step(second)?;
        step(third)?;
        step(fourth)?;
    }
    // `try_for_each` may not be inlined, and all that `step` uses would then live in memory.
    for item in rest {
        step(item)?;
    }
    ControlFlow::Continue(())
}

#[inline(always)]
fn join(prefix: u64, codes: &[u32], out: &mut [u64]) {
    for (to, &code) in out.iter_mut().zip(codes) {
        *to = prefix | u64::from(code);
    }
}

/// Packs the words `range` of a slide, given the packed word without its pair, and the background.
#[inline(always)]
fn pack_slide(
    Shape { length, bits, .. }: Shape,
    (base, background): (u64, u8),
    (slide, pairs): (Slide, &[[u8; 2]]),
    range: Range<usize>,
    mut out: &mut [u64],
) {
    let last_mask = if slide.pinned { u8::MAX } else { 0 };
    let pack = |position: usize, [moving, last]: [u8; 2]| {
        let moving = u64::from(moving ^ background) << ((length - 1 - position) * bits);
        base ^ moving ^ u64::from((last ^ background) & last_mask)
    };
    if let &[pair] = pairs {
        return range.zip(out).for_each(|(at, slot)| *slot = pack(slide.position(at), pair));
    }
    slide.for_each_row(
        pairs,
        range,
        #[inline(always)]
        |position, pairs| {
            let row = out.split_off_mut(..pairs.len()).unwrap_or_default();
            row.iter_mut().zip(pairs).for_each(|(slot, &pair)| *slot = pack(position, pair));
        },
    );
}

/// The same for patches.
#[inline(always)]
fn pack_patches(
    Shape { length, bits, .. }: Shape,
    (base, background): (u64, u8),
    patches: &[Patch],
    out: &mut [u64],
) {
    // With a narrow factor, the shift takes one vector multiplication instead of three.
    let (top, bits) = ((length - 1) * bits, usize::from(bits as u8));
    for (slot, patch) in out.iter_mut().zip(patches) {
        *slot = patch.marks(length).iter().fold(base, |packed, mark| {
            packed ^ u64::from(mark.symbol ^ background) << (top - mark.position * bits)
        });
    }
}

/// Turns a visitor into one that could stop, and never does.
#[inline(always)]
pub(crate) fn unstoppable(
    mut visit: impl FnMut(&[u8]),
) -> impl FnMut(&[u8]) -> ControlFlow<Infallible> {
    #[inline(always)]
    move |word| {
        visit(word);
        ControlFlow::Continue(())
    }
}
