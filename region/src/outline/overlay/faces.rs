//! The faces into which the edges divide the plane, and which of them are inside.
//!
//! Each edge has two *sides*: side `2e` runs along edge `e` and side `2e + 1` runs back. A side
//! belongs to the face on its left.

use kurbo::{Point, Vec2};

use super::groups::{Buckets, Partition};
use super::logic::Logic;
use super::network::Network;
use crate::geometry::{Aabb, Curve};
use crate::outline::monotone::{crossing_at_height, leftness, trace};

const NONE: u32 = u32::MAX;

/// The face that reaches to infinity.
const OUTSIDE: u32 = 0;

impl Network {
    pub(super) fn sides(&self) -> std::ops::Range<u32> {
        0..2 * self.edges.len() as u32
    }

    /// The vertex that the side leaves.
    #[inline]
    pub(super) fn tail(&self, side: u32) -> u32 {
        let edge = &self.edges[side as usize / 2];
        if side & 1 == 0 { edge.from } else { edge.to }
    }

    #[inline]
    fn start(&self, side: u32) -> Point {
        self.vertices.get(self.tail(side))
    }

    #[inline]
    pub(super) fn side(&self, side: u32) -> Curve {
        let curve = self.curve(&self.edges[side as usize / 2]);
        if side & 1 == 0 { curve } else { curve.reversed() }
    }
}

pub(super) struct Faces {
    /// For each side: the next one around its face, and that face.
    pub(super) next: Vec<u32>,
    pub(super) face: Vec<u32>,
    /// Every face has a number below this.
    pub(super) count: usize,
}

/// Edges that hang together.
#[derive(Clone, Copy)]
struct Cluster {
    /// The cycle around the outside, which has the least area, and that area.
    rim: (u32, f64),
    leftmost: Point,
}

impl Faces {
    /// `None` if the edges, in the order in which they leave each vertex, do not fit in a plane.
    pub(super) fn new(network: &Network) -> Option<Self> {
        let (next, vertex_count) = link(network);
        let mut joined = Partition::new(network.vertices.len());
        network.edges.iter().for_each(|edge| joined.join(edge.from, edge.to));

        let mut cycle = vec![NONE; next.len()];
        let mut cycle_count = 0;
        let mut clusters: Vec<Cluster> = Vec::new();
        let mut cluster_of = vec![NONE; network.vertices.len()];
        for first in network.sides() {
            if cycle[first as usize] != NONE {
                continue;
            }
            cycle_count += 1;
            let origin = network.start(first);
            let (mut side, mut area, mut leftmost) = (first, 0.0, origin);
            while cycle[side as usize] == NONE {
                cycle[side as usize] = cycle_count;
                let start = network.start(side);
                area += if network.edges[side as usize / 2].is_straight() {
                    (start - origin).cross(network.start(side ^ 1) - start) / 2.0
                } else {
                    network.side(side).swept_area(origin)
                };
                leftmost = if start.x < leftmost.x { start } else { leftmost };
                side = next[side as usize];
            }
            let candidate = Cluster { rim: (cycle_count, area), leftmost };
            let slot = &mut cluster_of[joined.find(network.tail(first)) as usize];
            match clusters.get_mut(*slot as usize) {
                Some(cluster) if area < cluster.rim.1 => *cluster = candidate,
                Some(_) => {}
                None => {
                    *slot = clusters.len() as u32;
                    clusters.push(candidate);
                }
            }
        }
        if vertex_count + cycle_count as usize != network.edges.len() + 2 * clusters.len() {
            return None;
        }

        let count = cycle_count as usize + 1;
        let mut faces = Partition::new(count);
        for (index, cluster) in clusters.iter().enumerate() {
            let is_foreign = |vertex| cluster_of[joined.find(vertex) as usize] as usize != index;
            let wall = wall_left_of(network, cluster.leftmost, is_foreign);
            faces.join(cluster.rim.0, wall.map_or(OUTSIDE, |side| cycle[side as usize]));
        }
        let face = cycle.into_iter().map(|cycle| faces.find(cycle)).collect();
        Some(Self { next, face, count })
    }

    /// Whether `answer` holds in each face; `None` if some face cannot be reached from outside.
    pub(super) fn decide(
        &self,
        network: &Network,
        logic: &mut Logic,
        answer: u32,
    ) -> Option<Vec<bool>> {
        let borders = Buckets::new(self.count, self.face.iter().copied());
        let cross_to = |side: u32, logic: &mut Logic| {
            for claim in network.claims(&network.edges[side as usize / 2]) {
                logic.wind(claim.shape, if side & 1 == 0 { claim.turns } else { -claim.turns });
            }
        };
        let mut inside = vec![None; self.count];
        inside[OUTSIDE as usize] = Some(false);
        // The faces on the way here: the side by which each was entered, and those yet to be tried.
        let mut way = vec![(NONE, borders.get(OUTSIDE as usize).iter())];
        while let Some((entry, rest)) = way.last_mut() {
            let face_of = |side: u32| self.face[side as usize] as usize;
            if let Some(side) =
                rest.map(|side| side ^ 1).find(|&side| inside[face_of(side)].is_none())
            {
                cross_to(side, logic);
                inside[face_of(side)] = Some(logic.value(answer));
                way.push((side, borders.get(face_of(side)).iter()));
            } else {
                if *entry != NONE {
                    cross_to(*entry ^ 1, logic);
                }
                way.pop();
            }
        }
        let unused = |face: usize| borders.get(face).is_empty().then_some(false);
        (0..self.count).map(|face| inside[face].or_else(|| unused(face))).collect()
    }
}

