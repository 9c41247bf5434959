//! Fixed-point arithmetic, for the samples of one pixel.
//!
//! A number from -1 to 1 is held in 16 bits. That places an edge to 1/20,000 of a pixel, and gives
//! machine code eight lanes in place of two.

use fearless_simd::i16x32;
use fearless_simd::prelude::*;
use kurbo::{Point, Vec2};

use super::mask::Mask;

const ONE: f64 = 32_768.0;

/// Where a pixel's coordinates are measured from. It is just off the centre, so that no round edge
/// has a limit on the verge of rounding two ways.
pub(super) const ORIGIN: Vec2 = Vec2::new(0.500_012_3, 0.499_992_1);

/// A number for each point of a batch.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Column(pub(super) [i16; Mask::LEN]);

impl Column {
    pub(super) const ZERO: Self = Self([0; _]);
}

/// A point of a pixel. Its coordinates are odd, so that products do not tie, and an edge and its
/// complement share the samples exactly.
pub(super) fn coordinates(p: Point) -> [i16; 2] {
    let Point { x, y } = p - ORIGIN;
    [x, y].map(|coordinate| (coordinate * ONE) as i16 | 1)
}

/// The parameters for `k (x² + y²) + a x + b y <= c`, scaled so that nothing overflows.
#[inline]
pub(super) fn edge([k, a, b, c]: [f64; 4]) -> [f64; 4] {
    /// Adding 1.5 × 2⁵² rounds to a whole number, which is then in the lowest bits.
    const SHIFT: f64 = 6_755_399_441_055_744.0;

    let scale = (ONE - 1.0) / (k.abs() + a.abs() + b.abs());
    let limit = (c * scale).clamp(1.0 - ONE, ONE - 1.0) - 0.5;
    [k * scale + SHIFT, a * scale + SHIFT, b * scale + SHIFT, limit + SHIFT]
}

#[inline(always)]
pub(super) fn parameter(number: f64) -> i16 {
    number.to_bits() as i16
}

#[inline(always)]
pub(super) fn multiply<S: Simd>(a: i16x32<S>, b: i16x32<S>) -> i16x32<S> {
    let (low, high) = a.widening_mul(b);
    ((low + (1 << 14)) >> 15).narrow((high + (1 << 14)) >> 15)
}
