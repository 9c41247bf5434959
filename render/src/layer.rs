//! Layers: regions with a name and colours.

use derive_where::derive_where;
use region_dsl::{RegExp, Unit};

use crate::color::Color;

/// A named region of a [`Drawing`](crate::Drawing), and how to paint it.
///
/// A layer with a stroke and no fill is a line drawing. One with neither takes the drawing's fill.
#[derive_where(Clone, Debug, PartialEq)]
#[must_use]
pub struct Layer<U: Unit> {
    pub(crate) name: String,
    pub(crate) region: RegExp<U>,
    pub(crate) fill: Option<Color>,
    pub(crate) stroke: Option<Color>,
}

impl<U: Unit> Layer<U> {
    /// A layer with no colours of its own. The name may be any text.
    pub fn new(name: impl Into<String>, region: RegExp<U>) -> Self {
        Self { name: name.into(), region, fill: None, stroke: None }
    }

    /// Sets the colour of the inside.
    pub fn fill(self, color: impl Into<Color>) -> Self {
        Self { fill: Some(color.into()), ..self }
    }

    /// Sets the colour of a line along the outline.
    pub fn stroke(self, color: impl Into<Color>) -> Self {
        Self { stroke: Some(color.into()), ..self }
    }
}
