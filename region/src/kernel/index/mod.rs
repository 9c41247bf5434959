//! A grid that holds, for each cell, what is left of the region there.

mod build;
mod few;
mod lookup;
mod tables;

pub(crate) use lookup::Index;
