//! Drawing a path's edges into the tiles of a strip, as signed areas.
//!
//! Summed down each column, signed areas give each pixel's mean winding number. That is its coverage
//! only if the winding number takes at most two neighbouring values in the pixel, as it does when the
//! edges there make one chain that does not turn back. Other pixels are crowded.

use std::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u8x64, u32x16};
use kurbo::Point;

use super::lanes::{low_bytes, quantize, starts};
use super::tile::{Block, Levels, TILE};
use crate::geometry::FillRule;
use crate::kernel::machine::Mask;
use crate::kernel::model::{Item, Kind, Scene};
use crate::kernel::sieve::Verdict;

/// A bit for each of eight directions in which edges make headway. A chain that leaves one out is
/// monotone. Edges that are no chain count as going every way.
const EVERY_WAY: u8 = u8::MAX;
const SIDE: f64 = TILE as f64;

/// One path in one tile.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Trace {
    /// What each pixel adds to its own mean winding number and to those below it. The spare row takes
    /// what falls off the tile. After the sweep, the mean winding numbers themselves.
    windings: [f32; Mask::LEN + TILE],
    /// For each pixel, the ways that its edges go, and its last visit.
    ways: [u8; Mask::LEN],
    visits: [u32; Mask::LEN],
    /// What the edges that cross the top side add to the mean winding number of each column.
    top: [f32; TILE],
    levels: Levels,
    /// What they add to that of the next tile. Once the path is drawn, this tile's own.
    turns: i32,
    pub(super) rule: FillRule,
}

impl Trace {
    const BLANK: Self = Self {
        windings: [0.0; _],
        ways: [0; _],
        visits: [0; _],
        top: [0.0; _],
        levels: [0; _],
        turns: 0,
        rule: FillRule::NonZero,
    };

    /// Sums the areas, which may be done once.
    #[inline(always)]
    pub(super) fn sweep<S: Simd>(&mut self, simd: S) -> Verdict {
        let mut winding = f32x16::load_array_ref(simd, &self.top) + self.turns as f32;
        let mut verdict = Verdict::default();
        for (word, out) in self.levels.as_chunks_mut().0.iter_mut().enumerate() {
            let mut levels = [u32x16::splat(simd, 0); 4];
            for (row, levels) in levels.iter_mut().enumerate() {
                let first = (4 * word + row) * TILE;
                let steps = &mut self.windings[first..][..TILE];
                winding += f32x16::from_slice(simd, steps);
                winding.store_slice(steps);
                *levels = quantize(match self.rule {
                    FillRule::NonZero => winding.abs().min(1.0),
                    FillRule::EvenOdd => (winding - (winding * 0.5).round_ties_even() * 2.0).abs(),
                });
            }
            let (levels, ways) =
                (low_bytes(levels), u8x64::from_slice(simd, &self.ways[word * 64..][..64]));
            levels.store_array(out);
            verdict.value.0[word] = levels.simd_gt(127).to_bitmask();
            verdict.open.0[word] = ways.simd_ne(0).to_bitmask();
            verdict.crowded.0[word] = ways.simd_eq(EVERY_WAY).to_bitmask();
        }
        Verdict { value: verdict.inside(), ..verdict }
    }

    /// Right for the pixels that are not crowded.
    #[inline]
    pub(super) fn levels(&self) -> &Levels {
        &self.levels
    }

    #[inline]
    pub(super) fn mean_winding(&self, pixel: usize) -> f32 {
        self.windings[pixel]
    }

    #[inline]
    pub(super) fn is_crowded(&self, pixel: usize) -> bool {
        self.ways[pixel] == EVERY_WAY
    }
}

/// An edge's passing through a pixel.
#[derive(Clone, Copy, Debug, Default)]
struct Visit {
    edge: u32,
    /// The one before it in that pixel, or 0.
    previous: u32,
}

/// The paths of one strip.
#[derive(Debug)]
pub(super) struct Tracer {
    traces: Vec<Trace>,
    /// Edges that follow one another make visits that do.
    visits: Vec<Visit>,
    /// For each path, the tiles that it touches, and where their traces are listed in `order`.
    paths: Vec<(Mask, usize)>,
    order: Vec<u32>,
    /// For the path being drawn, one more than each tile's trace, or 0.
    slots: [u32; Mask::LEN],
    touched: Mask,
}

