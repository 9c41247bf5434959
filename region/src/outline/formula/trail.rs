//! Following the boundary from cell to cell, with enough points to keep to the tolerance.

use foldhash::HashMap;
use kurbo::{Point, Vec2};

use super::cells::{Cells, Leaf};
use super::field::{Field, Knot, Straddle};
use crate::geometry::Aabb;
use crate::outline::error::OutlineError;
use crate::outline::options::Budget;

/// As shares of the tolerance: how far a chord's middle may be from the boundary, and how closely a
/// point is found. The fit takes up most of what is left.
const SAG: f64 = 1.0 / 5.0;
const PRECISION: f64 = 1.0 / 16.0;

/// The most points to add in one cell. Where a boundary is like dust, each detour leads to others
/// that are no shorter.
const DETOURS: usize = 48;

/// The way through a cell: the inner and outer knot of the exit, and the cell.
type Passage = ([Knot; 2], Leaf);

/// Closed runs of points on the boundary, with the region on their left.
pub(super) fn trails(
    field: &Field,
    cells: &Cells,
    tolerance: f64,
    budget: Budget,
) -> Result<Vec<Vec<Straddle>>, OutlineError> {
    let (entries, mut passages) = passages(field, cells);
    let locate = |gate| field.between(gate, PRECISION * tolerance);
    let (mut trails, mut total) = (Vec::new(), 0);
    for mut gate in entries {
        let mut walker = Walker { field, tolerance, trail: Vec::new(), detours_left: 0 };
        while let Some((exit, leaf)) = passages.remove(&gate) {
            let from = walker.trail.last().copied().unwrap_or_else(|| locate(gate));
            walker.detours_left = if leaf.is_abandoned { 0 } else { DETOURS };
            walker.walk(from.middle(), locate(exit), field.bounds(leaf.cell), 0);
            budget.allow(total + walker.trail.len())?;
            gate = exit;
        }
        total += walker.trail.len();
        if walker.trail.len() > 2 {
            trails.push(walker.trail);
        }
    }
    Ok(trails)
}

/// Every entry to a cell, in a fixed order, and where each leads.
fn passages(field: &Field, cells: &Cells) -> (Vec<[Knot; 2]>, HashMap<[Knot; 2], Passage>) {
    let (mut entries, mut passages, mut gates) = (Vec::new(), HashMap::default(), Vec::new());
    for &leaf @ Leaf { cell, .. } in &cells.leaves {
        cells.gates(cell, &mut gates);
        let (count, room) = (gates.len(), field.bounds(cell));
        // The stretches cut off the outer parts of the border if the middle is in, or else the inner.
        let step = if count <= 2 || field.contains(room.center()) { 1 } else { count - 1 };
        for (index, entry) in gates.iter().enumerate().filter(|(_, gate)| gate.is_entry) {
            let exit = gates[(index + step) % count];
            entries.push([entry.inner, entry.outer]);
            passages.insert([entry.inner, entry.outer], ([exit.inner, exit.outer], leaf));
        }
    }
    (entries, passages)
}

struct Walker<'a> {
    field: &'a Field,
    tolerance: f64,
    trail: Vec<Straddle>,
    detours_left: usize,
}

impl Walker<'_> {
    /// Adds the points after `from`, up to and with `to`. They keep to `room`.
    fn walk(&mut self, from: Point, to: Straddle, room: Aabb, depth: u32) {
        /// Enough to close in on a corner from the largest cell.
        const DEEPEST: u32 = 24;

        if depth < DEEPEST
            && self.detours_left > 0
            && let Some(between) = self.detour(from, to.middle(), room)
        {
            self.detours_left -= 1;
            self.walk(from, between, room, depth + 1);
            self.walk(between.middle(), to, room, depth + 1);
        } else {
            self.trail.push(to);
        }
    }

    /// Where the boundary crosses the chord's bisector, unless that is close enough to the chord.
    fn detour(&self, from: Point, to: Point, room: Aabb) -> Option<Straddle> {
        let (middle, mut distance) = (from.midpoint(to), SAG * self.tolerance);
        if from.distance(to) <= distance {
            return None;
        }
        let holds = self.field.contains(middle);
        let left = (to - from).normalize().turn_90();
        let away = if holds { -left } else { left };
        let farthest = room_ahead(room, middle, away);
        let mut same = None;
        loop {
            let probe = middle + away * distance.min(farthest);
            if self.field.contains(probe) != holds {
                let (inner, outer) = if holds { (same?, probe) } else { (probe, same?) };
                return Some(
                    self.field.narrowed(Straddle { inner, outer }, PRECISION * self.tolerance),
                );
            }
            if distance >= farthest {
                return None;
            }
            (same, distance) = (Some(probe), 2.0 * distance);
        }
    }
}

/// How far one can go from `p` along the unit vector `heading` without leaving `room`.
fn room_ahead(room: Aabb, p: Point, heading: Vec2) -> f64 {
    let along = |low: f64, high: f64, speed: f64| {
        if speed == 0.0 { f64::INFINITY } else { (low / speed).max(high / speed) }
    };
    let (low, high) = (room.min - p, room.max - p);
    along(low.x, high.x, heading.x).min(along(low.y, high.y, heading.y))
}
