//! The few vector operations that the compiler does not find by itself, for each instruction set.
//!
//! Only [`Isa::run`](super::Isa::run) can name these types, and it does so only on a processor that has them.

use super::word::Word;

/// Vectors of words, whose arithmetic wraps.
pub trait Simd {
    type Vector<W: Word>: Copy;

    fn all<W: Word>(word: W) -> Self::Vector<W>;
    fn plus<W: Word>(left: Self::Vector<W>, right: Self::Vector<W>) -> Self::Vector<W>;
    fn minus<W: Word>(left: Self::Vector<W>, right: Self::Vector<W>) -> Self::Vector<W>;
    /// Adds to each lane those before it.
    fn running_sum<W: Word>(vector: Self::Vector<W>) -> Self::Vector<W>;
    /// Copies the last lane to every lane.
    fn last<W: Word>(vector: Self::Vector<W>) -> Self::Vector<W>;

    fn lanes<W: Word>() -> usize {
        size_of::<Self::Vector<W>>() / size_of::<W>()
    }
}

pub(super) struct Portable<const LANES: usize>;

impl<const LANES: usize> Simd for Portable<LANES> {
    type Vector<W: Word> = [W; LANES];

    fn all<W: Word>(word: W) -> [W; LANES] {
        [word; _]
    }

    fn plus<W: Word>(left: [W; LANES], right: [W; LANES]) -> [W; LANES] {
        std::array::from_fn(|lane| left[lane].plus(right[lane]))
    }

    fn minus<W: Word>(left: [W; LANES], right: [W; LANES]) -> [W; LANES] {
        std::array::from_fn(|lane| left[lane].minus(right[lane]))
    }

    fn running_sum<W: Word>(mut vector: [W; LANES]) -> [W; LANES] {
        for lane in 1..LANES {
            vector[lane] = vector[lane].plus(vector[lane - 1]);
        }
        vector
    }

    fn last<W: Word>(vector: [W; LANES]) -> [W; LANES] {
        [vector[LANES - 1]; _]
    }
}

#[cfg(target_arch = "x86_64")]
pub(super) mod x86 {
    use std::arch::x86_64::*;

    use super::{Simd, Word};

    /// Defines each operation by its instructions for lanes of 32 bits, and for lanes of 64.
    macro_rules! operations {
        ($($name:ident($($argument:ident: $type:ty),*) => $narrow:expr, $wide:expr;)*) => {$(
            #[inline(always)]
            fn $name<W: Word>($($argument: $type),*) -> Self::Vector<W> {
                // SAFETY: the processor has these instructions, as the head of this file explains.
                unsafe { if W::BITS == 32 { $narrow } else { $wide } }
            }
        )*};
    }

    pub struct Avx2;

    impl Simd for Avx2 {
        type Vector<W: Word> = __m256i;

        operations! {
            all(word: W) => _mm256_set1_epi32(word.low() as i32), _mm256_set1_epi64x(Into::<u64>::into(word) as i64);
            plus(left: __m256i, right: __m256i) => _mm256_add_epi32(left, right), _mm256_add_epi64(left, right);
            minus(left: __m256i, right: __m256i) => _mm256_sub_epi32(left, right), _mm256_sub_epi64(left, right);
            last(vector: __m256i) =>
                _mm256_permutevar8x32_epi32(vector, _mm256_set1_epi32(7)), _mm256_permute4x64_epi64::<0xff>(vector);
            // Each half is summed by itself, and then the upper one takes in the lower one's last lane.
            running_sum(vector: __m256i) => {
                let pairs = _mm256_add_epi32(vector, _mm256_slli_si256::<4>(vector));
                let halves = _mm256_add_epi32(pairs, _mm256_slli_si256::<8>(pairs));
                let lasts = _mm256_shuffle_epi32::<0xff>(halves);
                _mm256_add_epi32(halves, _mm256_permute2x128_si256::<0x08>(lasts, lasts))
            }, {
                let halves = _mm256_add_epi64(vector, _mm256_slli_si256::<8>(vector));
                let lasts = _mm256_shuffle_epi32::<0xee>(halves);
                _mm256_add_epi64(halves, _mm256_permute2x128_si256::<0x08>(lasts, lasts))
            };
        }
    }

    pub struct Avx512;

    impl Simd for Avx512 {
        type Vector<W: Word> = __m512i;

        operations! {
            all(word: W) => _mm512_set1_epi32(word.low() as i32), _mm512_set1_epi64(Into::<u64>::into(word) as i64);
            plus(left: __m512i, right: __m512i) => _mm512_add_epi32(left, right), _mm512_add_epi64(left, right);
            minus(left: __m512i, right: __m512i) => _mm512_sub_epi32(left, right), _mm512_sub_epi64(left, right);
            last(vector: __m512i) =>
                _mm512_permutexvar_epi32(_mm512_set1_epi32(15), vector),
                _mm512_permutexvar_epi64(_mm512_set1_epi64(7), vector);
        }

        #[inline(always)]
        fn running_sum<W: Word>(vector: __m512i) -> __m512i {
            let pairs = if W::BITS == 32 { add_shifted::<W, 15>(vector) } else { vector };
            add_shifted::<W, 8>(add_shifted::<W, 12>(add_shifted::<W, 14>(pairs)))
        }
    }

    /// Adds to a `vector` itself, with `16 - DROPPED` zeros of 32 bits shifted in.
    #[inline(always)]
    fn add_shifted<W: Word, const DROPPED: i32>(vector: __m512i) -> __m512i {
        // SAFETY: only `Avx512` calls this.
        Avx512::plus::<W>(vector, unsafe { _mm512_alignr_epi32::<DROPPED>(vector, _mm512_setzero_si512()) })
    }
}
