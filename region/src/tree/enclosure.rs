//! Cheap, safe answers to where a region can be.

use derive_where::derive_where;
use region_units::Unit;

use crate::geometry::{Aabb, Bounds};

/// Where a region is: roughly from [`extent`](crate::RegExp::extent), and tightly from
/// [`bounds`](crate::RegExp::bounds).
#[derive_where(Clone, Copy, Debug, PartialEq)]
pub enum Extent<U: Unit> {
    /// It has no area.
    Empty,
    /// It has none outside this box.
    Within(Bounds<U>),
    /// No box is known to hold it.
    Unbounded,
}

/// A box outside which a region is all in or all out. Knowing which keeps complements bounded.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Enclosure {
    pub(crate) bounds: Aabb,
    pub(crate) holds_beyond: bool,
}

impl Enclosure {
    pub(crate) const EMPTY: Self = Self::within(Aabb::EMPTY);

    pub(crate) const fn within(bounds: Aabb) -> Self {
        Self { bounds, holds_beyond: false }
    }

    /// A box that holds every point of the region.
    pub(crate) fn outer(self) -> Aabb {
        if self.holds_beyond { Aabb::EVERYTHING } else { self.bounds }
    }

    pub(crate) fn complement(self) -> Self {
        Self { holds_beyond: !self.holds_beyond, ..self }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        match (self.holds_beyond, other.holds_beyond) {
            (false, false) => Self::within(self.bounds.hull(other.bounds)),
            (true, false) => self,
            (false, true) => other,
            (true, true) => Self::within(self.bounds.intersection(other.bounds)).complement(),
        }
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        self.complement().union(other.complement()).complement()
    }

    pub(crate) fn xor(self, other: Self) -> Self {
        let holds_beyond = self.holds_beyond != other.holds_beyond;
        Self { bounds: self.bounds.hull(other.bounds), holds_beyond }
    }

    pub(crate) fn map(self, map: impl FnOnce(Aabb) -> Aabb) -> Self {
        Self { bounds: map(self.bounds), ..self }
    }
}
