//! The `.region` language: a small functional language in which every unit error is found before
//! anything runs, and every program ends.
//!
//! Check a text, set its parameters, evaluate it, and match once on the unit of the result:
//!
//! ```
//! use region_dsl::lang::{Program, Scene};
//! use region_dsl::mm;
//!
//! let mut washer = Program::parse("param bore = 6mm; circle(1cm) - circle(diameter: bore)")?;
//! washer.set("bore", mm(12.0))?;
//! let Scene::Physical(figure) = washer.evaluate()?.into_scene() else { unreachable!() };
//! assert!(figure.region().contains(mm(7.0), mm(0.0)));
//! assert!(!figure.region().contains(mm(5.0), mm(0.0)));
//! # Ok::<(), region_dsl::lang::Error>(())
//! ```
//!
//! A program reads no file unless its [`Compiler`] has a [`Loader`], and does no more work than its
//! [`Limits`] allow.

// The phases, in order.
mod syntax;

mod check;
mod types;

mod eval;

// What they share.
mod builtin;
mod operator;
mod report;
mod source;
mod term;
mod wording;

// What callers see.
mod diagnostic;
mod limits;
mod loader;
mod parameter;
mod program;
mod quantity;
mod scene;

pub use diagnostic::{Diagnostic, Error, Location};
pub use limits::{Limit, Limits, UnknownLimit};
pub use loader::{FileLoader, Loader};
pub use parameter::{Argument, Parameter};
pub use program::{Compiler, Program};
pub use quantity::{Quantity, QuantityError};
pub use scene::{Figure, Layer, Output, Scene};
