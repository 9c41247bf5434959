//! Smart constructors: each builds a node from simple parts, and applies the laws of sets to it.

use foldhash::{HashMap, HashSet};
use kurbo::Affine;
use region_units::Unit;

use super::combine::{intersection, union};
use super::regexp::{Node, RegExp};
use super::shapes::{circle, ellipse, empty, rounded_rect, univ};
use crate::geometry::{Bounds, Linear, Position};
use crate::stack::deeper;

/// Parts with more operands than this are not opened. Opening them at each level of a deep tree
/// would take quadratic time, and would copy lists that are shared.
const WIDEST_OPENED: usize = 64;
/// A heavier part is likely to be shared, so it stays one operand.
const HEAVIEST_MERGED: f64 = 1024.0;

/// Union or intersection. Each law holds of both.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lattice {
    Union,
    Inter,
}

impl Lattice {
    fn dual(self) -> Self {
        match self {
            Self::Union => Self::Inter,
            Self::Inter => Self::Union,
        }
    }

    fn build<U: Unit>(self, parts: Vec<RegExp<U>>) -> RegExp<U> {
        match self {
            Self::Union => union(parts),
            Self::Inter => intersection(parts),
        }
    }

    /// The operands, if `node` is of this kind. Its neutral element is one with none.
    pub(super) fn operands<U: Unit>(self, node: &Node<U>) -> Option<&[RegExp<U>]> {
        match (self, node) {
            (Self::Union, Node::Union(parts)) | (Self::Inter, Node::Inter(parts)) => Some(parts),
            (Self::Union, Node::Empty) | (Self::Inter, Node::Univ) => Some(&[]),
            _ => None,
        }
    }

    fn opened<U: Unit>(self, region: &RegExp<U>) -> Option<&[RegExp<U>]> {
        self.operands(region.node()).filter(|operands| operands.len() <= WIDEST_OPENED)
    }

    /// Written for a union: `empty | r = r`, `univ | r = univ`, `r | r = r`, `r | !r = univ`,
    /// `a | (a & b) = a`, and `(a & b) | (a & c) = a & (b | c)`.
    pub(super) fn join<U: Unit>(self, parts: Vec<RegExp<U>>) -> RegExp<U> {
        // Long lists are mostly of shapes that differ, to which no law applies.
        let mut hashes = HashSet::with_capacity_and_hasher(parts.len(), Default::default());
        let is_plain = |part: &RegExp<U>| {
            !matches!(
                part.node(),
                Node::Union(_) | Node::Inter(_) | Node::Not(_) | Node::Univ | Node::Empty
            )
        };
        if parts.iter().all(|part| is_plain(part) && hashes.insert(part.0.summary.hash)) {
            return settle(self.build(parts));
        }
        let mut present = HashSet::with_capacity_and_hasher(parts.len(), Default::default());
        let mut distinct: Vec<&RegExp<U>> = parts
            .iter()
            .flat_map(|part| match self.opened(part) {
                Some(operands) if part.weight() <= HEAVIEST_MERGED => operands,
                _ => std::slice::from_ref(part),
            })
            .filter(|part| present.insert(*part))
            .collect();
        let decides = |part: &&RegExp<U>| match part.node() {
            Node::Not(opposite) => present.contains(opposite),
            node => self.dual().operands(node).is_some_and(<[_]>::is_empty),
        };
        if distinct.iter().any(decides) {
            return self.dual().build(Vec::new());
        }
        distinct.retain(|part| !self.factors(part).iter().any(|factor| present.contains(factor)));
        settle(self.build(self.factor(&distinct)))
    }

    fn factors<U: Unit>(self, part: &RegExp<U>) -> &[RegExp<U>] {
        self.dual().opened(part).unwrap_or_default()
    }

    /// Groups the parts by the factor that each shares most widely, and takes it out of each group.
    fn factor<U: Unit>(self, parts: &[&RegExp<U>]) -> Vec<RegExp<U>> {
        let mut uses: HashMap<&RegExp<U>, usize> = HashMap::default();
        for factor in parts.iter().flat_map(|part| self.factors(part)) {
            *uses.entry(factor).or_default() += 1;
        }
        let commonest = |part| {
            let shared = self.factors(part).iter().rev().filter(|factor| uses[factor] > 1);
            shared.max_by_key(|factor| uses[factor])
        };
        let mut groups: HashMap<&RegExp<U>, Vec<&RegExp<U>>> = HashMap::default();
        for &part in parts {
            if let Some(factor) = commonest(part) {
                groups.entry(factor).or_default().push(part);
            }
        }
        let factored = parts.iter().filter_map(|&part| match commonest(part) {
            None => Some(part.clone()),
            Some(factor) => groups.remove(factor).map(|group| self.take_out(factor, &group)),
        });
        factored.collect()
    }

