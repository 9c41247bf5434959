//! Curves as lines and circular arcs, which can be measured and offset exactly.

use kurbo::{CubicBez, ParamCurve, Point, Vec2};

use crate::geometry::{Bend, Curve};

/// A line or an arc. It knows its directions even if it has no length.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) from: Point,
    pub(super) to: Point,
    /// The signed angle that it turns through.
    pub(super) sweep: f64,
    pub(super) leaving: Vec2,
    /// Which curve it is a part of. Corners lie only between curves.
    pub(super) curve: usize,
}

impl Span {
    fn new(from: Point, to: Point, sweep: f64, curve: usize) -> Self {
        let chord = if from == to { Vec2::new(1.0, 0.0) } else { (to - from).normalize() };
        Self { from, to, sweep, leaving: turned(chord, -sweep / 2.0), curve }
    }

    pub(super) fn arriving(self) -> Vec2 {
        turned(self.leaving, self.sweep)
    }

    pub(super) fn length(self) -> f64 {
        self.from.distance(self.to) / chord_share(self.sweep)
    }

    pub(super) fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, sweep: -self.sweep, leaving: -self.arriving(), ..self }
    }

    /// The part between two shares of the way along.
    pub(super) fn part(self, start: f64, end: f64) -> Self {
        let at = |t: f64| match t {
            1.0 => self.to,
            _ => {
                let chord = self.length() * t * chord_share(self.sweep * t);
                self.from + turned(self.leaving, self.sweep * t / 2.0) * chord
            }
        };
        let (sweep, leaving) =
            (self.sweep * (end - start), turned(self.leaving, self.sweep * start));
        Self { from: at(start), to: at(end), sweep, leaving, ..self }
    }

    /// About how far a point near the span is from its circle.
    fn distance(self, p: Point) -> f64 {
        let (offset, curvature) = (p - self.from, self.sweep / self.length());
        (self.leaving.cross(offset) - curvature * offset.hypot2() / 2.0).abs()
    }
}

/// How long an arc's chord is beside the arc.
fn chord_share(sweep: f64) -> f64 {
    if sweep == 0.0 { 1.0 } else { libm::sin(sweep / 2.0) / (sweep / 2.0) }
}

fn turned(vector: Vec2, radians: f64) -> Vec2 {
    let (sin, cos) = libm::sincos(radians);
    vector * cos + vector.turn_90() * sin
}

pub(super) fn bend(sweep: f64) -> Bend {
    if sweep == 0.0 { Bend::Straight } else { Bend::Arc(libm::tan(sweep / 4.0)) }
}

pub(super) fn angle_between(from: Vec2, to: Vec2) -> f64 {
    libm::atan2(from.cross(to), from.dot(to))
}

/// At least one span, and none without length unless all the curves are so.
pub(super) fn spans(curves: &[Curve], tolerance: f64) -> Vec<Span> {
    /// Keeps a vast curve to about a hundred arcs.
    const FINEST: f64 = 1e-6;

    let mut spans = Vec::new();
    for (index, curve) in curves.iter().enumerate() {
        match *curve {
            Curve::Line(line) => spans.push(Span::new(line.p0, line.p1, 0.0, index)),
            Curve::Arc(arc) => spans.push(Span::new(arc.from, arc.to, arc.sweep(), index)),
            Curve::Cubic(cubic) => {
                fit(cubic, tolerance.max(curve.bounds().size() * FINEST), index, 0, &mut spans);
            }
        }
    }
    let first = spans[0];
    spans.retain(|span| span.from != span.to);
    if spans.is_empty() { vec![first] } else { spans }
}

/// Halves the cubic until two arcs that share its ends and their directions stay close to it.
fn fit(cubic: CubicBez, tolerance: f64, curve: usize, depth: u32, spans: &mut Vec<Span>) {
    /// Only a cusp goes this deep, and the piece around it is then far below the tolerance.
    const MAX_DEPTH: u32 = 12;
    /// In radians. Beyond it, a few samples no longer vouch for the whole.
    const MAX_TURN: f64 = 0.8;

    let CubicBez { p0, p1, p2, p3 } = cubic;
    let chord = p3 - p0;
    let first_to_move = |steps: [Vec2; 2]| steps.into_iter().find(|&step| step != Vec2::ZERO);
    let Some(leaving) = first_to_move([p1 - p0, p2 - p0]).filter(|_| depth < MAX_DEPTH) else {
        return spans.push(Span::new(p0, p3, 0.0, curve));
    };
    let arriving = first_to_move([p3 - p2, p3 - p1]).unwrap_or(chord);
    let (before, after) = (angle_between(leaving, chord), angle_between(chord, arriving));
    let quarter = (before + after) / 4.0;
    let joint = p0.midpoint(p3) - chord.turn_90() * (libm::tan(quarter) / 2.0);
    let pair = [
        Span::new(p0, joint, 2.0 * (before - quarter), curve),
        Span::new(joint, p3, 2.0 * (after - quarter), curve),
    ];
    let strays = |step: u8| {
        let p = cubic.eval(f64::from(step) / 8.0);
        let along = (p - p0).dot(chord) / chord.hypot2();
        !(0.0..=1.0).contains(&along) || pair[usize::from(along > 0.5)].distance(p) > tolerance
    };
    if before.abs().max(after.abs()) > MAX_TURN || (1..8).any(strays) {
        let (first, second) = cubic.subdivide();
        fit(first, tolerance, curve, depth + 1, spans);
        fit(second, tolerance, curve, depth + 1, spans);
    } else {
        spans.extend(pair);
    }
}
