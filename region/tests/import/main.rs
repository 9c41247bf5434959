//! The importers, as a user of the library calls them.

#[cfg(feature = "svg")]
mod cutting;
#[cfg(feature = "geojson")]
mod geojson;
#[cfg(feature = "svg")]
mod strokes;
#[cfg(feature = "svg")]
mod svg;
#[cfg(feature = "text")]
mod text;
