//! The ground floor: positions, maps and curves.
//!
//! The public types carry their unit. Beneath them, code that stays within one unit computes with
//! kurbo's plain points and the crate's own [`Aabb`], [`Curve`] and [`Ring`].

mod aabb;
mod arc;
mod bounds;
mod contour;
mod curve;
mod linear;
#[cfg(feature = "nalgebra")]
mod nalgebra;
mod path;
mod path_data;
mod position;
mod ring;

pub use bounds::Bounds;
pub use contour::{CircularArc, Contour, Segment};
pub use linear::Linear;
pub use path::{FillRule, Path, PathBuilder};
pub use path_data::PathDataError;
pub use position::Position;

pub(crate) use aabb::{Aabb, greatest, least};
pub(crate) use arc::BulgeArc;
#[cfg(feature = "svg")]
pub(crate) use arc::turned;
pub(crate) use curve::{Bend, Curve, Winding};
#[cfg(feature = "svg")]
pub(crate) use path_data::Trail;
pub(crate) use ring::Ring;
