//! The exact share of a pixel on one side of a line, and within a circle, for a row at a time.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;
use kurbo::Point;

use crate::kernel::model::{Disc, Slab};

/// Under this radius, in pixels, a circle's edge turns too far within a pixel for [`DiscRows`].
pub(super) const SMALLEST_DISC: f64 = 1.5;
/// The least component of a normal, which keeps upright edges from dividing by zero.
const LEAST_SLANT: f32 = 1e-6;

/// The x of the centre of each pixel in a tile's row.
#[inline(always)]
pub(super) fn centers<S: Simd>(simd: S) -> f32x16<S> {
    f32x16::from_fn(
        simd,
        #[inline(always)]
        |column| column as f32 + 0.5,
    )
}

/// The share of a pixel whose centre lies `depth` inside a line. The line's unit normal has
/// components of the sizes `major` and `minor`; `inverse` is 1 over their product.
#[inline(always)]
fn half_plane<S: Simd>(
    depth: f32x16<S>,
    major: f32x16<S>,
    minor: f32x16<S>,
    inverse: f32x16<S>,
) -> f32x16<S> {
    // The lesser part is a triangle while the line cuts a corner, and then grows evenly.
    let reach = ((major + minor) * 0.5 - depth.abs()).max(0.0);
    let corner = reach.min(minor);
    let lesser = (corner * corner * 0.5 + minor * (reach - corner)) * inverse;
    depth.simd_gt(0.0).select(-lesser + 1.0, lesser)
}

/// A slab, seen from a tile.
pub(super) struct SlabRows<S: Simd> {
    /// How far inside the low and the high side the top row's centres would lie at y = 0.
    depths: [f32x16<S>; 2],
    slope: f32,
    major: f32x16<S>,
    minor: f32x16<S>,
    inverse: f32x16<S>,
}

impl<S: Simd> SlabRows<S> {
    /// `offset` is the projection of the tile's corner on the slab's normal.
    #[inline(always)]
    pub(super) fn new(simd: S, slab: &Slab, offset: f64) -> Self {
        let scale = 1.0 / slab.normal.length();
        let (nx, ny) = ((slab.normal.x * scale) as f32, (slab.normal.y * scale) as f32);
        let (major, minor) = (nx.abs().max(ny.abs()), nx.abs().min(ny.abs()).max(LEAST_SLANT));
        let across = centers(simd) * nx;
        Self {
            depths: [
                across + ((offset - slab.low) * scale) as f32,
                -across + ((slab.high - offset) * scale) as f32,
            ],
            slope: ny,
            major: f32x16::splat(simd, major),
            minor: f32x16::splat(simd, minor),
            inverse: f32x16::splat(simd, 1.0 / (major * minor)),
        }
    }

    #[inline(always)]
    pub(super) fn row(&self, y: f32) -> f32x16<S> {
        let above =
            half_plane(self.depths[0] + self.slope * y, self.major, self.minor, self.inverse);
        let beyond =
            half_plane(-self.depths[1] + self.slope * y, self.major, self.minor, self.inverse);
        above - beyond
    }
}

/// A disc, seen from a tile. Lengths are taken relative to the radius, so that `f32` serves for
/// discs of any size.
pub(super) struct DiscRows<S: Simd> {
    /// `(|p - c|² - r²) / 2r` at y = 0, which near the edge is the distance from it.
    level: f32x16<S>,
    /// `(p - c) / r`, its y at y = 0.
    outward: (f32x16<S>, f32),
    curvature: f32,
}

impl<S: Simd> DiscRows<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, disc: &Disc, corner: Point) -> Self {
        let (offset, curvature) = (corner - disc.center, 1.0 / disc.radius);
        let level =
            ((offset.length_squared() - disc.radius * disc.radius) * curvature / 2.0) as f32;
        let (ex, ey) = ((offset.x * curvature) as f32, (offset.y * curvature) as f32);
        let (x, curvature) = (centers(simd), curvature as f32);
        Self {
            level: (x * (curvature / 2.0) + ex) * x + level,
            outward: (x * curvature + ex, ey),
            curvature,
        }
    }

    /// Within 6 levels of 255 over the radius in pixels.
    #[inline(always)]
    pub(super) fn row(&self, y: f32) -> f32x16<S> {
        let curvature = self.curvature;
        let level = self.level + (y * curvature / 2.0 + self.outward.1) * y;
        let (nx, ny) = (self.outward.0.abs(), (y * curvature + self.outward.1).abs());
        let spread = (nx * nx + ny * ny).sqrt().max(1e-3);
        let (major, minor) = (nx.max(ny).max(1e-3), nx.min(ny).max(LEAST_SLANT));
        // One division gives the inverses of `spread`, `spread + 1` and `major * minor`.
        let (rim, slant) = (spread + 1.0, major * minor);
        let all = (spread * rim * slant).recip();
        let (unit, inverse) = (all * rim * slant, all * rim * spread * spread * spread);
        let (major, minor) = (major * unit, minor * unit);

        // The line that fits the arc best lies inside its tangent by the arc's mean sag.
        let depth = level * all * spread * slant * -2.0 - curvature / 24.0;
        let share = half_plane(depth, major, minor, inverse);

        // Correct for the sag along the part of that line which lies in the pixel.
        let (per_minor, per_major) = (inverse * major, inverse * minor);
        let (x, y) = (depth * major, depth * minor);
        let from = ((x - 0.5) * per_minor).max((-y - 0.5) * per_major);
        let to = ((x + 0.5) * per_minor).min((-y + 0.5) * per_major);
        let sag = (to - from) * (to * to + to * from + from * from - 0.25) * (curvature / 6.0);
        from.simd_lt(to).select((share - sag).max(0.0).min(1.0), share)
    }
}
