//! Running a tile's program on the leaves' coverages.
//!
//! Coverages are never blended. Where one operand is 0 or 1 the result follows from the other, and
//! where two are partial it is NaN: unknown, unless a later operand decides it.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, u32x16};
use kurbo::Point;

use super::closed_form::{DiscRows, SMALLEST_DISC, SlabRows, centers};
use super::path_area::PathArea;
use super::tile::{Levels, Shares, TILE};
use crate::geometry::Aabb;
use crate::kernel::machine::Mask;
use crate::kernel::model::{Item, Kind, Scene};

#[derive(Debug, Default)]
pub(super) struct Painter {
    /// The groups being painted, outermost first: each with the index of the item after it.
    open: Vec<(Item, usize)>,
    /// The result, the open groups so far, and a spare.
    layers: Vec<Shares>,
    path_area: PathArea,
}

impl Painter {
    /// Writes the level of each pixel of the tile at `corner`, and gives those left unknown.
    pub(super) fn paint(
        &mut self,
        level: Level,
        scene: &Scene,
        program: &[Item],
        corner: Point,
        out: &mut Levels,
    ) -> Mask {
        dispatch!(level, simd => {
            self.run(simd, scene, program, corner);
            quantize(simd, &self.layers[0], out)
        })
    }

    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, scene: &Scene, program: &[Item], corner: Point) {
        self.start_layer();
        let mut next = 0;
        while let Some(&item) = program.get(next) {
            let operand = &program[next..=next + item.len as usize];
            if matches!(item.kind, Kind::Any | Kind::Odd) {
                self.open.push((item, next + operand.len()));
                self.start_layer();
                next += 1;
                continue;
            }
            self.leaf(simd, scene, operand, corner);
            next += operand.len();
            while let Some((group, _)) = self.open.pop_if(|(_, end)| *end == next) {
                self.merge_spare(simd, group.negated);
            }
        }
    }

    #[inline(always)]
    fn start_layer(&mut self) {
        self.layers.resize(self.layers.len().max(self.open.len() + 2), Shares::ZERO);
        self.layers[self.open.len()] = Shares::ZERO;
    }

    /// The layer of the innermost open group, how operands join it, and the layer after it.
    #[inline(always)]
    fn target(&mut self, negated: bool) -> (Target<'_>, &mut Shares) {
        let odd = self.open.last().is_some_and(|(group, _)| group.kind == Kind::Odd);
        let (layers, spare) = self.layers.split_at_mut(self.open.len() + 1);
        (Target { shares: &mut layers[self.open.len()], odd, negated }, &mut spare[0])
    }

    #[inline(always)]
    fn merge_spare<S: Simd>(&mut self, simd: S, negated: bool) {
        let (target, spare) = self.target(negated);
        target.merge(
            simd,
            0..TILE,
            #[inline(always)]
            |row| f32x16::load_array_ref(simd, &spare.0[row]),
        );
    }

    #[inline(always)]
    fn leaf<S: Simd>(&mut self, simd: S, scene: &Scene, operand: &[Item], corner: Point) {
        let item = operand[0];
        if item.kind == Kind::Path {
            self.path_area.paint(
                simd,
                scene,
                operand,
                corner,
                &mut self.layers[self.open.len() + 1],
            );
            return self.merge_spare(simd, item.negated);
        }
        let (target, _) = self.target(item.negated);
        let (zero, unknown) = (f32x16::splat(simd, 0.0), f32x16::splat(simd, f32::NAN));
        let middle = |row: usize| row as f32 + 0.5;
        match item.kind {
            Kind::Disc if scene.discs[item.index()].radius >= SMALLEST_DISC => {
                let disc = &scene.discs[item.index()];
                let shares = DiscRows::new(simd, disc, corner);
                target.merge(
                    simd,
                    rows(disc.bounds(), corner),
                    #[inline(always)]
                    |row| shares.row(middle(row)),
                );
            }
            Kind::Disc => {
                let disc = &scene.discs[item.index()];
                let distance = (centers(simd) - (disc.center.x - corner.x) as f32).abs();
                let shares = distance.simd_lt(disc.radius as f32 + 0.5).select(unknown, zero);
                target.merge(
                    simd,
                    rows(disc.bounds(), corner),
                    #[inline(always)]
                    |_| shares,
                );
            }
            Kind::Slabs => {
                let shape = &scene.slabs[item.index()];
                let [first, second] = &shape.slabs;
                let first = SlabRows::new(simd, first, first.normal.dot(corner - shape.origin));
                let second = SlabRows::new(simd, second, second.normal.dot(corner - shape.origin));
                target.merge(
                    simd,
                    rows(shape.bounds, corner),
                    #[inline(always)]
                    |row| both(simd, first.row(middle(row)), second.row(middle(row))),
                );
            }
            _ => target.merge(
                simd,
                0..TILE,
                #[inline(always)]
                |_| unknown,
            ),
        }
    }
}

