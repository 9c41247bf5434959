//! GeoJSON's objects, with their members in any order.

use std::borrow::Cow;

use kurbo::Point;

use super::json::{Json, Parsed, Scalar};
use crate::import::report::ImportError;

/// An outer ring and then its holes.
type Polygon = Vec<Vec<Point>>;

/// A feature, or a geometry that stands for one.
#[derive(Default)]
pub(super) struct Feature<'a> {
    /// Its own id comes after its properties.
    pub(super) properties: Vec<(Cow<'a, str>, Scalar<'a>)>,
    pub(super) polygons: Vec<Polygon>,
    /// The type of each geometry that has no area.
    pub(super) thin: Vec<&'static str>,
}

/// Reads the features of one object or of several. Properties are kept only if asked for.
pub(super) fn features(text: &str, with_properties: bool) -> Result<Vec<Feature<'_>>, ImportError> {
    let mut reader = Reader { with_properties, current: None, ring: Vec::new() };
    let (mut json, mut features) = (Json::new(text), Vec::new());
    let outcome = (|| -> Parsed<()> {
        reader.object(&mut json, &mut features)?;
        while json.peek().is_some() {
            reader.current = (json.peek() == Some(b'{')).then_some(features.len());
            reader.object(&mut json, &mut features)?;
        }
        Ok(())
    })();
    let Err(fault) = outcome else { return Ok(features) };
    let before = &text[..fault.at];
    let line = before.matches('\n').count() + 1;
    let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
    let subject =
        reader.current.map_or("not GeoJSON".to_owned(), |index| format!("feature {index}"));
    let cause = fault.cause;
    Err(ImportError::Malformed(format!("{subject}: line {line}, column {column}: {cause}")))
}

struct Reader {
    with_properties: bool,
    /// The feature that is being read, for an error to name.
    current: Option<usize>,
    /// Scratch space, so that each ring is allocated once.
    ring: Vec<Point>,
}

#[derive(Default)]
struct Members<'a> {
    kind: Option<Cow<'a, str>>,
    id: Option<Scalar<'a>>,
    feature: Feature<'a>,
    /// Coordinates that came before their type, and so are yet to be read.
    postponed: Option<Json<'a>>,
    /// The key of each member that holds more objects or coordinates, with the objects.
    contents: Vec<(Cow<'a, str>, Vec<Feature<'a>>)>,
}

impl Reader {
    /// Adds the features of an object. Null is a feature with nothing in it.
    fn object<'a>(&mut self, json: &mut Json<'a>, features: &mut Vec<Feature<'a>>) -> Parsed<()> {
        const THIN: [&str; 4] = ["Point", "MultiPoint", "LineString", "MultiLineString"];

        if json.take_word("null") {
            features.push(Feature::default());
            return Ok(());
        }
        let (start, mut members) = (*json, Members::default());
        json.object(|json, key| self.member(json, key, &mut members))?;

        let Members { kind, id, mut feature, postponed, contents } = members;
        let kind = kind.ok_or_else(|| start.fault("the object has no \"type\""))?;
        let thin = THIN.into_iter().find(|name| name.eq_ignore_ascii_case(&kind));
        let needed = match kind.to_ascii_lowercase().as_str() {
            "featurecollection" => "features",
            "feature" => "geometry",
            "geometrycollection" => "geometries",
            "polygon" | "multipolygon" => "coordinates",
            _ if thin.is_some() => "coordinates",
            "topology" => return Err(start.fault("this is TopoJSON; convert it to GeoJSON first")),
            _ => return Err(start.fault(format!("{kind:?} is not a type of GeoJSON"))),
        };
        let Some((_, parts)) = contents.into_iter().find(|(key, _)| key == needed) else {
            return Err(start.fault(format!("the {kind} has no {needed:?}")));
        };
        if needed == "features" {
            features.extend(parts);
            return Ok(());
        }
        if let Some(mut json) = postponed {
            feature.polygons = self.polygons(&mut json, &kind)?;
        }
        feature.thin.extend(thin);
        feature.properties.extend(id.map(|id| ("id".into(), id)));
        for part in parts {
            feature.polygons.extend(part.polygons);
            feature.thin.extend(part.thin);
        }
        features.push(feature);
        Ok(())
    }

    fn member<'a>(
        &mut self,
        json: &mut Json<'a>,
        key: Cow<'a, str>,
        members: &mut Members<'a>,
    ) -> Parsed<()> {
        let is_type_again = key == "type" && members.kind.is_some();
        if is_type_again || members.contents.iter().any(|(known, _)| *known == key) {
            return Err(json.fault(format!("the object has {key:?} twice")));
        }
        let mut parts = Vec::new();
        match (&*key, &members.kind) {
            ("coordinates", Some(kind)) => members.feature.polygons = self.polygons(json, kind)?,
            ("coordinates", None) => {
                members.postponed = Some(*json);
                json.skip()?;
            }
            ("geometry", _) => self.object(json, &mut parts)?,
            ("geometries", _) => json.list("a list", |json| self.object(json, &mut parts))?,
            ("features", _) => json.list("a list", |json| {
                let outer = self.current;
                self.current = outer.or(Some(parts.len()));
                self.object(json, &mut parts).map(|()| self.current = outer)
            })?,
            ("type", _) => return json.string().map(|kind| members.kind = Some(kind)),
            ("id", _) => return json.value().map(|id| members.id = id),
            ("properties", _) if self.with_properties && json.peek() == Some(b'{') => {
                return json.object(|json, key| {
                    members.feature.properties.extend(json.value()?.map(|value| (key, value)));
                    Ok(())
                });
            }
            _ => return json.skip(),
        }
        members.contents.push((key, parts));
        Ok(())
    }

    fn polygons(&mut self, json: &mut Json<'_>, kind: &str) -> Parsed<Vec<Polygon>> {
        let mut polygons = Vec::new();
        let mut add = |json: &mut Json<'_>| self.polygon(json).map(|rings| polygons.push(rings));
        match kind.to_ascii_lowercase().as_str() {
            _ if json.take_word("null") => {}
            "polygon" => add(json)?,
            "multipolygon" => json.list("a list of polygons", add)?,
            _ => json.skip()?,
        }
        Ok(polygons)
    }

    fn polygon(&mut self, json: &mut Json<'_>) -> Parsed<Polygon> {
        let mut rings = Vec::new();
        json.list("a list of rings", |json| {
            self.ring.clear();
            json.list("a list of positions", |json| position(json).map(|p| self.ring.push(p)))?;
            rings.push(self.ring.clone());
            Ok(())
        })?;
        Ok(rings)
    }
}

/// A height, and whatever else comes after `y`, is passed over.
#[inline]
fn position(json: &mut Json<'_>) -> Parsed<Point> {
    json.expect(b'[', "a position such as [3, 4]")?;
    let (start, x) = (*json, json.number()?);
    json.expect(b',', "a second coordinate")?;
    let point = Point::new(x, json.number()?);
    if !point.is_finite() {
        return Err(start.fault("a coordinate is not finite"));
    }
    let mut count = 2;
    while json.take(b',') {
        json.skip()?;
        count += 1;
    }
    if count > 4 {
        return Err(start.fault(format!("a position has {count} numbers")));
    }
    json.expect(b']', "']'").map(|()| point)
}