    fn take_out<U: Unit>(self, factor: &RegExp<U>, group: &[&RegExp<U>]) -> RegExp<U> {
        if let [only] = group {
            return (*only).clone();
        }
        let without = |part: &&RegExp<U>| {
            let others = self.factors(part).iter().filter(|other| *other != factor);
            self.dual().build(others.cloned().collect())
        };
        let rests: Vec<_> = group.iter().map(without).collect();
        deeper(|| self.dual().join(vec![factor.clone(), self.join(rests)]))
    }
}

/// A region whose parts' boxes have nothing in common is a constant.
fn settle<U: Unit>(region: RegExp<U>) -> RegExp<U> {
    match region.enclosure() {
        enclosure if !enclosure.bounds.is_empty() => region,
        enclosure if enclosure.holds_beyond => univ(),
        _ => empty(),
    }
}

pub(super) fn difference<U: Unit>(a: RegExp<U>, b: RegExp<U>) -> RegExp<U> {
    match (a.node(), b.node()) {
        (_, Node::Univ) => empty(),
        (Node::Univ, _) => complement(b),
        (_, Node::Not(kept)) => Lattice::Inter.join(vec![a.clone(), kept.clone()]),
        _ if a == b || Lattice::Union.opened(&b).is_some_and(|cuts| cuts.contains(&a)) => empty(),
        (Node::Empty, _) | (_, Node::Empty) => a,
        _ if !a.enclosure().outer().overlaps(b.enclosure().outer()) => a,
        _ => a - b,
    }
}

pub(super) fn exclusive_or<U: Unit>(a: RegExp<U>, b: RegExp<U>) -> RegExp<U> {
    match (a.node(), b.node()) {
        (Node::Empty, _) => b,
        (_, Node::Empty) => a,
        (Node::Univ, _) => complement(b),
        (_, Node::Univ) => complement(a),
        _ if a == b => empty(),
        _ => a ^ b,
    }
}

pub(super) fn complement<U: Unit>(a: RegExp<U>) -> RegExp<U> {
    match a.node() {
        Node::Univ => empty(),
        Node::Empty => univ(),
        Node::Not(inner) => inner.clone(),
        _ => !a,
    }
}

/// The image of a simple region: at most a translation of a linear map of something else.
pub(super) fn place<U: Unit>(region: &RegExp<U>, map: Affine) -> RegExp<U> {
    match region.node() {
        Node::Univ | Node::Empty => region.clone(),
        _ if map == Affine::IDENTITY => region.clone(),
        Node::Trans(to, inner) => place(inner, map.pre_translate(to.raw().to_vec2())),
        Node::Affine(linear, inner) => place(inner, map * linear.raw()),
        _ => {
            let mapped = map_linear(region, Linear::from_raw(map));
            let to = Position::from_raw(map.translation().to_point());
            if to == Position::ORIGIN { mapped } else { mapped.translate(to.x, to.y) }
        }
    }
}

/// A shape takes in a map under which it stays a shape of its kind.
fn map_linear<U: Unit>(region: &RegExp<U>, map: Linear) -> RegExp<U> {
    if map == Linear::IDENTITY {
        return region.clone();
    }
    let [a, b, c, d] = map.coefficients().map(f64::abs);
    match (region.node(), map.similarity_scale(), map.keeps_axes()) {
        (Node::Circle(_), Some(1.0), _) => region.clone(),
        (&Node::Circle(radius), Some(scale), _) => circle(radius * scale),
        (&Node::Circle(radius), _, true) => ellipse(radius * (a + b), radius * (c + d)),
        (&Node::Ellipse { rx, ry }, _, true) => ellipse(rx * a + ry * b, rx * c + ry * d),
        (Node::Rect(bounds), _, true) => {
            Bounds::from_raw(bounds.raw().transformed(map.raw())).into()
        }
        (&Node::RoundedRect { width, height, radius }, Some(scale), true) => {
            rounded_rect(width * a + height * b, width * c + height * d, radius * scale)
        }
        _ => region.transform(map),
    }
}
