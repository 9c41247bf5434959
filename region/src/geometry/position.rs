//! Positions with a unit.

use std::fmt;

use derive_where::derive_where;
use kurbo::Point;
use region_units::{Mag, Unit, Witness};

/// A place in the plane, measured in `U`. The y axis points up.
///
/// Functions that take one also take a pair of lengths.
#[derive_where(Clone, Copy, PartialEq)]
pub struct Position<U> {
    /// The distance to the right of the origin.
    pub x: Mag<U>,
    /// The distance above the origin.
    pub y: Mag<U>,
}

impl<U> Position<U> {
    /// The place where the axes cross.
    pub const ORIGIN: Self = Self::new(Mag::ZERO, Mag::ZERO);

    /// The position at `x` and `y`.
    pub const fn new(x: Mag<U>, y: Mag<U>) -> Self {
        Self { x, y }
    }

    /// How far it is to `other`.
    pub fn distance(self, other: Self) -> Mag<U> {
        (self.x - other.x).hypot(self.y - other.y)
    }

    pub(crate) const fn from_raw(point: Point) -> Self {
        Self::new(Mag::new(point.x), Mag::new(point.y))
    }

    pub(crate) const fn raw(self) -> Point {
        Point::new(self.x.get(), self.y.get())
    }
}

impl<U: Unit> Position<U> {
    /// This position in the unit that `witness` leads to.
    pub fn convert<W: Witness<U>>(self, witness: W) -> Position<W::Target> {
        let conversion = witness.into_conversion();
        Position::new(conversion.apply(self.x), conversion.apply(self.y))
    }
}

impl<U> From<(Mag<U>, Mag<U>)> for Position<U> {
    fn from((x, y): (Mag<U>, Mag<U>)) -> Self {
        Self::new(x, y)
    }
}

impl<U: Unit> fmt::Debug for Position<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}
