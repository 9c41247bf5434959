//! Turning a drawing's positions into a file's numbers.

use std::fmt;

use region_dsl::{Mag, Position};

/// A scale, an origin and a number of decimal places.
///
/// Its numbers are rounded so that they print short, and are never `-0`. `Display` of an `f64` has
/// no exponent, which some formats forbid.
pub(super) struct Placement<U> {
    origin: Position<U>,
    scale: f64,
    y_sign: f64,
    /// A power of ten.
    steps_per_unit: f64,
}

/// Two coordinates. They print with a space between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pair(pub(super) f64, pub(super) f64);

impl<U> Placement<U> {
    /// One unit of the drawing is `scale` of the file's. Numbers are rounded to `grain`, or finer.
    pub(super) fn new(scale: f64, grain: Mag<U>) -> Self {
        let places = (-libm::log10(grain.get() * scale)).ceil().clamp(0.0, 300.0);
        Self { origin: Position::ORIGIN, scale, y_sign: 1.0, steps_per_unit: libm::exp10(places) }
    }

    pub(super) fn measured_from(self, origin: Position<U>) -> Self {
        Self { origin, ..self }
    }

    pub(super) fn y_down(self) -> Self {
        Self { y_sign: -1.0, ..self }
    }

    /// With the file's unit `factor` times as long.
    pub(super) fn coarser_unit(self, factor: f64) -> Self {
        let grain = Mag::new(1.0 / self.steps_per_unit / self.scale);
        let Self { scale, steps_per_unit, .. } = Self::new(self.scale / factor, grain);
        Self { scale, steps_per_unit, ..self }
    }

    /// With three more places, for files that are computed with as well as drawn.
    pub(super) fn precise(self) -> Self {
        Self { steps_per_unit: self.steps_per_unit * 1e3, ..self }
    }

    pub(super) fn length(&self, length: Mag<U>) -> f64 {
        self.round(length.get() * self.scale)
    }

    pub(super) fn point(&self, at: Position<U>) -> Pair {
        Pair(self.length(at.x - self.origin.x), self.length((at.y - self.origin.y) * self.y_sign))
    }

    /// A number of the file's units, rounded towards zero unless it is all but on a step.
    pub(super) fn round_down(&self, number: f64) -> f64 {
        (number * self.steps_per_unit + 1e-3).floor() / self.steps_per_unit
    }

    fn round(&self, number: f64) -> f64 {
        let steps = (number * self.steps_per_unit).round();
        if steps.is_finite() { steps / self.steps_per_unit + 0.0 } else { number }
    }
}

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0, self.1)
    }
}

/// A number that is no length, rounded as a [`Placement`] does it.
pub(super) fn rounded(number: f64, places: u32) -> f64 {
    let steps = 10_u64.pow(places) as f64;
    (number * steps).round() / steps + 0.0
}
