//! The coverage of paths.
//!
//! For a strip, the `tracer` has each edge `clip`ped, and cut into `fragments` that lie in one pixel
//! each. For a tile, a `trace` sums their signed areas. Where that is not enough, `winding` finds
//! which of a pixel's samples the path holds.

mod clip;
mod fragments;
mod trace;
mod tracer;
mod union;
mod winding;

pub(super) use tracer::Tracer;
pub(super) use union::Union;
