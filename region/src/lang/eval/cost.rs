//! What work costs in steps. A step stands for about 10 ns, or for 4 bytes that stay in use, so the
//! one limit on steps bounds both time and memory.

/// Any term but a short calculation, and on top of that, entering a function.
pub(super) const TERM: u64 = 2;
pub(super) const CALL: u64 = 4;
/// A value kept in a list, a tuple or a closure.
pub(super) const ITEM: u64 = 4;
/// The allocation that holds such values.
pub(super) const COLLECTION: u64 = 12;
/// A node of a region.
pub(super) const REGION: u64 = 40;
/// A vertex of a path.
pub(super) const VERTEX: u64 = 8;
/// A step of a formula, with its entry in the table that finds repeats.
pub(super) const FORMULA_STEP: u64 = 60;
/// Sines, logarithms and the like.
pub(super) const TRANSCENDENTAL: u64 = 3;
/// How much text is compared or copied in one step.
pub(super) const TEXT_BYTES_PER_STEP: u64 = 4;
/// Opening a file and starting a reader on it.
#[cfg(any(feature = "geojson", feature = "svg", feature = "text"))]
pub(super) const FILE: u64 = 2000;
/// Getting a font ready to shape a text, and then each of its glyphs.
#[cfg(feature = "text")]
pub(super) const TEXT: u64 = 4000;
#[cfg(feature = "text")]
pub(super) const GLYPH: u64 = 400;
/// Starting on an outline, and then each node that goes in and each segment that comes out.
pub(super) const OUTLINE: u64 = 1000;
pub(super) const OUTLINE_SEGMENT: u64 = 40;
