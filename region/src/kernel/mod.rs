//! The kernel: a region lowered to a flat program, specialised to boxes, and run.
//!
//! - `model` lowers a tree to a scene, and specialises its program to a box.
//! - `machine` runs what is left on points, by a batch interpreter or as machine code.
//! - `sieve` specialises a program to many cells at once, such as those of a `strip`.
//! - `index` stores the specialised programs of a grid of boxes, to answer for single points.
//! - `coverage` specialises down to tiles and pixels, to find how much of each is inside.

mod coverage;
mod explain;
mod index;
mod machine;
mod model;
mod options;
mod patch;
mod sieve;
mod strip;

pub use coverage::{Coverage, GridError, PixelGrid};
pub use explain::Stage;
pub use options::{CompileError, Engine, Sampling, Stats};

pub(crate) use index::Index;
pub(crate) use patch::Patch;
