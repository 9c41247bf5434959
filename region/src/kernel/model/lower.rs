//! From a tree to a scene and its program.

use kurbo::{Affine, Point, Vec2};
use region_units::{Angle, Unit, deg};

use super::edges::Curves;
use super::program::{Item, Kind};
use super::push::push_inward;
use super::ranges::Ranges;
use super::scene::{Oracle, Scene};
use super::shapes::{Disc, Ellipse, Slabs};
use crate::formula::{Binary, Id, Op};
use crate::geometry::{Aabb, FillRule, Linear, Ring};
use crate::kernel::options::{CompileError, Sampling};
use crate::stack::deeper;
use crate::tree::{Enclosure, Formula, FormulaGraph, Node, Opaque, RegExp};

/// How far a chord may stray from its curve, in pixels: under a level of coverage.
const FLATNESS: f64 = 1.0 / 320.0;

/// What a scene is for.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// Exact answers for the points of this box, in the region's own coordinates.
    Points(Aabb),
    /// The coverage of the pixels in this box, in the coordinates that the map leads to.
    Pixels(Aabb, Affine),
}

/// Builds the index for a region that a formula asks about.
pub(crate) type MakeOracle = fn(&RegExp<Opaque>, Sampling) -> Result<Box<dyn Oracle>, CompileError>;

/// Simplifies and lowers a region. The program is right for the target's box, and need not be
/// beyond it.
pub(crate) fn lower<U: Unit>(
    region: &RegExp<U>,
    target: Target,
    sampling: Sampling,
    make_oracle: MakeOracle,
) -> Result<(Scene, Vec<Item>), CompileError> {
    region.validate()?;
    let region = if region.is_plain() { region.clone() } else { region.simplify() };
    // Rows are counted in 32 bits.
    let limit = sampling.max_size.min(u64::from(u32::MAX) / 16);
    let too_large = Err(CompileError::TooLarge { limit });
    if region.weight() > limit as f64 {
        return too_large;
    }
    let (domain, map, curves) = match target {
        Target::Points(domain) => (domain, Affine::IDENTITY, Curves::Exact),
        Target::Pixels(window, map) => {
            (window, map, Curves::Flattened { tolerance: FLATNESS, window })
        }
    };
    let mut lowering = Lowering {
        scene: Scene::default(),
        program: Vec::with_capacity(region.weight() as usize),
        open: Vec::new(),
        graph: FormulaGraph::default(),
        ranges: Ranges::default(),
        domain,
        curves,
        edge_limit: limit as usize,
        splits_left: 0,
    };
    lowering.group(Kind::Any, false, |lowering| lowering.add(&region, map, false));

    let Lowering { mut scene, program, graph, .. } = lowering;
    if scene.edges.len() as u64 > limit {
        return too_large;
    }
    let oracles = graph.regions().iter().map(|region| deeper(|| make_oracle(region, sampling)));
    scene.oracles = oracles.collect::<Result<_, _>>()?;
    scene.ops = graph.ops().to_vec();
    Ok((scene, program))
}

struct Lowering {
    scene: Scene,
    program: Vec<Item>,
    /// The groups being filled, outermost first, each with the enclosure of its operands so far.
    open: Vec<(Kind, Enclosure)>,
    graph: FormulaGraph,
    ranges: Ranges,
    domain: Aabb,
    curves: Curves,
    edge_limit: usize,
    /// Taking a shared formula apart unshares it, so this bounds how far that goes.
    splits_left: usize,
}

