//! Bad numbers and too much work end in an error.

use region_dsl::{
    Join, OutlineError, OutlineOptions, Stroke, circle, deg, ellipse, half_plane, implicit, mm,
    rect, union,
};

use crate::expect::{Region, between, block};

#[test]
fn bad_numbers_are_named() {
    let disc = circle(mm(1.0));
    let options = OutlineOptions::default();
    let faults = [
        (disc.outline_with(options.tolerance(mm(0.0))).err(), "tolerance"),
        (disc.outline_with(options.view(between(0.0, 0.0, f64::NAN, 1.0))).err(), "view"),
        (disc.offset(mm(f64::INFINITY), Join::Round).err(), "distance"),
        (disc.fillet(mm(-1.0)).err(), "radius"),
        (Stroke::new(mm(-1.0)).along([(mm(0.0), mm(0.0))]).err(), "width"),
        (Stroke::new(mm(1.0)).along([(mm(f64::NAN), mm(0.0))]).err(), "point"),
        (circle(mm(-1.0)).outline().err(), "radius"),
        (circle(mm(1e200)).outline().err(), "too large"),
        (half_plane(deg(5.0)).offset(mm(1.0), Join::Round).err(), "unbounded"),
    ];
    for (error, word) in faults {
        assert!(error.as_ref().expect(word).to_string().contains(word), "{error:?}");
    }
}

#[test]
fn a_region_doubled_eighty_times_is_refused() {
    let double =
        |region: Region, step| &region | &region.translate(mm(0.0), mm(1.0 / f64::from(step)));
    let crowd = (1..=80).fold(circle(mm(1.0)), double);
    assert!(matches!(crowd.outline(), Err(OutlineError::TooManySegments { .. })));
    let options = OutlineOptions::default().max_segments(10_000);
    assert!(matches!(
        crowd.bounds_with(options),
        Err(OutlineError::TooManySegments { limit: 10_000, .. })
    ));
}

#[test]
fn crossings_count_toward_the_limit() {
    let bars =
        union((0..50).map(|index| {
            block(0.0, 0.0, 1.0, 100.0).translate(mm(2.0) * f64::from(index), mm(0.0))
        }));
    let grid = &bars | &bars.mirror(deg(45.0));
    let limited = |limit| grid.outline_with(OutlineOptions::default().max_segments(limit));
    assert!(matches!(limited(2000), Err(OutlineError::TooManySegments { limit: 2000, .. })));
    assert_eq!(limited(50_000).unwrap().area(), 7500.0);
}

#[test]
fn extreme_sizes_give_an_area_or_an_error() {
    let sizes = [0.0, 5e-324, 1e-200, 1e-40, 1e-9, 1.0, 1e12, 1e70, 1e160, f64::MAX];
    for (a, b) in sizes.into_iter().flat_map(|a| sizes.map(|b| (mm(a), mm(b)))) {
        let slanted = rect(a, b).rotate(deg(30.0));
        let regions = [
            circle(a).translate(b, a) & rect(b, b),
            ellipse(a, b) ^ slanted.clone(),
            half_plane(deg(10.0)).translate(a, a) & circle(b),
            implicit(|x, _| x.lt(a)) & rect(b, b),
            slanted,
        ];
        for outline in regions.iter().filter_map(|region| region.outline().ok()) {
            let made = [outline.offset(a, Join::Miter), outline.hull(), Ok(outline)];
            assert!(made.iter().flatten().all(|outline| outline.area() >= 0.0), "{a} and {b}");
        }
    }
}

#[test]
fn a_bezier_of_bad_numbers_still_becomes_lines_and_arcs() {
    for bad in [f64::NAN, f64::INFINITY, 1e200].map(mm) {
        let curve =
            region_dsl::Path::builder().cubic_to((bad, bad), (bad, -bad), (mm(1.0), mm(0.0)));
        for contour in curve.build(region_dsl::FillRule::NonZero).contours() {
            assert!(contour.to_lines_and_arcs(mm(0.001)).segments().len() < 10);
        }
    }
}
