//! Every evaluator against the reference interpreter, and that against closed forms.

mod agreement;
mod coverage;
mod formulas;
mod laws;
mod meaning;
mod pixels;
mod scale;
mod trees;
