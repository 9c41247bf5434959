//! Regions from text in a font.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;
use region_units::{Mag, Unit};
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use rustybuzz::{Direction, Face, GlyphBuffer, UnicodeBuffer};
use unicode_bidi::ParagraphBidiInfo;

use super::listing::first_of;
use super::report::{ImportError, Imported, Warning};
use crate::geometry::{FillRule, Path, PathBuilder, Position};
use crate::tree::{RegExp, union};

/// A TrueType or OpenType font. A clone is cheap.
///
/// The default is DejaVu Sans, which is built in, under the Bitstream Vera licence.
///
/// ```
/// use region_dsl::{import::Font, mm};
///
/// let label = Font::default().text("I", mm(10.0))?.into_region();
/// assert!(label.contains(mm(1.5), mm(5.0)));
/// # Ok::<(), region_dsl::import::ImportError>(())
/// ```
#[derive(Clone, Default)]
pub struct Font {
    file: Option<Arc<[u8]>>,
}

impl Font {
    /// The font in a `.ttf` or `.otf` file, or the first of a collection.
    ///
    /// # Errors
    ///
    /// If the bytes are no such font.
    pub fn from_bytes(bytes: impl Into<Arc<[u8]>>) -> Result<Self, ImportError> {
        let font = Self { file: Some(bytes.into()) };
        font.face()?;
        Ok(font)
    }

    /// The shapes of `text`, kerned, with its first baseline running right from the origin.
    ///
    /// `size` is the font's em, as in a word processor: capitals are about 0.7 of it. A line break
    /// starts a line below. The curves are the font's own, scaled in `f64`. A character that the font
    /// lacks leaves a gap, and gets a warning.
    ///
    /// # Errors
    ///
    /// If the size is negative or not finite.
    pub fn text<U: Unit>(&self, text: &str, size: Mag<U>) -> Result<Imported<U>, ImportError> {
        if !(size >= Mag::ZERO && size.is_finite()) {
            let cause = format!("the size of text must be finite and not negative, not {size}");
            return Err(ImportError::BadArgument(cause));
        }
        let face = self.face()?;
        let font_unit = size / f64::from(face.units_per_em());
        let line_height =
            f64::from(face.ascender()) - f64::from(face.descender()) + f64::from(face.line_gap());

        let mut outlines = HashMap::default();
        let (mut placed, mut missing) = (Vec::new(), BTreeSet::new());
        for (row, line) in text.lines().enumerate() {
            let (mut x, y) = (0.0, 0.0 - row as f64 * line_height);
            for (run, glyphs) in shape(&face, line) {
                for (glyph, place) in glyphs.glyph_infos().iter().zip(glyphs.glyph_positions()) {
                    let id = GlyphId(glyph.glyph_id as u16);
                    match outlines.entry(id).or_insert_with(|| outline(&face, id, font_unit)) {
                        Some(outline) => placed.push(outline.translate(
                            font_unit * (x + f64::from(place.x_offset)),
                            font_unit * (y + f64::from(place.y_offset)),
                        )),
                        None if is_blank(&face, id) => {}
                        None => missing.extend(run[glyph.cluster as usize..].chars().next()),
                    }
                    x += f64::from(place.x_advance);
                }
            }
        }

        let names = missing.iter().map(|&lost| format!("{lost:?} (U+{:04X})", u32::from(lost)));
        let warning = (!missing.is_empty())
            .then(|| Warning(format!("the font has no glyph for {}", first_of(names))));
        Ok(Imported { region: union(placed), warnings: warning.into_iter().collect() })
    }

    fn face(&self) -> Result<Face<'_>, ImportError> {
        let bytes = self.file.as_deref().unwrap_or_else(|| dejavu::sans::regular());
        let cause = match Face::from_slice(bytes, 0) {
            Some(face) => return Ok(face),
            None if bytes.starts_with(b"wOF") => "this is a web font; convert it to .ttf or .otf",
            None => "this is not a TrueType or OpenType font",
        };
        Err(ImportError::Malformed(cause.to_owned()))
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.file {
            Some(bytes) => write!(f, "Font({} bytes)", bytes.len()),
            None => f.write_str("Font(DejaVu Sans)"),
        }
    }
}

/// The runs of one direction, from left to right, each with its glyphs.
fn shape<'a>(face: &Face<'_>, line: &'a str) -> Vec<(&'a str, GlyphBuffer)> {
    if line.is_empty() {
        return Vec::new();
    }
    let (levels, runs) = ParagraphBidiInfo::new(line, None).visual_runs(0..line.len());
    let shape_run = |run: std::ops::Range<usize>| {
        let backwards = levels[run.start].is_rtl();
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(&line[run.clone()]);
        buffer.set_direction(if backwards {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        // So that a missing accent is reported itself, and not the letter under it.
        buffer.set_cluster_level(rustybuzz::BufferClusterLevel::Characters);
        (&line[run], rustybuzz::shape(face, &[], buffer))
    };
    runs.into_iter().map(shape_run).collect()
}

/// The glyph that a font gives for a character that it lacks.
const MISSING: GlyphId = GlyphId(0);

/// Whether a glyph without an outline is meant to show nothing, as a space is and an emoji is not.
fn is_blank(face: &Face<'_>, id: GlyphId) -> bool {
    id != MISSING
        && !face.is_color_glyph(id)
        && face.glyph_raster_image(id, u16::MAX).is_none()
        && face.glyph_svg_image(id).is_none()
}

fn outline<U: Unit>(face: &Face<'_>, id: GlyphId, font_unit: Mag<U>) -> Option<RegExp<U>> {
    if id == MISSING {
        return None;
    }
    let mut pen = Pen { path: Path::builder(), font_unit };
    face.outline_glyph(id, &mut pen)?;
    Some(pen.path.build(FillRule::NonZero).into())
}

struct Pen<U> {
    path: PathBuilder<U>,
    font_unit: Mag<U>,
}

impl<U: Unit> Pen<U> {
    fn draw<const N: usize>(
        &mut self,
        points: [(f32, f32); N],
        step: impl FnOnce(PathBuilder<U>, [Position<U>; N]) -> PathBuilder<U>,
    ) {
        let scaled = |number: f32| self.font_unit * f64::from(number);
        let points = points.map(|(x, y)| Position::new(scaled(x), scaled(y)));
        self.path = step(std::mem::take(&mut self.path), points);
    }
}

impl<U: Unit> OutlineBuilder for Pen<U> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.draw([(x, y)], |path, [to]| path.move_to(to));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.draw([(x, y)], |path, [to]| path.line_to(to));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.draw([(x1, y1), (x, y)], |path, [control, to]| path.quad_to(control, to));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.draw([(x1, y1), (x2, y2), (x, y)], |path, [a, b, to]| path.cubic_to(a, b, to));
    }

    /// The builder closes every contour.
    fn close(&mut self) {}
}