impl Lowering {
    /// Adds the image of `region`, or its complement, as an operand of the open group.
    fn add<U: Unit>(&mut self, region: &RegExp<U>, map: Affine, negated: bool) {
        match region.node() {
            Node::Univ => self.any(!negated, |_| {}),
            Node::Empty => self.any(negated, |_| {}),
            Node::Circle(radius) => self.ellipse(radius.get(), radius.get(), map, negated),
            Node::Ellipse { rx, ry } => self.ellipse(rx.get(), ry.get(), map, negated),
            Node::Rect(bounds) => self.rect(bounds.raw(), map, negated),
            Node::RoundedRect { width, height, radius } => {
                let half = Vec2::new(width.get(), height.get()) / 2.0;
                self.any(negated, |this| this.rounded_rect(half, radius.get(), map));
            }
            Node::Sector { radius, from, to } => self.any(!negated, |this| {
                this.ellipse(radius.get(), radius.get(), map, true);
                let narrow = *to - *from <= deg(180.0);
                this.any(!narrow, |this| {
                    this.half_plane(*from, map, narrow);
                    this.half_plane(*to - deg(180.0), map, narrow);
                });
            }),
            Node::HalfPlane(angle) => self.half_plane(*angle, map, negated),
            Node::Path(_) if !region.enclosure().bounds.transformed(map).overlaps(self.domain) => {
                self.any(negated, |_| {});
            }
            Node::Path(path) => self.path(path.rings(), path.rule(), map, negated),
            Node::Implicit(formula) => self.formula(formula, map, negated),
            Node::Union(parts) => {
                self.any(negated, |this| parts.iter().for_each(|part| this.add(part, map, false)));
            }
            Node::Inter(parts) => {
                self.any(!negated, |this| parts.iter().for_each(|part| this.add(part, map, true)));
            }
            Node::Diff(a, b) => self.any(!negated, |this| {
                this.add(a, map, true);
                this.add(b, map, false);
            }),
            Node::Xor(a, b) => self.group(Kind::Odd, negated, |this| {
                this.add(a, map, false);
                this.add(b, map, false);
            }),
            Node::Not(a) => self.add(a, map, !negated),
            // The tree is simple, so moves do not nest.
            Node::Trans(to, a) => self.add(a, map.pre_translate(to.raw().to_vec2()), negated),
            Node::Affine(linear, a) => self.add(a, map * linear.raw(), negated),
            Node::Convert(inner) => self.add(&inner.unfold(), map, negated),
        }
    }

    fn any(&mut self, negated: bool, fill: impl FnOnce(&mut Self)) {
        self.group(Kind::Any, negated, fill);
    }

    /// Adds a group, or just its operands if the open group is of the same kind.
    fn group(&mut self, kind: Kind, negated: bool, fill: impl FnOnce(&mut Self)) {
        if !negated && self.open.last().is_some_and(|(open, _)| *open == kind) {
            return deeper(|| fill(self));
        }
        let start = self.program.len();
        self.program.push(Item::new(kind, 0, negated));
        self.open.push((kind, Enclosure::EMPTY));
        deeper(|| fill(self));
        let enclosure = self.open.pop().map_or(Enclosure::EMPTY, |(_, enclosure)| enclosure);
        self.program[start].id = self.scene.groups.len() as u32;
        self.scene.groups.push(enclosure);
        self.close(start, enclosure);
    }

    /// Finishes the operand that begins at `start`.
    fn close(&mut self, start: usize, enclosure: Enclosure) {
        self.program[start].len = (self.program.len() - start - 1) as u32;
        let enclosure =
            if self.program[start].negated { enclosure.complement() } else { enclosure };
        match self.open.last_mut() {
            Some((Kind::Odd, so_far)) => *so_far = so_far.xor(enclosure),
            Some((_, so_far)) => *so_far = so_far.union(enclosure),
            None => {}
        }
    }

    fn leaf(&mut self, kind: Kind, id: usize, negated: bool, bounds: Aabb) {
        self.program.push(Item::new(kind, id, negated));
        self.close(self.program.len() - 1, Enclosure::within(bounds));
    }

    fn ellipse(&mut self, rx: f64, ry: f64, map: Affine, negated: bool) {
        let scale = if rx == 0.0 { Some(1.0) } else { Linear::from_raw(map).similarity_scale() };
        let from_unit_disc = || map.pre_scale_non_uniform(rx, ry);
        match (scale, self.curves) {
            (Some(scale), _) if rx == ry => {
                let disc = Disc { center: map.translation().to_point(), radius: rx * scale };
                self.leaf(Kind::Disc, self.scene.discs.len(), negated, disc.bounds());
                self.scene.discs.push(disc);
            }
            (_, Curves::Exact) => {
                let ellipse = Ellipse::new(from_unit_disc());
                self.leaf(Kind::Ellipse, self.scene.ellipses.len(), negated, ellipse.bounds);
                self.scene.ellipses.push(ellipse);
            }
            _ => self.path(
                &[Ring::circle(Point::ZERO, 1.0)],
                FillRule::NonZero,
                from_unit_disc(),
                negated,
            ),
        }
    }

