//! Why an outline has no path or mesh.

/// Why an outline could not be turned into a `lyon` path or a [`Mesh`](crate::Mesh).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MeshError {
    /// A coordinate is past the range of `f32`, which `lyon` paths hold.
    #[error("the outline is too large for 32-bit coordinates")]
    OutOfRange,
    /// The tessellator gave up, for this reason.
    #[error("the outline could not be cut into triangles: {0}")]
    Tessellation(String),
}
