//! Numbers as spreadsheets write them.

use region_dsl::mm;

use super::rows::value;
use super::unit::Scale;
use crate::length::Length;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(super) enum Mark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

impl Mark {
    fn character(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// Why a cell is not a length, and what to do about it.
pub(super) struct Refusal(pub(super) &'static str, pub(super) &'static str);

const NO_NUMBER: Refusal =
    Refusal("is not a number", "a coordinate is written as -12.5, 1e3 or 4mm");
const NAME_THE_MARK: &str =
    "say which is the decimal mark, with `--decimal point` or `--decimal comma`";

/// A number as it is written.
pub(super) struct Numeral<'a> {
    /// The sign, and the digits with what stands between them.
    digits: &'a str,
    exponent: &'a str,
    unit: &'a str,
}

/// What a number shows of the decimal mark.
enum Evidence {
    None,
    Decimal(Mark),
    /// As in 1,234, it may just as well set off thousands.
    Either(Mark),
}

impl<'a> Numeral<'a> {
    pub(super) fn split(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || ".,'’ ".contains(c));
        let digits = text[..text.len() - rest.len()].trim_end();
        let power = rest.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['-', '+']).unwrap_or(e));
        let power = power.filter(|power| power.starts_with(|c: char| c.is_ascii_digit()));
        let unit =
            power.map_or(rest, |power| power.trim_start_matches(|c: char| c.is_ascii_digit()));
        let exponent = &rest[..rest.len() - unit.len()];
        let numeral = Self { digits, exponent, unit: unit.trim_start() };
        digits.contains(|c: char| c.is_ascii_digit()).then_some(numeral)
    }

    /// Whether this is a length in some way of writing numbers.
    pub(super) fn is_plausible(&self) -> bool {
        (self.unit.is_empty() || Scale::named(self.unit).is_some())
            && self.fraction(Mark::Point).or(self.fraction(Mark::Comma)).is_some()
    }

    fn evidence(&self) -> Evidence {
        let Some(last) = self.digits.rfind(['.', ',']) else { return Evidence::None };
        let mark = if self.digits[last..].starts_with('.') { Mark::Point } else { Mark::Comma };
        let may_group = || self.digits.len() == last + 4 && self.fraction(mark.other()).is_some();
        if self.digits[..last].contains(mark.character()) {
            Evidence::Decimal(mark.other())
        } else if self.exponent.is_empty() && may_group() {
            Evidence::Either(mark)
        } else {
            Evidence::Decimal(mark)
        }
    }

    /// The value as a fraction, if the digits are in threes wherever they are set apart.
    fn fraction(&self, mark: Mark) -> Option<(f64, f64)> {
        let (whole, decimals) =
            self.digits.split_once(mark.character()).unwrap_or((self.digits, ""));
        let (sign, whole) = whole.split_at(usize::from(whole.starts_with(['-', '+'])));
        let mut groups = whole.trim_start().split(|c: char| !c.is_ascii_digit());
        let first = groups.next()?;
        let may_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let mut number = format!("{sign}{first}");
        for group in groups {
            number.push_str((may_lead && group.len() == 3).then_some(group)?);
        }
        number.extend([".", decimals, self.exponent]);
        let exact = plain_fraction(number.as_bytes(), b'.').map(|plain| (plain.above, plain.below));
        exact.or_else(|| Some((number.parse().ok()?, 1.0)))
    }
}

struct Plain {
    above: f64,
    below: f64,
    has_mark: bool,
}

/// Reads a sign, digits and a decimal mark, which is all that nearly every cell holds.
#[inline]
fn plain_fraction(cell: &[u8], mark: u8) -> Option<Plain> {
    /// So many digits are exact in an `f64`.
    const DIGITS: usize = 15;

    let (sign, digits) = cell.strip_prefix(b"-").map_or((1.0, cell), |digits| (-1.0, digits));
    if digits.len() > DIGITS + usize::from(digits.contains(&mark))
        || digits.is_empty()
        || digits == [mark]
    {
        return None;
    }
    let (mut above, mut below, mut step) = (0_i64, 1_i64, 1);
    for &byte in digits {
        match byte {
            b'0'..=b'9' => (above, below) = (above * 10 + i64::from(byte - b'0'), below * step),
            _ if byte == mark && step == 1 => step = 10,
            _ => return None,
        }
    }
    Some(Plain { above: sign * above as f64, below: below as f64, has_mark: step == 10 })
}

