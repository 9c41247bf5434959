//! Following the edges that have the inside on their left and the outside on their right.

use kurbo::Vec2;

use super::faces::Faces;
use super::groups::Partition;
use super::merge::merged;
use super::network::Network;
use crate::geometry::{Aabb, Ring};

const NONE: usize = usize::MAX;

/// A connected part of a region.
#[derive(Debug, Default)]
pub(crate) struct Island {
    pub(crate) outer: Ring,
    pub(crate) holes: Vec<Ring>,
}

/// The parts, moved by `origin`; `None` if some part has not exactly one outer ring.
pub(super) fn islands(
    network: &Network,
    faces: &Faces,
    inside: &[bool],
    origin: Vec2,
) -> Option<Vec<Island>> {
    let face = |side: u32| faces.face[side as usize];
    let is_inside = |side: u32| inside[face(side) as usize];
    let is_seam = |side: u32| is_inside(side ^ 1) && !network.edges[side as usize / 2].is_scrap;
    let mut parts = Partition::new(faces.count);
    for side in network.sides().step_by(2).filter(|&side| is_inside(side) && is_seam(side)) {
        parts.join(face(side), face(side ^ 1));
    }

    let mut islands: Vec<Island> = Vec::new();
    let mut island_of = vec![NONE; faces.count];
    let mut consistent = true;
    let mut curves = Vec::new();
    for_each_loop(
        network,
        faces,
        |side| is_inside(side) && !is_seam(side),
        |sides| {
            curves.clear();
            curves.extend(sides.iter().map(|&side| network.side(side)));
            let mut ring = merged(&mut curves, network.grain);
            let area = ring.area();
            if area.abs() <= network.grain * Aabb::of(ring.vertices().iter().copied()).size() / 2.0
            {
                return;
            }
            if origin != Vec2::ZERO {
                ring = ring.map_points(|p| p + origin);
            }
            let slot = &mut island_of[parts.find(face(sides[0])) as usize];
            if *slot == NONE {
                *slot = islands.len();
                islands.push(Island::default());
            }
            let island = &mut islands[*slot];
            if area < 0.0 {
                island.holes.push(ring);
            } else {
                consistent &= std::mem::replace(&mut island.outer, ring).vertices().is_empty();
            }
        },
    );
    (consistent && islands.iter().all(|island| !island.outer.vertices().is_empty()))
        .then_some(islands)
}

/// A walk keeps to one connected part, and where it comes back to a vertex it sheds a loop. So parts
/// that touch at a point stay apart, as does a hole that touches its outer ring.
fn for_each_loop(
    network: &Network,
    faces: &Faces,
    is_border: impl Fn(u32) -> bool,
    mut visit: impl FnMut(&[u32]),
) {
    let mut walked = vec![false; faces.next.len()];
    let mut place_in_walk = vec![NONE; network.vertices.len()];
    let mut walk = Vec::new();
    for mut side in network.sides().filter(|&side| is_border(side)) {
        while !std::mem::replace(&mut walked[side as usize], true) {
            place_in_walk[network.tail(side) as usize] = walk.len();
            walk.push(side);
            let start = place_in_walk[network.tail(side ^ 1) as usize];
            if start != NONE {
                visit(&walk[start..]);
                for side in walk.drain(start..) {
                    place_in_walk[network.tail(side) as usize] = NONE;
                }
            }
            side = faces.next[side as usize];
            while !is_border(side) {
                side = faces.next[side as usize ^ 1];
            }
        }
    }
}
