//! Making one segment again of neighbours that lie on one line, circle or Bézier.

use kurbo::{CubicBez, Line, ParamCurve};

use crate::geometry::{Bend, BulgeArc, Curve, Ring};
use crate::outline::monotone::leftness;

/// About 350°. Nearer to a whole turn, an arc's ends say too little about its circle.
const GREATEST_BULGE: f64 = 23.0;

/// The loop of `curves` in as few segments as keep within two grains of it.
pub(super) fn merged(curves: &mut [Curve], grain: f64) -> Ring {
    let slack = 2.0 * grain;
    if let Some(circle) = whole_circle(curves, slack) {
        return circle;
    }
    let count = curves.len();
    let is_corner = |&index: &usize| {
        join(&curves[(index + count - 1) % count], &curves[index], slack).is_none()
    };
    curves.rotate_left((0..count).find(is_corner).unwrap_or(0));

    let mut ring = Ring::default();
    let Some((&first, rest)) = curves.split_first() else { return ring };
    // Each join uses up some of the slack, so that a gentle bend does not creep into a line.
    let (mut open, mut left) = (first, slack);
    for curve in rest {
        if let Some((joined, error)) = join(&open, curve, left) {
            (open, left) = (joined, left - error);
        } else {
            ring.push(open.start(), open.bend());
            (open, left) = (*curve, slack);
        }
    }
    ring.push(open.start(), open.bend());
    ring
}

/// A circle as two halves, from its rightmost point.
fn whole_circle(curves: &[Curve], slack: f64) -> Option<Ring> {
    let Curve::Arc(first) = curves.first()? else { return None };
    let (center, radius) = curves.iter().copied().collect::<Ring>().as_circle(slack)?;
    let mut ring = Ring::default();
    for &ideal in Ring::circle(center, radius).vertices() {
        // The vertex that is there already has not been through any arithmetic.
        let known = curves.iter().map(Curve::start).find(|p| p.distance(ideal) <= slack * 1e-4);
        ring.push(known.unwrap_or(ideal), Bend::Arc(first.bulge.signum()));
    }
    Some(ring)
}

/// One curve in place of `a` and then `b`, and how far it is from them, if that is within `slack`.
#[inline]
fn join(a: &Curve, b: &Curve, slack: f64) -> Option<(Curve, f64)> {
    let (joined, error) = match (a, b) {
        (Curve::Line(_), Curve::Line(_)) if a.chord().dot(b.chord()) > 0.0 => {
            let line = Curve::Line(Line::new(a.start(), b.end()));
            (line, leftness(&line, a.end()).abs())
        }
        (Curve::Arc(a), Curve::Arc(b)) => join_arcs(*a, *b)?,
        (Curve::Cubic(a), Curve::Cubic(b)) => join_cubics(*a, *b),
        _ => return None,
    };
    (error <= slack).then_some((joined, error))
}

fn join_arcs(a: BulgeArc, b: BulgeArc) -> Option<(Curve, f64)> {
    let product = a.bulge * b.bulge;
    let bulge = (a.bulge + b.bulge) / (1.0 - product);
    if !(0.0..1.0).contains(&product) || bulge.abs() > GREATEST_BULGE || a.from == b.to {
        return None;
    }
    let bulge = if (bulge.abs() - 1.0).abs() < 1e-14 { bulge.signum() } else { bulge };
    let arc = Curve::Arc(BulgeArc { from: a.from, to: b.to, bulge });
    let errors = [a.halves().0.to, a.to, b.halves().0.to].map(|p| leftness(&arc, p).abs());
    Some((arc, errors.into_iter().fold(0.0, f64::max)))
}

/// If the two were cut from one, their arms at the joint are in the ratio of their shares of it.
fn join_cubics(a: CubicBez, b: CubicBez) -> (Curve, f64) {
    let (before, after) = (a.p2.distance(a.p3), b.p0.distance(b.p1));
    let t = before / (before + after);
    let whole =
        CubicBez::new(a.p0, a.p0.lerp(a.p1, 1.0 / t), b.p3.lerp(b.p2, 1.0 / (1.0 - t)), b.p3);
    let (first, second) = (whole.subsegment(0.0..t), whole.subsegment(t..1.0));
    let misses = [first.p2 - a.p2, first.p3 - a.p3, second.p1 - b.p1];
    (Curve::Cubic(whole), misses.iter().map(|miss| miss.length()).sum())
}
