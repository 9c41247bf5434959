use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use region_dsl::import::Svg;
use region_dsl::{Millimeter, RegExp, mm};

use crate::svg::{assert_area, page, read};

/// A stroke 2 mm wide.
fn stroke(data: &str, style: &str) -> RegExp<Millimeter> {
    let path = format!(r#"<path d="{data}" style="fill:none;stroke:red;stroke-width:2;{style}"/>"#);
    read(Svg::new(), &page(&path)).into_region()
}

#[test]
fn caps_and_joins_have_their_areas() {
    const CORNER: &str = "M0 0H10V10";
    let clipped = 1.0 - (2_f64.sqrt() - 1.25).powi(2);
    for (data, style, area) in [
        ("M0 0H10", "", 20.0),
        ("M0 0H10", "stroke-linecap:round", 20.0 + PI),
        ("M0 0H10", "stroke-linecap:square", 24.0),
        ("M0 0Z", "stroke-linecap:round", PI),
        ("M0 0h0", "stroke-linecap:square", 4.0),
        ("M0 0Z", "", 0.0),
        (CORNER, "", 40.0),
        (CORNER, "stroke-miterlimit:1.25", 39.5),
        (CORNER, "stroke-miterlimit:1.25;stroke-linejoin:miter-clip", 39.0 + clipped),
        (CORNER, "stroke-linejoin:bevel", 39.5),
        (CORNER, "stroke-linejoin:round", 39.0 + PI / 4.0),
        ("M0 0H10H5", "stroke-linejoin:round", 20.0 + PI / 2.0),
        ("M0 0H10V10H0Z", "", 80.0),
        ("M0 0H10V10H0V0", "", 79.0),
        ("M5 0A5 5 0 0 1 -5 0A5 5 0 0 1 5 0Z", "", 20.0 * PI),
        // The pen is wider than the arc: a half disc of 1.5 mm, and one of 0.5 mm opposite.
        ("M0.5 0A0.5 0.5 0 0 1 -0.5 0", "", (2.25 + 0.25) * PI / 2.0),
    ] {
        println!("{data} {style}");
        assert_area(&stroke(data, style), area);
    }
}

#[test]
fn dashes_have_their_areas() {
    for (data, style, area) in [
        ("M0 0H10", "stroke-dasharray:3 1", 16.0),
        ("M0 0H10", "stroke-dasharray:3", 12.0),
        ("M0 0H10", "stroke-dasharray:3 1;stroke-dashoffset:-1", 14.0),
        ("M0 0H10", "stroke-dasharray:99", 20.0),
        ("M0 0H10", "stroke-dasharray:0 4;stroke-linecap:round", 3.0 * PI),
        // The last dash runs on into the first, round the corner.
        ("M0 0H10V10H0Z", "stroke-dasharray:4 6;stroke-dashoffset:2", 32.0),
        ("M5 0A5 5 0 0 1 -5 0", "stroke-dasharray:2 8", 8.0),
    ] {
        println!("{data} {style}");
        assert_area(&stroke(data, style), area);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// On so small a grid, many of the curves have loops, cusps and repeated points.
    #[test]
    fn a_round_pen_paints_what_is_near_the_curve(knots in [[0..5, 0..5], [0..5, 0..5], [0..5, 0..5], [0..5, 0..5]]) {
        let [a, b, c, d] = knots.map(|[x, y]: [i32; 2]| format!("{x} {y}"));
        let region = stroke(&format!("M{a}C{b} {c} {d}"), "stroke-linecap:round");
        let along = |t: f64| {
            let weights = [(1.0 - t).powi(3), 3.0 * t * (1.0 - t).powi(2), 3.0 * t * t * (1.0 - t), t.powi(3)];
            [0, 1].map(|axis| knots.iter().zip(weights).map(|(knot, w)| f64::from(knot[axis]) * w).sum::<f64>())
        };
        let samples: Vec<_> = (0..=1000).map(|step| along(f64::from(step) / 1000.0)).collect();
        for step in 0..400 {
            let [x, y] = [step % 20, step / 20].map(|index| f64::from(index) * 0.3137 - 1.0123);
            let nearest = samples.iter().map(|[u, v]| (u - x).hypot(v - y)).fold(f64::MAX, f64::min);
            if (nearest - 1.0).abs() > 3e-4 {
                prop_assert_eq!(region.contains(mm(x), mm(-y)), nearest < 1.0, "at {} {}", x, y);
            }
        }
    }
}
