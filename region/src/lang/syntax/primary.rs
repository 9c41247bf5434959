//! Operands: literals, brackets, choices, loops and closures.

use super::ast::{Arm, Expr, ExprKind, Header, Literal, Parameter};
use super::literal::{self, Malformed};
use super::parser::{Parsed, Parser};
use super::token::Kind;
use crate::lang::report::Report;
use crate::lang::source::Span;

impl<'s> Parser<'s> {
    pub(super) fn primary(&mut self) -> Parsed<Expr<'s>> {
        let start = self.peek().span;
        let kind = match self.peek().kind {
            Kind::Number | Kind::Text | Kind::True | Kind::False => {
                self.literal().map_or(ExprKind::Invalid, ExprKind::Literal)
            }
            Kind::Name => ExprKind::Name(self.name("a name")?.text),
            Kind::OpenParen => match self.parenthesized(Self::expression)? {
                Ok(mut inner) => std::mem::take(&mut inner.kind),
                Err(items) => ExprKind::Tuple(items),
            },
            Kind::OpenBracket => {
                self.advance();
                ExprKind::List(self.separated(Kind::CloseBracket, Self::expression)?)
            }
            Kind::OpenBrace => return self.block(),
            Kind::If => self.choice()?,
            Kind::For => self.for_loop()?,
            Kind::Match => self.match_arms()?,
            Kind::Or | Kind::OrOr => self.closure()?,
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.node(start, kind))
    }

    /// One item in round brackets, or else the items of a tuple.
    pub(super) fn parenthesized<T>(
        &mut self,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Result<T, Vec<T>>> {
        self.advance();
        let mut items = self.separated(Kind::CloseParen, item)?;
        let is_single = items.len() == 1 && !self.closed_after_comma();
        Ok(items.pop_if(|_| is_single).ok_or(items))
    }

    /// Takes a literal token. `None` if it is malformed, which is reported.
    pub(super) fn literal(&mut self) -> Option<Literal> {
        let token = self.advance();
        let text = self.slice(token.span);
        let literal = match token.kind {
            Kind::Number => {
                let (digits, unit) = text.split_at(literal::digits_length(text));
                let unit = if unit.is_empty() { self.detached_unit(token.span) } else { unit };
                literal::number(digits, unit).map(Literal::Number)
            }
            Kind::Text => literal::text(&text[1..text.len() - 1]).map(Literal::Text),
            kind => Ok(Literal::Bool(kind == Kind::True)),
        };
        let report =
            |Malformed { message, hint }| Report::new(token.span, message).maybe_hint(hint);
        literal.map_err(|malformed| self.report(report(malformed))).ok()
    }

    /// The unit of `5 mm`, which is reported; or else nothing.
    fn detached_unit(&mut self, number: Span) -> &'s str {
        let next = self.peek();
        let unit = self.slice(next.span);
        if !matches!(next.kind, Kind::Name | Kind::In)
            || !literal::is_unit(unit)
            || self.at_line_start()
        {
            return "";
        }
        self.advance();
        let report = Report::new(number.to(next.span), "a unit follows its number without a space");
        self.report(report.hint(format!("write `{}{unit}`", self.slice(number))));
        unit
    }

    fn choice(&mut self) -> Parsed<ExprKind<'s>> {
        let mut branches = Vec::new();
        while self.eat(Kind::If) {
            branches.push((self.expression()?, self.block()?));
            if !self.eat(Kind::Else) {
                return Ok(ExprKind::If(branches, None));
            }
        }
        Ok(ExprKind::If(branches, Some(Box::new(self.block()?))))
    }

    fn for_loop(&mut self) -> Parsed<ExprKind<'s>> {
        self.advance();
        let pattern = Box::new(self.pattern()?);
        self.expect(Kind::In, "`in`")?;
        let list = Box::new(self.expression()?);
        Ok(ExprKind::For { pattern, list, body: Box::new(self.block()?) })
    }

    fn match_arms(&mut self) -> Parsed<ExprKind<'s>> {
        self.advance();
        let subject = Box::new(self.expression()?);
        let open = self.expect(Kind::OpenBrace, "`{`")?;
        let mut arms = Vec::new();
        while !self.at(Kind::CloseBrace) && !self.at(Kind::End) {
            let pattern = self.alternatives()?;
            let guard = self.eat(Kind::If).then(|| self.expression()).transpose()?;
            self.expect(Kind::FatArrow, "`=>`")?;
            let body =
                if self.at(Kind::OpenBrace) { self.nested(Self::block) } else { self.expression() };
            arms.push(Arm { pattern, guard, body: body? });
            if !self.eat(Kind::Comma) && self.previous().kind != Kind::CloseBrace {
                break;
            }
        }
        self.close(open, Kind::CloseBrace, "`,` or ")?;
        Ok(ExprKind::Match(subject, arms))
    }

    fn closure(&mut self) -> Parsed<ExprKind<'s>> {
        let parameters = match self.advance().kind {
            Kind::OrOr => Vec::new(),
            _ => self.separated(Kind::Or, |parser| {
                let (pattern, annotation) = (parser.pattern()?, parser.ascription()?);
                Ok(Parameter { pattern, annotation, default: None })
            })?,
        };
        let result = self.eat(Kind::Arrow).then(|| self.annotation()).transpose()?;
        let header = Header { generics: Vec::new(), parameters, result };
        Ok(ExprKind::Closure(Box::new(header), Box::new(self.expression()?)))
    }
}
