//! The vector kernels and the choice among them. This is the only module with `unsafe` code.
//!
//! Packing and text are written once, in safe Rust, and compiled for each instruction set. The
//! sieve needs a compress, which compilers do not find, so it has a version for each.
#![allow(unsafe_code, reason = "target features and vector loads and stores need it")]

use std::sync::OnceLock;

/// What a prefix asks of a tail so that no reflection of the word is less than the word. The tail
/// tables' `mirror` module explains it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MirrorTest {
    /// The tail's ties must have none of these bits.
    pub(crate) losing: u32,
    /// The mirrored tail must be at least `least + (tail >> shift)`.
    pub(crate) least: u32,
    pub(crate) shift: u32,
}

impl MirrorTest {
    /// Tails have at most 24 bits, so the signed comparison that all vector units have is exact.
    #[inline(always)]
    fn passes(self, code: u32, mirrored: u32, ties: u32) -> bool {
        (ties & self.losing == 0) & (mirrored as i32 >= (self.least + (code >> self.shift)) as i32)
    }
}

/// How far the sieve may write past its survivors.
pub(crate) const SIEVE_SLACK: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set that this CPU has. Holding the value makes its kernels safe to call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VectorPath(InstructionSet);

impl VectorPath {
    /// The paths that this CPU has, slowest first.
    pub fn available() -> Vec<Self> {
        #[cfg_attr(not(target_arch = "x86_64"), expect(unused_mut))]
        let mut paths = vec![Self(InstructionSet::Portable)];
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt")
        {
            paths.push(Self(InstructionSet::Avx2));
            if is_x86_feature_detected!("avx512f") {
                paths.push(Self(InstructionSet::Avx512));
            }
        }
        paths
    }

    /// The path that the environment variable `NECKLACE_SIMD` names, if the CPU has it, or else the
    /// fastest.
    pub fn best() -> Self {
        static BEST: OnceLock<VectorPath> = OnceLock::new();
        *BEST.get_or_init(|| {
            let (paths, wanted) = (Self::available(), std::env::var("NECKLACE_SIMD").ok());
            let named = paths.iter().find(|path| wanted.as_deref() == Some(path.name()));
            *named.unwrap_or(&paths[paths.len() - 1])
        })
    }

    /// `portable`, `avx2` or `avx512`.
    pub fn name(self) -> &'static str {
        match self.0 {
            InstructionSet::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => "avx512",
        }
    }

    /// Runs `kernel`, compiled for this path. It and all that it calls must be `#[inline(always)]`.
    #[inline(always)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        match self.0 {
            InstructionSet::Portable => kernel(),
            // SAFETY: `available` makes this value only after it has detected the features.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { x86::run_avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe { x86::run_avx512(kernel) },
        }
    }

    /// Copies the tails that pass `test` to the start of `out`, and returns their number.
    ///
    /// The columns are the tails, their mirror images and their ties. `out` is longer than they are
    /// by [`SIEVE_SLACK`].
    pub(crate) fn sieve(self, columns: [&[u32]; 3], test: MirrorTest, out: &mut [u32]) -> usize {
        match self.0 {
            InstructionSet::Portable => sieve_portable(columns, test, out),
            // SAFETY: `available` makes this value only after it has detected the features.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { x86::sieve_avx2(columns, test, out) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe { x86::sieve_avx512(columns, test, out) },
        }
    }

    /// Copies `images` to `out`, with a negative number for each tail that fails `test`. A
    /// [`sieve`](Self::sieve) of those images then drops these tails too.
    pub(crate) fn veto(
        self,
        columns: [&[u32]; 3],
        test: MirrorTest,
        images: &[u32],
        out: &mut [u32],
    ) {
        self.run(
            #[inline(always)]
            move || {
                let [codes, mirrored, ties] = columns;
                let rows = codes.iter().zip(mirrored).zip(ties).zip(images);
                for (slot, (((&code, &mirrored), &ties), &image)) in out.iter_mut().zip(rows) {
                    *slot = if test.passes(code, mirrored, ties) { image } else { u32::MAX };
                }
            },
        );
    }
}

/// A table that any number can index without a bounds check: the number's low bits choose.
#[derive(Clone)]
pub(crate) struct Lookup<T>(Vec<T>);

impl<T: Copy> Lookup<T> {
    /// The number of `entries` is a power of two.
    pub(crate) fn new(entries: Vec<T>) -> Self {
        assert!(entries.len().is_power_of_two());
        Self(entries)
    }

    /// The function from a number to its entry.
    #[inline(always)]
    pub(crate) fn function(&self) -> impl Fn(u32) -> T {
        let (entries, mask) = (self.0.as_slice(), (self.0.len() - 1) as u32);
        // SAFETY: `new` refuses an empty table, so `mask`, and whatever it masks, is a valid index.
        #[inline(always)]
        move |number| unsafe { *entries.get_unchecked((number & mask) as usize) }
    }
}

/// Calls `write` for each item with `span` bytes of `out`, each `stride` bytes after the last.
///
/// The spans may overlap, which rules out `chunks_mut`. Their bounds are checked once.
#[inline(always)]
pub(crate) fn for_each_span<T>(
    out: &mut [u8],
    (stride, span): (usize, usize),
    items: impl Iterator<Item = T>,
    count: usize,
    mut write: impl FnMut(&mut [u8], T),
) {
    let reach = stride.checked_mul(count.saturating_sub(1)).and_then(|last| last.checked_add(span));
    assert!(reach.is_some_and(|reach| reach <= out.len()));
    for (index, item) in (0..count).zip(items) {
        // SAFETY: `index` is below `count`, so the span ends within `reach`.
        write(unsafe { out.get_unchecked_mut(index * stride..index * stride + span) }, item);
    }
}

