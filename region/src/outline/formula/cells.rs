//! A quadtree whose leaves each hold one stretch of the boundary, as far as that can be had.
//!
//! A cell that intervals cannot decide is divided unless its border shows the boundary going in once
//! and out once. So an island or a hair far smaller than the first cells is still hunted down.

use foldhash::HashMap;

use super::field::{Cell, Field, Knot, SIDE};
use crate::kernel::Patch;
use crate::outline::options::Budget;

/// No undecided cell stays larger than this. Detail is missed only if it is smaller, and also lies
/// in one cell with another stretch of the boundary.
const LARGEST: u32 = SIDE / 512;

/// The hunt ends after making one cell for this many segments of the limit. A fractal would
/// otherwise go on down to the tolerance everywhere, as would a formula that intervals never decide.
const SEGMENTS_PER_CELL: usize = 16;

pub(super) struct Cells {
    /// The leaves that intervals do not decide.
    pub(super) leaves: Vec<Cell>,
    /// Whether the region holds each corner of those.
    knots: HashMap<Knot, bool>,
}

/// A step along a cell's border, anticlockwise, between knots on either side of the boundary.
#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub(super) inner: Knot,
    pub(super) outer: Knot,
    /// Whether the boundary, with the region on its left, comes into the cell here.
    pub(super) is_entry: bool,
}

impl Cells {
    pub(super) fn new(field: &Field, tolerance: f64, budget: Budget) -> Self {
        let mut cells = Self { leaves: Vec::new(), knots: HashMap::default() };
        for tile in field.undecided_tiles() {
            cells.add(field, tile, field.patch(tile.corner));
        }
        let mut allowance = budget.max_segments / SEGMENTS_PER_CELL;
        let (mut least, mut gates) = (LARGEST, Vec::new());
        // Large cells go first. New knots on their borders may show that settled ones are not.
        while least > 1
            && field.bounds(Cell { corner: [0, 0], side: least }).size() > tolerance / 2.0
        {
            let is_unclear = |cell: &mut Cell| {
                cell.side >= least && {
                    cells.gates(*cell, &mut gates);
                    gates.len() != 2
                }
            };
            let mut leaves = cells.leaves.clone();
            let unclear: Vec<_> = leaves.extract_if(.., is_unclear).collect();
            let Some(left) = allowance.checked_sub(4 * unclear.len()) else { break };
            (allowance, cells.leaves) = (left, leaves);
            if unclear.iter().all(|cell| cell.side == least) {
                least /= 2;
            }
            for &cell in &unclear {
                cells.divide(field, cell, field.patch(cell.corner));
            }
            if unclear.is_empty() && cells.leaves.iter().all(|cell| cell.side > least) {
                break;
            }
        }
        cells
    }

    /// `patch` is undecided, and serves the cell.
    fn add(&mut self, field: &Field, cell: Cell, patch: &Patch) {
        if cell.side > LARGEST {
            return self.divide(field, cell, patch);
        }
        for knot in cell.corners() {
            self.knots.entry(knot).or_insert_with(|| patch.contains(field.point(knot)));
        }
        self.leaves.push(cell);
    }

    fn divide(&mut self, field: &Field, cell: Cell, patch: &Patch) {
        for quarter in cell.quarters() {
            let narrowed = patch.narrow(field.bounds(quarter));
            match narrowed.constant() {
                None => self.add(field, quarter, &narrowed),
                // A neighbour finds the knots on its side by halving, so none may be left out.
                Some(value) if quarter.side < LARGEST => {
                    for knot in quarter.corners() {
                        self.knots.entry(knot).or_insert(value);
                    }
                }
                Some(_) => {}
            }
        }
    }

    /// Lists the gates of a leaf in order. Entries and exits take turns.
    pub(super) fn gates(&self, cell: Cell, gates: &mut Vec<Gate>) {
        gates.clear();
        let corners = cell.corners().map(|knot| (knot, self.knots[&knot]));
        for index in 0..4 {
            self.gates_between(corners[index], corners[(index + 1) % 4], gates);
        }
    }

    fn gates_between(&self, from: (Knot, bool), to: (Knot, bool), gates: &mut Vec<Gate>) {
        let middle = [0, 1].map(|axis| from.0[axis].midpoint(to.0[axis]));
        if middle != from.0
            && middle != to.0
            && let Some(&holds) = self.knots.get(&middle)
        {
            self.gates_between(from, (middle, holds), gates);
            self.gates_between((middle, holds), to, gates);
        } else if from.1 != to.1 {
            let (inner, outer) = if from.1 { (from.0, to.0) } else { (to.0, from.0) };
            gates.push(Gate { inner, outer, is_entry: from.1 });
        }
    }
}
