//! The simplifier: moves and conversions go down to the leaves, and the laws apply on the way up.

use foldhash::{HashMap, HashSet};
use kurbo::Affine;
use region_units::Unit;

use super::laws::{Lattice, complement, difference, exclusive_or, place};
use super::regexp::{Node, RegExp};
use crate::geometry::Position;
use crate::stack::deeper;

/// A tree is expanded if that leaves it this small, or at most [`GROWTH`] times as large as it was.
const SMALL: f64 = 4096.0;
const GROWTH: f64 = 16.0;
/// In a tree that is not expanded, subtrees heavier than this stay shared.
const LIGHT: f64 = 64.0;

impl<U: Unit> RegExp<U> {
    /// A simpler tree for the same region, in the same unit.
    ///
    /// No [`Node::Convert`] is left. Moves fuse and go down to the leaves; nested unions and
    /// intersections merge; constants, repeats and common factors go by the laws of sets. Where
    /// moving down would multiply a shared subtree many times over, it stays shared, under its move.
    ///
    /// ```
    /// use region_dsl::{circle, mm, rect};
    ///
    /// let (a, b, c) = (circle(mm(1.0)), rect(mm(1.0), mm(5.0)), rect(mm(5.0), mm(1.0)));
    /// assert_eq!(((&a | &b) & (&a | &c)).simplify(), a | (b & c));
    /// ```
    pub fn simplify(&self) -> Self {
        let shared = (!can_expand(self)).then(HashMap::default);
        Simplifier { shared }.simplify(self, Affine::IDENTITY)
    }

    /// Whether this just combines placed shapes that all differ. The laws of sets need a repeat to
    /// work on, so to simplify it would hardly be worth the copy.
    pub(crate) fn is_plain(&self) -> bool {
        fn walk<U: Unit>(region: &RegExp<U>, seen: &mut HashSet<u64>) -> bool {
            // A shape that is turned by right angles, say, is not worth a copy of all the rest.
            let is_shape = |part: &RegExp<U>| {
                is_placed(part)
                    || (part.0.summary.primitives == 1.0
                        && part.weight() <= 3.0
                        && is_placed(&part.simplify()))
            };
            let mut is_plain = |part: &RegExp<U>| match is_shape(part) {
                true => seen.insert(part.0.summary.hash),
                false => deeper(|| walk(part, seen)),
            };
            match region.node() {
                Node::Union(parts) | Node::Inter(parts) => parts.iter().all(is_plain),
                Node::Diff(a, b) | Node::Xor(a, b) => is_plain(a) && is_plain(b),
                _ => false,
            }
        }
        let room = self.0.summary.primitives.min(65_536.0) as usize;
        walk(self, &mut HashSet::with_capacity_and_hasher(room, Default::default()))
    }
}

struct Simplifier<U: Unit> {
    /// In a tree that must not be expanded: the heavy subtrees done so far, by address, each with
    /// the ratio of the conversion through which it was met.
    shared: Option<HashMap<*const (), (f64, RegExp<U>)>>,
}

impl<U: Unit> Simplifier<U> {
    /// The simple form of the image of `region` under `map`.
    fn simplify(&mut self, region: &RegExp<U>, map: Affine) -> RegExp<U> {
        if is_placed(region) && map == Affine::IDENTITY {
            region.clone()
        } else if self.stays_shared(region) {
            self.simplify_once(region, map)
        } else {
            deeper(|| self.rewrite(region, map))
        }
    }

    fn stays_shared(&self, region: &RegExp<U>) -> bool {
        self.shared.is_some() && region.weight() > LIGHT
    }

    fn simplify_once(&mut self, region: &RegExp<U>, map: Affine) -> RegExp<U> {
        let ratio =
            if let Node::Convert(inner) = region.node() { inner.witness.ratio() } else { 1.0 };
        let known = self.shared.as_ref().and_then(|shared| shared.get(&region.address()));
        if let Some((known_ratio, simple)) = known {
            return place(simple, map.pre_scale(ratio / known_ratio));
        }
        let simple = deeper(|| self.rewrite(region, Affine::IDENTITY));
        self.shared.get_or_insert_default().insert(region.address(), (ratio, simple.clone()));
        place(&simple, map)
    }

