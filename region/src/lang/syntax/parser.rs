//! The parser's state, and the moves that all grammar rules share.

use super::ast::{Name, Node};
use super::lexer::tokenize;
use super::token::{Kind, Token};
use crate::lang::limits::{Limit, Limits};
use crate::lang::report::{MAX_REPORTS, Report};
use crate::lang::source::Span;
use crate::lang::wording::brief;
use crate::stack::deeper;

/// A rule was given up after an error. Parsing goes on at the next statement.
pub(in crate::lang) struct Abandoned;

pub(in crate::lang) type Parsed<T> = Result<T, Abandoned>;

pub(in crate::lang) struct Parser<'s> {
    text: &'s str,
    base: u32,
    tokens: Vec<Token>,
    pub(super) position: usize,
    limits: &'s Limits,
    nesting: u64,
    errors: Vec<Report>,
    /// Whether text was skipped, so that checking the rest would report what is not wrong.
    damaged: bool,
    /// Whether nothing more is to be reported.
    halted: bool,
}

impl<'s> Parser<'s> {
    /// Parses all of `text` by `rule`. The tree is `None` if it is not worth checking.
    pub(in crate::lang) fn run<T>(
        text: &'s str,
        base: u32,
        limits: &'s Limits,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> (Option<T>, Vec<Report>) {
        let mut errors = Vec::new();
        let tokens = tokenize(text, base, &mut errors);
        let (damaged, halted) = (!errors.is_empty(), errors.len() >= MAX_REPORTS);
        let mut parser =
            Self { text, base, tokens, position: 0, limits, nesting: 0, errors, damaged, halted };
        let tree = rule(&mut parser).and_then(|tree| {
            parser.expect(Kind::End, "the end")?;
            Ok(tree)
        });
        (tree.ok().filter(|_| !parser.damaged), parser.errors)
    }

    pub(super) fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    /// The kind of the token after the next.
    pub(super) fn peek_second(&self) -> Kind {
        self.tokens.get(self.position + 1).map_or(Kind::End, |token| token.kind)
    }

