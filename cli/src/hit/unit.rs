//! The units of a table's numbers.

use std::str::FromStr;

use region_dsl::lang::Quantity;
use region_dsl::{mm, px};

use crate::length::Length;

/// What a number is multiplied by: a fraction of a millimetre or of a pixel.
///
/// Whole numbers above and below the line make 3 in exactly what `3in` is in a program, so that a
/// point on an edge stays on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scale {
    above: f64,
    below: f64,
    in_pixels: bool,
}

impl Scale {
    /// The unit with this name.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = match name {
            "\"" | "″" | "inch" | "inches" => "in",
            "pixel" | "pixels" => "px",
            _ => name,
        };
        name.starts_with(char::is_alphabetic).then(|| Self::of(&format!("1 {name}")))?
    }

    fn of(length: &str) -> Option<Self> {
        /// Every unit is a whole number of one of these parts of a millimetre.
        const PARTS: [f64; 5] = [1.0, 5.0, 360.0, 1000.0, 5000.0];

        let (size, in_pixels) = match length.parse().ok()? {
            Quantity::Length(length) => (length.get(), false),
            Quantity::Pixels(length) => (length.get(), true),
            _ => return None,
        };
        let fractions = PARTS.into_iter().map(|below| ((size * below).round(), below));
        let mut exact = fractions.filter(|(above, below)| above / below == size);
        let (above, below) = exact.next().unwrap_or((size, 1.0));
        (size > 0.0).then_some(Self { above, below, in_pixels })
    }

    /// The length of `above / below` of this unit.
    pub(super) fn times(self, above: f64, below: f64) -> Length {
        let number = above * self.above / (below * self.below);
        if self.in_pixels { Length::Pixels(px(number)) } else { Length::Physical(mm(number)) }
    }
}

impl FromStr for Scale {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let scale = Self::named(text).or_else(|| Self::of(text));
        scale.ok_or(
            "the units are um, mm, cm, m, mil, pt, in and px; a length above zero will do too",
        )
    }
}

/// What a heading says, such as `mm` in `(mm)`, `[mm]` or `in mm`, in lower case.
pub(super) fn unit_in(remark: &str) -> String {
    let bare = remark.trim_matches(|c: char| c.is_whitespace() || "()[]{}_/,:".contains(c));
    let bare = bare.to_lowercase();
    bare.strip_prefix("in ").unwrap_or(&bare).to_owned()
}
