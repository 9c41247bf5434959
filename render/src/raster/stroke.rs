//! A line along an outline, as a region.

use region_dsl::{
    Angle, Contour, Mag, Outline, Position, RegExp, Unit, circle, rounded_rect, union,
};

/// The points within half of `width` of the outline, to `tolerance`.
///
/// It is a union of small shapes whose overlaps are left unresolved, for the rasteriser has no need
/// of the stroke's own outline.
pub(super) fn stroke<U: Unit>(outline: &Outline<U>, width: Mag<U>, tolerance: Mag<U>) -> RegExp<U> {
    union(outline.contours().map(|contour| along(contour, width, tolerance)))
}

fn along<U: Unit>(contour: &Contour<U>, width: Mag<U>, tolerance: Mag<U>) -> RegExp<U> {
    if let Some((center, radius)) = contour.to_circle() {
        let (inner, outer) = (radius - width / 2.0, circle(radius + width / 2.0));
        let ring = if inner > Mag::ZERO { outer - circle(inner) } else { outer };
        return ring.translate(center.x, center.y);
    }
    let corners: Vec<_> = contour.flatten(tolerance).collect();
    let next = corners.iter().cycle().skip(1);
    union(corners.iter().zip(next).map(|(&from, &to)| capsule(from, to, width)))
}

fn capsule<U: Unit>(from: Position<U>, to: Position<U>, width: Mag<U>) -> RegExp<U> {
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    rounded_rect(dx.hypot(dy) + width, width, width / 2.0)
        .rotate(Angle::atan2(dy.get(), dx.get()))
        .translate(from.x + dx / 2.0, from.y + dy / 2.0)
}
