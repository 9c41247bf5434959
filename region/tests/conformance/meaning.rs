//! The reference interpreter against points worked out by hand.

use region_dsl::*;

#[track_caller]
fn check(region: RegExp<Millimeter>, inside: &[(f64, f64)], outside: &[(f64, f64)]) {
    let holds = region.to_fn();
    for (points, expected) in [(inside, true), (outside, false)] {
        for &(x, y) in points {
            assert_eq!(holds(mm(x), mm(y)), expected, "{region} at {x}, {y}");
        }
    }
}

fn path(data: &str, rule: FillRule) -> RegExp<Millimeter> {
    Path::from_svg(data, mm(1.0), rule).unwrap().into()
}

#[test]
fn shapes_hold_their_edges() {
    check(circle(mm(5.0)), &[(3.0, 4.0), (0.0, -5.0)], &[(3.0, 4.000001), (f64::NAN, 0.0)]);
    check(rect(mm(4.0), mm(2.0)), &[(2.0, -1.0)], &[(2.000001, 0.0)]);
    check(ellipse(mm(10.0), mm(5.0)), &[(6.0, 4.0)], &[(6.0, 4.001)]);
    check(
        rounded_rect(mm(20.0), mm(12.0), mm(5.0)),
        &[(8.0, 5.0), (10.0, 1.0)],
        &[(8.1, 5.0), (10.0, 6.0)],
    );
    check(half_plane(deg(90.0)), &[(0.0, 7.0), (-1.0, 0.0)], &[(1e-9, 7.0)]);
    check(regular_polygon(4, mm(2.0)), &[(1.0, 1.0), (-2.0, 0.0)], &[(1.1, 1.0)]);
}

#[test]
fn a_sector_runs_anticlockwise() {
    let slice = |from, to| sector(mm(5.0), deg(from), deg(to));
    check(slice(0.0, 90.0), &[(3.0, 4.0), (0.0, 0.0), (5.0, 0.0)], &[(-1.0, 1.0), (-1.0, -1.0)]);
    check(slice(90.0, 0.0), &[(-1.0, 1.0), (1.0, -1.0)], &[(1.0, 1.0)]);
    check(slice(20.0, 380.0), &[(1.0, 0.0), (-1.0, 0.0)], &[(6.0, 0.0)]);
}

#[test]
fn paths_follow_their_fill_rule() {
    let nested = "M0 0H10V10H0Z M3 3H7V7H3Z";
    check(path(nested, FillRule::NonZero), &[(5.0, 5.0), (1.0, 3.0)], &[(-1.0, 3.0), (11.0, 0.0)]);
    check(path(nested, FillRule::EvenOdd), &[(3.0, 5.0), (1.0, 7.0)], &[(5.0, 5.0)]);
}

#[test]
fn paths_keep_their_curves() {
    let rule = FillRule::NonZero;
    check(
        path("M-2 4Q0 -4 2 4", rule),
        &[(1.0, 1.0), (0.0, 0.0)],
        &[(1.0, 0.999999999), (-3.0, 4.0)],
    );
    check(
        path("M5 0a5 5 0 0 1 -10 0", rule),
        &[(-3.0, 4.0), (0.0, 0.0)],
        &[(3.0, 4.000000001), (0.0, -1.0)],
    );
    check(path("M5 0A5 5 0 1 0 0 5", rule), &[(-3.0, -4.0), (2.0, 2.0)], &[(3.0, 3.0)]);
    check(path("M10 0A10 5 0 0 1 -10 0", rule), &[(6.0, 3.99999999)], &[(6.0, 4.00000001)]);
    check(path("m0 0q1 2 2 0t2 0", rule), &[(1.0, 0.9), (3.0, -0.9)], &[(3.0, 0.1), (3.0, -1.1)]);
    assert!(Path::from_svg("M0 0L1", mm(1.0), rule).is_err());
}

#[test]
fn moves_apply_in_order() {
    let dot = circle(mm(0.1)).translate(mm(2.0), mm(1.0));
    check(dot.rotate(deg(90.0)), &[(-1.0, 2.0)], &[(1.0, -2.0)]);
    check(dot.mirror(deg(45.0)), &[(1.0, 2.0)], &[(2.0, 1.0)]);
    check(dot.stretch(2.0, -3.0), &[(4.0, -3.0)], &[(2.0, 1.0)]);
    check(dot.shear(2.0, 0.0), &[(4.0, 1.0)], &[(2.0, 5.0)]);
    check(dot.scale(0.0), &[], &[(0.0, 0.0)]);
    check(circle(inch(1.0)).to(), &[(25.4, 0.0)], &[(25.400001, 0.0)]);
}

#[test]
fn bad_numbers_are_remembered() {
    let disc = circle(mm(1.0));
    assert_eq!(disc.validate(), Ok(()));
    for bad in [
        circle(mm(-1.0)),
        rect(mm(f64::NAN), mm(1.0)),
        rect_between((mm(0.0), mm(f64::NAN)), (mm(1.0), mm(1.0))),
        sector(mm(1.0), deg(0.0), deg(f64::INFINITY)),
        regular_polygon(2, mm(1.0)),
        polygon([(mm(0.0), mm(0.0)), (mm(f64::INFINITY), mm(0.0))], FillRule::NonZero),
        disc.translate(mm(f64::NAN), mm(0.0)),
        disc.rotate(deg(f64::NAN)),
        circle(px(1.0)).convert(Resolution::dpi(0.0).conversion()),
    ] {
        let whole = (&disc | bad).scale(2.0);
        assert!(whole.validate().is_err(), "{whole}");
        assert!(matches!(whole.compile_with(Sampling::default()), Err(CompileError::Invalid(_))));
        assert!(whole.compile().contains(mm(2.0), mm(0.0)));
    }
}
