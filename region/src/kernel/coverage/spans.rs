//! Which tiles of a strip a shape touches, and which it covers. Being convex, it has a span of each.

use super::sieve::Verdict;
use super::tile::{Block, TILE};
use crate::kernel::machine::Mask;
use crate::kernel::model::{Disc, Slabs};

/// A range of x.
type Span = (f64, f64);

const NOWHERE: Span = (f64::INFINITY, f64::NEG_INFINITY);

#[inline(always)]
pub(super) fn of_disc(disc: &Disc, strip: Block) -> Verdict {
    let (area, Disc { center, radius }) = (strip.area(), *disc);
    let (above, below) = (center.y - area.min.y, area.max.y - center.y);
    let chord = |height: f64| {
        let half = ((radius - height) * (radius + height)).sqrt();
        if height < radius { (center.x - half, center.x + half) } else { NOWHERE }
    };
    verdict(chord(above.max(below)), chord((-above.min(below)).max(0.0)), strip)
}

#[inline(always)]
pub(super) fn of_slabs(shape: &Slabs, strip: Block) -> Verdict {
    let (area, sides) = (strip.area(), (shape.bounds.min.x, shape.bounds.max.x));
    let (mut covered, mut touched) = (sides, sides);
    for slab in &shape.slabs {
        let [top, bottom] = [area.min.y, area.max.y].map(|y| (y - shape.origin.y) * slab.normal.y);
        let (least, most) = (top.min(bottom), top.max(bottom));
        // Narrows a span to where x adds from `low` to `high` to the projection on the normal.
        let narrow = |span: Span, low: f64, high: f64| {
            let [from, to] = [low, high].map(|end| end / slab.normal.x + shape.origin.x);
            match slab.normal.x {
                0.0 if low <= 0.0 && 0.0 <= high => span,
                0.0 => NOWHERE,
                ..0.0 => (span.0.max(to), span.1.min(from)),
                _ => (span.0.max(from), span.1.min(to)),
            }
        };
        covered = narrow(covered, slab.low - least, slab.high - most);
        touched = narrow(touched, slab.low - most, slab.high - least);
    }
    verdict(covered, touched, strip)
}

#[inline(always)]
fn verdict(covered: Span, touched: Span, strip: Block) -> Verdict {
    let place = |x: f64| (x - f64::from(strip.x0)) / TILE as f64;
    let tiles = |first: f64, end: f64| Mask::first(end as usize) & !Mask::first(first as usize);
    Verdict::of_leaf(
        tiles(place(covered.0).ceil(), place(covered.1)),
        tiles(place(touched.0), place(touched.1).ceil()),
    )
}
