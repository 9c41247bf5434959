//! Types as they are written.

use super::ast::{Annotation, AnnotationKind};
use super::parser::{Parsed, Parser};
use super::token::Kind;

impl<'s> Parser<'s> {
    /// A colon and a type, if they come next.
    pub(super) fn ascription(&mut self) -> Parsed<Option<Box<Annotation<'s>>>> {
        self.eat(Kind::Colon).then(|| self.annotation().map(Box::new)).transpose()
    }

    pub(super) fn annotation(&mut self) -> Parsed<Annotation<'s>> {
        let first = self.factor()?;
        if !matches!(self.peek().kind, Kind::Caret | Kind::Star | Kind::Slash) {
            return Ok(first);
        }
        let start = first.span;
        let mut factors = vec![(first, self.power()?)];
        while matches!(self.peek().kind, Kind::Star | Kind::Slash) {
            let sign = if self.advance().kind == Kind::Star { 1.0 } else { -1.0 };
            factors.push((self.factor()?, sign * self.power()?));
        }
        Ok(self.node(start, AnnotationKind::Product(factors)))
    }

    /// `^2`, `^-1` or `^(1/2)`; 1 if there is none.
    fn power(&mut self) -> Parsed<f64> {
        if !self.eat(Kind::Caret) {
            return Ok(1.0);
        }
        if !self.eat(Kind::OpenParen) {
            return self.exponent();
        }
        let numerator = self.exponent()?;
        let denominator = if self.eat(Kind::Slash) { self.exponent()? } else { 1.0 };
        self.expect(Kind::CloseParen, "`)`")?;
        Ok(numerator / denominator)
    }

    fn exponent(&mut self) -> Parsed<f64> {
        let sign = if self.eat(Kind::Minus) { -1.0 } else { 1.0 };
        match (self.peek().kind, self.slice(self.peek().span).parse::<f64>()) {
            (Kind::Number, Ok(exponent)) => {
                self.advance();
                Ok(sign * exponent)
            }
            _ => Err(self.unexpected("an exponent")),
        }
    }

    fn factor(&mut self) -> Parsed<Annotation<'s>> {
        let start = self.peek().span;
        let kind = self.nested(Self::factor_kind)?;
        Ok(self.node(start, kind))
    }

    fn factor_kind(&mut self) -> Parsed<AnnotationKind<'s>> {
        let first = self.peek();
        if self.eat(Kind::Underscore) {
            Ok(AnnotationKind::Inferred)
        } else if self.eat(Kind::OpenBracket) {
            let item = self.annotation()?;
            self.close(first, Kind::CloseBracket, "")?;
            Ok(AnnotationKind::List(Box::new(item)))
        } else if self.eat(Kind::Fn) {
            self.expect(Kind::OpenParen, "`(`")?;
            let parameters = self.separated(Kind::CloseParen, Self::annotation)?;
            self.expect(Kind::Arrow, "`->`")?;
            Ok(AnnotationKind::Function(parameters, Box::new(self.annotation()?)))
        } else if self.at(Kind::OpenParen) {
            Ok(match self.parenthesized(Self::annotation)? {
                Ok(mut inner) => std::mem::take(&mut inner.kind),
                Err(items) => AnnotationKind::Tuple(items),
            })
        } else {
            let (name, open) = (self.name("a type")?, self.peek());
            let argument = self.eat(Kind::Less).then(|| self.annotation()).transpose()?;
            if argument.is_some() {
                self.close(open, Kind::Greater, "")?;
            }
            Ok(AnnotationKind::Named(name, argument.map(Box::new)))
        }
    }
}
