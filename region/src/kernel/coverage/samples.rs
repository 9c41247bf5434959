//! The points at which a pixel is sampled, and which of them a path holds.

use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, i32x16};
use kurbo::Point;

use crate::geometry::FillRule;
use crate::kernel::machine::Mask;
use crate::kernel::model::{Item, Scene};

const LANES: usize = 16;
const CHUNKS: usize = Mask::LEN / LANES;

/// A sample's place in its pixel. The samples form a lattice with one in each of 256 columns and
/// rows, so upright edges are exact to a level and slanted ones to about two.
pub(super) fn sample(index: usize) -> Point {
    /// Near 256 over the square of the golden ratio, which spreads a lattice best.
    const STRIDE: usize = 99;
    /// Keeps samples off the round coordinates and diagonals where shapes tend to meet.
    const SHIFT: (f64, f64) = (0.514_142, 0.482_679);

    let (column, row) = ((index * STRIDE + 49) % Mask::LEN, index);
    Point::new(
        (column as f64 + SHIFT.0) / Mask::LEN as f64,
        (row as f64 + SHIFT.1) / Mask::LEN as f64,
    )
}

#[repr(align(64))]
struct Coordinates([[f32; LANES]; CHUNKS]);

static COORDINATES: LazyLock<[Coordinates; 2]> = LazyLock::new(|| {
    [|p: Point| p.x, |p: Point| p.y].map(|axis| {
        Coordinates(std::array::from_fn(|chunk| {
            std::array::from_fn(|lane| axis(sample(chunk * LANES + lane)) as f32)
        }))
    })
});

/// The samples that a path, not negated, holds. It must be specialised to the pixel at `corner`.
pub(super) fn path_mask(level: Level, scene: &Scene, path: &[Item], corner: Point) -> Mask {
    dispatch!(level, simd => wind(simd, scene, path, corner))
}

#[inline(always)]
fn wind<S: Simd>(simd: S, scene: &Scene, path: &[Item], corner: Point) -> Mask {
    let [xs, ys] = &*COORDINATES;
    let mut turns = [i32x16::splat(simd, path[0].turns); CHUNKS];
    for edge in path[1..].iter().flat_map(|&item| scene.edges.range(item)) {
        let [from, to] = scene.edges.ends(edge).map(|end| end - corner);
        // In one order, so that the two sides of a shared border agree on every sample.
        let (top, bottom, sign) = if from.y < to.y { (from, to, -1) } else { (to, from, 1) };
        let along = bottom - top;
        let scale = 1.0 / (along.x.abs() + along.y);
        let [a, b, c] = [along.y, along.x, top.cross(along)].map(|k| (k * scale) as f32);

        // From the top on, the route's side may cross the edge; from the bottom on, its ray cannot.
        let (left_top, left_bottom) = (i32::from(top.x < 0.0), i32::from(bottom.x < 0.0));
        let [left, right, past] = [-left_top, 1 - left_top, left_bottom - left_top];
        let (left, right, past) = (
            i32x16::splat(simd, sign * left),
            i32x16::splat(simd, sign * right),
            i32x16::splat(simd, sign * past),
        );
        for (chunk, turns) in turns.iter_mut().enumerate() {
            let x = f32x16::load_array_ref(simd, &xs.0[chunk]);
            let y = f32x16::load_array_ref(simd, &ys.0[chunk]);
            let beside = (x * a).simd_gt(y * b + c).select(right, left);
            let change = y.simd_ge(bottom.y as f32).select(past, beside);
            *turns = y.simd_ge(top.y as f32).select(*turns + change, *turns);
        }
    }
    let counted = if scene.paths[path[0].index()].1 == FillRule::EvenOdd { 1 } else { -1 };
    let mut outside = Mask::default();
    for (chunk, turns) in turns.iter().enumerate() {
        outside.insert(chunk * LANES, (*turns & counted).simd_eq(0).to_bitmask());
    }
    !outside
}
