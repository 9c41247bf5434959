//! Booleans where edges are shared, tangent, or of very different sizes.

use std::f64::consts::PI;

use region_dsl::{
    FillRule, OutlineOptions, Path, circle, deg, ellipse, empty, half_plane, mm, rect,
    rounded_rect, sector, union,
};

use crate::expect::{
    Region, assert_near, assert_shape, between, block, outline, spelling, through,
};

fn disc(radius: f64, x: f64, y: f64) -> Region {
    circle(mm(radius)).translate(mm(x), mm(y))
}

fn drawn(data: &str) -> Region {
    Path::from_svg(data, mm(1.0), FillRule::NonZero).unwrap().into()
}

#[test]
fn stretches_of_one_line_or_circle_are_one_segment() {
    let unit = circle(mm(1.0));
    assert_shape(&(&unit & &half_plane(deg(17.0))), PI / 2.0, "AL");
    assert_shape(&(&unit - &block(0.0, 0.0, 2.0, 2.0)), 0.75 * PI, "ALL");
    assert_shape(&(block(0.0, 0.0, 2.0, 1.0) | block(1.0, 0.0, 3.0, 1.0)), 3.0, "LLLL");
    assert_shape(&rounded_rect(mm(6.0), mm(2.0), mm(1.0)).rotate(deg(10.0)), 8.0 + PI, "AALL");
    let slice =
        |index: i32| sector(mm(1.0), deg(0.0), deg(40.0)).rotate(deg(40.0 * f64::from(index)));
    assert_shape(&union((0..9).map(slice)), PI, "O");
}

#[test]
fn a_gasket_has_fourteen_circles_and_twelve_rectangles() {
    let around = |shape: Region, phase: f64| {
        union((0..12).map(|index| shape.rotate(deg(30.0 * (f64::from(index) + phase)))))
    };
    let vents = around(block(23.0, -1.0, 33.0, 1.0), 0.5);
    let gasket = circle(mm(48.0)) - circle(mm(19.05)) - around(disc(3.0, 40.0, 0.0), 0.0) - vents;
    let words = [["LLLL"; 12].join(" "), ["O"; 14].join(" ")].join(" ");
    assert_shape(&gasket, PI * (48.0 * 48.0 - 19.05 * 19.05 - 108.0) - 240.0, &words);
}

#[test]
fn tangent_discs_stay_circles() {
    for angle in [0.0, 1e-9, 7e-4, 2e-3, 33.0, 90.0].map(deg) {
        let (large, beside, within) =
            (circle(mm(3.0)), disc(2.0, 5.0, 0.0).rotate(angle), disc(2.0, 1.0, 0.0).rotate(angle));
        assert_shape(&(&large | &beside), 13.0 * PI, "O O");
        assert_shape(&(&large & &beside), 0.0, "");
        // Just off an axis, the crescent's horns close over a stretch and not at a point.
        let crescent = outline(&(&large - &within));
        assert_near(crescent.area(), 5.0 * PI, 1e-9);
        assert!(spelling(&crescent) == "O O" || (1e-4..1e-2).contains(&angle.to_degrees()));
        assert_shape(&(&within - &large), 0.0, "");
        assert_shape(&(&large | &rect(mm(6.0), mm(6.0)).rotate(angle)), 36.0, "LLLL");
    }
}

#[test]
fn an_overlap_far_below_the_tolerance_keeps_its_area() {
    let apart: f64 = 20.0 - 1e-5;
    let half_angle = (apart / 20.0).acos();
    let lens = circle(mm(10.0)) & disc(10.0, apart, 0.0).rotate(deg(25.0));
    assert_shape(&lens, 100.0 * (2.0 * half_angle - (2.0 * half_angle).sin()), "AA");
}

#[test]
fn gaps_close_below_a_billionth_of_the_size_and_not_above() {
    let pair = |gap: f64| {
        (block(0.0, 0.0, 50.0, 9.0) | block(50.0 + gap, 0.0, 100.0, 9.0)).rotate(deg(3.0))
    };
    assert_shape(&pair(9e-8), 900.0, "LLLL");
    assert_shape(&pair(4e-7), 900.0, "LLLL LLLL");
}

