//! What each operation means on plain numbers. Every evaluator gives these results, bit for bit.

use region_units::{Angle, deg, rad};

/// Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub(crate) enum Unary {
    Neg,
    Abs,
    Sqrt,
    Floor,
    Ceil,
    /// Halves go away from zero.
    Round,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
}

impl Unary {
    #[inline(always)]
    pub(crate) fn apply(self, a: f64) -> f64 {
        match self {
            Self::Neg => -a,
            Self::Abs => a.abs(),
            Self::Sqrt => a.sqrt(),
            Self::Floor => a.floor(),
            Self::Ceil => a.ceil(),
            Self::Round => a.round(),
            Self::Exp => libm::exp(a),
            Self::Ln => libm::log(a),
            Self::Sin => deg(a).sin(),
            Self::Cos => deg(a).cos(),
            Self::Tan => deg(a).tan(),
            Self::Asin => rad(libm::asin(a)).to_degrees(),
            Self::Acos => rad(libm::acos(a)).to_degrees(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub(crate) enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    /// Takes the sign of the divisor.
    Rem,
    /// Passes over a NaN, as `f64::min` does.
    Min,
    Max,
    Pow,
    /// Of `y` and then `x`, in degrees.
    Atan2,
}

impl Binary {
    #[inline(always)]
    pub(crate) fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
            Self::Rem => floored_remainder(a, b),
            // Spelt out because the standard ones may return either zero.
            Self::Min => {
                if b < a || a.is_nan() {
                    b
                } else {
                    a
                }
            }
            Self::Max => {
                if a < b || a.is_nan() {
                    b
                } else {
                    a
                }
            }
            Self::Pow => small_power(a, b, &mut |a, b| a * b).unwrap_or_else(|| libm::pow(a, b)),
            Self::Atan2 => Angle::atan2(a, b).to_degrees(),
        }
    }
}

/// Each is false of a NaN, `NotEqual` too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Compare {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
}

impl Compare {
    #[inline(always)]
    pub(crate) fn apply(self, a: f64, b: f64) -> bool {
        match self {
            Self::Less => a < b,
            Self::LessOrEqual => a <= b,
            Self::Equal => a == b,
            Self::NotEqual => a.partial_cmp(&b).is_some_and(|order| order.is_ne()),
        }
    }
}

/// What `Graph::hypot` computes.
#[cfg(feature = "lang")]
pub(crate) fn hypot(a: f64, b: f64) -> f64 {
    (a * a + b * b).sqrt()
}

/// A small whole power by repeated squaring, for numbers and for code alike.
pub(super) fn small_power<T: Copy>(
    base: T,
    exponent: f64,
    multiply: &mut impl FnMut(T, T) -> T,
) -> Option<T> {
    let whole = exponent as u8;
    if f64::from(whole) != exponent || !(1..=16).contains(&whole) {
        return None;
    }
    Some((0..whole.ilog2()).rev().fold(base, |power, bit| {
        let square = multiply(power, power);
        if whole >> bit & 1 == 1 { multiply(square, base) } else { square }
    }))
}

fn floored_remainder(a: f64, b: f64) -> f64 {
    let quotient = (a / b).trunc();
    // One fused step is as exact as `%` here, and many times as fast.
    let rest =
        if quotient.abs() < 1e15 && b.is_finite() { (-quotient).mul_add(b, a) } else { a % b };
    if rest != 0.0 && (rest < 0.0) != (b < 0.0) { rest + b } else { rest + 0.0 }
}