    fn rect(&mut self, aabb: Aabb, map: Affine, negated: bool) {
        let slabs = match self.curves {
            Curves::Exact => Slabs::new(aabb, map),
            Curves::Flattened { .. } => Slabs::new(aabb, map).normalized(),
        };
        self.leaf(Kind::Slabs, self.scene.slabs.len(), negated, slabs.bounds);
        self.scene.slabs.push(slabs);
    }

    fn half_plane(&mut self, angle: Angle, map: Affine, negated: bool) {
        let upper_half = Aabb::new(f64::NEG_INFINITY, 0.0, f64::INFINITY, f64::INFINITY);
        self.rect(upper_half, map * Linear::rotation(angle).raw(), negated);
    }

    /// A cross and its corners' discs. A slot has just one bar and two discs.
    fn rounded_rect(&mut self, half: Vec2, radius: f64, map: Affine) {
        let inner = half - Vec2::splat(radius);
        for (x, y) in [(half.x, inner.y), (inner.x, half.y)] {
            if x > 0.0 && y > 0.0 {
                self.rect(Aabb::around(Point::ZERO, x, y), map, false);
            }
        }
        let both_sides =
            |offset: f64| [offset, -offset].into_iter().take(if offset > 0.0 { 2 } else { 1 });
        for corner in
            both_sides(inner.x).flat_map(|x| both_sides(inner.y).map(move |y| Vec2::new(x, y)))
        {
            self.ellipse(radius, radius, map.pre_translate(corner), false);
        }
    }

    fn path(&mut self, rings: &[Ring], rule: FillRule, map: Affine, negated: bool) {
        let start = self.program.len();
        self.program.push(Item::new(Kind::Path, self.scene.paths.len(), negated));
        let mut bounds = Aabb::EMPTY;
        for ring in rings {
            if self.scene.edges.len() > self.edge_limit {
                break;
            }
            bounds = bounds.hull(self.scene.edges.add(ring, map, self.curves, &mut self.program));
        }
        self.scene.paths.push((bounds, rule));
        self.close(start, Enclosure::within(bounds));
    }

    fn formula<U>(&mut self, formula: &Formula<U>, map: Affine, negated: bool) {
        let graph = &mut self.graph;
        let shift = map.translation();
        let moved = [(graph.x(), shift.x), (graph.y(), shift.y)]
            .map(|(axis, by)| graph.binary_with(Binary::Sub, axis, by + 0.0));
        let point = match self.curves {
            Curves::Exact => graph.preimage(Linear::from_raw(map), moved),
            // Coverage has no exact edge to keep, and multiplying is faster than dividing.
            Curves::Flattened { .. } => graph.image(Linear::from_raw(map.inverse()), moved),
        };
        let circuit = formula.circuit();
        let root =
            graph.inline(circuit, point, |graph, region, [x, y]| graph.ask(region.clone(), x, y));
        self.splits_left = 8 * circuit.ops.len();
        self.condition(root, negated);
    }

    /// Adds a truth of the formula graph, with its connectives as groups.
    fn condition(&mut self, mut id: Id, negated: bool) {
        while self.splits_left > 0 {
            self.splits_left -= 1;
            let both = |a, b, negated| {
                move |this: &mut Self| [a, b].into_iter().for_each(|id| this.condition(id, negated))
            };
            match self.graph.ops()[id.index()] {
                Op::Truth(value) => return self.any(value != negated, |_| {}),
                Op::Not(a) => return self.condition(a, !negated),
                Op::Or(a, b) => return self.any(negated, both(a, b, false)),
                Op::And(a, b) => return self.any(!negated, both(a, b, true)),
                _ => match push_inward(&mut self.graph, &mut self.ranges, self.domain, id) {
                    Some(pushed) => id = pushed,
                    None => break,
                },
            }
        }
        self.leaf(Kind::Formula, id.index(), negated, Aabb::EVERYTHING);
    }
}
