//! Results on standard output.

use std::fmt::Display;
use std::io::{self, Write};

use crate::failure::Failure;

/// Writes a result, and a line break, to standard output.
pub(crate) fn print(text: impl Display) -> Result<(), Failure> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    let written = writeln!(out, "{text}").and_then(|()| out.flush());
    written.map_err(|error| Failure::writing("to standard output", &error))
}
