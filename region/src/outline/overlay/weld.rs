//! The vertices: points that come close together become one.

use kurbo::Point;

/// Vertices are more than this many grains apart. It is over √2, so that an edge that is bent to a
/// vertex within one grain of it is cut into shorter ones, and the cutting comes to an end.
pub(super) const SPACING: f64 = 1.5;

/// A cell is this many spacings wide, so that few points have to look beyond their own.
const CELL: f64 = 256.0;

const NONE: u32 = u32::MAX;

/// A hash table of the cells of a fine grid. Most points are new, and a small filter says so without
/// waiting for the table's memory.
pub(super) struct Vertices {
    points: Vec<Point>,
    spacing: f64,
    cells_per_unit: f64,
    /// The latest vertex in each slot, and for each vertex the one before it in its slot.
    latest: Vec<u32>,
    earlier: Vec<u32>,
    /// Eight bits for each slot, of which each vertex sets the one that its cell's hash picks.
    filter: Vec<u8>,
}

impl Vertices {
    pub(super) fn new(grain: f64, expected: usize) -> Self {
        let mut vertices = Self {
            points: Vec::with_capacity(expected),
            spacing: SPACING * grain,
            cells_per_unit: 1.0 / (CELL * SPACING * grain),
            latest: Vec::new(),
            earlier: Vec::with_capacity(expected),
            filter: Vec::new(),
        };
        vertices.rehash(expected);
        vertices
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
        let (left, right) = (self.cell(p.x - self.spacing), self.cell(p.x + self.spacing));
        let (bottom, top) = (self.cell(p.y - self.spacing), self.cell(p.y + self.spacing));
        let mut found = self.find(left, bottom, p);
        if left != right || bottom != top {
            let others = [(right, bottom), (left, top), (right, top)];
            found = found.or_else(|| others.iter().find_map(|&(x, y)| self.find(x, y, p)));
        }
        found.unwrap_or_else(|| {
            if self.points.len() == self.latest.len() {
                self.rehash(2 * self.points.len());
            }
            self.points.push(p);
            self.enter(p)
        })
    }

    /// Adding 1.5 × 2⁵² rounds to a whole number, which is then in the low bits.
    #[inline]
    fn cell(&self, coordinate: f64) -> u64 {
        (coordinate * self.cells_per_unit + 6_755_399_441_055_744.0).to_bits()
    }

    /// A cell's slot, and its bit in the filter. Cells that share a slot share a list.
    #[inline]
    fn slot(&self, x: u64, y: u64) -> (usize, u8) {
        /// 2⁶⁴ over the golden ratio.
        const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

        let hash = (x.wrapping_mul(MIX).rotate_left(32) ^ y).wrapping_mul(MIX);
        ((((hash >> 32) * self.latest.len() as u64) >> 32) as usize, 1 << (hash >> 32 & 7))
    }

    #[inline]
    fn find(&self, x: u64, y: u64, p: Point) -> Option<u32> {
        let (slot, bit) = self.slot(x, y);
        let mut vertex = if self.filter[slot] & bit == 0 { return None } else { self.latest[slot] };
        while vertex != NONE && self.get(vertex).distance_squared(p) > self.spacing * self.spacing {
            vertex = self.earlier[vertex as usize];
        }
        (vertex != NONE).then_some(vertex)
    }

    /// Lists the next vertex, which is at `p`.
    #[inline]
    fn enter(&mut self, p: Point) -> u32 {
        let (slot, bit) = self.slot(self.cell(p.x), self.cell(p.y));
        let vertex = self.earlier.len() as u32;
        self.filter[slot] |= bit;
        self.earlier.push(std::mem::replace(&mut self.latest[slot], vertex));
        vertex
    }

    fn rehash(&mut self, room: usize) {
        let slots = room + room / 4 + 16;
        (self.latest, self.filter) = (vec![NONE; slots], vec![0; slots]);
        self.earlier.clear();
        for index in 0..self.points.len() {
            self.enter(self.points[index]);
        }
    }
}
