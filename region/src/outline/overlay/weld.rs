//! The vertices: points that come close together become one.

use foldhash::HashMap;
use kurbo::Point;

/// Vertices are more than this many grains apart. It is over √2, so that an edge that is bent to a
/// vertex within one grain of it is cut into shorter ones, and the cutting comes to an end.
pub(super) const SPACING: f64 = 1.5;

/// A cell is this many spacings wide, so that few points have to look beyond their own.
const CELL: f64 = 64.0;

const NONE: u32 = u32::MAX;

pub(super) struct Vertices {
    points: Vec<Point>,
    spacing: f64,
    /// The latest vertex in each cell, by a hash of the cell, and for each vertex the one before it.
    latest: HashMap<u32, u32>,
    earlier: Vec<u32>,
}

impl Vertices {
    pub(super) fn new(grain: f64, expected: usize) -> Self {
        Self {
            points: Vec::with_capacity(expected),
            spacing: SPACING * grain,
            latest: HashMap::with_capacity_and_hasher(expected, Default::default()),
            earlier: Vec::with_capacity(expected),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    #[inline]
    pub(super) fn get(&self, vertex: u32) -> Point {
        self.points[vertex as usize]
    }

    /// The vertex that is already at `p`, or else a new one. No vertex ever moves.
    pub(super) fn weld(&mut self, p: Point) -> u32 {
        let scale = 1.0 / (CELL * self.spacing);
        // Truncation makes the cells along the axes twice as wide, and keeps zero off their borders.
        let span = |c: f64| [-self.spacing, 0.0, self.spacing].map(|by| ((c + by) * scale) as i64);
        let ([left, x, right], [bottom, y, top]) = (span(p.x), span(p.y));
        let own = cell(x, y);
        if left != right || bottom != top {
            let around =
                [cell(left, bottom), cell(right, bottom), cell(left, top), cell(right, top)];
            let mut lists = around.iter().filter_map(|cell| self.latest.get(cell));
            if let Some(found) = lists.find_map(|&latest| self.find(latest, p)) {
                return found;
            }
        }
        let new = self.points.len() as u32;
        let latest = *self.latest.entry(own).or_insert(new);
        if latest != new {
            if let Some(found) = self.find(latest, p) {
                return found;
            }
            self.latest.insert(own, new);
        }
        self.earlier.push(if latest == new { NONE } else { latest });
        self.points.push(p);
        new
    }

    fn find(&self, latest: u32, p: Point) -> Option<u32> {
        let before = |&vertex: &u32| Some(self.earlier[vertex as usize]).filter(|&v| v != NONE);
        std::iter::successors(Some(latest), before)
            .find(|&vertex| self.get(vertex).distance_squared(p) <= self.spacing * self.spacing)
    }
}

/// Cells with the same hash share a list, which does no harm.
fn cell(x: i64, y: i64) -> u32 {
    /// 2⁶⁴ over the golden ratio.
    const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

    (((x as u64).wrapping_mul(MIX).rotate_left(32) ^ y as u64).wrapping_mul(MIX) >> 32) as u32
}
