//! Perimeters, centroids, bounds and distances.

use std::f64::consts::PI;

use region_dsl::{
    Extent, FillRule, Location, Path, Position, circle, cm, deg, half_plane, implicit, inch,
    intersection, mm, px, sector,
};

use crate::expect::{Region, assert_near, between, block, outline};

#[track_caller]
fn assert_bounds(region: &Region, [x0, y0, x1, y1]: [f64; 4], slack: f64) {
    let Ok(Extent::Within(found)) = region.bounds() else { panic!("{:?}", region.bounds()) };
    let expected = between(x0, y0, x1, y1);
    let miss = found.min().distance(expected.min()).max(found.max().distance(expected.max()));
    assert!(miss <= mm(slack), "{found:?}");
}

#[test]
fn a_sector_has_its_perimeter_and_centroid() {
    for half in [0.001, 0.4, PI / 2.0, 2.9] {
        let slice = sector(mm(3.0), region_dsl::rad(-half), region_dsl::rad(half));
        let outline = outline(&slice.translate(mm(1e4), mm(7.0)));
        assert_near(outline.perimeter().get(), 6.0 + 6.0 * half, 1e-9);
        let centroid = outline.centroid().unwrap();
        assert_near(centroid.x.get() - 1e4, 2.0 * half.sin() / half, 1e-8);
        assert_near(centroid.y.get(), 7.0, 1e-9);
    }
}

#[test]
fn a_parabola_has_its_perimeter_and_centroid() {
    let arch =
        outline(&Path::from_svg("M-3 0Q0 18 3 0Z", mm(1.0), FillRule::NonZero).unwrap().into());
    assert_near(arch.perimeter().get(), 6.0 + 3.0 * 37_f64.sqrt() + 6_f64.asinh() / 2.0, 1e-9);
    assert_near(arch.centroid().unwrap().y.get(), 3.6, 1e-12);
}

#[test]
fn a_hole_pushes_the_centroid_away() {
    let plate =
        outline(&(block(-4.0, -4.0, 4.0, 4.0) - circle(mm(1.0)).translate(mm(2.0), mm(0.0))));
    assert_near(plate.centroid().unwrap().x.get(), -2.0 * PI / (64.0 - PI), 1e-12);
    assert_eq!(outline(&region_dsl::empty()).centroid(), None);
}

#[test]
fn bounds_are_tight() {
    let height = 75_f64.sqrt();
    let lens = circle(mm(10.0)) & circle(mm(10.0)).translate(mm(10.0), mm(0.0));
    assert_bounds(&lens, [0.0, -height, 10.0, height], 1e-12);
    assert_bounds(&lens.centered().unwrap(), [-5.0, -height, 5.0, height], 1e-12);
    assert_bounds(&!(!circle(mm(4.0)) | circle(mm(1.0))), [-4.0, -4.0, 4.0, 4.0], 0.0);
    let dot = implicit(|x, y| (x - mm(7.0)).hypot(y).lt(mm(0.5))) & block(-90.0, -90.0, 90.0, 90.0);
    assert_bounds(&dot, [6.5, -0.5, 7.5, 0.5], 1e-3);
    let touching = circle(mm(3.0)) & circle(mm(2.0)).translate(mm(5.0), mm(0.0)).rotate(deg(40.0));
    assert_eq!(touching.bounds(), Ok(Extent::Empty));
}

#[test]
fn half_planes_may_or_may_not_close() {
    let side = |turn: f64| half_plane(deg(0.0)).translate(mm(0.0), mm(-1.0)).rotate(deg(turn));
    let (triangle, half) = (intersection([0.0, 120.0, 240.0].map(side)), 3_f64.sqrt());
    assert_bounds(&triangle, [-half, -1.0, half, 2.0], 1e-9);
    assert_near(outline(&triangle).area(), 3.0 * half, 1e-12);
    assert_bounds(&(triangle & implicit(|_, y| y.lt(mm(0.0)))), [-half, -1.0, half, 0.0], 1e-3);
    for open in [side(0.0), side(0.0) & side(180.0), intersection([0.0, 100.0, 170.0].map(side))] {
        assert_eq!(open.bounds(), Ok(Extent::Unbounded));
    }
    assert_eq!((!side(30.0) & !side(210.0)).bounds(), Ok(Extent::Empty));
    assert_eq!((!circle(mm(1.0))).bounds(), Ok(Extent::Unbounded));
    assert_eq!(implicit(|x, y| x.hypot(y).lt(mm(1.0))).bounds(), Ok(Extent::Unbounded));
}

#[test]
fn distances_are_signed_and_exact() {
    let boundary = outline(&(block(-4.0, -4.0, 4.0, 4.0) - circle(mm(1.0)))).boundary();
    for (x, y, distance) in
        [(7.0, 8.0, 5.0), (3.5, 0.0, -0.5), (0.0, 0.0, 1.0), (1.2, 1.6, -1.0), (-9.0, 4.0, 5.0)]
    {
        assert_near(boundary.signed_distance(mm(x), mm(y)).get(), distance, 1e-12);
    }
    let nearest = boundary.nearest(mm(0.3), mm(-0.4)).unwrap();
    assert!(nearest.distance(Position::new(mm(0.6), mm(-0.8))) < mm(1e-12));
    let places = [3.8, 3.95, 4.05, 4.2, f64::NAN].map(|x| boundary.locate(mm(x), mm(1.0), mm(0.1)));
    let expected = [
        Location::Inside,
        Location::Boundary,
        Location::Boundary,
        Location::Outside,
        Location::Outside,
    ];
    assert_eq!(places, expected);
    assert!(
        boundary.is_near(mm(4.5), mm(0.0), mm(0.5)) && !boundary.is_near(mm(4.6), mm(0.0), mm(0.5))
    );
}

#[test]
fn a_complement_has_the_opposite_distances() {
    let boundary = (!circle(mm(2.0))).boundary().unwrap();
    assert_near(boundary.signed_distance(mm(3.0), mm(4.0)).get(), -3.0, 1e-12);
}

#[test]
fn the_default_tolerance_is_one_length_in_any_unit() {
    assert_near(circle(cm(1.0)).outline().unwrap().tolerance().get(), 1e-4, 1e-15);
    assert_near(circle(inch(1.0)).outline().unwrap().tolerance().get(), 0.001 / 25.4, 1e-15);
    assert_eq!(circle(px(1.0)).outline().unwrap().tolerance(), px(0.01));
}
