//! New values for the parameters of a checked program.

use std::path::Path;

use super::checker::{Checker, Setting};
use crate::lang::loader::Source;
use crate::lang::report::Report;
use crate::lang::syntax::ast::Literal;
use crate::lang::syntax::parser::Parser;
use crate::lang::wording::spelled;

impl Checker {
    pub(in crate::lang) fn set_to_literal(&mut self, setting: &Setting, literal: &Literal) {
        self.resume();
        let (term, ty) = self.literal(literal);
        let given = match literal {
            _ if self.types.unify(setting.value.ty, ty).is_err() => self.types.describe(ty),
            Literal::Number(number) if !number.value.is_finite() => spelled(number.value),
            _ => return self.core.replace(setting.value.term, term, setting.span),
        };
        let wanted = self.types.describe(setting.value.ty);
        let message =
            format!("the parameter `{}` is {wanted}, but the value given is {given}", setting.name);
        self.report(Report::new(setting.span, message));
    }

    pub(in crate::lang) fn set_to_source(&mut self, setting: &Setting, text: &str) {
        self.resume();
        let (origin, source) =
            (format!("-D {}", setting.name), Source { text: text.into(), warning: None });
        let Some(file) = self.add_source(Path::new(&origin), source, None) else { return };
        let limits = self.host.limits.clone();
        if let Some(expr) =
            self.parsed(Parser::run(&file.text, file.base, &limits, Parser::expression))
        {
            let term = self.expect(&expr, setting.value.ty);
            self.settle_constraints();
            self.watch_limits(expr.span);
            if self.errors.is_empty() {
                self.core.replace(setting.value.term, self.core[term].clone(), expr.span);
            }
        }
        if let Some(first) = self.errors.first_mut() {
            let wanted = self.types.describe(setting.value.ty);
            first
                .0
                .notes
                .push((setting.span, format!("the parameter `{}` is {wanted}", setting.name)));
        }
    }

    fn resume(&mut self) {
        self.halted = false;
        self.types.refill(&self.host.limits);
    }
}
