//! A region as flat tables and a boolean program over them, and that program specialised to a box.

mod edges;
mod interval;
mod lower;
mod program;
mod push;
mod ranges;
mod scene;
mod shapes;
mod specialize;

pub(super) use lower::{Target, lower};
pub(super) use program::{Item, Kind, SHORT, has_kind, operands};
pub(super) use scene::{Oracle, Scene};
pub(super) use shapes::{Disc, Slabs};
pub(super) use specialize::{Residual, Specializer};
