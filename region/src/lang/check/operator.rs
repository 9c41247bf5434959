//! The types of operators.

use super::checker::Checker;
use crate::lang::operator::{Binary, Unary};
use crate::lang::report::Report;
use crate::lang::source::Span;
use crate::lang::syntax::ast::{Expr, Operation};
use crate::lang::term::Term;
use crate::lang::types::dimension::Dimension;
use crate::lang::types::ratio::Ratio;
use crate::lang::types::table::{Class, Head, Type};

#[derive(Clone, Copy)]
struct Operand {
    ty: Type,
    span: Span,
}

impl Checker {
    pub(super) fn unary(&mut self, operator: Unary, operand: &Expr<'_>) -> (Term, Type) {
        let checked = self.infer(operand);
        let (wanted, sign) = match operator {
            Unary::Negate => (self.types.any_quantity(), "-"),
            Unary::Not => (self.types.variable(Class::LOGIC), "!"),
        };
        if self.types.unify(wanted, checked.ty).is_ok() {
            return (Term::Unary(operator, checked.term), checked.ty);
        }
        let is_region = self.types.head(checked.ty) == Some(Head::Region);
        let message = format!("`{sign}` cannot be applied to {}", self.types.describe(checked.ty));
        let hint = is_region.then(|| "the complement of a region is `!r`".into());
        self.report(Report::new(operand.span, message).maybe_hint(hint));
        (Term::Absent, Type::INVALID)
    }

    pub(super) fn chain(&mut self, first: &Expr<'_>, operations: &[Operation<'_>]) -> (Term, Type) {
        let start = self.infer(first);
        let mut left = Operand { ty: start.ty, span: first.span };
        let mut terms = Vec::with_capacity(operations.len());
        for operation in operations {
            // `x^2 + y^2` is `x ^ (2 + y) ^ 2`, and errors in that would hide the real one.
            if operation.operator == Binary::Xor && self.types.is_quantity(left.ty) {
                let report = self.inapplicable(Binary::Xor, operation.span, left.ty);
                self.report(report);
                return (Term::Absent, Type::INVALID);
            }
            let checked = self.infer(&operation.operand);
            let right = Operand { ty: checked.ty, span: operation.operand.span };
            let operator = operation.operator;
            let ty = self.binary(operator, operation.span, left, right);
            let ty = if operator.compares() { Type::BOOL } else { ty.unwrap_or(Type::INVALID) };
            left = Operand { ty, span: left.span.to(right.span) };
            terms.push((operator, checked.term));
        }
        (Term::Chain(start.term, terms.into()), left.ty)
    }

    fn binary(
        &mut self,
        operator: Binary,
        sign: Span,
        left: Operand,
        right: Operand,
    ) -> Option<Type> {
        if [left, right].iter().any(|operand| self.types.resolve(operand.ty) == Type::INVALID) {
            return None;
        }
        for operand in [left, right] {
            if !self.admits(operator, operand.ty) {
                let report = self.inapplicable(operator, sign, operand.ty);
                self.report(report);
                return None;
            }
        }
        let exponent = match operator {
            Binary::Multiply => Ratio::ONE,
            Binary::Divide => -Ratio::ONE,
            _ => return self.same_type(sign, left, right),
        };
        let (a, b) = (self.types.dimension(left.ty)?, self.types.dimension(right.ty)?);
        Some(if b == Dimension::NUMBER {
            left.ty
        } else {
            self.types.quantity(a.times(&b, exponent))
        })
    }

    /// Narrows `ty` to what `operator` works on, and says whether anything is left.
    fn admits(&mut self, operator: Binary, ty: Type) -> bool {
        let class = match operator {
            Binary::And | Binary::Or => return self.types.unify(Type::BOOL, ty).is_ok(),
            Binary::Intersect | Binary::Xor | Binary::Unite => Class::LOGIC,
            _ if self.types.is_quantity(ty) => return true,
            Binary::Subtract => Class::SUBTRACT,
            Binary::Equal | Binary::NotEqual => Class::EQUATE,
            _ => {
                let quantity = self.types.any_quantity();
                return self.types.unify(quantity, ty).is_ok();
            }
        };
        let member = self.types.variable(class);
        self.types.unify(member, ty).is_ok()
    }

    fn same_type(&mut self, sign: Span, left: Operand, right: Operand) -> Option<Type> {
        if left.ty == right.ty {
            return Some(left.ty);
        }
        // Of `1 + 2mm`, it is the plain number that needs mending.
        let is_plain = |checker: &mut Self, ty| checker.types.shared(ty) == Some(Type::NUMBER);
        let blame_left = is_plain(self, left.ty) && !is_plain(self, right.ty);
        let (model, other) = if blame_left { (right, left) } else { (left, right) };
        match self.unify(model.ty, other.ty, other.span) {
            Ok(holds) => holds.then_some(model.ty),
            Err(clash) => {
                let context = format!(" for `{}`", self.sources.text(sign));
                let report = self.mismatch(model.ty, other.ty, clash, other.span, &context);
                self.report(report);
                None
            }
        }
    }

    fn inapplicable(&mut self, operator: Binary, sign: Span, ty: Type) -> Report {
        let is_quantity = self.types.is_quantity(ty);
        let hint = match (self.types.head(ty), operator) {
            (Some(Head::Region), Binary::Add | Binary::Or) => "the union of two regions is `a | b`",
            (Some(Head::Region), Binary::And) => "the intersection of two regions is `a & b`",
            (Some(Head::Region), Binary::Multiply | Binary::Divide) => {
                "resize a region with `scale(k)`; the intersection of two is `a & b`"
            }
            (Some(Head::Region), _) => "compare a measure of the region, such as its `area`",
            (Some(Head::Text), Binary::Add) => "join texts with `concat([a, b])`",
            (Some(Head::List), Binary::Add) => "join lists with `flatten([a, b])`",
            (Some(Head::List), _) => {
                "`union(list)` makes one region of a list, and `for` works on each item"
            }
            (Some(Head::Tuple), _) => {
                "take the tuple apart with `let (x, y) = …;` and work on the parts"
            }
            (Some(Head::Layer), _) => "layers go in a list: `[a, b]`",
            (Some(Head::Function), _) => "this is a function: call it with its arguments",
            (_, Binary::Xor) if is_quantity => "a power is written `pow(x, 2)`",
            (_, Binary::Unite | Binary::Intersect) if is_quantity => {
                "join conditions with `||` and `&&`"
            }
            (_, Binary::And | Binary::Or) => "compare it with something, as in `x > 0`",
            _ => "",
        };
        let (text, found) = (self.sources.text(sign), self.types.describe(ty));
        Report::new(sign, format!("`{text}` cannot be applied to {found}"))
            .maybe_hint((!hint.is_empty()).then(|| hint.into()))
    }
}
