//! From syntax to core terms: names are resolved, and types and units are inferred.
//!
//! Inference is Hindley and Milner's, with levels. What unification cannot express is a
//! constraint, which waits until enough is known or becomes part of a generic type.

mod advice;
mod annotation;
mod arguments;
mod call;
pub(super) mod checker;
mod constraint;
mod control;
mod coverage;
mod expression;
mod file;
mod function;
mod name;
mod operator;
mod pattern;
mod scheme;
mod scope;
mod setting;
mod statement;
