//! Seeded properties of generated programs. Each also shows that evaluation meets no type error,
//! for any error fails it.

use region_dsl::lang::{Program, Scene};
use region_dsl::{Bounds, Coverage, Engine, Node, PixelGrid, Sampling, mm};

use crate::generator::{Generator, LENGTH, PRELUDE, Type};
use crate::{region, scene};

/// A program that defines `f`, a condition on two lengths.
fn formula(generator: &mut Generator) -> String {
    generator.scope = vec![LENGTH, LENGTH];
    format!(
        "{PRELUDE} fn f(v0: Length, v1: Length) {{ {} }}\n",
        generator.expression(&Type::Bool, 5)
    )
}

/// A program whose result is a region. Inside a formula, no NaN is an error.
fn drawing(generator: &mut Generator) -> String {
    let formula = formula(generator);
    generator.scope.clear();
    let shape = generator.expression(&Type::Region, 4);
    format!("{formula} implicit(f) ^ {shape}")
}

#[test]
fn staged_and_direct_evaluation_agree() {
    let mut mixed = 0;
    for seed in 0..1000 {
        let mut generator = Generator::new(seed);
        let definitions = formula(&mut generator);
        let staged = region(&format!("{definitions} implicit(f)"));
        let points = [(); 12].map(|()| (generator.number(), generator.number()));
        // A formula that ignores its point is evaluated directly, down to `univ` or `empty`.
        let layers = points.map(|(x, y)| format!("layer(\"\", implicit(|_, _| f({x}mm, {y}mm)))"));
        let Scene::Physical(direct) = scene(&format!("{definitions} [{}]", layers.join(",")))
        else {
            panic!()
        };
        let answers: Vec<_> =
            direct.layers().iter().map(|it| *it.region().node() == Node::Univ).collect();
        let expected = points.map(|(x, y)| staged.contains(mm(x), mm(y)));
        assert_eq!(answers, expected, "seed {seed} at {points:?}:\n{definitions}");
        mixed += usize::from(answers.contains(&true) && answers.contains(&false));
    }
    assert!(mixed > 300, "only {mixed} formulas depend on their point");
}

/// The kernel drops whatever intervals have decided for a box, so an interval that misses a point's
/// value shows as a wrong pixel.
#[test]
fn intervals_hold_the_values_at_points() {
    const SIDE: u32 = 64;
    for seed in 0..500 {
        let mut generator = Generator::new(seed);
        let text = formula(&mut generator) + "implicit(f)";
        let (formula, pitch) = (region(&text), [1.0 / 64.0, 1.0 / 8.0, 4.0][generator.below(3)]);
        // Centres are exact, and lie off the lines on which the formula's own numbers tie.
        let [left, top] = [(-32.0, 1.0), (32.0, 7.0)]
            .map(|(pixels, nudge)| generator.number() + pixels * pitch + nudge / 4096.0);
        let side = f64::from(SIDE) * pitch;
        let view = Bounds::new((mm(left), mm(top)), (mm(left + side), mm(top - side)));
        let sampling = Sampling::default().antialias(false).engine(Engine::Interp);
        let mut pixels = vec![0; (SIDE * SIDE) as usize];
        let grid = PixelGrid::new(view, SIDE, SIDE).unwrap();
        Coverage::new(&formula, &grid, sampling).unwrap().fill(&mut pixels).unwrap();
        for (index, pixel) in (0..).zip(pixels) {
            let [across, down] =
                [index % SIDE, index / SIDE].map(|at| (f64::from(at) + 0.5) * pitch);
            let (x, y) = (mm(left + across), mm(top - down));
            assert_eq!(pixel == 255, formula.contains(x, y), "seed {seed} at {x}, {y}:\n{formula}");
        }
    }
}

#[test]
fn a_printed_region_parses_back_to_an_equal_one() {
    let mut compared = 0;
    for seed in 0..600 {
        let text = drawing(&mut Generator::new(seed));
        let in_pixels = text.replace("mm", "px").replace("cm", "px").replace("pt", "px");
        let in_pixels = in_pixels.replace("Length", "Pixels").replace("1Z\"", "1Z\", unit: 1px");
        for text in [text, in_pixels] {
            let original =
                match Program::parse(&text).unwrap_or_else(|error| panic!("{error}")).evaluate() {
                    Ok(output) => output.into_scene(),
                    Err(error) if error.to_string().contains("needs a finite number") => continue,
                    Err(error) => panic!("seed {seed}: {error}"),
                };
            let printed = match &original {
                Scene::Physical(figure) => figure.region().to_string(),
                Scene::Pixels(figure) => figure.region().to_string(),
            };
            assert!(scene(&printed) == original, "seed {seed}:\n{printed}");
            compared += 1;
        }
    }
    assert!(compared > 1000, "only {compared} programs gave a region");
}

#[test]
fn a_printed_region_keeps_its_unit_when_it_has_no_lengths() {
    let original = region_dsl::half_plane::<region_dsl::Pixel>(region_dsl::deg(30.0));
    assert!(
        matches!(scene(&original.to_string()), Scene::Pixels(figure) if *figure.region() == original)
    );
}

/// A program that is well typed but for one changed word is either refused or still safe to run.
#[test]
fn no_checked_program_meets_a_type_error() {
    const WORDS: [&str; 16] = [
        "0",
        "1px",
        "v0",
        "v1",
        "v2",
        "true",
        "Dot",
        "Bar",
        "univ",
        "twice",
        "norm",
        "min",
        "_",
        "()",
        "[]",
        "to_pixels",
    ];
    let mut accepted = 0;
    for seed in 0..3000 {
        let mut generator = Generator::new(seed);
        let text = formula(&mut generator) + "implicit(f)";
        let mut words: Vec<_> =
            text.split_inclusive(|c: char| !c.is_alphanumeric()).map(String::from).collect();
        let named: Vec<_> =
            (0..words.len()).filter(|&at| words[at].starts_with(char::is_alphanumeric)).collect();
        let word = &mut words[named[named.len() - 1 - generator.below(named.len() - 30)]];
        *word = WORDS[generator.below(WORDS.len())].to_owned()
            + word.trim_start_matches(char::is_alphanumeric);
        let outcome =
            Program::parse(&words.concat()).inspect(|_| accepted += 1).and_then(|it| it.evaluate());
        if let Err(error) = outcome {
            assert!(!error.to_string().contains("internal error"), "seed {seed}: {error}");
        }
    }
    assert!(accepted > 100, "only {accepted} changed programs passed the check");
}
