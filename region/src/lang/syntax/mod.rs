//! From text to a syntax tree. The parser goes on after an error.

mod annotation;
pub(super) mod ast;
mod expression;
mod lexer;
pub(super) mod literal;
pub(super) mod parser;
mod pattern;
mod primary;
mod statement;
mod token;
