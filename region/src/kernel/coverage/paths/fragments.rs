//! Cutting a chain of edges wherever it passes from one pixel to another.
//!
//! Coordinates are fixed-point numbers, so that areas add up exactly. An edge is cut at the same
//! points in either direction, so that neighbours with one border leave no seam.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i32x8, mask32x8};
use kurbo::{Point, Vec2};

use crate::kernel::coverage::tile::TILE;

/// The bits after the point, and so a pixel's side.
pub(super) const FRACTION: u32 = 15;
pub(super) const ONE: i32 = 1 << FRACTION;
pub(super) const LANES: usize = 8;

/// Points in a strip. There is always room for some vectors after the last.
#[derive(Debug, Default)]
pub(super) struct Points {
    pub(super) xs: Vec<i32>,
    ys: Vec<i32>,
    pub(super) len: usize,
}

impl Points {
    #[inline(always)]
    fn reserve(&mut self, len: usize) {
        if len + 3 * LANES > self.xs.len() {
            self.grow(2 * len + 64 * LANES);
        }
    }

    #[cold]
    fn grow(&mut self, room: usize) {
        self.xs.resize(room, 0);
        self.ys.resize(room, 0);
    }

    #[inline(always)]
    pub(super) fn push(&mut self, p: Point) {
        self.push_fixed(fixed(p.x), fixed(p.y));
    }

    #[inline(always)]
    pub(super) fn extend(&mut self, points: &[Point], origin: Vec2) {
        let room = self.len..self.len + points.len();
        self.len = room.end;
        self.reserve(room.end);
        for ((x, y), p) in self.xs[room.clone()].iter_mut().zip(&mut self.ys[room]).zip(points) {
            (*x, *y) = (fixed(p.x - origin.x), fixed(p.y - origin.y));
        }
    }

    #[inline(always)]
    fn push_fixed(&mut self, x: i32, y: i32) {
        let len = self.len;
        self.reserve(len);
        (self.xs[len], self.ys[len], self.len) = (x, y, len + 1);
    }

    /// The lines from each of some points to the next.
    #[inline(always)]
    pub(super) fn lines<S: Simd>(&self, simd: S, first: usize) -> Lines<S> {
        let (xs, ys) = (&self.xs[first..][..=LANES], &self.ys[first..][..=LANES]);
        Lines {
            from: [i32x8::from_slice(simd, &xs[..LANES]), i32x8::from_slice(simd, &ys[..LANES])],
            to: [i32x8::from_slice(simd, &xs[1..]), i32x8::from_slice(simd, &ys[1..])],
        }
    }

    /// The tile of a fragment, and the next fragment that is in another, or else the last point.
    #[inline(always)]
    pub(super) fn passage<S: Simd>(&self, simd: S, first: usize) -> (usize, usize) {
        const SHIFT: u32 = FRACTION + 1 + TILE.ilog2();

        let (tile, mut end) = ((self.xs[first] + self.xs[first + 1]) >> SHIFT, first);
        loop {
            let (near, far) = (self.lines(simd, end), self.lines(simd, end + LANES));
            let tiles = (near.from[0] + near.to[0]).combine(far.from[0] + far.to[0]) >> SHIFT;
            let same = tiles.simd_eq(tile).to_bitmask().trailing_ones() as usize;
            end += same;
            if same < 2 * LANES || end >= self.len {
                return (tile as usize, end.min(self.len - 1));
            }
        }
    }

    /// Appends the points of a chain, with those at which it crosses a pixel's side.
    #[inline(always)]
    pub(super) fn cut<S: Simd>(&mut self, simd: S, chain: &Self) {
        self.push_fixed(chain.xs[0], chain.ys[0]);
        let edges = chain.len - 1;
        for first in (0..edges).step_by(LANES) {
            let lines = chain.lines(simd, first);
            let walks = Walks::new(simd, lines);
            let is_edge = lane_numbers(simd).simd_lt((edges - first) as i32);
            let counts = walks.fragments & is_edge.to_vector();
            // Where each edge begins and ends.
            let mut places = [self.len - 1; LANES + 1];
            for lane in 0..LANES {
                places[lane + 1] = places[lane] + counts[lane] as usize;
            }
            self.len = places[LANES] + 1;
            self.reserve(self.len);

            let mut crossing = counts.simd_gt(1).to_bitmask();
            while crossing != 0 {
                let lane = crossing.trailing_zeros() as usize % LANES;
                let (mut place, mut steps) =
                    (places[lane] + 1, lane_numbers(simd).to_float::<f32x8<S>>());
                while place < places[lane + 1] {
                    let [xs, ys] = walks.crossings(lane, steps);
                    xs.store_slice(&mut self.xs[place..][..LANES]);
                    ys.store_slice(&mut self.ys[place..][..LANES]);
                    (place, steps) = (place + LANES, steps + LANES as f32);
                }
                crossing &= crossing - 1;
            }
            // Lanes past the last edge have its place, so they must come first.
            for lane in (0..LANES).rev() {
                let end = places[lane + 1];
                (self.xs[end], self.ys[end]) = (lines.to[0][lane], lines.to[1][lane]);
            }
        }
    }
}

#[inline(always)]
fn fixed(coordinate: f64) -> i32 {
    // Adding 1.5 × 2⁵² units rounds to a whole number of them, which is then in the lowest bits.
    (coordinate + (3_u64 << (51 - FRACTION)) as f64).to_bits() as i32
}