    pub(super) fn previous(&self) -> Token {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// Whether the bracket just taken came after a trailing comma.
    pub(super) fn closed_after_comma(&self) -> bool {
        self.tokens[self.position.saturating_sub(2)].kind == Kind::Comma
    }

    pub(super) fn at(&self, kind: Kind) -> bool {
        self.peek().kind == kind
    }

    pub(super) fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    pub(super) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn expect(&mut self, kind: Kind, what: &str) -> Parsed<Token> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.unexpected(what)) }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Name<'s>> {
        let span = self.expect(Kind::Name, what)?.span;
        Ok(Name { text: self.slice(span), span })
    }

    pub(super) fn slice(&self, span: Span) -> &'s str {
        &self.text[(span.start - self.base) as usize..(span.end - self.base) as usize]
    }

    /// A node that reaches from `start` to the last token taken.
    pub(super) fn node<K: Default>(&self, start: Span, kind: K) -> Node<K> {
        Node { kind, span: start.to(self.previous().span) }
    }

    /// Whether the next token is the first of its line.
    pub(super) fn at_line_start(&self) -> bool {
        let (start, end) = (self.previous().span.end, self.peek().span.start);
        start < end && self.slice(Span { start, end }).contains('\n')
    }

    /// Runs a rule one level further in.
    pub(super) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting >= self.limits.get(Limit::Nesting) {
            let abandoned = self.fail(self.limits.refuse(Limit::Nesting, self.peek().span, "this"));
            self.halt();
            return Err(abandoned);
        }
        self.nesting += 1;
        let result = deeper(|| rule(self));
        self.nesting -= 1;
        result
    }

    /// Items with commas between them, up to the `close` of the bracket just taken.
    pub(super) fn separated<T>(
        &mut self,
        close: Kind,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let open = self.previous();
        let mut items = Vec::new();
        while !self.at(close) && !self.at(Kind::End) {
            items.push(item(self)?);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        self.close(open, close, "`,` or ")?;
        items.shrink_to_fit();
        Ok(items)
    }

    /// Takes the bracket that matches `open`. The message starts with what else could have come.
    pub(super) fn close(&mut self, open: Token, close: Kind, otherwise: &str) -> Parsed<()> {
        if self.eat(close) {
            return Ok(());
        }
        let sign = match close {
            Kind::CloseParen => ')',
            Kind::CloseBracket => ']',
            Kind::CloseBrace => '}',
            Kind::Greater => '>',
            _ => '|',
        };
        let mut report = self.expected(&format!("{otherwise}`{sign}`"));
        if self.at(Kind::End) || self.slice(open.span.to(self.peek().span)).contains('\n') {
            report = report.note(open.span, format!("this `{}` is open", self.slice(open.span)));
        }
        Err(self.fail(report))
    }

    pub(super) fn expected(&self, what: &str) -> Report {
        let Token { kind, span } = self.peek();
        let found = match kind {
            Kind::End => "the end of the text".into(),
            _ => format!("`{}`", brief(self.slice(span))),
        };
        let hint = match (self.previous().kind, kind, self.peek_second()) {
            (Kind::Star, Kind::Star, _) => Some("a power is written `pow(x, 2)`"),
            (_, Kind::Colon, Kind::Colon) => Some("constructors are used bare, with no `::`"),
            (Kind::Number, Kind::Colon, _) => Some("a range is written `0..10` or `0..=10`"),
            (Kind::Name, Kind::Assign, Kind::OpenBracket) => {
                Some("a loop is written `for i in 0..10 { … }`")
            }
            (Kind::Let, Kind::OpenBracket, _) => {
                Some("a pattern can take apart a tuple, `(a, b)`, but not a list")
            }
            (Kind::CloseParen, Kind::Name | Kind::OpenBrace, _) => Some(
                "a `;`, a `,` or an operator may be missing; shapes are moved and combined as in `a.translate(dx, dy) - b`",
            ),
            (Kind::Name, Kind::Assign, _) => Some("`==` compares, and `let` makes a binding"),
            (Kind::Plus | Kind::Minus | Kind::Star | Kind::Or | Kind::And, Kind::Assign, _) => {
                Some("a binding never changes: shadow it with `let`, or use `fold` in a loop")
            }
            _ => None,
        };
        Report::new(span, format!("expected {what}, found {found}"))
            .maybe_hint(hint.map(String::from))
    }

    pub(super) fn unexpected(&mut self, what: &str) -> Abandoned {
        self.fail(self.expected(what))
    }

    /// Reports an error after which the meaning is still clear.
    pub(super) fn report(&mut self, report: Report) {
        let repeated = self.errors.last().is_some_and(|last| last.0.span == report.0.span);
        if !self.halted && !repeated && !self.at(Kind::Invalid) {
            self.errors.push(report);
        }
        if self.errors.len() >= MAX_REPORTS {
            self.halt();
        }
    }

    pub(super) fn fail(&mut self, report: Report) -> Abandoned {
        self.report(report);
        self.abandon()
    }

    /// Gives up a rule for an error that has been reported.
    pub(super) fn abandon(&mut self) -> Abandoned {
        self.damaged = true;
        Abandoned
    }

    fn halt(&mut self) {
        (self.halted, self.damaged, self.position) = (true, true, self.tokens.len() - 1);
    }

    /// Skips the rest of the statement that began at the token `start`.
    pub(super) fn recover(&mut self, start: usize) {
        let mut open = Vec::new();
        let failed_at = std::mem::replace(&mut self.position, start);
        if self.halted {
            return self.halt();
        }
        loop {
            let kind = self.peek().kind;
            let is_past = self.position >= failed_at && self.position > start;
            let in_braces = open.last().is_some_and(|&(_, braces)| braces);
            match kind {
                Kind::End => return,
                Kind::Let | Kind::Fn | Kind::Enum | Kind::Use | Kind::CloseBrace
                    if is_past && !in_braces =>
                {
                    return;
                }
                Kind::Semicolon if self.position >= failed_at && !in_braces => {
                    self.advance();
                    return;
                }
                Kind::CloseBrace => while open.pop().is_some_and(|(k, _)| k != Kind::OpenBrace) {},
                _ if kind.opens() => open.push((kind, in_braces || kind == Kind::OpenBrace)),
                _ if kind.closes() => drop(open.pop_if(|(kind, _)| *kind != Kind::OpenBrace)),
                _ => {}
            }
            self.advance();
        }
    }
}
