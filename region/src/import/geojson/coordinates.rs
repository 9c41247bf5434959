//! The `coordinates` of a geometry, which may come before the `type` that says how deep they nest.

use std::fmt;

use kurbo::Point;
use serde_core::de::{Deserialize, Deserializer, Error, IgnoredAny, SeqAccess, Visitor};

/// Nested lists, told apart by their depth.
pub(super) enum Coordinates {
    /// Lists with no number anywhere in them, which fit any depth.
    Empty,
    Number(f64),
    Position(Point),
    Ring(Vec<Point>),
    Polygon(Vec<Vec<Point>>),
    MultiPolygon(Vec<Vec<Vec<Point>>>),
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        json.deserialize_any(AnyDepth)
    }
}

struct AnyDepth;

impl<'de> Visitor<'de> for AnyDepth {
    type Value = Coordinates;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number or a list of coordinates")
    }

    fn visit_f64<E>(self, number: f64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(number as f64))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(number as f64))
    }

    /// The first element that is not empty settles the depth, and the rest are read as its like.
    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Coordinates, A::Error> {
        let mut empties = 0;
        let first = loop {
            match list.next_element()? {
                None => return Ok(Coordinates::Empty),
                Some(Coordinates::Empty) => empties += 1,
                Some(first) => break first,
            }
        };
        Ok(match first {
            Coordinates::Number(x) if empties == 0 => Coordinates::Position(position(x, list)?),
            Coordinates::Position(first) if empties == 0 => {
                Coordinates::Ring(rest::<_, Position, _>(vec![first], list)?)
            }
            Coordinates::Ring(first) => {
                let mut rings = vec![Vec::new(); empties];
                rings.push(first);
                Coordinates::Polygon(rest::<_, Positions, _>(rings, list)?)
            }
            Coordinates::Polygon(first) => {
                let mut polygons = vec![first];
                while let Some(rings) = list.next_element::<Vec<Positions>>()? {
                    polygons.push(rings.into_iter().map(Vec::from).collect());
                }
                Coordinates::MultiPolygon(polygons)
            }
            Coordinates::MultiPolygon(_) => {
                return Err(Error::custom("the coordinates nest more than four lists deep"));
            }
            _ => return Err(Error::custom(TOO_SHORT)),
        })
    }
}

const TOO_SHORT: &str = "a position needs two numbers";

/// Adds the rest of the list to `items`, reading each as an `Element`.
fn rest<'de, T, Element, A>(mut items: Vec<T>, mut list: A) -> Result<Vec<T>, A::Error>
where
    Element: Deserialize<'de> + Into<T>,
    A: SeqAccess<'de>,
{
    while let Some(element) = list.next_element::<Element>()? {
        items.push(element.into());
    }
    items.shrink_to_fit();
    Ok(items)
}

/// Reads what follows `x`. A height, and whatever else comes after `y`, is passed over.
fn position<'de, A: SeqAccess<'de>>(x: f64, mut list: A) -> Result<Point, A::Error> {
    let y = list.next_element()?.ok_or_else(|| Error::custom(TOO_SHORT))?;
    while list.next_element::<IgnoredAny>()?.is_some() {}
    Ok(Point::new(x, y))
}

struct Position(Point);

impl From<Position> for Point {
    fn from(position: Position) -> Self {
        position.0
    }
}

impl<'de> Deserialize<'de> for Position {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        json.deserialize_seq(OnePosition).map(Self)
    }
}

struct OnePosition;

impl<'de> Visitor<'de> for OnePosition {
    type Value = Point;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a position such as [3, 4]")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Point, A::Error> {
        let x = list.next_element()?.ok_or_else(|| Error::custom(TOO_SHORT))?;
        position(x, list)
    }
}

struct Positions(Vec<Position>);

impl From<Positions> for Vec<Point> {
    fn from(positions: Positions) -> Self {
        let mut points: Self = positions.0.into_iter().map(Point::from).collect();
        points.shrink_to_fit();
        points
    }
}

impl<'de> Deserialize<'de> for Positions {
    fn deserialize<D: Deserializer<'de>>(json: D) -> Result<Self, D::Error> {
        Vec::deserialize(json).map(Self)
    }
}
