//! Random trees, about ten pixels across, full of shared edges and repeats.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use region_dsl::*;

pub(crate) type Region = RegExp<Pixel>;
type Pair = (Mag<Pixel>, Mag<Pixel>);

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override these, for a longer search.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let given = ProptestConfig { failure_persistence: None, ..ProptestConfig::default() };
    match given.rng_seed {
        RngSeed::Random => ProptestConfig { cases, rng_seed: RngSeed::Fixed(2), ..given },
        RngSeed::Fixed(_) => given,
    }
}

fn whole(range: std::ops::Range<i32>) -> BoxedStrategy<f64> {
    range.prop_map(f64::from).boxed()
}

fn rule() -> impl Strategy<Value = FillRule> {
    prop_oneof![Just(FillRule::NonZero), Just(FillRule::EvenOdd)]
}

/// Trees whose arithmetic is exact at every multiple of half a pixel.
pub(crate) fn exact() -> impl Strategy<Value = Region> {
    let quarter = whole(-4..5).prop_map(|quarters| deg(quarters * 90.0)).boxed();
    let factor = prop_oneof![Just(0.5), Just(2.0), Just(-1.0)].boxed();
    tree(whole(1..7), whole(-6..7), quarter, factor)
}

/// Trees with any numbers. Half are still whole, so that vertices lie level with the test points.
pub(crate) fn general() -> impl Strategy<Value = Region> {
    let size = prop_oneof![whole(1..7), 0.05..7.0].boxed();
    let coordinate = prop_oneof![whole(-6..7), -6.0..6.0].boxed();
    let angle =
        prop_oneof![whole(-8..9).prop_map(|n| n * 45.0), -400.0..400.0].prop_map(deg).boxed();
    tree(size, coordinate, angle, prop_oneof![0.4..1.8, -1.5..-0.5].boxed())
}

fn tree(
    size: BoxedStrategy<f64>,
    coordinate: BoxedStrategy<f64>,
    angle: BoxedStrategy<Angle>,
    factor: BoxedStrategy<f64>,
) -> impl Strategy<Value = Region> {
    let size = || size.clone().prop_map(px);
    let point = (coordinate.clone(), coordinate).prop_map(|(x, y)| (px(x), px(y))).boxed();
    let edges = vec((0..4, point.clone(), point.clone(), point.clone()), 1..6);
    let leaf = prop_oneof![
        3 => size().prop_map(circle),
        3 => (point.clone(), point.clone()).prop_map(|(a, b)| rect_between(a, b)),
        1 => (size(), size()).prop_map(|(rx, ry)| ellipse(rx, ry)),
        1 => (size(), size(), size()).prop_map(|(w, h, r)| rounded_rect(w * 2.0, h * 2.0, r / 2.0)),
        1 => (size(), angle.clone(), angle.clone()).prop_map(|(r, from, to)| sector(r, from, to)),
        1 => angle.clone().prop_map(half_plane),
        2 => (vec(point.clone(), 3..20), rule()).prop_map(|(points, rule)| polygon(points, rule)),
        2 => (point.clone(), edges, rule()).prop_map(|(start, edges, rule)| {
            let draw = |path: PathBuilder<_>, (kind, a, b, to): (_, Pair, Pair, Pair)| match kind {
                0 => path.line_to(to),
                1 => path.quad_to(a, to),
                2 => path.cubic_to(a, b, to),
                _ => path.arc_to(to, deg(if a.0 < b.0 { 180.0 } else { -100.0 })),
            };
            edges.into_iter().fold(Path::builder().move_to(start), draw).build(rule).into()
        }),
        1 => (size(), size()).prop_map(|(a, b)| implicit(|x, y| (x.abs() - a).max(x.hypot(y) - b).min(y + a).lt(px(0.0)))),
        1 => size().prop_map(|a| implicit(|x, y| (x * a).sqrt().gt(y % a))),
        1 => prop_oneof![Just(univ()), Just(empty())],
    ];
    leaf.prop_recursive(5, 24, 3, move |inner| {
        let pair = || (inner.clone(), inner.clone());
        prop_oneof![
            3 => vec(inner.clone(), 2..5).prop_map(union),
            2 => pair().prop_map(|(a, b)| a & b),
            3 => pair().prop_map(|(a, b)| a - b),
            1 => pair().prop_map(|(a, b)| a ^ b),
            1 => inner.clone().prop_map(|a| !a),
            1 => (pair(), inner.clone()).prop_map(|((a, b), c)| (&a | b) & (c | &a)),
            1 => pair().prop_map(|(a, b)| (&a - &b) | (a & b)),
            3 => (inner.clone(), point.clone()).prop_map(|(a, (x, y))| a.translate(x, y)),
            2 => (inner.clone(), angle.clone()).prop_map(|(a, angle)| a.rotate(angle)),
            1 => (inner.clone(), angle.clone()).prop_map(|(a, angle)| a.mirror(angle / 2.0)),
            1 => (inner.clone(), factor.clone(), factor.clone()).prop_map(|(a, kx, ky)| a.stretch(kx, ky)),
            1 => (inner.clone(), factor.clone()).prop_map(|(a, k)| a.shear(k, 0.0)),
            1 => pair().prop_map(|(a, b)| {
                let there = Conversion::new(px(4.0), cm(1.0));
                (a.convert(there) | b.convert(there).translate(cm(0.5), cm(0.0))).convert(there.inverse())
            }),
            1 => inner.clone().prop_map(|a| implicit(|x, y| a.at(y, x.abs()))),
        ]
    })
}