/// The rows of the tile at `corner` that a box reaches.
#[inline(always)]
fn rows(bounds: Aabb, corner: Point) -> Range<usize> {
    let row = |y: f64| (y as usize).min(TILE);
    row(bounds.min.y - corner.y)..row(bounds.max.y - corner.y + 1.0)
}

/// A group's layer, about to take an operand.
struct Target<'a> {
    shares: &'a mut Shares,
    odd: bool,
    negated: bool,
}

impl Target<'_> {
    /// Joins in an operand that, before it is negated, is 0 outside `rows`.
    #[inline(always)]
    fn merge<S: Simd>(self, simd: S, rows: Range<usize>, operand: impl Fn(usize) -> f32x16<S>) {
        for row in if self.negated { 0..TILE } else { rows.clone() } {
            let share = if rows.contains(&row) { operand(row) } else { f32x16::splat(simd, 0.0) };
            let share = if self.negated { -share + 1.0 } else { share };
            let so_far = f32x16::load_array_ref(simd, &self.shares.0[row]);
            let joined =
                if self.odd { just_one(simd, so_far, share) } else { either(simd, so_far, share) };
            joined.store_array(&mut self.shares.0[row]);
        }
    }
}

#[inline(always)]
fn either<S: Simd>(simd: S, a: f32x16<S>, b: f32x16<S>) -> f32x16<S> {
    let undecided = (a.simd_eq(0.0) | b.simd_eq(1.0)).select(b, f32x16::splat(simd, f32::NAN));
    (b.simd_eq(0.0) | a.simd_eq(1.0)).select(a, undecided)
}

#[inline(always)]
fn both<S: Simd>(simd: S, a: f32x16<S>, b: f32x16<S>) -> f32x16<S> {
    is_whole(a, b).select(a * b, f32x16::splat(simd, f32::NAN))
}

#[inline(always)]
fn just_one<S: Simd>(simd: S, a: f32x16<S>, b: f32x16<S>) -> f32x16<S> {
    is_whole(a, b).select((a - b).abs(), f32x16::splat(simd, f32::NAN))
}

/// Where either share is 0 or 1.
#[inline(always)]
fn is_whole<S: Simd>(a: f32x16<S>, b: f32x16<S>) -> fearless_simd::mask32x16<S> {
    a.simd_eq(0.0) | a.simd_eq(1.0) | b.simd_eq(0.0) | b.simd_eq(1.0)
}

#[inline(always)]
fn quantize<S: Simd>(simd: S, shares: &Shares, out: &mut Levels) -> Mask {
    let mut unknown = Mask::default();
    for (row, (shares, out)) in shares.0.iter().zip(out).enumerate() {
        let shares = f32x16::load_array_ref(simd, shares);
        unknown.insert(row * TILE, shares.is_nan().to_bitmask());
        // Adding 2²³ rounds to a whole number, and leaves it in the lowest bits.
        let levels: u32x16<S> = (shares * 255.0 + 8_388_608.0).to_bits();
        *out = levels.to_array().map(
            #[inline(always)]
            |level| level as u8,
        );
    }
    unknown
}
