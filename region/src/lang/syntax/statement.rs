//! Files, blocks and statements.

use super::ast::{Block, Expr, ExprKind, Header, Literal, Name, Parameter, Statement, Variant};
use super::parser::{Parsed, Parser};
use super::token::Kind;
use crate::lang::report::Report;

enum Item<'s> {
    Statement(Statement<'s>),
    Result(Expr<'s>),
}

impl<'s> Parser<'s> {
    pub(in crate::lang) fn file(&mut self) -> Parsed<Block<'s>> {
        Ok(self.statements(Kind::End))
    }

    pub(super) fn block(&mut self) -> Parsed<Expr<'s>> {
        let open = self.expect(Kind::OpenBrace, "`{`")?;
        let block = self.statements(Kind::CloseBrace);
        self.close(open, Kind::CloseBrace, "")?;
        Ok(self.node(open.span, ExprKind::Block(Box::new(block))))
    }

    fn statements(&mut self, close: Kind) -> Block<'s> {
        let (mut statements, mut result) = (Vec::new(), None);
        while !self.at(close) && !self.at(Kind::End) {
            let start = self.position;
            if self.eat(Kind::Semicolon) {
                continue;
            }
            match self.item(close) {
                Ok(Item::Statement(statement)) => statements.push(statement),
                Ok(Item::Result(expr)) => result = Some(expr),
                Err(_) => self.recover(start),
            }
        }
        Block { statements, result, end: self.peek().span }
    }

    fn item(&mut self, close: Kind) -> Parsed<Item<'s>> {
        let word = self.slice(self.peek().span);
        let statement = match (self.peek().kind, word, self.peek_second()) {
            (Kind::Let, ..) => self.binding()?,
            (Kind::Fn, ..) => {
                self.advance();
                let (name, header) = self.header()?;
                Statement::Function(name, Box::new(header), self.nested(Self::block)?)
            }
            (Kind::Enum, ..) => self.enumeration()?,
            (Kind::Use, ..) => self.use_file()?,
            (Kind::Name, "param", Kind::Name) => {
                self.advance();
                Statement::Param(self.name("a name")?, self.ascription()?, self.definition()?)
            }
            (
                Kind::Name,
                "resolution",
                Kind::Number | Kind::Name | Kind::OpenParen | Kind::Minus,
            ) => {
                self.advance();
                let ratio = self.expression()?;
                self.semicolon()?;
                Statement::Resolution(ratio)
            }
            _ => {
                self.refuse_foreign_statement(word)?;
                let expr = self.expression()?;
                if self.at(close) || self.at(Kind::End) {
                    return Ok(Item::Result(expr));
                }
                if self.previous().kind != Kind::CloseBrace {
                    self.semicolon()?;
                }
                Statement::Expr(expr)
            }
        };
        Ok(Item::Statement(statement))
    }

    /// Explains the start of a statement from another language.
    fn refuse_foreign_statement(&mut self, word: &str) -> Parsed<()> {
        let hint = match (self.peek().kind, word, self.peek_second()) {
            (Kind::Name, "resolution", Kind::Assign) => "write `resolution 300dpi;`",
            (Kind::Name, _, Kind::Assign) => {
                let report = Report::new(
                    self.peek().span,
                    format!("cannot assign to `{word}`: a binding never changes"),
                );
                let hint =
                    format!("write `let {word} = …;`; to build a value in a loop, use `fold`");
                return Err(self.fail(report.hint(hint)));
            }
            (_, "module" | "function" | "def", Kind::Name) => "a function starts with `fn`",
            (_, "var" | "const", Kind::Name) => "a binding starts with `let`",
            (_, "include" | "import", Kind::Text | Kind::Less) => "write `use \"file.region\";`",
            (_, "return", Kind::Name | Kind::Number) => "a block's last expression is its result",
            (_, "while", Kind::Name) => "the loops are `for` and `fold`",
            _ => return Ok(()),
        };
        let report =
            Report::new(self.peek().span, format!("a statement cannot start with `{word}`"));
        Err(self.fail(report.hint(hint)))
    }

    fn binding(&mut self) -> Parsed<Statement<'s>> {
        self.advance();
        if self.slice(self.peek().span) == "mut" && self.peek_second() == Kind::Name {
            let report = Report::new(self.advance().span, "a binding never changes");
            self.report(report.hint("leave out `mut`; to build a value in a loop, use `fold`"));
        }
        Ok(Statement::Let(self.pattern()?, self.ascription()?, self.definition()?))
    }

    /// `= value;`
    fn definition(&mut self) -> Parsed<Expr<'s>> {
        self.expect(Kind::Assign, "`=`")?;
        let value = self.expression()?;
        self.semicolon()?;
        Ok(value)
    }

    fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(Kind::Semicolon) {
            return Ok(());
        }
        let starts_anew =
            matches!(self.peek().kind, Kind::Let | Kind::Fn | Kind::CloseBrace | Kind::End);
        if !starts_anew && !self.at_line_start() {
            return Err(self.unexpected("`;` or an operator"));
        }
        let report = Report::new(self.previous().span.after(), "missing `;`");
        self.report(report.hint("end the statement with `;`, or join the lines with an operator"));
        Ok(())
    }

    /// A function from its name up to its body.
    pub(in crate::lang) fn header(&mut self) -> Parsed<(Name<'s>, Header<'s>)> {
        let name = self.name("the function's name")?;
        let mut generics = Vec::new();
        if self.eat(Kind::Less) {
            generics = self.separated(Kind::Greater, |parser| parser.name("a name"))?;
        }
        self.expect(Kind::OpenParen, "`(`")?;
        let parameters = self.separated(Kind::CloseParen, |parser| {
            let (pattern, annotation) = (parser.pattern()?, parser.ascription()?);
            let default = parser.eat(Kind::Assign).then(|| parser.expression()).transpose()?;
            Ok(Parameter { pattern, annotation, default })
        })?;
        let result = self.eat(Kind::Arrow).then(|| self.annotation()).transpose()?;
        Ok((name, Header { generics, parameters, result }))
    }

    fn enumeration(&mut self) -> Parsed<Statement<'s>> {
        self.advance();
        let name = self.name("the enum's name")?;
        self.expect(Kind::OpenBrace, "`{`")?;
        let variants = self.separated(Kind::CloseBrace, |parser| {
            let (name, mut fields) = (parser.name("a constructor's name")?, Vec::new());
            if parser.eat(Kind::OpenParen) {
                fields = parser.separated(Kind::CloseParen, Self::annotation)?;
            }
            Ok(Variant { name, fields })
        })?;
        Ok(Statement::Enum(name, variants))
    }

    fn use_file(&mut self) -> Parsed<Statement<'s>> {
        self.advance();
        let span = self.peek().span;
        if !self.at(Kind::Text) {
            return Err(self.unexpected("a file's name in quotes"));
        }
        let Some(Literal::Text(path)) = self.literal() else { return Err(self.abandon()) };
        self.semicolon()?;
        Ok(Statement::Use(path, span))
    }
}
