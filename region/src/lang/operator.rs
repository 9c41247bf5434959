//! The operators, which every phase shares.

use crate::formula;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Intersect,
    Xor,
    Unite,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    And,
    Or,
}

impl Binary {
    /// How tightly the operator binds, as in Rust.
    pub(super) fn precedence(self) -> u8 {
        match self {
            Self::Multiply | Self::Divide | Self::Remainder => 8,
            Self::Add | Self::Subtract => 7,
            Self::Intersect => 6,
            Self::Xor => 5,
            Self::Unite => 4,
            Self::Equal | Self::NotEqual => 3,
            Self::Less | Self::LessEqual | Self::Greater | Self::GreaterEqual => 3,
            Self::And => 2,
            Self::Or => 1,
        }
    }

    /// What the operator does to two numbers, if it gives a number.
    #[inline]
    pub(super) fn arithmetic(self) -> Option<formula::Binary> {
        Some(match self {
            Self::Add => formula::Binary::Add,
            Self::Subtract => formula::Binary::Sub,
            Self::Multiply => formula::Binary::Mul,
            Self::Divide => formula::Binary::Div,
            Self::Remainder => formula::Binary::Rem,
            _ => return None,
        })
    }

    pub(super) fn compares(self) -> bool {
        self.precedence() == Self::Equal.precedence()
    }
}