#[test]
fn small_details_survive_beside_huge_ones() {
    assert_eq!(spelling(&outline(&(rect(mm(1e6), mm(1e6)) - disc(0.05, 4e5, 3e5)))), "LLLL O");
    assert_shape(&(disc(1.0, -5e9, 0.0) | disc(1.0, 5e9, 0.0)), 2.0 * PI, "O O");
    let horizon = disc(1e7, 0.0, -1e7) & rect(mm(2.0), mm(2.0));
    assert_near(outline(&horizon).area(), 2.0, 1e-6);
    assert_shape(&(circle(mm(1e-9)) - circle(mm(5e-10))), 0.75e-18 * PI, "O O");
}

#[test]
fn holes_go_under_the_nearest_outer_contour() {
    let target = (1..=5).fold(empty(), |rings, radius| rings ^ circle(mm(f64::from(radius))));
    let radius = |contour: &region_dsl::Contour<_>| contour.to_circle().unwrap().1.get();
    let outline = outline(&target);
    let mut found: Vec<Vec<_>> =
        outline.pieces().iter().map(|p| p.contours().map(radius).collect()).collect();
    found.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(found, [vec![1.0], vec![3.0, 2.0], vec![5.0, 4.0]]);
}

#[test]
fn parts_that_touch_at_a_point_stay_apart() {
    assert_shape(&(block(0.0, 0.0, 1.0, 1.0) | block(1.0, 1.0, 2.0, 2.0)), 2.0, "LLLL LLLL");
    assert_shape(&through(&[(0.0, 0.0), (2.0, 2.0), (2.0, 0.0), (0.0, 2.0)]), 2.0, "LLL LLL");
}

#[test]
fn beziers_stay_beziers() {
    // The parabola y = 9 - x².
    let arch = drawn("M-3 0Q0 18 3 0Z");
    assert_shape(&arch, 36.0, "CL");
    assert_shape(&(&arch & &block(-9.0, 5.0, 9.0, 20.0)), 32.0 / 3.0, "CL");
    assert_shape(&(&arch & &arch.translate(mm(2.0), mm(0.0))), 56.0 / 3.0, "CCL");
    assert_shape(&(&arch - &drawn("M-2 5Q0 13 2 5Z")), 36.0 - 32.0 / 3.0, "CCLL");
    assert_near(outline(&ellipse(mm(5.0), mm(2.0)).shear(0.4, 0.0)).area(), 10.0 * PI, 1e-6);
}

#[test]
fn a_shape_that_meets_nothing_keeps_its_numbers() {
    let far = [(800_000.1, 6e6), (800_030.7, 6e6 + 0.3), (800_000.9, 6e6 + 40.1)];
    let outline = outline(&through(&far));
    let starts =
        outline.pieces()[0].outer().segments().map(|s| (s.start().x.get(), s.start().y.get()));
    assert_eq!(starts.collect::<Vec<_>>(), far);
}

#[test]
fn a_view_cuts_the_region() {
    let options = OutlineOptions::default().view(between(0.0, 0.0, 4.0, 4.0));
    let cut = (!circle(mm(2.0))).outline_with(options).unwrap();
    assert_eq!(spelling(&cut), "ALLLL");
    assert_near(cut.area(), 16.0 - PI, 1e-12);
    assert_eq!(region_dsl::univ().outline_with(options).unwrap().area(), 16.0);
}

#[test]
fn a_tree_twenty_thousand_deep_is_ordinary() {
    let step = |so_far: Region, index: i32| {
        let x = f64::from(index);
        (so_far | block(x, 0.0, x + 1.0, 2.0)) - block(x + 0.25, 0.5, x + 0.75, 1.5)
    };
    let ladder = outline(&(0..10_000).fold(empty(), step));
    assert_eq!((ladder.area(), ladder.contours().count()), (15_000.0, 10_001));
}

#[test]
fn arcs_of_one_ellipse_leave_no_hairline() {
    use region_dsl::{ellipse, sector};

    let slice = |radius| sector(mm(radius), deg(10.0), deg(200.0));
    for (rest, whole) in [
        ((circle(mm(5.0)) - slice(5.0)).stretch(2.0, 1.0), 50.0 * PI),
        ((circle(mm(5.0)) - slice(5.0)).shear(0.5, 0.0), 25.0 * PI),
        (ellipse(mm(5.0), mm(3.0)) - slice(1.0).stretch(5.0, 3.0), 15.0 * PI),
    ] {
        let rest = outline(&rest);
        assert_eq!(rest.contours().count(), 1);
        assert_near(rest.area(), whole * 170.0 / 360.0, 1e-6);
    }
}
