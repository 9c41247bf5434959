//! Patterns.

use super::ast::{Literal, Pattern, PatternKind};
use super::parser::{Parsed, Parser};
use super::token::Kind;

impl<'s> Parser<'s> {
    /// Patterns with `|` between them.
    pub(super) fn alternatives(&mut self) -> Parsed<Pattern<'s>> {
        let first = self.pattern()?;
        if !self.at(Kind::Or) {
            return Ok(first);
        }
        let (start, mut patterns) = (first.span, vec![first]);
        while self.eat(Kind::Or) {
            patterns.push(self.pattern()?);
        }
        Ok(self.node(start, PatternKind::Either(patterns)))
    }

    pub(super) fn pattern(&mut self) -> Parsed<Pattern<'s>> {
        let start = self.peek().span;
        let kind = self.nested(Self::pattern_kind)?;
        Ok(self.node(start, kind))
    }

    fn pattern_kind(&mut self) -> Parsed<PatternKind<'s>> {
        Ok(match self.peek().kind {
            Kind::Underscore => {
                self.advance();
                PatternKind::Wildcard
            }
            Kind::Name => {
                let name = self.name("a name")?;
                if !self.eat(Kind::OpenParen) {
                    return Ok(PatternKind::Name(name.text));
                }
                PatternKind::Constructor(
                    name,
                    self.separated(Kind::CloseParen, Self::alternatives)?,
                )
            }
            Kind::OpenParen => match self.parenthesized(Self::alternatives)? {
                Ok(mut inner) => std::mem::take(&mut inner.kind),
                Err(items) => PatternKind::Tuple(items),
            },
            Kind::Minus if self.peek_second() == Kind::Number => {
                self.advance();
                let mut kind = self.pattern_kind()?;
                if let PatternKind::Literal(Literal::Number(number)) = &mut kind {
                    number.value = -number.value;
                }
                kind
            }
            Kind::Number | Kind::Text | Kind::True | Kind::False => {
                self.literal().map_or(PatternKind::Wildcard, PatternKind::Literal)
            }
            _ => return Err(self.unexpected("a name or a pattern")),
        })
    }
}
