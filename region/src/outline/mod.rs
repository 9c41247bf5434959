//! The second interpreter of a region: its true boundary, and all that is made from that.
//!
//! [`lower`] turns the tree into rings and the logic that combines them, and [`overlay`] resolves
//! those into contours that do not cross. Offsets and strokes draw rings of their own and pass them
//! through the same overlay.

mod approximate;
mod biarc;
mod boundary;
mod bounds;
mod box_tree;
mod crop;
mod error;
mod formula;
mod hull;
mod lower;
mod measure;
mod monotone;
mod offset;
mod options;
mod overlay;
mod parallel;
mod pieces;
mod primitive;
mod reach;
mod region;
mod stroke;

pub use boundary::{Boundary, Location};
pub use error::OutlineError;
pub use options::OutlineOptions;
pub use parallel::Join;
pub use pieces::{Outline, Piece};
pub use stroke::{Cap, Stroke};

#[cfg(feature = "svg")]
pub(crate) use biarc::push_lines_and_arcs;
#[cfg(feature = "geojson")]
pub(crate) use box_tree::BoxTree;
