//! The points at which a pixel is sampled, and which of them a path holds.

use std::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use kurbo::{Point, Vec2};

use super::lanes::{from_columns, starts};
use super::tile::{Block, TILE};
use super::trace::{Trace, Tracer};
use crate::geometry::FillRule;
use crate::kernel::machine::Mask;
use crate::kernel::model::Edges;

/// Keeps samples off the round coordinates and diagonals where shapes tend to meet.
const SHIFT: (f64, f64) = (0.514_142, 0.482_679);

/// A sample's place in its pixel. The samples form a lattice with one in each of 256 columns and
/// rows, so upright edges are exact to a level and slanted ones to about two.
pub(super) const fn sample(row: usize) -> Point {
    /// Near 256 over the square of the golden ratio, which spreads a lattice best.
    const STRIDE: usize = 99;

    let column = (row * STRIDE + 49) % Mask::LEN;
    Point::new(
        (column as f64 + SHIFT.0) / Mask::LEN as f64,
        (row as f64 + SHIFT.1) / Mask::LEN as f64,
    )
}

#[repr(align(64))]
struct Columns([[f32; TILE]; TILE]);

/// Each sample's x, by its column and row in a mask.
static ACROSS: Columns = {
    let (mut xs, mut index) = ([[0.0; _]; _], 0);
    while index < Mask::LEN {
        xs[index % TILE][index / TILE] = sample(index).x as f32;
        index += 1;
    }
    Columns(xs)
};

/// A winding number at each sample, in two's complement, with a mask for each bit.
struct Windings<const BITS: usize>([Mask; BITS]);

impl<const BITS: usize> Windings<BITS> {
    #[inline(always)]
    fn step(&mut self, mut carry: Mask, down: bool) {
        for bit in &mut self.0 {
            (*bit, carry) = (*bit ^ carry, (*bit ^ Mask::splat(down)) & carry);
        }
    }

    /// The samples that are filled once `constant` is added.
    #[inline(always)]
    fn filled(&self, constant: i32, rule: FillRule) -> Mask {
        let differs = |bit: usize| self.0[bit] ^ Mask::splat(-constant >> bit & 1 == 1);
        match rule {
            FillRule::EvenOdd => differs(0),
            _ if constant.unsigned_abs() >> (BITS - 1) != 0 => Mask::ALL,
            _ => (0..BITS).fold(Mask::NONE, |any, bit| any | differs(bit)),
        }
    }
}

/// The samples of a pixel that a traced path holds, if it is not negated.
pub(super) fn path_mask(
    level: Level,
    edges: &Edges,
    tracer: &Tracer,
    trace: usize,
    pixel: Block,
) -> Mask {
    let trace = tracer.trace(trace);
    dispatch!(level, simd => wind::<_, 4>(simd, edges, tracer, trace, pixel))
        .or_else(|| dispatch!(level, simd => wind::<_, 32>(simd, edges, tracer, trace, pixel)))
        .unwrap_or_default()
}

/// Within a pixel, the winding number is a term for each edge there, and a constant that follows
/// from its mean. `None` if there are too many edges to count in this many bits.
#[inline(always)]
fn wind<S: Simd, const BITS: usize>(
    simd: S,
    edges: &Edges,
    tracer: &Tracer,
    trace: &Trace,
    pixel: Block,
) -> Option<Mask> {
    let (mut windings, mut sum) = (Windings([Mask::NONE; BITS]), 0);
    let mut passing = tracer.edges(trace, pixel.index());
    for edge in passing.by_ref().take((1 << (BITS - 1)) - 1) {
        let [from, to] = edges.ends(edge);
        let (crossed, down) = term(simd, from - pixel.origin(), to - pixel.origin());
        windings.step(crossed, down);
        sum += i64::from(crossed.count()) * if down { -1 } else { 1 };
    }
    let constant = trace.mean_winding(pixel.index()) - sum as f32 / Mask::LEN as f32;
    passing.next().is_none().then(|| windings.filled(constant.round_ties_even() as i32, trace.rule))
}

/// Where an edge crosses the route that runs left from a sample to the side of the pixel, and then
/// along that side; and whether it counts down there.
#[inline(always)]
fn term<S: Simd>(simd: S, from: Vec2, to: Vec2) -> (Mask, bool) {
    // In one order, so that the two sides of a shared border agree on every sample.
    let falls = from.y < to.y;
    let (top, bottom) = select_unpredictable(falls, (from, to), (to, from));
    // A level edge spans no row, so any slope will do for it.
    let slope = (bottom.x - top.x) / (bottom.y - top.y).max(1e-9);
    let (first, step) = (top.x + (sample(0).y - top.y) * slope, (slope / Mask::LEN as f64) as f32);
    let firsts = starts(simd) * (step * TILE as f32) + first as f32;
    let right = from_columns(
        simd,
        #[inline(always)]
        |column| {
            f32x16::load_array_ref(simd, &ACROSS.0[column]).simd_gt(firsts + step * column as f32)
        },
    );
    let above = |y: f64| Mask::first((y * Mask::LEN as f64 + (1.0 - SHIFT.1)) as u32 as usize);
    let (before, until) = (above(top.y), above(bottom.y));
    let (left_top, left_bottom) = (top.x < 0.0, bottom.x < 0.0);
    let beside = (right ^ Mask::splat(left_top)) & until & !before;
    (beside | (Mask::splat(left_top != left_bottom) & !until), falls != left_top)
}

/// Whether two traces have just one chain of edges each in a pixel, and it is the same.
#[inline]
pub(super) fn share_border(
    edges: &Edges,
    tracer: &Tracer,
    traces: [&Trace; 2],
    pixel: usize,
) -> bool {
    let chain = |trace: &Trace| {
        let mut passing = tracer.edges(trace, pixel);
        let last = passing.next().filter(|_| !trace.is_crowded(pixel))?;
        Some(edges.chain(passing.last().unwrap_or(last)..last + 1))
    };
    let chains = chain(traces[0]).zip(chain(traces[1]));
    chains.is_some_and(|(a, b)| a.iter().eq(b.iter().rev()) || a == b)
}