#[inline(always)]
fn lane_numbers<S: Simd>(simd: S) -> i32x8<S> {
    i32x8::simd_from(simd, [0, 1, 2, 3, 4, 5, 6, 7])
}

/// The x and y of both ends of a line in each lane.
#[derive(Clone, Copy)]
pub(super) struct Lines<S: Simd> {
    pub(super) from: [i32x8<S>; 2],
    pub(super) to: [i32x8<S>; 2],
}

impl<S: Simd> Lines<S> {
    /// For fragments in a strip this wide: the place of each one's pixel in its tile, and the
    /// fragments from their pixels' corners.
    #[inline(always)]
    pub(super) fn in_pixels(self, width: u32) -> (i32x8<S>, Self) {
        let Self { from: [x0, y0], to: [x1, y1] } = self;
        let column = ((x0 + x1) >> (FRACTION + 1)).min(width as i32 - 1);
        let row = ((y0 + y1) >> (FRACTION + 1)).min(TILE as i32 - 1);
        let (x, y) = (column << FRACTION, row << FRACTION);
        let pixel = (row << TILE.ilog2()) | (column & (TILE as i32 - 1));
        (pixel, Self { from: [x0 - x, y0 - y], to: [x1 - x, y1 - y] })
    }

    /// The same lines, each going down or else to the right; and which were turned round for it.
    #[inline(always)]
    pub(super) fn downward(self) -> (Self, mask32x8<S>) {
        let Self { from: [x0, y0], to: [x1, y1] } = self;
        let turned = y1.simd_lt(y0) | (y1.simd_eq(y0) & x1.simd_lt(x0));
        let (from, to) = ([turned.select(x1, x0), y0.min(y1)], [turned.select(x0, x1), y0.max(y1)]);
        (Self { from, to }, turned)
    }
}

/// An edge's way through the pixels, in each lane. It is turned and mirrored to go right and down,
/// and measured in pixels from the corner of its first.
struct Walks<S: Simd> {
    fragments: i32x8<S>,
    /// The number of the pixel that the edge's own first crossing leads into, and what each adds.
    first: f32x8<S>,
    stride: f32x8<S>,
    /// The last column and row.
    last: [f32x8<S>; 2],
    /// Pixel `i` is in the column where the edge meets the line `x + y = i + 1`. This is that x for
    /// the first pixel, and what each adds.
    diagonal: f32x8<S>,
    advance: f32x8<S>,
    along: [f32x8<S>; 2],
    inverse: [f32x8<S>; 2],
    /// The cross product of the start with `along`.
    moment: f32x8<S>,
    /// The way back to the strip's coordinates.
    corner: [i32x8<S>; 2],
    across: f32x8<S>,
}

impl<S: Simd> Walks<S> {
    #[inline(always)]
    fn new(simd: S, lines: Lines<S>) -> Self {
        /// Far less than the least step that a coordinate can take.
        const TINY: f32 = 1e-9;

        let (Lines { from: [x0, y0], to: [x1, y1] }, turned) = lines.downward();
        let mirrored = x1.simd_lt(x0);
        let (x0, x1) = (mirrored.select(-x0, x0), mirrored.select(-x1, x1));
        let (left, top) = (x0 & -ONE, y0 & -ONE);
        let columns = ((x1 - left - 1) >> FRACTION).max(0);
        let rows = ((y1 - top - 1) >> FRACTION).max(0);
        let last = [columns.to_float::<f32x8<S>>(), rows.to_float()];
        let (x, y) = (in_pixels(x0 - left), in_pixels(y0 - top));
        let (dx, dy) = (in_pixels(x1 - x0), in_pixels(y1 - y0));
        let (advance, one) = (dx / (dx + dy).max(TINY), f32x8::splat(simd, 1.0));
        Self {
            fragments: columns + rows + 1,
            first: turned.select(last[0] + last[1], one),
            stride: turned.select(-one, one),
            last,
            diagonal: x + (one - x - y) * advance,
            advance,
            along: [dx, dy],
            inverse: [dx.max(TINY).recip(), dy.max(TINY).recip()],
            moment: x * dy - y * dx,
            corner: [mirrored.select(-left, left), top],
            across: mirrored.select(-one, one) * ONE as f32,
        }
    }

    /// Some of one edge's crossings, counted from 0 in its own direction.
    #[inline(always)]
    fn crossings(&self, lane: usize, steps: f32x8<S>) -> [i32x8<S>; 2] {
        let pixel = steps * self.stride[lane] + self.first[lane];
        let column = (pixel * self.advance[lane] + self.diagonal[lane]).floor();
        let column = column.max(pixel - self.last[1][lane]).min(pixel.min(self.last[0][lane]));
        let row = pixel - column;
        // Its sign tells whether the edge enters by the top or by the side.
        let miss = row * self.along[0][lane] - column * self.along[1][lane] + self.moment[lane];
        let x = column + (miss * self.inverse[1][lane]).max(0.0).min(1.0);
        let y = row - (miss * self.inverse[0][lane]).min(0.0).max(-1.0);
        [
            (x * self.across[lane]).to_int::<i32x8<S>>() + self.corner[0][lane],
            (y * ONE as f32).to_int::<i32x8<S>>() + self.corner[1][lane],
        ]
    }
}

#[inline(always)]
pub(super) fn in_pixels<S: Simd>(fixed: i32x8<S>) -> f32x8<S> {
    fixed.to_float::<f32x8<S>>() * (1.0 / ONE as f32)
}
