//! The built-ins that work on a region's outline.

use super::arguments::Arguments;
use super::machine::Machine;
use super::value::Outcome;
use crate::lang::report::Report;

impl Machine<'_> {
    pub(super) fn stroke(&mut self, arguments: Arguments<'_>) -> Outcome {
        self.measure(arguments)
    }

    pub(super) fn reshaped(&mut self, arguments: Arguments<'_>) -> Outcome {
        self.measure(arguments)
    }

    pub(super) fn by_bounds(&mut self, arguments: Arguments<'_>) -> Outcome {
        self.measure(arguments)
    }

    pub(super) fn measure(&mut self, arguments: Arguments<'_>) -> Outcome {
        Err(Report::new(None, format!("`{}` is not available yet", arguments.builtin.name())))
    }
}
