//! The simplifier's laws.

use proptest::prelude::*;
use region_dsl::*;

use crate::trees::{self, Region, seeded};

fn shapes() -> [Region; 4] {
    [circle(px(3.0)), rect(px(2.0), px(9.0)), rect(px(9.0), px(2.0)), half_plane(deg(30.0))]
}

#[test]
fn constants_vanish() {
    let [r, ..] = shapes();
    assert_eq!((univ() | &r).simplify(), univ());
    assert_eq!((empty() & &r).simplify(), empty());
    for same in [empty() | &r, univ() & &r, &r - empty(), &r ^ empty(), !!&r, &r | &r, &r & &r] {
        assert_eq!(same.simplify(), r, "{same}");
    }
    for nothing in [&r - &r, &r ^ &r, &r & !&r, &r - univ(), &r & r.translate(px(7.0), px(0.0))] {
        assert_eq!(nothing.simplify(), empty(), "{nothing}");
    }
}

#[test]
fn common_factors_come_out() {
    let [a, b, c, d] = shapes();
    assert_eq!(((&a | &b) & (&a | &c)).simplify(), &a | (&b & &c));
    assert_eq!(((&b & &a) | (&c & &a)).simplify(), &a & (&b | &c));
    assert_eq!(((&a | &b) & &d & (&c | &a)).simplify(), (&a | (&b & &c)) & &d);
    assert_eq!((&a | (&a & &b)).simplify(), a);
}

#[test]
fn chains_flatten() {
    let [a, b, c, d] = shapes();
    assert_eq!((&a | &b | (&c | &d)).simplify(), union(shapes()));
    assert_eq!((&a - &b - &c).simplify(), a - (b | c));
}

#[test]
fn moves_fuse_and_reach_the_leaves() {
    let [a, b, ..] = shapes();
    let right = |region: &Region, by| region.translate(px(by), px(0.0));
    assert_eq!(right(&right(&(&a - &b), 1.0), 2.0).simplify(), right(&a, 3.0) - right(&b, 3.0));
    assert_eq!(right(&right(&a, 1.0), -1.0).simplify(), a);
    assert_eq!(
        right(&a, 1.0).rotate(deg(90.0)).scale(2.0).simplify(),
        circle(px(6.0)).translate(px(0.0), px(2.0))
    );
}

#[test]
fn a_conversion_and_its_inverse_cancel() {
    let (there, region) =
        (Conversion::new(px(7.0), inch(0.3)), union(shapes()).translate(px(0.1), px(0.7)));
    let back = region.convert(there).convert(there.inverse());
    assert!(matches!(back.node(), Node::Convert(inner) if inner.source_symbol() == "px"));
    assert_eq!(back.simplify(), region.simplify());
}

fn has_conversion(region: &Region) -> bool {
    match region.node() {
        Node::Convert(_) => true,
        Node::Union(parts) | Node::Inter(parts) => parts.iter().any(has_conversion),
        Node::Diff(a, b) | Node::Xor(a, b) => has_conversion(a) || has_conversion(b),
        Node::Not(a) | Node::Trans(_, a) | Node::Affine(_, a) => has_conversion(a),
        _ => false,
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn simplifying_leaves_no_conversion_and_adds_no_shape(region in trees::general()) {
        let simple = region.simplify();
        prop_assert!(!has_conversion(&simple));
        prop_assert!(simple.primitive_count() <= region.primitive_count());
    }
}
