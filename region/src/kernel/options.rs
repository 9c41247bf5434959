//! What can be asked of the kernel, and what it reports.

use std::fmt;
use std::time::Duration;

use crate::tree::InvalidRegion;

/// What evaluates a characteristic function. The answers are the same, bit for bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Interprets each function until it has run often enough for machine code to repay its cost.
    #[default]
    Auto,
    /// Compiles each function before its first use. The interpreter takes over where the `jit`
    /// feature is off, or the system refuses executable memory.
    Jit,
    /// Never generates code.
    Interp,
}

/// How a region is compiled and sampled.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Sampling {
    pub(super) engine: Engine,
    pub(super) antialias: bool,
    pub(super) max_size: u64,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { engine: Engine::Auto, antialias: true, max_size: Self::DEFAULT_MAX_SIZE }
    }
}

impl Sampling {
    /// The default for [`max_size`](Self::max_size): several million shapes, in about a gigabyte.
    pub const DEFAULT_MAX_SIZE: u64 = 20_000_000;

    /// Chooses the engine.
    pub const fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Whether a pixel takes the share of it that is covered, as by default, or just the
    /// characteristic function at its centre. A hit tester takes no notice.
    pub const fn antialias(self, antialias: bool) -> Self {
        Self { antialias, ..self }
    }

    /// The most nodes, formula steps and path edges that a region may expand to.
    pub const fn max_size(self, max_size: u64) -> Self {
        Self { max_size, ..self }
    }
}

/// Why a region could not be compiled.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CompileError {
    /// The region was built from a bad number.
    #[error(transparent)]
    Invalid(#[from] InvalidRegion),
    /// The region expands past [`Sampling::max_size`].
    #[error("the region expands to more than the limit of {limit} nodes and edges")]
    #[non_exhaustive]
    TooLarge {
        /// The limit in force.
        limit: u64,
    },
    /// Machine code was asked for by name, and cannot be had.
    #[error("no machine code: {0}")]
    NoMachineCode(String),
}

/// The work that each engine has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// Points evaluated by machine code.
    pub compiled_samples: u64,
    /// Points evaluated by the batch interpreter.
    pub interpreted_samples: u64,
    /// Points tested against the edges of paths, which are tables rather than code.
    pub edge_samples: u64,
    /// Functions compiled to machine code.
    pub compiled_kernels: u64,
    /// The time that compiling them took, summed over threads.
    pub compile_time: Duration,
}

impl std::ops::AddAssign for Stats {
    fn add_assign(&mut self, other: Self) {
        self.compiled_samples += other.compiled_samples;
        self.interpreted_samples += other.interpreted_samples;
        self.edge_samples += other.edge_samples;
        self.compiled_kernels += other.compiled_kernels;
        self.compile_time += other.compile_time;
    }
}

impl std::iter::Sum for Stats {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |mut total, stats| {
            total += stats;
            total
        })
    }
}

/// A line for each engine.
impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { compiled_samples, compiled_kernels, .. } = self;
        let milliseconds = self.compile_time.as_secs_f64() * 1e3;
        writeln!(
            f,
            "jit: {compiled_samples} samples, {compiled_kernels} kernels compiled in {milliseconds:.2} ms"
        )?;
        writeln!(f, "interp: {} samples", self.interpreted_samples)?;
        write!(f, "path edges: {} samples", self.edge_samples)
    }
}
