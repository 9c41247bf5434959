//! From a tree to its islands: each leaf that matters becomes rings, and each operator logic.

use kurbo::Affine;
use region_units::{Mag, Unit};

use super::crop::cropped;
use super::error::OutlineError;
use super::formula::contours;
use super::options::Budget;
use super::overlay::{Drawing, Fill, Frame, Island, Operator, Term};
use super::primitive::{Horizon, rectangle, ring_of};
use crate::geometry::{Aabb, FillRule, Linear, Ring};
use crate::stack::deeper;
use crate::tree::{Node, RegExp};

/// A tree has a few operators and moves for each shape, and a shape several segments.
const NODES_PER_SEGMENT: usize = 2;

/// The islands of a region within `view`. The region or the view must be bounded.
pub(super) fn islands<U: Unit>(
    region: &RegExp<U>,
    view: Aabb,
    budget: Budget,
) -> Result<Vec<Island>, OutlineError> {
    let outer = region.enclosure().outer();
    let content = outer.intersection(view);
    if !(content.width() > 0.0 && content.height() > 0.0) {
        return Ok(Vec::new());
    }
    let frame = Frame::new(content, budget)?;
    let margin = |aabb: Aabb| aabb.width().min(aabb.height()) / 64.0 + 64.0 * frame.grain;
    let window = content.inflate(margin(content)).intersection(view).transformed(frame.inward());
    let mut lowering = Lowering {
        drawing: Drawing::new(frame, budget),
        budget,
        grain: frame.grain,
        crop: window.inflate(margin(window)),
        nodes: 0,
    };
    let parts = vec![
        lowering.drawing.shape([rectangle(window)], Fill::Positive)?,
        lowering.lower(region, frame.inward(), window)?,
    ];
    let whole = lowering.drawing.combine(Operator::And, parts);
    lowering.drawing.resolve(whole)
}

struct Lowering {
    drawing: Drawing,
    budget: Budget,
    grain: f64,
    /// Beyond this box rings need not be right.
    crop: Aabb,
    nodes: usize,
}

impl Lowering {
    /// The image of `region` under `map`. Only what lies in `window` bears on the result.
    fn lower<U: Unit>(
        &mut self,
        region: &RegExp<U>,
        map: Affine,
        window: Aabb,
    ) -> Result<Term, OutlineError> {
        self.nodes += 1;
        self.budget.allow(self.nodes / NODES_PER_SEGMENT)?;
        let enclosure = region.enclosure();
        let bounds = if map == Affine::IDENTITY {
            enclosure.bounds
        } else {
            enclosure.bounds.transformed(map)
        };
        let window = window.intersection(bounds.inflate(4.0 * self.grain));
        if window.is_empty() {
            return Ok(Term::Constant(enclosure.holds_beyond));
        }
        deeper(|| self.lower_node(region, map, window))
    }

    fn lower_node<U: Unit>(
        &mut self,
        region: &RegExp<U>,
        map: Affine,
        window: Aabb,
    ) -> Result<Term, OutlineError> {
        let node = region.node();
        let operator = match node {
            Node::Union(_) => Operator::Or,
            Node::Inter(_) | Node::Diff(..) => Operator::And,
            Node::Xor(..) => Operator::Xor,
            Node::Not(a) => return Ok(!self.lower(a, map, window)?),
            Node::Trans(to, a) => {
                return self.lower(a, map.pre_translate(to.raw().to_vec2()), window);
            }
            Node::Affine(linear, a) => return self.lower(a, map * linear.raw(), window),
            Node::Convert(inner) => {
                let unfolded = inner.unfold();
                unfolded.validate()?;
                return self.lower(&unfolded, map, window);
            }
            _ => return self.lower_leaf(region, map, window),
        };
        let mut terms = Vec::new();
        for (index, child) in node.children().enumerate() {
            let term = self.lower(child, map, window)?;
            match (
                if matches!(node, Node::Diff(..)) && index == 1 { !term } else { term },
                operator,
            ) {
                (Term::Constant(false), Operator::Or) => {}
                (term @ Term::Constant(false), Operator::And) => return Ok(term),
                (term, _) => terms.push(term),
            }
        }
        Ok(self.drawing.combine(operator, terms))
    }

    fn lower_leaf<U: Unit>(
        &mut self,
        region: &RegExp<U>,
        map: Affine,
        window: Aabb,
    ) -> Result<Term, OutlineError> {
        let (crop, tolerance) = (self.crop, self.budget.tolerance);
        let place = |ring: &Ring, map: Affine| cropped(placed(ring, map, tolerance), crop);
        let nonzero = Fill::Rule(FillRule::NonZero);
        match region.node() {
            Node::HalfPlane(angle) => {
                self.drawing.shape([Horizon::new(*angle, map).ring(crop)], nonzero)
            }
            Node::Path(path) => {
                let rings = path.rings().iter().filter_map(|ring| place(ring, map));
                self.drawing.shape(rings, Fill::Rule(path.rule()))
            }
            Node::Implicit(_) => {
                let [dx, dy] = [map.translation().x, map.translation().y].map(Mag::new);
                let image = region.transform(Linear::from_raw(map)).translate(dx, dy);
                self.drawing
                    .shape(contours(&image, window, self.grain, self.budget)?, Fill::Positive)
            }
            node => match ring_of(node, map) {
                Some((ring, map)) => self.drawing.shape(place(&ring, map), nonzero),
                None => Ok(Term::Constant(matches!(node, Node::Univ))),
            },
        }
    }
}

/// The ring's image, with arcs that become elliptical as Béziers.
fn placed(ring: &Ring, map: Affine, tolerance: f64) -> Ring {
    /// Twelve Béziers keep this close to an ellipse, as a share of its width, and so give even the
    /// smallest its area to a millionth.
    const ELLIPSE: f64 = 2e-7;

    if ring.is_polygon() || Linear::from_raw(map).similarity_scale().is_some() {
        return ring.transformed(map, tolerance);
    }
    ring.transformed(map, tolerance.min(ELLIPSE * ring.bounds().size() * map.spectral_norm()))
}
