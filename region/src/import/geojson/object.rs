//! GeoJSON's objects, read in one pass with their members in any order.

use std::cell::Cell;
use std::fmt;

use kurbo::Point;
use serde_core::de::{
    DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde_json::Value;

use super::coordinates::Coordinates;
use crate::import::decode::plain;
use crate::import::report::ImportError;

/// A feature, or a geometry that stands for one.
#[derive(Default)]
pub(super) struct Feature {
    pub(super) id: Value,
    pub(super) properties: Value,
    /// Each is an outer ring and then its holes.
    pub(super) polygons: Vec<Vec<Vec<Point>>>,
    /// The type of each geometry that has no area.
    pub(super) thin: Vec<&'static str>,
}

/// Reads the features of a text. Their properties are skipped unless `with_properties`.
pub(super) fn features(text: &str, with_properties: bool) -> Result<Vec<Feature>, ImportError> {
    let current = Cell::new(None);
    let read = |text: &str| {
        current.set(None);
        let mut json = serde_json::Deserializer::from_str(text);
        let features = Object { with_properties, current: &current }.deserialize(&mut json)?;
        json.end().map(|()| features)
    };
    // Typographic characters are rare, so only a text that fails pays for looking for them.
    let features = read(text).or_else(|error: serde_json::Error| {
        if error.is_syntax() && !text.is_ascii() { read(&plain_syntax(text)) } else { Err(error) }
    });
    features.map_err(|error| {
        let cause = error.to_string().replace("expected f64", "expected a number");
        let cause = cause.replace("EOF while parsing", "the file ends in the middle of");
        ImportError::Malformed(match current.get() {
            Some(index) => format!("feature {index}: {cause}"),
            None => format!("not valid GeoJSON: {cause}"),
        })
    })
}

/// The text with plain spaces and minus signs outside its strings.
fn plain_syntax(text: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let convert = |character| {
        in_string ^= character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        if in_string { character } else { plain(character) }
    };
    text.chars().map(convert).collect()
}

/// Reads any object, or null, as the features that it holds.
#[derive(Clone, Copy)]
struct Object<'a> {
    with_properties: bool,
    /// The feature of the collection that is being read, for an error to name.
    current: &'a Cell<Option<usize>>,
}

#[derive(Default)]
struct Members {
    kind: Option<String>,
    id: Value,
    properties: Value,
    coordinates: Option<Coordinates>,
    geometry: Option<Vec<Feature>>,
    geometries: Option<Vec<Feature>>,
    features: Option<Vec<Feature>>,
}

impl<'de> DeserializeSeed<'de> for Object<'_> {
    type Value = Vec<Feature>;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Vec<Feature>, D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Object<'_> {
    type Value = Vec<Feature>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with a \"type\"")
    }

    fn visit_unit<E>(self) -> Result<Vec<Feature>, E> {
        Ok(vec![Feature::default()])
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Vec<Feature>, A::Error> {
        let mut members = Members::default();
        while let Some(key) = map.next_key::<String>()? {
            let list = |numbered| List { element: self, numbered };
            let repeated = match key.as_str() {
                "type" => members.kind.replace(map.next_value()?).is_some(),
                "coordinates" => {
                    let coordinates = map.next_value::<Option<_>>()?.unwrap_or(Coordinates::Empty);
                    members.coordinates.replace(coordinates).is_some()
                }
                "geometry" => members.geometry.replace(map.next_value_seed(self)?).is_some(),
                "geometries" => {
                    members.geometries.replace(map.next_value_seed(list(false))?).is_some()
                }
                "features" => members.features.replace(map.next_value_seed(list(true))?).is_some(),
                "id" if self.with_properties => {
                    members.id = map.next_value()?;
                    false
                }
                "properties" if self.with_properties => {
                    members.properties = map.next_value()?;
                    false
                }
                _ => map.next_value().map(|IgnoredAny| false)?,
            };
            if repeated {
                return Err(Error::custom(format!("the object has \"{key}\" twice")));
            }
        }
        members.interpret().map_err(Error::custom)
    }
}

impl Members {
    fn interpret(self) -> Result<Vec<Feature>, String> {
        const THIN: [&str; 4] = ["Point", "MultiPoint", "LineString", "MultiLineString"];

        let kind = self.kind.ok_or("the object has no \"type\"")?;
        let is = |name: &str| kind.eq_ignore_ascii_case(name);
        let lacks = |member: &str| format!("the {kind} has no \"{member}\"");
        let mut feature =
            Feature { id: self.id, properties: self.properties, ..Feature::default() };
        let mut parts = Vec::new();
        if is("FeatureCollection") {
            return self.features.ok_or_else(|| lacks("features"));
        } else if is("Feature") {
            parts = self.geometry.ok_or_else(|| lacks("geometry"))?;
        } else if is("GeometryCollection") {
            parts = self.geometries.ok_or_else(|| lacks("geometries"))?;
        } else if is("Polygon") || is("MultiPolygon") {
            feature.polygons = match self.coordinates.ok_or_else(|| lacks("coordinates"))? {
                Coordinates::Empty => Vec::new(),
                Coordinates::Polygon(rings) if is("Polygon") => vec![rings],
                Coordinates::MultiPolygon(polygons) if is("MultiPolygon") => polygons,
                _ => {
                    let depth = if is("Polygon") { "three" } else { "four" };
                    return Err(format!(
                        "the coordinates of a {kind} must nest {depth} lists deep"
                    ));
                }
            };
        } else if let Some(thin) = THIN.into_iter().find(|name| is(name)) {
            feature.thin.push(thin);
        } else if is("Topology") {
            return Err("this is TopoJSON; convert it to GeoJSON first".to_owned());
        } else {
            return Err(format!("{kind:?} is not a type of GeoJSON"));
        }
        for part in parts {
            feature.polygons.extend(part.polygons);
            feature.thin.extend(part.thin);
        }
        Ok(vec![feature])
    }
}

/// Reads a list of objects.
struct List<'a> {
    element: Object<'a>,
    numbered: bool,
}

impl<'de> DeserializeSeed<'de> for List<'_> {
    type Value = Vec<Feature>;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Vec<Feature>, D::Error> {
        json.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for List<'_> {
    type Value = Vec<Feature>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<Feature>, A::Error> {
        let (mut features, outer) = (Vec::new(), self.element.current.get());
        loop {
            if self.numbered {
                self.element.current.set(outer.or(Some(features.len())));
            }
            let Some(more) = list.next_element_seed(self.element)? else { break };
            features.extend(more);
        }
        self.element.current.set(outer);
        Ok(features)
    }
}
