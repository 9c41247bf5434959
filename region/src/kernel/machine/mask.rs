//! One truth for each point of a batch.

use std::ops::{BitAnd, BitOr, BitXor, Not};

/// Point `i` has bit `i % 64` of word `i / 64`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Mask(pub(crate) [u64; 4]);

impl Mask {
    /// The points in a batch: a tile's pixels, or a pixel's samples.
    pub(crate) const LEN: usize = 256;

    #[inline]
    pub(crate) fn splat(value: bool) -> Self {
        Self([if value { u64::MAX } else { 0 }; 4])
    }

    #[inline]
    pub(crate) fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// The points whose bit is set.
    #[inline]
    pub(crate) fn ones(self) -> impl Iterator<Item = usize> {
        self.0.into_iter().enumerate().flat_map(|(index, word)| {
            let rests = std::iter::successors(Some(word), |word| Some(word & word.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| index * 64 + rest.trailing_zeros() as usize)
        })
    }

    /// The `width` bits from `first` on, which must lie in one word.
    #[inline]
    pub(crate) fn bits(&self, first: usize, width: usize) -> u64 {
        self.0[first / 64] >> (first % 64) & ((1 << width) - 1)
    }

    /// Sets those of `bits`, from `first` on, that are set. They must lie in one word.
    #[inline]
    pub(crate) fn insert(&mut self, first: usize, bits: u64) {
        self.0[first / 64] |= bits << (first % 64);
    }
}

macro_rules! bitwise {
    ($($Op:ident $op:ident),*) => {$(
        impl $Op for Mask {
            type Output = Self;
            #[inline]
            fn $op(self, other: Self) -> Self {
                Self(std::array::from_fn(|word| self.0[word].$op(other.0[word])))
            }
        }
    )*};
}

bitwise!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Mask {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        self ^ Self::splat(true)
    }
}