/// The side that follows each side, and how many vertices are in use.
fn link(network: &Network) -> (Vec<u32>, usize) {
    let tails = network.sides().map(|side| network.tail(side));
    let mut fans = Buckets::new(network.vertices.len(), tails);
    let (mut next, mut used) = (vec![NONE; network.sides().len()], 0);
    let mut spokes = Vec::new();
    for vertex in 0..network.vertices.len() {
        let fan = fans.get_mut(vertex);
        if fan.len() > 2 {
            spokes.clear();
            spokes.extend(fan.iter().map(|&side| Spoke::new(network, side)));
            sort_anticlockwise(network, &mut spokes);
            fan.iter_mut().zip(&spokes).for_each(|(side, spoke)| *side = spoke.side);
        }
        let Some(mut before) = fan.last().copied() else { continue };
        used += 1;
        for &side in fan.iter() {
            next[side as usize ^ 1] = before;
            before = side;
        }
    }
    (next, used)
}

/// A side, as seen from the vertex that it leaves.
#[derive(Clone, Copy)]
struct Spoke {
    side: u32,
    /// Counted anticlockwise from the positive x axis.
    quadrant: u8,
    /// The chord, turned into the first quadrant.
    chord: Vec2,
}

impl Spoke {
    fn new(network: &Network, side: u32) -> Self {
        let Vec2 { x, y } = network.start(side ^ 1) - network.start(side);
        let (quadrant, chord) = match () {
            () if x > 0.0 && y >= 0.0 => (0, (x, y)),
            () if y > 0.0 => (1, (y, -x)),
            () if x < 0.0 => (2, (-x, -y)),
            () => (3, (-y, x)),
        };
        Self { side, quadrant, chord: chord.into() }
    }

    fn reach(self) -> f64 {
        self.chord.x + self.chord.y
    }

    /// Edges do not cross, so they can be compared where they are well apart, rather than at the
    /// vertex, where they may be tangent.
    fn precedes(self, other: Self, network: &Network) -> bool {
        if self.quadrant != other.quadrant {
            return self.quadrant < other.quadrant;
        }
        let lead = |short: Self, long: Self| {
            let (short, long) = (network.side(short.side), network.side(long.side));
            leftness(&long, trace(&short, 0.5).0) + leftness(&long, short.end())
        };
        if self.reach() <= other.reach() {
            lead(self, other) < 0.0
        } else {
            lead(other, self) > 0.0
        }
    }
}

/// The chords give nearly the order. An insertion sort mends it, and unlike the standard sorts it
/// takes no offence if rounding makes the comparisons disagree.
fn sort_anticlockwise(network: &Network, spokes: &mut [Spoke]) {
    let angle = |spoke: &Spoke| 2.0 * f64::from(spoke.quadrant) + spoke.chord.y / spoke.reach();
    spokes.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    for mut index in 1..spokes.len() {
        while index > 0 && spokes[index].precedes(spokes[index - 1], network) {
            spokes.swap(index, index - 1);
            index -= 1;
        }
    }
}

/// The first side that a ray meets as it runs left from `p`, among those at foreign vertices.
fn wall_left_of(
    network: &Network,
    p: Point,
    mut is_foreign: impl FnMut(u32) -> bool,
) -> Option<u32> {
    let cost = |bounds: Aabb| {
        let in_the_way = bounds.min.y <= p.y && p.y <= bounds.max.y && bounds.min.x <= p.x;
        if in_the_way { p.x - bounds.max.x } else { f64::INFINITY }
    };
    // Where the ray meets it, and the side that runs downward there, which faces right.
    let mut nearest: Option<(f64, u32)> = None;
    network.index.search(f64::MAX, cost, |index| {
        let edge = &network.edges[index];
        let curve = network.curve(edge);
        if is_foreign(edge.from)
            && let Some(x) = crossing_at_height(&curve, p).filter(|&x| x < p.x)
        {
            let side = 2 * index as u32 + u32::from(curve.chord().y > 0.0);
            let precedes = |a, b| Spoke::new(network, a).precedes(Spoke::new(network, b), network);
            let is_nearer = nearest.is_none_or(|(best_x, best)| {
                if network.tail(side) == network.tail(best) {
                    precedes(best, side)
                } else if network.tail(side ^ 1) == network.tail(best ^ 1) {
                    precedes(side ^ 1, best ^ 1)
                } else {
                    x > best_x
                }
            });
            if is_nearer {
                nearest = Some((x, side));
            }
        }
        nearest.map_or(f64::MAX, |(x, _)| p.x - x)
    });
    nearest.map(|(_, side)| side)
}
