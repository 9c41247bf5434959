//! Formulas: straight-line arithmetic on a point's `x` and `y` that ends in a yes or a no.
//!
//! This is what is left of a program once everything static has run. It has no units; angles are
//! in degrees. It is generic in `R`, the form in which it holds the regions that it asks about.

mod graph;
mod op;
mod scalar;

pub(crate) use graph::{Circuit, Graph};
pub(crate) use op::{Id, Op, evaluate};
#[cfg(feature = "lang")]
pub(crate) use scalar::hypot;
pub(crate) use scalar::{Binary, Compare, Unary};
