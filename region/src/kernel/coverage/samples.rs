//! The points at which a pixel is sampled, and which of them a path holds.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use kurbo::Point;

use super::lanes::{from_columns, starts};
use super::tile::{Block, TILE};
use super::trace::{Trace, Tracer};
use crate::geometry::{FillRule, greatest, least};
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
    /// The term, and its exact mean over the pixel.
    #[inline(always)]
    fn new([from, to]: [Point; 2], corner: Point) -> (Self, f64) {
        // In one order, so that the two sides of a shared border agree on every sample.
        let (ends, falls) = ([from - corner, to - corner], from.y < to.y);
        let (top, bottom) = (ends[usize::from(!falls)], ends[usize::from(falls)]);
        // A level edge spans no row, so any slope will do for it.
        let slope = (bottom.x - top.x) / greatest(bottom.y - top.y, 1e-9);
        let above = |y: f64| (y * Mask::LEN as f64 + (1.0 - SHIFT.1)) as u32;
        let (is_left, counts_down) = ([top.x < 0.0, bottom.x < 0.0], falls != (top.x < 0.0));
        let term = Self {
            first: (top.x + (sample(0).y - top.y) * slope) as f32,
            step: (slope / Mask::LEN as f64) as f32,
            above: [above(top.y), above(bottom.y)],
            is_left,
            counts_down,
        };

        let (y0, y1) = (within_pixel(top.y), within_pixel(bottom.y));
        let left = mean_within_pixel(top.x + (y0 - top.y) * slope, top.x + (y1 - top.y) * slope);
        let beside = (y1 - y0) * (f64::from(!is_left[0]) - left).abs();
        let share = beside + f64::from(is_left[0] != is_left[1]) * (1.0 - y1);
        (term, share * (1.0 - 2.0 * f64::from(counts_down)))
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

#[inline(always)]
fn within_pixel(coordinate: f64) -> f64 {
    least(greatest(coordinate, 0.0), 1.0)
}

/// The mean of [`within_pixel`] from one coordinate to another.
#[inline(always)]
fn mean_within_pixel(a: f64, b: f64) -> f64 {
    let (low, high) = (least(a, b), greatest(a, b) + 1e-7);
    let (from, to) = (within_pixel(low), within_pixel(high));
    let beyond = greatest(high, 1.0) - greatest(low, 1.0);
    ((to - from) * (to + from) / 2.0 + beyond) / greatest(high - low, 1e-8)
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
        let (mut constant, rule) = (f64::from(trace.mean_winding(pixel.index())), trace.rule);
        dispatch!(level, simd => {
            terms.clear();
            for edge in tracer.edges(trace, pixel.index()) {
                let (term, mean) = Term::new(edges.ends(edge), pixel.origin());
                terms.push(term);
                constant -= mean;
            }
            let constant = constant.round_ties_even() as i32;
            match terms.len() {
                ..32 => wind::<_, 6>(simd, terms, constant, rule),
                _ => wind::<_, 32>(simd, terms, constant, rule),
            }
        })
    }
}

/// The winding number is the sum of the terms and a constant. The sum is kept in two's complement,
/// with a mask for each bit.
#[inline(always)]
fn wind<S: Simd, const BITS: usize>(
    simd: S,
    terms: &[Term],
    constant: i32,
    rule: FillRule,
) -> Mask {
    let mut bits = [Mask::NONE; BITS];
    for term in terms {
        let mut carry = term.crossed(simd);
        for bit in &mut bits {
            (*bit, carry) = (*bit ^ carry, (*bit ^ Mask::splat(term.counts_down)) & carry);
        }
    }
    let differs = |bit: usize| bits[bit] ^ Mask::splat(constant.wrapping_neg() >> bit & 1 == 1);
    match rule {
        FillRule::EvenOdd => differs(0),
        _ if constant.unsigned_abs() >> (BITS - 1) != 0 => Mask::ALL,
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