impl Default for Tracer {
    fn default() -> Self {
        let (traces, visits, paths, order, touched) = Default::default();
        Self { traces, visits, paths, order, slots: [0; _], touched }
    }
}

impl Tracer {
    pub(super) fn clear(&mut self) {
        self.traces.clear();
        self.visits.clear();
        self.paths.clear();
        self.order.clear();
    }

    /// Draws a path that is specialised to a strip. Gives the item that stands for it there, and
    /// what is known of it in each tile.
    #[inline(always)]
    pub(super) fn draw<S: Simd>(
        &mut self,
        simd: S,
        scene: &Scene,
        path: &[Item],
        strip: Block,
    ) -> (Item, Verdict) {
        let (corner, width) = (strip.origin().to_vec2(), f64::from(strip.width()));
        // The winding number at the strip's corner.
        let mut turns = path[0].turns;
        let mut next_edge = usize::MAX;
        for edges in path[1..].iter().map(|&item| scene.edges.range(item)) {
            for (edge, ends) in edges.clone().zip(scene.edges.chain(edges).array_windows()) {
                let &[from, to] = ends;
                let (mut from, mut to) = (from - corner, to - corner);
                if (from.x < 0.0) | (to.x < 0.0) {
                    let side = at_x(from, to, 0.0);
                    match (from.x < 0.0, to.x < 0.0) {
                        (true, true) => continue,
                        (true, _) => (from, turns) = (side, turns + i32::from(side.y < 0.0)),
                        _ => (to, turns) = (side, turns - i32::from(side.y < 0.0)),
                    }
                }
                if (from.y < 0.0) & (to.y < 0.0) | (from.y >= SIDE) & (to.y >= SIDE) {
                    continue;
                }
                if edge != next_edge {
                    self.visits.push(Visit::default());
                }
                next_edge = edge + 1;
                self.draw_edge(simd, edge as u32, from, to, width);
            }
        }
        self.finish(path[0], scene.paths[path[0].index()].1, turns)
    }

    #[inline(always)]
    fn finish(&mut self, path: Item, rule: FillRule, mut turns: i32) -> (Item, Verdict) {
        let touched = std::mem::take(&mut self.touched);
        let item = Item::new(Kind::Trace, self.paths.len(), path.negated);
        self.paths.push((touched, self.order.len()));
        let mut inside = Mask::splat(rule.fills(turns));
        touched.for_each_one(|tile| {
            let index = std::mem::take(&mut self.slots[tile]) - 1;
            self.order.push(index);
            let trace = &mut self.traces[index as usize];
            let before = turns;
            (trace.turns, trace.rule, turns) = (before, rule, before + trace.turns);
            let changes = Mask::splat(rule.fills(before) != rule.fills(turns));
            inside = inside ^ (changes & !Mask::first(tile));
        });
        (item, Verdict::of_leaf(inside & !touched, touched))
    }

    /// Draws an edge that does not reach left of the strip, nor lie wholly above or below it.
    #[inline(always)]
    fn draw_edge<S: Simd>(
        &mut self,
        simd: S,
        edge: u32,
        mut from: Point,
        mut to: Point,
        width: f64,
    ) {
        let along = to - from;
        let headway = |speed: f64| u8::from(speed > 0.0) | u8::from(speed < 0.0) << 1;
        let ways = headway(along.x)
            | headway(along.y) << 2
            | headway(along.x + along.y) << 4
            | headway(along.x - along.y) << 6;
        let is_inside = |p: Point| (p.x < width) & (0.0 <= p.y) & (p.y < SIDE);
        let mut last = (width as i32 - 1, TILE as i32 - 1);
        if !(is_inside(from) & is_inside(to)) {
            let (rises, falls) = (to.y < 0.0, from.y < 0.0);
            let slope = along.x / along.y;
            let cut = |end: Point| match end.y.clamp(0.0, SIDE) {
                y if y == end.y => end,
                y => Point::new((from.x + (y - from.y) * slope).max(0.0), y),
            };
            (from, to) = (cut(from), cut(to));
            if rises | falls {
                let (x, sign) = if rises { (to.x, 1) } else { (from.x, -1) };
                self.cross_top(simd, x, sign, width);
            }
            match (from.x < width, to.x < width) {
                (false, false) => return,
                (false, _) => from = at_x(from, to, width),
                (_, false) => to = at_x(from, to, width),
                _ => {}
            }
        }
        let cell = |p: Point| ((p.x as i32).min(last.0), (p.y as i32).min(last.1));
        let (mut column, mut row) = cell(from);
        last = cell(to);
        if (column, row) != last {
            let (start, along) = (from, to - from);
            let (rightward, downward) = (i32::from(along.x > 0.0), i32::from(along.y > 0.0));
            let (per_x, per_y) = (1.0 / along.x, 1.0 / along.y);
            // How far along the edge the next column and the next row begin.
            let mut reach = [
                (f64::from(column + rightward) - start.x) * per_x,
                (f64::from(row + downward) - start.y) * per_y,
            ];
            let strides = [per_x.abs(), per_y.abs()];
            for _ in 0..(last.0 - column).abs() + (last.1 - row).abs() {
                let sideways = (row == last.1) | ((column != last.0) & (reach[0] < reach[1]));
                let axis = usize::from(!sideways);
                let next = start + along * reach[axis];
                reach[axis] += strides[axis];
                self.visit(edge, ways, column, row, from, next);
                column += select_unpredictable(sideways, 2 * rightward - 1, 0);
                row += select_unpredictable(sideways, 0, 2 * downward - 1);
                from = next;
            }
        }
        self.visit(edge, ways, column, row, from, to);
    }

