//! How much of each pixel a region covers.
//!
//! The program is specialised down to tiles. In a tile, each leaf's coverage has a closed form, which
//! is also the region's wherever just one leaf is undecided. The other pixels are sampled.

mod band;
mod centers;
mod closed_form;
mod grid;
mod paint;
mod path_area;
mod samples;
mod tile;
mod worker;

pub use band::Coverage;
pub use grid::{GridError, PixelGrid};
