//! The share of each pixel of a tile that one path covers, from the signed areas of its edges.
//!
//! Signed areas sum to the mean winding number. That gives the coverage only if the winding number
//! takes at most two neighbouring values in the pixel, as it does when the edges there make one chain
//! that does not turn back. Other pixels are left for sampling.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};
use kurbo::Point;

use super::closed_form::centers;
use super::tile::{Shares, TILE};
use crate::geometry::FillRule;
use crate::kernel::model::{Item, Scene};

/// A pixel's mark holds the ways that its edges go in these four bits, and above them one more
/// than the last edge. Edges that are no chain are marked as going every way.
const EVERY_WAY: u32 = 0b1111;
const SIDE: f64 = TILE as f64;

#[derive(Debug)]
pub(super) struct PathArea {
    /// What each pixel adds to its own mean winding number and to those on its right. The spare
    /// column takes what falls off the tile.
    steps: [[f32; TILE + 1]; TILE],
    marks: [[u32; TILE]; TILE],
}

impl Default for PathArea {
    fn default() -> Self {
        Self { steps: [[0.0; TILE + 1]; TILE], marks: [[0; TILE]; TILE] }
    }
}

impl PathArea {
    /// `path` must be specialised to the tile at `corner`.
    #[inline(always)]
    pub(super) fn paint<S: Simd>(
        &mut self,
        simd: S,
        scene: &Scene,
        path: &[Item],
        corner: Point,
        out: &mut Shares,
    ) {
        // The mean winding number along the left side of each row.
        let mut backdrop = f32x16::splat(simd, path[0].turns as f32);
        for edge in path[1..].iter().flat_map(|&item| scene.edges.range(item)) {
            let [mut from, mut to] = scene.edges.ends(edge).map(|end| (end - corner).to_point());
            if (from.x < 0.0) != (to.x < 0.0) {
                let side = at_x(from, to, 0.0);
                let below = (centers(simd) + (0.5 - side.y) as f32).max(0.0).min(1.0);
                if from.x < 0.0 {
                    (from, backdrop) = (side, backdrop + below);
                } else {
                    (to, backdrop) = (side, backdrop - below);
                }
            }
            if from.x >= 0.0 {
                self.add_edge(edge as u32, from, to);
            }
        }

        let rule = scene.paths[path[0].index()].1;
        for (row, out) in out.0.iter_mut().enumerate() {
            let mut winding = f32x16::from_slice(simd, &self.steps[row][..TILE]);
            winding += winding.shift_elements_right::<1>(0.0);
            winding += winding.shift_elements_right::<2>(0.0);
            winding += winding.shift_elements_right::<4>(0.0);
            winding += winding.shift_elements_right::<8>(0.0) + backdrop[row];
            let marks = u32x16::load_array_ref(simd, &self.marks[row]);
            let winding = marks.simd_eq(0).select(winding.round_ties_even(), winding);
            let share = match rule {
                FillRule::NonZero => winding.abs().min(1.0),
                FillRule::EvenOdd => (winding - (winding * 0.5).round_ties_even() * 2.0).abs(),
            };
            let tangled = (marks & EVERY_WAY).simd_eq(EVERY_WAY);
            tangled.select(f32x16::splat(simd, f32::NAN), share).store_array(out);
        }
        *self = Self::default();
    }

    /// Adds an edge that does not reach left of the tile.
    #[inline(always)]
    fn add_edge(&mut self, edge: u32, from: Point, to: Point) {
        let along = to - from;
        let ways = [along.x > 0.0, along.x < 0.0, along.y > 0.0, along.y < 0.0];
        let mark = (edge + 1) << 4 | ways.iter().fold(0, |bits, &way| bits << 1 | u32::from(way));
        let Some([mut from, to]) = clip(from, to) else { return };

        let cell = |c: f64| (c as i32).min(TILE as i32 - 1);
        let (mut column, mut row, last_column, last_row) =
            (cell(from.x), cell(from.y), cell(to.x), cell(to.y));
        if (column, row) != (last_column, last_row) {
            let (start, along) = (from, to - from);
            let (rightward, downward) = (i32::from(along.x > 0.0), i32::from(along.y > 0.0));
            let (per_x, per_y) = (1.0 / along.x, 1.0 / along.y);
            for _ in 0..(last_column - column).abs() + (last_row - row).abs() {
                let reach_x = (f64::from(column + rightward) - start.x) * per_x;
                let reach_y = (f64::from(row + downward) - start.y) * per_y;
                let sideways = (row == last_row) | ((column != last_column) & (reach_x < reach_y));
                let next = start + along * if sideways { reach_x } else { reach_y };
                self.add_piece(mark, column, row, from, next);
                column += i32::from(sideways) * (2 * rightward - 1);
                row += i32::from(!sideways) * (2 * downward - 1);
                from = next;
            }
        }
        self.add_piece(mark, column, row, from, to);
    }

    #[inline(always)]
    fn add_piece(&mut self, mark: u32, column: i32, row: i32, from: Point, to: Point) {
        let (x, y) = (column as usize % TILE, row as usize % TILE);
        let (fall, middle) = (from.y - to.y, (from.x + to.x) / 2.0 - f64::from(column));
        self.steps[y][x] += (fall - fall * middle) as f32;
        self.steps[y][x + 1] += (fall * middle) as f32;
        let before = self.marks[y][x];
        let follows = (before == 0) | ((before >> 4) + 1 == mark >> 4);
        self.marks[y][x] = mark | if follows { before & EVERY_WAY } else { EVERY_WAY };
    }
}

#[inline]
fn at_x(from: Point, to: Point, x: f64) -> Point {
    Point::new(x, from.y + (x - from.x) / (to.x - from.x) * (to.y - from.y))
}

/// The part of an edge that lies neither above, below nor right of the tile.
#[inline(always)]
fn clip(from: Point, to: Point) -> Option<[Point; 2]> {
    let is_inside = |p: Point| (p.x <= SIDE) & (0.0 <= p.y) & (p.y <= SIDE);
    if is_inside(from) & is_inside(to) {
        return Some([from, to]);
    }
    if (from.y < 0.0) & (to.y < 0.0)
        | (from.y > SIDE) & (to.y > SIDE)
        | (from.x > SIDE) & (to.x > SIDE)
    {
        return None;
    }
    let flip = |p: Point| Point::new(p.y, p.x);
    let [from, to] = [from, to].map(|end| match end.y.clamp(0.0, SIDE) {
        y if y == end.y => end,
        y => flip(at_x(flip(from), flip(to), y)),
    });
    let cut = |end: Point| if end.x > SIDE { at_x(from, to, SIDE) } else { end };
    ((from.x <= SIDE) | (to.x <= SIDE)).then(|| [cut(from), cut(to)])
}
