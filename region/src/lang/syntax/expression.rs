//! Operators and suffixes.

use super::ast::{Argument, Expr, ExprKind, Operation, Suffix, SuffixKind};
use super::literal;
use super::parser::{Parsed, Parser};
use super::token::Kind;
use crate::lang::operator::{Binary, Unary};
use crate::lang::report::Report;

impl<'s> Parser<'s> {
    pub(in crate::lang) fn expression(&mut self) -> Parsed<Expr<'s>> {
        self.nested(|parser| {
            let from = parser.chain(0)?;
            let inclusive = parser.eat(Kind::DotDotEqual);
            if !inclusive && !parser.eat(Kind::DotDot) {
                return Ok(from);
            }
            let (start, to) = (from.span, Box::new(parser.chain(0)?));
            Ok(parser.node(start, ExprKind::Range { from: Box::new(from), to, inclusive }))
        })
    }

    /// Operands joined by operators that bind more tightly than `floor`.
    fn chain(&mut self, floor: u8) -> Parsed<Expr<'s>> {
        let first = self.unary()?;
        let mut operations: Vec<Operation<'s>> = Vec::new();
        while let Some(operator) = binary(self.peek().kind).filter(|op| op.precedence() > floor) {
            let span = self.advance().span;
            if operator.compares() && operations.last().is_some_and(|it| it.operator.compares()) {
                let report = Report::new(span, "comparisons cannot be chained");
                return Err(self.fail(report.hint("write `a < b && b < c`")));
            }
            let operand = self.chain(operator.precedence())?;
            // Most chains have one operator, and the default growth would make room for four.
            operations.reserve_exact(usize::from(operations.is_empty()));
            operations.push(Operation { operator, span, operand });
        }
        if operations.is_empty() {
            return Ok(first);
        }
        Ok(self.node(first.span, ExprKind::Chain(Box::new(first), operations)))
    }

    fn unary(&mut self) -> Parsed<Expr<'s>> {
        let operator = match self.peek().kind {
            Kind::Minus => Unary::Negate,
            Kind::Bang => Unary::Not,
            _ => return self.postfix(),
        };
        let start = self.advance().span;
        let operand = self.nested(Self::unary)?;
        Ok(self.node(start, ExprKind::Unary(operator, Box::new(operand))))
    }

    fn postfix(&mut self) -> Parsed<Expr<'s>> {
        let subject = self.primary()?;
        let mut suffixes = Vec::new();
        loop {
            let token = self.peek();
            // A bracket that starts a line starts something new, unless it follows a name.
            let is_apart =
                token.kind.opens() && self.previous().kind != Kind::Name && self.at_line_start();
            let kind = match token.kind {
                Kind::OpenParen if !is_apart => SuffixKind::Call(self.arguments()?),
                Kind::OpenBracket if !is_apart => {
                    self.advance();
                    let index = self.expression()?;
                    self.close(token, Kind::CloseBracket, "")?;
                    SuffixKind::Index(index)
                }
                Kind::Dot => self.member()?,
                _ => break,
            };
            suffixes.reserve_exact(usize::from(suffixes.is_empty()));
            suffixes.push(Suffix { kind, span: token.span.to(self.previous().span) });
        }
        if suffixes.is_empty() {
            return Ok(subject);
        }
        Ok(self.node(subject.span, ExprKind::Postfix(Box::new(subject), suffixes)))
    }

    fn member(&mut self) -> Parsed<SuffixKind<'s>> {
        self.advance();
        if let (Kind::Number, Ok(field)) = (self.peek().kind, self.slice(self.peek().span).parse())
        {
            self.advance();
            return Ok(SuffixKind::Field(field));
        }
        let name = self.name("a function's name")?;
        if !self.at(Kind::OpenParen) {
            let hint = match name.text {
                "x" | "y" => "take a point apart with `let (x, y) = point;`, or `point.0`".into(),
                unit if literal::is_unit(unit) => {
                    format!("a point needs a digit after it: `5.0{unit}`")
                }
                other => format!("a call needs brackets: `.{other}()`"),
            };
            let report = Report::new(name.span, format!("expected `(` after `.{}`", name.text));
            return Err(self.fail(report.hint(hint)));
        }
        Ok(SuffixKind::Method(name, self.arguments()?))
    }

    fn arguments(&mut self) -> Parsed<Vec<Argument<'s>>> {
        self.advance();
        self.separated(Kind::CloseParen, |parser| {
            let mut name = None;
            if parser.at(Kind::Name) && matches!(parser.peek_second(), Kind::Colon | Kind::Assign) {
                let label = parser.name("a name")?;
                let sign = parser.advance();
                if sign.kind == Kind::Assign {
                    let report = Report::new(sign.span, "a named argument takes `:`, not `=`");
                    parser.report(report.hint(format!("write `{}: …`", label.text)));
                } else if parser.at(Kind::Colon) {
                    let report = Report::new(sign.span, "unexpected `::`");
                    return Err(
                        parser.fail(report.hint("constructors are used bare, with no `::`"))
                    );
                }
                name = Some(label);
            }
            Ok(Argument { name, value: parser.expression()? })
        })
    }
}

fn binary(kind: Kind) -> Option<Binary> {
    Some(match kind {
        Kind::Plus => Binary::Add,
        Kind::Minus => Binary::Subtract,
        Kind::Star => Binary::Multiply,
        Kind::Slash => Binary::Divide,
        Kind::Percent => Binary::Remainder,
        Kind::And => Binary::Intersect,
        Kind::Caret => Binary::Xor,
        Kind::Or => Binary::Unite,
        Kind::Equal => Binary::Equal,
        Kind::NotEqual => Binary::NotEqual,
        Kind::Less => Binary::Less,
        Kind::LessEqual => Binary::LessEqual,
        Kind::Greater => Binary::Greater,
        Kind::GreaterEqual => Binary::GreaterEqual,
        Kind::AndAnd => Binary::And,
        Kind::OrOr => Binary::Or,
        _ => return None,
    })
}
