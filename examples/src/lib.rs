//! Runnable examples and the gallery. The Rust in the manual runs here, as doctests.

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Library;
