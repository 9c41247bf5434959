//! Types and their unification.
//!
//! Units are elements of the free abelian group over length, pixels, angle and unit variables, with
//! fractions as exponents. Two units are unified by solving a linear equation.

pub(super) mod dimension;
mod display;
pub(super) mod generic;
pub(super) mod ratio;
pub(super) mod table;
pub(super) mod unify;
