//! Pushing a comparison inward through `min` and `max`, which turns a distance field into a boolean
//! tree over small leaves. No rewrite changes the answer at any point of the domain.

use super::ranges::Ranges;
use crate::formula::{Binary, Compare, Id, Op, Unary};
use crate::geometry::Aabb;
use crate::tree::FormulaGraph;

/// A comparison of a result with a constant: `value < limit`, or `limit < value` if not `below`.
#[derive(Clone, Copy)]
struct Bound {
    op: Compare,
    value: Id,
    limit: f64,
    below: bool,
}

impl Bound {
    fn add_to(self, graph: &mut FormulaGraph) -> Id {
        let limit = graph.number(self.limit);
        let (less, more) = if self.below { (self.value, limit) } else { (limit, self.value) };
        graph.compare(self.op, less, more)
    }

    /// The limit on a number that this one is on its square root, if one is exactly that.
    fn squared_limit(self) -> Option<f64> {
        let holds = |square: f64| match self.below {
            true => self.op.apply(square.sqrt(), self.limit),
            false => self.op.apply(self.limit, square.sqrt()),
        };
        // Neighbouring numbers can share a root, so look a few steps each way for the change.
        let start = (0..4).fold(self.limit * self.limit, |square, _| square.next_down());
        let mut squares =
            std::iter::successors(Some(start), |square| Some(square.next_up())).take(8);
        let last = squares.find(|&square| holds(square) != holds(square.next_up()))?;
        let on_upper = (self.op == Compare::Less) == self.below;
        (self.limit > 0.0 && last.is_normal()).then_some(if on_upper {
            last.next_up()
        } else {
            last
        })
    }
}

/// The same truth as `id` with its comparison one step farther in, or `None` if it goes no farther.
pub(super) fn push_inward(
    graph: &mut FormulaGraph,
    ranges: &mut Ranges,
    domain: Aabb,
    id: Id,
) -> Option<Id> {
    let Op::Compare(op @ (Compare::Less | Compare::LessOrEqual), a, b) = graph.ops()[id.index()]
    else {
        return None;
    };
    let bound = match (graph.as_number(a), graph.as_number(b)) {
        (_, Some(limit)) => Bound { op, value: a, limit, below: true },
        (Some(limit), _) => Bound { op, value: b, limit, below: false },
        _ => return None,
    };
    let mut is_number = |id| !ranges.of(id, graph.ops(), &[], domain).nan;
    let finite = |id| graph.as_number(id).filter(|number| number.is_finite());
    let moved =
        |value, limit, flipped: bool| Bound { value, limit, below: bound.below != flipped, op };

    let inner = match graph.ops()[bound.value.index()] {
        Op::Binary(extreme @ (Binary::Min | Binary::Max), p, q) => {
            let either = (extreme == Binary::Min) == bound.below;
            // `max` passes over a NaN, which would make an "and" false.
            if !(either || is_number(p) && is_number(q)) {
                return None;
            }
            let [p, q] = [p, q].map(|value| Bound { value, ..bound }.add_to(graph));
            return Some(if either { graph.or(p, q) } else { graph.and(p, q) });
        }
        Op::Unary(Unary::Neg, p) => moved(p, -bound.limit, true),
        Op::Unary(Unary::Sqrt, p) if is_number(bound.value) => {
            moved(p, bound.squared_limit()?, false)
        }
        // Rounding cannot change the sign of a sum, so against zero a constant may change sides.
        Op::Binary(sum @ (Binary::Add | Binary::Sub), p, q) if bound.limit == 0.0 => {
            match (sum, finite(p), finite(q)) {
                (Binary::Add, Some(constant), _) => moved(q, -constant, false),
                (Binary::Add, _, Some(constant)) => moved(p, -constant, false),
                (_, Some(constant), _) => moved(q, constant, true),
                (_, _, Some(constant)) => moved(p, constant, false),
                _ => return None,
            }
        }
        _ => return None,
    };
    Some(inner.add_to(graph))
}
