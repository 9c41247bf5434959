//! Outlines, and all that is made from them, against closed forms and the characteristic function.

mod arbitrary;
mod properties;