    #[inline(always)]
    fn cross_top<S: Simd>(&mut self, simd: S, x: f64, sign: i32, width: f64) {
        if x < width {
            let tile = x as i32 as usize / TILE;
            let right = (starts(simd) + ((tile * TILE + 1) as f64 - x) as f32).max(0.0).min(1.0);
            let trace = self.trace_at(tile);
            (f32x16::load_array_ref(simd, &trace.top) + right * sign as f32)
                .store_array(&mut trace.top);
            trace.turns += sign;
        }
    }

    #[inline(always)]
    fn visit(&mut self, edge: u32, ways: u8, column: i32, row: i32, from: Point, to: Point) {
        let visit = self.visits.len() as u32;
        let (x, y) = (column as usize, row as usize % TILE);
        let (trace, pixel) = (self.trace_at(x / TILE), y * TILE + x % TILE);
        let (run, middle) = (to.x - from.x, (from.y + to.y) / 2.0 - f64::from(row));
        trace.windings[pixel] += (run - run * middle) as f32;
        trace.windings[pixel + TILE] += (run * middle) as f32;
        let previous = std::mem::replace(&mut trace.visits[pixel], visit);
        let follows = (previous == 0) | (previous + 1 == visit);
        trace.ways[pixel] |= select_unpredictable(follows, ways, EVERY_WAY);
        self.visits.push(Visit { edge, previous });
    }

    #[inline(always)]
    fn trace_at(&mut self, tile: usize) -> &mut Trace {
        let tile = tile % Mask::LEN;
        if self.slots[tile] == 0 {
            self.begin_trace(tile);
        }
        &mut self.traces[self.slots[tile] as usize - 1]
    }

    #[inline(never)]
    fn begin_trace(&mut self, tile: usize) {
        self.traces.push(Trace::BLANK);
        self.slots[tile] = self.traces.len() as u32;
        self.touched.insert(tile, 1);
    }

    /// Makes the items that stand for paths in the strip stand for their traces in one tile.
    #[inline(always)]
    pub(super) fn focus(&self, program: &mut [Item], tile: usize) {
        for item in program.iter_mut().filter(|item| item.kind == Kind::Trace) {
            let (touched, first) = self.paths[item.index()];
            item.id = self.order[first + (touched & Mask::first(tile)).count() as usize];
        }
    }

    #[inline]
    pub(super) fn trace(&self, index: usize) -> &Trace {
        &self.traces[index]
    }

    #[inline]
    pub(super) fn trace_mut(&mut self, index: usize) -> &mut Trace {
        &mut self.traces[index]
    }

    /// The edges of a trace that pass through a pixel, from the last to the first.
    #[inline]
    pub(super) fn edges(&self, trace: &Trace, pixel: usize) -> impl Iterator<Item = usize> {
        let mut next = trace.visits[pixel];
        std::iter::from_fn(move || {
            let visit = self.visits.get(next as usize).filter(|_| next != 0)?;
            next = visit.previous;
            Some(visit.edge as usize)
        })
    }
}

#[inline(always)]
fn at_x(from: Point, to: Point, x: f64) -> Point {
    Point::new(x, from.y + (x - from.x) / (to.x - from.x) * (to.y - from.y))
}
