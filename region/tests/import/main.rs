//! The importers, as a user of the library calls them.

#[cfg(feature = "geojson")]
mod geojson;
#[cfg(feature = "text")]
mod text;
