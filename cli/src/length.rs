//! Lengths in arguments.

use std::str::FromStr;

use region_dsl::lang::Quantity;
use region_dsl::{Bounds, Mag, Millimeter, Pixel, Resolution, Unit, mm};
use region_render::Page;

/// A length as the user gave it, before the drawing's unit is known.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Length {
    Physical(Mag<Millimeter>),
    Pixels(Mag<Pixel>),
}

impl Length {
    /// A length of the other kind than `U` crosses over at `resolution`.
    pub(crate) fn to<U: Unit>(self, resolution: Resolution) -> Mag<U> {
        match self {
            Self::Physical(length) => resolution.conversion().apply(length),
            Self::Pixels(length) => resolution.conversion().apply(length),
        }
    }

    /// Parses a length that must be more than zero.
    pub(crate) fn positive(text: &str) -> Result<Self, String> {
        let length: Self = text.parse()?;
        if length.number() > 0.0 { Ok(length) } else { Err("it must be more than zero".into()) }
    }

    /// Parses `N` lengths with commas between them, as in `example`.
    fn list<const N: usize>(text: &str, example: &str) -> Result<[Self; N], String> {
        let quantities = Quantity::parse_list(text).map_err(|error| error.to_string())?;
        let lengths = quantities.into_iter().map(Self::try_from).collect::<Result<Vec<_>, _>>()?;
        lengths.try_into().map_err(|_| format!("it takes {N} lengths, such as {example}"))
    }

    fn number(self) -> f64 {
        match self {
            Self::Physical(length) => length.get(),
            Self::Pixels(length) => length.get(),
        }
    }
}

impl TryFrom<Quantity> for Length {
    type Error = String;

    fn try_from(quantity: Quantity) -> Result<Self, String> {
        match quantity {
            Quantity::Length(length) => Ok(Self::Physical(length)),
            Quantity::Pixels(length) => Ok(Self::Pixels(length)),
            Quantity::Number(0.0) => Ok(Self::Physical(mm(0.0))),
            Quantity::Number(bare) => {
                Err(format!("{bare} needs a unit, such as {bare}mm or {bare}px"))
            }
            _ => Err("it must be a length, such as 2mm or 8px".into()),
        }
    }
}

impl FromStr for Length {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse::<Quantity>().map_err(|error| error.to_string())?.try_into()
    }
}

/// Two opposite corners.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View([Length; 4]);

impl View {
    pub(crate) fn to<U: Unit>(self, resolution: Resolution) -> Bounds<U> {
        let [x0, y0, x1, y1] = self.0.map(|length| length.to(resolution));
        Bounds::new((x0, y0), (x1, y1))
    }
}

impl FromStr for View {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let view = Self(Length::list(text, "-50mm,0,50mm,80mm")?);
        // At this resolution, no length in pixels is by chance equal to a physical one.
        let bounds = view.to::<Millimeter>(Resolution::dpi(std::f64::consts::PI));
        if bounds.width().min(bounds.height()) > Mag::ZERO {
            Ok(view)
        } else {
            Err("the view has no area; give two opposite corners, X0,Y0,X1,Y1".into())
        }
    }
}

/// Parses `a4`, `a4-landscape` or `600mm,400mm`.
pub(crate) fn parse_page(text: &str) -> Result<Page, String> {
    let name = text.to_ascii_lowercase();
    let named = match name.strip_suffix("-landscape") {
        Some(name) => Page::from_name(name).map(Page::landscape),
        None => Page::from_name(&name),
    };
    named.map_or_else(
        || match Length::list(&text.replace('x', ","), "") {
            Ok([Length::Physical(width), Length::Physical(height)])
                if width.min(height) > Mag::ZERO =>
            {
                Ok(Page::new(width, height))
            }
            _ => Err("a page is a0 to a6, letter, legal or tabloid, with -landscape or without; \
                      or a size, such as 600mm,400mm"
                .into()),
        },
        Ok,
    )
}

/// Parses a count that must not be zero.
pub(crate) fn parse_count<T: FromStr>(text: &str) -> Result<T, &'static str> {
    text.parse().map_err(|_| "it must be a whole number above zero, and not too large")
}

/// Parses `300` or `300dpi`.
pub(crate) fn parse_dpi(text: &str) -> Result<Resolution, String> {
    let resolution = text.trim().trim_end_matches("dpi").parse().map(Resolution::dpi).ok();
    let valid = resolution.filter(|resolution| resolution.is_valid());
    valid.ok_or_else(|| "it must be a number above zero, such as 300".into())
}
