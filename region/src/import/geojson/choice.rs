//! Choosing features by their number or by a property.

use std::collections::BTreeSet;
use std::fmt;

use serde_json::Value;

use super::object::Feature;
use crate::import::listing::nearest_of;
use crate::import::report::ImportError;

/// The value of a feature's property: text, a number or a truth. Make one with `into`.
#[derive(Clone, Debug, PartialEq)]
pub struct Property(Value);

macro_rules! property_from {
    ($($source:ty),*) => {$(
        impl From<$source> for Property {
            fn from(value: $source) -> Self {
                Self(value.into())
            }
        }
    )*};
}

property_from!(&str, String, f64, i32, i64, bool);

impl Property {
    /// Files hold codes now as numbers and now as text, so `76` matches `"76"` too.
    fn matches(&self, found: &Value) -> bool {
        match (&self.0, found) {
            (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
            (Value::Number(number), Value::String(text))
            | (Value::String(text), Value::Number(number)) => text.parse().ok() == number.as_f64(),
            (wanted, found) => wanted == found,
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Choice {
    pub(super) index: Option<usize>,
    pub(super) conditions: Vec<(String, Property)>,
}

impl Choice {
    /// The features that meet every demand, each with its number in the file.
    pub(super) fn apply(&self, all: Vec<Feature>) -> Result<Vec<(usize, Feature)>, ImportError> {
        let count = all.len();
        let mut chosen: Vec<_> = all.into_iter().enumerate().collect();
        if let Some(index) = self.index {
            if index >= count {
                return Err(ImportError::NotFound(format!(
                    "there is no feature {index}: the file has {count}, counted from 0"
                )));
            }
            chosen = vec![chosen.swap_remove(index)];
        }
        for (key, wanted) in &self.conditions {
            let meets = |(_, feature): &(usize, Feature)| {
                property(feature, key).is_some_and(|found| wanted.matches(found))
            };
            if !chosen.iter().any(meets) {
                let subject = match self.index {
                    Some(index) => format!("feature {index} does not have"),
                    None => "no feature has".to_owned(),
                };
                let cause = what_there_is(&chosen, key, wanted);
                return Err(ImportError::NotFound(format!("{subject} {cause}")));
            }
            chosen.retain(meets);
        }
        Ok(chosen)
    }
}

fn property<'a>(feature: &'a Feature, key: &str) -> Option<&'a Value> {
    let id = (key == "id" && !feature.id.is_null()).then_some(&feature.id);
    feature.properties.get(key).or(id)
}

fn what_there_is(features: &[(usize, Feature)], key: &str, wanted: &Property) -> String {
    let features = || features.iter().map(|(_, feature)| feature);
    let values: BTreeSet<_> =
        features().filter_map(|feature| property(feature, key)).map(Value::to_string).collect();
    if !values.is_empty() {
        let values = nearest_of(values, &wanted.to_string());
        return format!("{key:?} equal to {wanted}; its values are {values}");
    }
    let objects = features().filter_map(|feature| feature.properties.as_object());
    let keys: BTreeSet<_> = objects.flatten().map(|(key, _)| format!("{key:?}")).collect();
    if keys.is_empty() {
        return format!("the property {key:?}, or any other");
    }
    format!("the property {key:?}; there are {}", nearest_of(keys, &format!("{key:?}")))
}