    fn rewrite(&mut self, region: &RegExp<U>, map: Affine) -> RegExp<U> {
        match region.node() {
            Node::Convert(inner) => self.rewrite(&inner.unfold(), map),
            Node::Trans(to, a) => self.simplify(a, map.pre_translate(to.raw().to_vec2())),
            Node::Affine(linear, a) => self.simplify(a, map * linear.raw()),
            Node::Union(parts) => self.join(Lattice::Union, parts, map),
            Node::Inter(parts) => self.join(Lattice::Inter, parts, map),
            Node::Diff(a, b) => {
                // `a - b - c` is `a - (b | c)`.
                let (mut kept, mut cuts) = (a, vec![b.clone()]);
                while let Node::Diff(a, b) = kept.node()
                    && !self.stays_shared(kept)
                {
                    kept = a;
                    cuts.push(b.clone());
                }
                cuts.reverse();
                difference(self.simplify(kept, map), self.join(Lattice::Union, &cuts, map))
            }
            Node::Xor(a, b) => exclusive_or(self.simplify(a, map), self.simplify(b, map)),
            Node::Not(a) => complement(self.simplify(a, map)),
            _ => place(region, map),
        }
    }

    fn join(&mut self, lattice: Lattice, parts: &[RegExp<U>], map: Affine) -> RegExp<U> {
        let mut simple = Vec::with_capacity(parts.len());
        for part in parts {
            self.gather(lattice, part, map, &mut simple);
        }
        lattice.join(simple)
    }

    /// Collects the operands of nested joins of one kind, so that a long chain is joined once.
    fn gather(
        &mut self,
        lattice: Lattice,
        part: &RegExp<U>,
        map: Affine,
        out: &mut Vec<RegExp<U>>,
    ) {
        if self.stays_shared(part) || part.weight() <= 2.0 || is_placed(part) {
            return out.push(self.simplify(part, map));
        }
        deeper(|| match part.node() {
            Node::Convert(inner) => self.gather(lattice, &inner.unfold(), map, out),
            Node::Trans(to, a) => {
                self.gather(lattice, a, map.pre_translate(to.raw().to_vec2()), out)
            }
            Node::Affine(linear, a) => self.gather(lattice, a, map * linear.raw(), out),
            node => match lattice.operands(node) {
                Some(parts) => parts.iter().for_each(|part| self.gather(lattice, part, map, out)),
                None => out.push(self.rewrite(part, map)),
            },
        });
    }
}

/// Whether this is a shape that has been turned and moved, with nothing to simplify. Most leaves
/// come like this, and need no copy.
#[inline]
fn is_placed<U: Unit>(region: &RegExp<U>) -> bool {
    let turned = match region.node() {
        Node::Trans(to, a) if *to != Position::ORIGIN => a,
        _ => region,
    };
    match turned.node() {
        Node::Affine(map, a) => matches!(a.node(), Node::Rect(_)) && !map.keeps_axes(),
        Node::Univ | Node::Empty => false,
        _ => turned.weight() == 1.0,
    }
}

fn can_expand<U: Unit>(region: &RegExp<U>) -> bool {
    let mut census =
        Census { seen: HashSet::default(), wanted: (region.weight() - SMALL) / GROWTH };
    census.finds_enough(region)
}

/// Counts distinct nodes until there are as many as wanted.
struct Census {
    seen: HashSet<*const ()>,
    wanted: f64,
}

impl Census {
    fn finds_enough<U: Unit>(&mut self, region: &RegExp<U>) -> bool {
        self.wanted -= 1.0;
        if self.wanted <= 0.0 {
            return true;
        }
        if region.may_be_shared() && !self.seen.insert(region.address()) {
            return false;
        }
        deeper(|| match region.node() {
            Node::Convert(inner) => inner.source.node().children().any(|a| self.finds_enough(a)),
            Node::Implicit(_) => {
                self.wanted -= region.weight();
                self.wanted <= 0.0
            }
            node => node.children().any(|child| self.finds_enough(child)),
        })
    }
}
