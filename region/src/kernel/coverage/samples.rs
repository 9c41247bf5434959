//! The points at which a pixel is sampled, and which of them a path holds.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use kurbo::Point;

use super::lanes::{from_columns, starts};
use super::tile::{Block, TILE};
use super::trace::{Trace, Tracer};
use crate::geometry::{FillRule, greatest};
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

/// An edge's part in the winding numbers of a pixel's samples. It counts where the edge crosses the
/// route that runs left from a sample to the side of the pixel, and then along that side.
#[derive(Debug)]
struct Term {
    /// The x of its line on the first row of samples, and what each row adds.
    first: f32,
    step: f32,
    /// How many rows lie above its top and its bottom, and whether those are left of the pixel.
    above: [u32; 2],
    is_left: [bool; 2],
    counts_down: bool,
}

impl Term {
    #[inline(always)]
    fn new([from, to]: [Point; 2], corner: Point) -> Self {
        // In one order, so that the two sides of a shared border agree on every sample.
        let (ends, falls) = ([from - corner, to - corner], from.y < to.y);
        let (top, bottom) = (ends[usize::from(!falls)], ends[usize::from(falls)]);
        // A level edge spans no row, so any slope will do for it.
        let slope = (bottom.x - top.x) / greatest(bottom.y - top.y, 1e-9);
        let above = |y: f64| (y * Mask::LEN as f64 + (1.0 - SHIFT.1)) as u32;
        Self {
            first: (top.x + (sample(0).y - top.y) * slope) as f32,
            step: (slope / Mask::LEN as f64) as f32,
            above: [above(top.y), above(bottom.y)],
            is_left: [top.x < 0.0, bottom.x < 0.0],
            counts_down: falls != (top.x < 0.0),
        }
    }

    #[inline(always)]
    fn crossed<S: Simd>(&self, simd: S) -> Mask {
        let firsts = starts(simd) * (self.step * TILE as f32) + self.first;
        let right = from_columns(
            simd,
            #[inline(always)]
            |column| {
                f32x16::load_array_ref(simd, &ACROSS.0[column])
                    .simd_gt(firsts + self.step * column as f32)
            },
        );
        let (before, until) =
            (Mask::first(self.above[0] as usize), Mask::first(self.above[1] as usize));
        let beside = (right ^ Mask::splat(self.is_left[0])) & until & !before;
        beside | (Mask::splat(self.is_left[0] != self.is_left[1]) & !until)
    }
}

/// Scratch space for sampling paths.
#[derive(Debug, Default)]
pub(super) struct Winder {
    terms: Vec<Term>,
}

impl Winder {
    /// The samples of a pixel that a traced path holds, if it is not negated.
    #[inline]
    pub(super) fn mask(
        &mut self,
        level: Level,
        edges: &Edges,
        tracer: &Tracer,
        trace: usize,
        pixel: Block,
    ) -> Mask {
        let (trace, terms) = (tracer.trace(trace), &mut self.terms);
        let (mean, rule) = (trace.mean_winding(pixel.index()), trace.rule);
        dispatch!(level, simd => {
            terms.clear();
            for edge in tracer.edges(trace, pixel.index()) {
                terms.push(Term::new(edges.ends(edge), pixel.origin()));
            }
            if terms.len() < 32 { wind::<_, 6>(simd, terms, mean, rule) } else { wind::<_, 32>(simd, terms, mean, rule) }
        })
    }
}

/// The winding number is the sum of the terms, and a constant that follows from its mean. The sum is
/// kept in two's complement, with a mask for each bit.
#[inline(always)]
fn wind<S: Simd, const BITS: usize>(simd: S, terms: &[Term], mean: f32, rule: FillRule) -> Mask {
    let (mut bits, mut total) = ([Mask::NONE; BITS], 0);
    for term in terms {
        let mut carry = term.crossed(simd);
        total += i64::from(carry.count()) * (1 - 2 * i64::from(term.counts_down));
        for bit in &mut bits {
            (*bit, carry) = (*bit ^ carry, (*bit ^ Mask::splat(term.counts_down)) & carry);
        }
    }
    let empty_at = (total as f32 / Mask::LEN as f32 - mean).round_ties_even() as i32;
    let differs = |bit: usize| bits[bit] ^ Mask::splat(empty_at >> bit & 1 == 1);
    match rule {
        FillRule::EvenOdd => differs(0),
        _ if empty_at.unsigned_abs() >> (BITS - 1) != 0 => Mask::ALL,
        _ => (0..BITS).fold(Mask::NONE, |any, bit| any | differs(bit)),
    }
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
