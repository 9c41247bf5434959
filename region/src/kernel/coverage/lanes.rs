//! Vectors with a lane for each of a tile's rows or columns, and their ways to masks and levels.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, mask8x64, mask32x16, u8x64, u16x32, u32x16, u64x8};

use super::tile::TILE;
use crate::kernel::machine::Mask;

/// Each lane's own number.
#[inline(always)]
pub(super) fn starts<S: Simd>(simd: S) -> f32x16<S> {
    f32x16::from_fn(
        simd,
        #[inline(always)]
        |lane| lane as f32,
    )
}

/// The mask whose columns are given, with a lane for each row. That way round, no bit has to leave
/// the vector registers until all do.
#[inline(always)]
pub(super) fn from_columns<S: Simd>(simd: S, column: impl Fn(usize) -> mask32x16<S>) -> Mask {
    let mut rows = u32x16::splat(simd, 0);
    for index in 0..TILE {
        rows = column(index).select(rows | 1 << index, rows);
    }
    let rows: u16x32<S> = rows.narrow(rows);
    let [a, b, c, d, ..] = rows.bitcast::<u64x8<S>>().to_array();
    Mask([a, b, c, d])
}

/// The lowest byte of each lane.
#[inline(always)]
pub(super) fn low_bytes<S: Simd>([a, b, c, d]: [u32x16<S>; 4]) -> u8x64<S> {
    a.narrow(b).narrow(c.narrow(d))
}

/// For shares from 0 to 1, their levels in the lowest bytes.
#[inline(always)]
pub(super) fn quantize<S: Simd>(shares: f32x16<S>) -> u32x16<S> {
    // Adding 2²³ rounds to a whole number.
    (shares * 255.0 + 8_388_608.0).to_bits()
}

/// 255 for each bit that is set.
#[inline(always)]
pub(super) fn solid<S: Simd>(simd: S, bits: u64) -> u8x64<S> {
    mask8x64::from_bitmask(simd, bits).select(u8x64::splat(simd, u8::MAX), u8x64::splat(simd, 0))
}
