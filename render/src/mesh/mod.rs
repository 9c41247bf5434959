//! Outlines for those who draw on a GPU: `lyon` paths in and out, and triangles.

mod error;
mod path;
mod triangles;

pub use error::MeshError;
pub use path::{from_lyon_path, to_lyon_path};
pub use triangles::Mesh;
