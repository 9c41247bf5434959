//! A polygon with holes, whatever its rings do.
//!
//! It holds what its outer ring winds around, less what any of its holes winds around. Where the
//! holes keep clear of every ring that is one path, whose whole edge is inside. Otherwise no fill
//! rule says it, and it is a difference.

use kurbo::{Line, Point};
use region_units::Unit;

use crate::geometry::{Aabb, FillRule, Path, Ring, Winding};
use crate::tree::{RegExp, union};

/// Each ring has three vertices or more, and none twice in a row.
pub(super) fn with_holes<U: Unit>(mut outer: Vec<Point>, mut holes: Vec<Vec<Point>>) -> RegExp<U> {
    let path = |rings: Vec<Vec<Point>>| {
        let rings = rings.into_iter().map(Ring::polygon).collect();
        RegExp::from(Path::from_rings(rings, FillRule::NonZero))
    };
    if holes.is_empty() {
        return path(vec![outer]);
    }
    orient(&mut outer, 1.0);
    holes.iter_mut().for_each(|hole| orient(hole, -1.0));
    // Neighbours in the list are then near each other, which the boxes of `Edges` need.
    holes.sort_by(|a, b| a[0].y.total_cmp(&b[0].y));
    if holes_keep_clear(&outer, &holes) {
        holes.insert(0, outer);
        path(holes)
    } else {
        path(vec![outer]) - union(holes.into_iter().map(|hole| path(vec![hole])))
    }
}

fn lines(ring: &[Point]) -> impl Iterator<Item = Line> {
    let next = ring.iter().skip(1).chain(ring.first());
    ring.iter().zip(next).map(|(&from, &to)| Line::new(from, to))
}

/// Gives the ring's area this sign.
fn orient(ring: &mut [Point], sign: f64) {
    let area: f64 = lines(ring).map(|line| (line.p0 - ring[0]).cross(line.p1 - ring[0])).sum();
    if area * sign < 0.0 {
        ring.reverse();
    }
}

fn holes_keep_clear(outer: &[Point], holes: &[Vec<Point>]) -> bool {
    let (outer, inner) = (Edges::new([outer]), Edges::new(holes.iter().map(Vec::as_slice)));
    let lies_in_the_fill = |(number, hole): (usize, &Vec<Point>)| {
        outer.turns(outer.root(), hole[0], None) == 1
            && inner.turns(inner.root(), hole[0], Some(number)) == 0
    };
    !inner.meets(inner.root(), &outer, outer.root())
        && !inner.meets(inner.root(), &inner, inner.root())
        && holes.iter().enumerate().all(lies_in_the_fill)
}

struct Edge {
    line: Line,
    ring: usize,
    /// The index of the edge that follows it in its ring.
    next: usize,
}

/// The edges of some rings, under levels of boxes around ever longer runs of them.
struct Edges {
    edges: Vec<Edge>,
    levels: Vec<Vec<Aabb>>,
}

/// A level, and a box in it. The boxes of level 0 hold one edge each.
type Run = (usize, usize);

impl Edges {
    /// How many boxes each box holds. Fewer would mean more levels to descend.
    const FAN: usize = 4;

    fn new<'a>(rings: impl IntoIterator<Item = &'a [Point]>) -> Self {
        let mut edges = Vec::new();
        for (ring, vertices) in rings.into_iter().enumerate() {
            let first = edges.len();
            let next = (first + 1..first + vertices.len()).chain([first]);
            edges.extend(lines(vertices).zip(next).map(|(line, next)| Edge { line, ring, next }));
        }
        let boxes = edges.iter().map(|edge| Aabb::of([edge.line.p0, edge.line.p1])).collect();
        let hull = |run: &[Aabb]| run.iter().copied().fold(Aabb::EMPTY, Aabb::hull);
        let above = |level: &Vec<Aabb>| {
            (level.len() > 1).then(|| level.chunks(Self::FAN).map(hull).collect())
        };
        Self { edges, levels: std::iter::successors(Some(boxes), above).collect() }
    }

    fn root(&self) -> Run {
        (self.levels.len() - 1, 0)
    }

    fn parts(&self, (level, index): Run) -> impl Iterator<Item = Run> {
        let end = self.levels[level - 1].len().min((index + 1) * Self::FAN);
        (index * Self::FAN..end).map(move |part| (level - 1, part))
    }

    /// Whether an edge of `run` touches one of `other_run`, other than itself and its neighbours.
    fn meets(&self, run: Run, other: &Self, other_run: Run) -> bool {
        if !self.levels[run.0][run.1].overlaps(other.levels[other_run.0][other_run.1]) {
            return false;
        }
        match (run, other_run) {
            ((0, i), (0, j)) => {
                let (a, b) = (&self.edges[i], &other.edges[j]);
                let joined = std::ptr::eq(self, other) && (i == j || a.next == j || b.next == i);
                !joined && straddles(a.line, b.line) && straddles(b.line, a.line)
            }
            _ if run.0 < other_run.0 => other.meets(other_run, self, run),
            _ => self.parts(run).any(|part| self.meets(part, other, other_run)),
        }
    }

    /// How often the edges of `run` wind around `p`, leaving one ring out.
    fn turns(&self, run: Run, p: Point, except: Option<usize>) -> i32 {
        let ray = Aabb::new(f64::NEG_INFINITY, p.y, p.x, p.y);
        match run {
            _ if !self.levels[run.0][run.1].overlaps(ray) => 0,
            (0, index) if Some(self.edges[index].ring) == except => 0,
            (0, index) => {
                let Line { p0, p1 } = self.edges[index].line;
                Winding::of_line(p0, p1, p).turns
            }
            _ => self.parts(run).map(|part| self.turns(part, p, except)).sum(),
        }
    }
}

/// Whether `b` reaches the endless line through `a`.
fn straddles(a: Line, b: Line) -> bool {
    let [from, to] = [b.p0, b.p1].map(|p| (a.p1 - a.p0).cross(p - a.p0));
    !(from > 0.0 && to > 0.0 || from < 0.0 && to < 0.0)
}
