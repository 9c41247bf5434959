//! The staged evaluator.
//!
//! It computes all that is static. Inside `implicit`, `x` and `y` are staged values: steps of the
//! formula being built. Arithmetic on one adds a step, and a branch on one runs both ways and
//! merges the results. So environments, closures, tuples and tags never reach the formula.

mod arguments;
mod builtin;
mod call;
mod control;
mod cost;
mod expression;
#[cfg(any(feature = "geojson", feature = "svg", feature = "text"))]
mod import;
mod list;
pub(super) mod machine;
mod measure;
mod number;
mod operator;
mod relabel;
mod resolution;
mod result;
mod shape;
mod stage;
mod value;
