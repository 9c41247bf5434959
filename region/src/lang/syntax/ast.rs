//! The syntax tree. Runs of operators, calls, `else if`s and statements are lists, so the depth of
//! the tree is the nesting of the text and not its length.

use std::mem;

use super::literal::{Measure, Number};
use crate::lang::operator::{Binary, Unary};
use crate::lang::source::Span;
use crate::stack::deeper;

#[derive(Clone, Copy)]
pub(in crate::lang) struct Name<'s> {
    pub(in crate::lang) text: &'s str,
    pub(in crate::lang) span: Span,
}

/// A piece of syntax that can hold others of its kind, to any depth.
pub(in crate::lang) struct Node<K: Default> {
    pub(in crate::lang) kind: K,
    pub(in crate::lang) span: Span,
}

impl<K: Default> Drop for Node<K> {
    fn drop(&mut self) {
        deeper(|| drop(mem::take(&mut self.kind)));
    }
}

pub(in crate::lang) type Expr<'s> = Node<ExprKind<'s>>;
pub(in crate::lang) type Pattern<'s> = Node<PatternKind<'s>>;
pub(in crate::lang) type Annotation<'s> = Node<AnnotationKind<'s>>;

impl Expr<'_> {
    /// The place that gives the expression its value: for a block, its last expression.
    pub(in crate::lang) fn result_span(&self) -> Span {
        let mut expr = self;
        while let ExprKind::Block(block) = &expr.kind {
            let Some(result) = &block.result else { return block.end };
            expr = result;
        }
        expr.span
    }

    /// The value of a plain number as written: `2`, `-0.5` or `1 / 3`.
    pub(in crate::lang) fn plain_number(&self) -> Option<f64> {
        let unsigned = |expr: &Self| match expr.kind {
            ExprKind::Literal(Literal::Number(Number { value, measure: Measure::Number })) => {
                Some(value)
            }
            _ => None,
        };
        let signed = |expr: &Self| match &expr.kind {
            ExprKind::Unary(Unary::Negate, operand) => unsigned(operand).map(|value| -value),
            _ => unsigned(expr),
        };
        match &self.kind {
            ExprKind::Chain(first, rest)
                if rest.len() == 1 && rest[0].operator == Binary::Divide =>
            {
                Some(signed(first)? / signed(&rest[0].operand)?)
            }
            _ => signed(self),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::lang) enum Literal {
    Number(Number),
    Bool(bool),
    Text(String),
}

#[derive(Default)]
pub(in crate::lang) enum ExprKind<'s> {
    /// Stands for something that has been reported.
    #[default]
    Invalid,
    Literal(Literal),
    Name(&'s str),
    Tuple(Vec<Expr<'s>>),
    List(Vec<Expr<'s>>),
    Range {
        from: Box<Expr<'s>>,
        to: Box<Expr<'s>>,
        inclusive: bool,
    },
    Unary(Unary, Box<Expr<'s>>),
    /// Operators applied from left to right.
    Chain(Box<Expr<'s>>, Vec<Operation<'s>>),
    Postfix(Box<Expr<'s>>, Vec<Suffix<'s>>),
    Block(Box<Block<'s>>),
    /// Conditions with their results, and the final `else`.
    If(Vec<(Expr<'s>, Expr<'s>)>, Option<Box<Expr<'s>>>),
    For {
        pattern: Box<Pattern<'s>>,
        list: Box<Expr<'s>>,
        body: Box<Expr<'s>>,
    },
    Match(Box<Expr<'s>>, Vec<Arm<'s>>),
    Closure(Box<Header<'s>>, Box<Expr<'s>>),
}

pub(in crate::lang) struct Operation<'s> {
    pub(in crate::lang) operator: Binary,
    /// The operator's own place.
    pub(in crate::lang) span: Span,
    pub(in crate::lang) operand: Expr<'s>,
}

pub(in crate::lang) struct Suffix<'s> {
    pub(in crate::lang) kind: SuffixKind<'s>,
    pub(in crate::lang) span: Span,
}

pub(in crate::lang) enum SuffixKind<'s> {
    Call(Vec<Argument<'s>>),
    Method(Name<'s>, Vec<Argument<'s>>),
    Index(Expr<'s>),
    Field(usize),
}

pub(in crate::lang) struct Argument<'s> {
    pub(in crate::lang) name: Option<Name<'s>>,
    pub(in crate::lang) value: Expr<'s>,
}

pub(in crate::lang) struct Arm<'s> {
    pub(in crate::lang) pattern: Pattern<'s>,
    pub(in crate::lang) guard: Option<Expr<'s>>,
    pub(in crate::lang) body: Expr<'s>,
}

/// The inside of a pair of braces, or a whole file.
pub(in crate::lang) struct Block<'s> {
    pub(in crate::lang) statements: Vec<Statement<'s>>,
    pub(in crate::lang) result: Option<Expr<'s>>,
    /// Where the result would go.
    pub(in crate::lang) end: Span,
}

pub(in crate::lang) enum Statement<'s> {
    Let(Pattern<'s>, Option<Box<Annotation<'s>>>, Expr<'s>),
    Param(Name<'s>, Option<Box<Annotation<'s>>>, Expr<'s>),
    Function(Name<'s>, Box<Header<'s>>, Expr<'s>),
    Enum(Name<'s>, Vec<Variant<'s>>),
    Use(String, Span),
    Resolution(Expr<'s>),
    Expr(Expr<'s>),
}

pub(in crate::lang) struct Variant<'s> {
    pub(in crate::lang) name: Name<'s>,
    pub(in crate::lang) fields: Vec<Annotation<'s>>,
}

/// What comes before the body of a function or closure.
pub(in crate::lang) struct Header<'s> {
    pub(in crate::lang) generics: Vec<Name<'s>>,
    pub(in crate::lang) parameters: Vec<Parameter<'s>>,
    pub(in crate::lang) result: Option<Annotation<'s>>,
}

pub(in crate::lang) struct Parameter<'s> {
    pub(in crate::lang) pattern: Pattern<'s>,
    pub(in crate::lang) annotation: Option<Box<Annotation<'s>>>,
    pub(in crate::lang) default: Option<Expr<'s>>,
}

#[derive(Default)]
pub(in crate::lang) enum PatternKind<'s> {
    #[default]
    Wildcard,
    /// A new binding, or a constructor without fields.
    Name(&'s str),
    Literal(Literal),
    Tuple(Vec<Pattern<'s>>),
    Constructor(Name<'s>, Vec<Pattern<'s>>),
    Either(Vec<Pattern<'s>>),
}

#[derive(Default)]
pub(in crate::lang) enum AnnotationKind<'s> {
    #[default]
    Inferred,
    Named(Name<'s>, Option<Box<Annotation<'s>>>),
    List(Box<Annotation<'s>>),
    Tuple(Vec<Annotation<'s>>),
    Function(Vec<Annotation<'s>>, Box<Annotation<'s>>),
    /// Units multiplied, each to its power.
    Product(Vec<(Annotation<'s>, f64)>),
}
