//! Units against their definitions.

use approx::{assert_abs_diff_eq, assert_relative_eq, assert_relative_ne};
use region_units::*;

#[test]
fn units_cost_nothing() {
    assert_eq!(size_of::<(Pixel, Millimeter, Centimeter, Inch, Point)>(), 0);
    assert_eq!(size_of::<Mag<Pixel>>(), size_of::<f64>());
}

#[test]
fn fixed_ratios_round_once() {
    assert_eq!(inch(3.0).to(), mm(76.2));
    assert_eq!(pt(72.0).to(), inch(1.0));
    assert_eq!(cm(2.5).to(), mm(25.0));
    assert_abs_diff_eq!(mm(100.0).to(), pt(283.465), epsilon = 5e-4);
}

#[test]
fn a_resolution_leads_both_ways() {
    let resolution = Resolution::new(px(28.0), cm(1.0));
    assert_eq!(mm(20.0).convert(resolution), px(56.0));
    assert_eq!(px(56.0).convert(resolution.conversion()), cm(2.0));
    assert_eq!(inch(1.0).convert(resolution.conversion()), mm(25.4));
    assert_eq!(Resolution::dpi(300.0).to_dpi(), 300.0);
    for dpi in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(!Resolution::dpi(dpi).is_valid());
    }
}

#[test]
fn a_witness_and_its_inverse_cancel_exactly() {
    let there = Conversion::new(cm(0.3), px(7.1));
    assert_eq!(there.then(there.inverse()), Conversion::IDENTITY);
    assert_eq!(there.inverse().then(there).apply(px(0.1)), px(0.1));
}

#[test]
fn a_long_chain_of_witnesses_does_not_overflow() {
    let step = Conversion::new(mm(100_000.0), mm(100_001.0));
    let chain = (0..100_000).fold(Conversion::IDENTITY, |chain, _| chain.then(step));
    assert_relative_eq!(chain.ratio(), 1.00001_f64.powi(100_000), max_relative = 1e-9);
}

#[test]
fn round_angles_have_exact_sines() {
    for (degrees, sine) in [(0, 0.0), (30, 0.5), (90, 1.0), (150, 0.5), (180, 0.0), (270, -1.0)] {
        for turns in [-3.0, 0.0, 1e10] {
            let angle = deg(degrees.into()) + turn(turns);
            assert_eq!(angle.sin(), sine, "{angle}");
            assert_eq!((deg(90.0) - angle).cos(), sine, "{angle}");
        }
    }
    assert_eq!(deg(45.0).tan(), 1.0);
    assert_eq!(deg(135.0).tan(), -1.0);
}

#[test]
fn other_angles_agree_with_the_standard_library() {
    for step in -500..500 {
        let radians = f64::from(step) * 0.0371;
        assert_abs_diff_eq!(rad(radians).sin(), radians.sin(), epsilon = 1e-14);
        assert_abs_diff_eq!(rad(radians).cos(), radians.cos(), epsilon = 1e-14);
    }
    assert!(deg(f64::INFINITY).sin().is_nan());
}

#[test]
fn lengths_compare_approximately_and_show_their_unit() {
    assert_relative_eq!(mm(0.1) + mm(0.2), mm(0.3));
    assert_relative_ne!(mm(0.3001), mm(0.3));
    assert_eq!(format!("{:?} {:.1} {}", cm(1.5), px(2.0), turn(0.25)), "1.5cm 2.0px 90deg");
}
