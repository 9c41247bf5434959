//! Running the residual programs: as tapes of arithmetic, interpreted in batches or compiled.
//!
//! A tape takes its constants as data. So the thousands of boxes whose residuals have one shape share
//! one tape, and one piece of machine code.

mod batch;
#[cfg(feature = "jit")]
mod codegen;
mod cost;
mod crossing;
mod fixed;
#[cfg_attr(not(feature = "jit"), path = "no_jit.rs")]
mod jit;
mod kernel;
pub(super) mod lattice;
mod mask;
mod runner;
mod schedule;
mod sketch;
mod tape;

pub(super) use batch::Batch;
pub(super) use cost::Entry;
pub(super) use jit::Code;
pub(super) use kernel::Library;
pub(super) use mask::{Listed, Mask};
pub(super) use runner::{Call, Runner};
pub(super) use sketch::{Frame, Sketch};
pub(super) use tape::Tape;
