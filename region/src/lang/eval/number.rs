//! The built-in functions of numbers.

use super::arguments::Arguments;
use super::cost;
use super::machine::Machine;
use super::value::{Outcome, Value};
use crate::formula::{self, Binary, Unary};

impl Machine<'_> {
    /// Inside a formula NaN is an ordinary value. Elsewhere it is refused where it first goes in.
    fn screen(&self, arguments: Arguments<'_>, index: usize, value: &Value) -> Outcome<()> {
        if self.stage.serial == 0 { arguments.finite(index, value).map(drop) } else { Ok(()) }
    }

    pub(super) fn screen_from(&mut self, first: usize, arguments: Arguments<'_>) -> Outcome<()> {
        self.spend(cost::TRANSCENDENTAL)?;
        let mut values = arguments.values.iter().enumerate().skip(first);
        values.try_for_each(|(index, value)| self.screen(arguments, index, value))
    }

    pub(super) fn function_of_one(&mut self, op: Unary, arguments: Arguments<'_>) -> Outcome {
        self.screen_from(0, arguments)?;
        self.calculate(op, &arguments.values[0])
    }

    /// Applies `op` to two or more arguments, from left to right.
    pub(super) fn function_of_many(&mut self, op: Binary, arguments: Arguments<'_>) -> Outcome {
        self.screen_from(0, arguments)?;
        let first = arguments.values[0].clone();
        arguments.values[1..].iter().try_fold(first, |so_far, next| self.combine(op, &so_far, next))
    }

    pub(super) fn extreme(&mut self, op: Binary, arguments: Arguments<'_>) -> Outcome {
        let list = &arguments.values[0];
        self.spend_each(list.length().unwrap_or(0), 2)?;
        let first = list
            .items()
            .next()
            .ok_or_else(|| arguments.refuse(0, "at least one number", "an empty list"))?;
        list.items().try_fold(first, |so_far, item| {
            self.screen(arguments, 0, &item)?;
            self.combine(op, &so_far, &item)
        })
    }

    pub(super) fn atan(&mut self, arguments: Arguments<'_>) -> Outcome {
        self.screen_from(0, arguments)?;
        self.combine(Binary::Atan2, &arguments.values[0], &Value::Number(1.0))
    }

    pub(super) fn hypot(&mut self, arguments: Arguments<'_>) -> Outcome {
        self.screen_from(0, arguments)?;
        match (&arguments.values[0], &arguments.values[1]) {
            (&Value::Number(a), &Value::Number(b)) => Ok(Value::Number(formula::hypot(a, b))),
            (a, b) => self.emit_number([a, b], |graph, [a, b]| graph.hypot(a, b)),
        }
    }
}