/// The plain sieve, from tail number `start` on, after `count` survivors.
#[inline(always)]
fn sieve_from(
    start: usize,
    mut count: usize,
    [codes, mirrored, ties]: [&[u32]; 3],
    test: MirrorTest,
    out: &mut [u32],
) -> usize {
    for ((&code, &mirrored), &ties) in
        codes[start..].iter().zip(&mirrored[start..]).zip(&ties[start..])
    {
        out[count] = code;
        count += usize::from(test.passes(code, mirrored, ties));
    }
    count
}

/// The columns, `LANES` rows at a time.
#[inline(always)]
fn rows<const LANES: usize>(columns: [&[u32]; 3]) -> impl Iterator<Item = [&[u32; LANES]; 3]> {
    let [codes, mirrored, ties] = columns.map(|column| column.as_chunks().0);
    codes.iter().zip(mirrored).zip(ties).map(|((a, b), c)| [a, b, c])
}

/// The sieve for any processor. The compiler turns the tests into vector code. Each
/// tail is then stored whatever its verdict, and the next store overwrites a loser, so nothing branches.
fn sieve_portable(columns: [&[u32]; 3], test: MirrorTest, out: &mut [u32]) -> usize {
    /// So many verdicts are worked out before the first is used, which keeps the two loops apart.
    const AT_ONCE: usize = 16;
    let mut count = 0;
    for [codes, mirrored, ties] in rows::<AT_ONCE>(columns) {
        let mut verdicts = [0; AT_ONCE];
        for (at, verdict) in verdicts.iter_mut().enumerate() {
            *verdict = u32::from(test.passes(codes[at], mirrored[at], ties[at]));
        }
        let (window, mut kept) = (&mut out[count..][..AT_ONCE], 0);
        for (&code, &verdict) in codes.iter().zip(&verdicts) {
            window[kept as usize % AT_ONCE] = code;
            kept += verdict;
        }
        count += kept as usize;
    }
    sieve_from(columns[0].len() / AT_ONCE * AT_ONCE, count, columns, test, out)
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{MirrorTest, rows, sieve_from};

    #[target_feature(enable = "avx2,bmi2,popcnt")]
    pub(super) fn run_avx2<T>(kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    #[target_feature(enable = "avx512f,avx2,bmi2,popcnt")]
    pub(super) fn run_avx512<T>(kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    /// For each set of eight lanes, their indices in order, a byte each.
    static COMPRESS: [u64; 256] = {
        let mut table = [0; 256];
        let mut set = 1_usize;
        while set < 256 {
            table[set] = table[set & (set - 1)] << 8 | set.trailing_zeros() as u64;
            set += 1;
        }
        table
    };

    #[target_feature(enable = "avx2,bmi2,popcnt")]
    pub(super) fn sieve_avx2(columns: [&[u32]; 3], test: MirrorTest, out: &mut [u32]) -> usize {
        let [losing, least, shift] =
            [test.losing, test.least, test.shift].map(|value| _mm256_set1_epi32(value as i32));
        let mut count = 0;
        for row in rows::<8>(columns) {
            // SAFETY: the types have one size, and every bit pattern is valid in both.
            let [codes, mirrored, ties] =
                unsafe { transmute::<[[u32; 8]; 3], [__m256i; 3]>(row.map(|lanes| *lanes)) };
            let clean = _mm256_cmpeq_epi32(_mm256_and_si256(ties, losing), _mm256_setzero_si256());
            // Tails have at most 24 bits, so the signed comparison is exact.
            let bound = _mm256_add_epi32(least, _mm256_srlv_epi32(codes, shift));
            let passes = _mm256_andnot_si256(_mm256_cmpgt_epi32(bound, mirrored), clean);
            let set = _mm256_movemask_ps(_mm256_castsi256_ps(passes)) as u8;
            let lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(COMPRESS[usize::from(set)] as i64));
            let survivors = _mm256_permutevar8x32_epi32(codes, lanes);
            // SAFETY: as above.
            let survivors = unsafe { transmute::<__m256i, [u32; 8]>(survivors) };
            out[count..count + 8].copy_from_slice(&survivors);
            count += set.count_ones() as usize;
        }
        sieve_from(columns[0].len() / 8 * 8, count, columns, test, out)
    }

    #[target_feature(enable = "avx512f,avx2,bmi2,popcnt")]
    pub(super) fn sieve_avx512(columns: [&[u32]; 3], test: MirrorTest, out: &mut [u32]) -> usize {
        let [losing, least, shift] =
            [test.losing, test.least, test.shift].map(|value| _mm512_set1_epi32(value as i32));
        let mut count = 0;
        for row in rows::<16>(columns) {
            // SAFETY: the types have one size, and every bit pattern is valid in both.
            let [codes, mirrored, ties] =
                unsafe { transmute::<[[u32; 16]; 3], [__m512i; 3]>(row.map(|lanes| *lanes)) };
            let clean = _mm512_testn_epi32_mask(ties, losing);
            let bound = _mm512_add_epi32(least, _mm512_srlv_epi32(codes, shift));
            let set = _mm512_mask_cmpge_epi32_mask(clean, mirrored, bound);
            // Compressing in a register and then storing is far faster on AMD than `vpcompressd` to memory.
            let survivors = _mm512_maskz_compress_epi32(set, codes);
            // SAFETY: as above.
            let survivors = unsafe { transmute::<__m512i, [u32; 16]>(survivors) };
            out[count..count + 16].copy_from_slice(&survivors);
            count += set.count_ones() as usize;
        }
        sieve_from(columns[0].len() / 16 * 16, count, columns, test, out)
    }
}