/// Reads the coordinates of one table, which must agree on the decimal mark.
pub(super) struct Numbers {
    mark: Mark,
    basis: Basis,
    /// The unit that a cell last had, since looking one up is slow.
    last_unit: Option<(String, Scale)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Basis {
    /// The mark is what goes with the table's separator.
    Custom,
    Seen,
    Given,
}

impl Numbers {
    pub(super) fn new(given: Option<Mark>, separator: u8) -> Self {
        let custom = if separator == b';' { Mark::Comma } else { Mark::Point };
        let basis = if given.is_some() { Basis::Given } else { Basis::Custom };
        Self { mark: given.unwrap_or(custom), basis, last_unit: None }
    }

    pub(super) fn is_settled(&self) -> bool {
        self.basis != Basis::Custom
    }

    /// Takes the decimal mark from a cell that is yet to be read, if it leaves no doubt.
    pub(super) fn learn(&mut self, cell: &[u8]) {
        let text = value(cell);
        let evidence = Numeral::split(&text).filter(Numeral::is_plausible).map(|n| n.evidence());
        if let (Basis::Custom, Some(Evidence::Decimal(mark))) = (self.basis, evidence) {
            (self.mark, self.basis) = (mark, Basis::Seen);
        }
    }

    /// `unit` is that of a number without one.
    #[inline]
    pub(super) fn length(&mut self, cell: &[u8], unit: Option<Scale>) -> Result<Length, Refusal> {
        match (plain_fraction(cell, self.mark.character() as u8), unit) {
            (Some(plain), Some(unit)) if self.is_settled() || !plain.has_mark => {
                Ok(unit.times(plain.above, plain.below))
            }
            _ => self.unusual_length(cell, unit),
        }
    }

    fn unusual_length(&mut self, cell: &[u8], unit: Option<Scale>) -> Result<Length, Refusal> {
        // Programs print up to 17 digits and exponents, which are then not worth a second look.
        let printed = std::str::from_utf8(cell)
            .ok()
            .filter(|_| self.is_settled() && self.mark == Mark::Point);
        let printed =
            printed.and_then(|text| text.parse::<f64>().ok()).filter(|number| number.is_finite());
        if let (Some(number), Some(unit), true) = (printed, unit, cell.len() > 15) {
            return Ok(unit.times(number, 1.0));
        }
        let text = value(cell);
        let numeral = Numeral::split(&text).ok_or(NO_NUMBER)?;
        let unit = if numeral.unit.is_empty() { unit } else { Some(self.unit(numeral.unit)?) };
        self.agree(&numeral)?;
        let (above, below) = numeral.fraction(self.mark).ok_or(NO_NUMBER)?;
        match unit {
            _ if !above.is_finite() => Err(Refusal("is too large", NO_NUMBER.1)),
            Some(unit) => Ok(unit.times(above, below)),
            None if above == 0.0 => Ok(Length::Physical(mm(0.0))),
            None => Err(Refusal(
                "has no unit",
                "give one with `--unit mm`, or in the header as `x (mm)`",
            )),
        }
    }

    fn unit(&mut self, name: &str) -> Result<Scale, Refusal> {
        if let Some((_, scale)) = self.last_unit.as_ref().filter(|(last, _)| last == name) {
            return Ok(*scale);
        }
        let scale = Scale::named(name).ok_or(Refusal("is not a length", NO_NUMBER.1))?;
        self.last_unit = Some((name.to_owned(), scale));
        Ok(scale)
    }

    fn agree(&mut self, numeral: &Numeral<'_>) -> Result<(), Refusal> {
        match (numeral.evidence(), self.basis) {
            (Evidence::None, _) | (Evidence::Either(_), Basis::Given) => {}
            (Evidence::Decimal(mark), Basis::Custom) => {
                (self.mark, self.basis) = (mark, Basis::Seen)
            }
            (Evidence::Decimal(mark) | Evidence::Either(mark), _) if mark == self.mark => {
                self.basis = if self.is_settled() { self.basis } else { Basis::Seen };
            }
            (Evidence::Decimal(mark), _) if numeral.fraction(mark).is_none() => {
                return Err(NO_NUMBER);
            }
            (Evidence::Decimal(_), _) => {
                let cause = "has another decimal mark than the rest";
                return Err(Refusal(cause, "use a point in every number, or a comma in every one"));
            }
            (Evidence::Either(_), _) => {
                return Err(Refusal(
                    "may have three decimals, or be in the thousands",
                    NAME_THE_MARK,
                ));
            }
        }
        Ok(())
    }
}
