//! Regions.

mod formula;
mod geometry;
mod hit;
pub mod import;
mod kernel;
#[cfg(feature = "lang")]
pub mod lang;
mod outline;
mod stack;
mod tree;

pub use geometry::{
    Bounds, CircularArc, Contour, FillRule, Linear, Path, PathBuilder, PathDataError, Position,
    Segment,
};
pub use hit::HitTester;
pub use kernel::{CompileError, Coverage, Engine, GridError, PixelGrid, Sampling, Stage, Stats};
pub use outline::{
    Boundary, Cap, Join, Location, Outline, OutlineError, OutlineOptions, Piece, Stroke,
};
pub use region_units::{
    Angle, Centimeter, Conversion, Inch, Kind, Mag, Millimeter, Physical, Pixel, Point, Resolution,
    Screen, Unit, Witness, cm, deg, inch, mm, pt, px, rad, turn,
};
pub use tree::{
    AngleExpr, Condition, Converted, Expr, Extent, Formula, InvalidRegion, Node, Operand, RegExp,
    circle, ellipse, empty, half_plane, implicit, intersection, polygon, rect, rect_between,
    regular_polygon, rounded_rect, sector, union, univ,
};
