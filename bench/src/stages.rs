//! What each stage of the compiler buys, in nanoseconds a point on one thread.

use region_dsl::{Coverage, Engine, PixelGrid, Sampling, mm};

use crate::Result;
use crate::hit::random_points;
use crate::measure::{keep, race, row, short, table};
use crate::scenes::{GASKET, METABALLS, Region, SMALL_VIEW, bounds, evaluate};

const POINTS: usize = 20_000;

pub fn run() -> Result {
    table("What each stage buys, in ns a point on one thread", &["Stage", "gasket", "metaballs"]);
    row(&["The language's evaluator, unstaged".to_owned(), "".to_owned(), short(unstaged()?)]);
    let (shapes, formula) = (stages(&evaluate(GASKET)?)?, stages(&evaluate(METABALLS)?)?);
    for ((stage, shapes), (_, formula)) in shapes.into_iter().zip(formula) {
        row(&[stage, short(shapes), short(formula)]);
    }
    Ok(())
}

/// The formula's function, called on plain numbers in a loop of the language.
fn unstaged() -> Result<f64> {
    let source = METABALLS.replace(
        "implicit(inside)",
        &format!("circle(fold(0..{POINTS}, 1mm, |n, i| if inside(i * 0.002mm, 3mm) {{ n + 1mm }} else {{ n }}))"),
    );
    evaluate(&source).map(keep)?;
    Ok(race(&mut [&mut || keep(evaluate(&source))])[0] * 1e6 / POINTS as f64)
}

fn stages(region: &Region) -> Result<Vec<(String, f64)>> {
    let points = random_points(SMALL_VIEW, POINTS);
    let expected = points.iter().filter(|p| region.contains(mm(p.x), mm(p.y))).count();
    let mut stages = Vec::new();
    macro_rules! point_by_point {
        ($name:expr, $tester:expr) => {
            let tester = $tester;
            let count = || points.iter().filter(|p| tester.contains(mm(p.x), mm(p.y))).count();
            if count() != expected {
                return Err(format!("{} gives other answers", $name).into());
            }
            stages.push((
                $name.to_string(),
                race(&mut [&mut || keep(count())])[0] * 1e6 / POINTS as f64,
            ));
        };
    }
    point_by_point!("The tree", region);
    point_by_point!("The simplified tree", region.simplify());
    for engine in [Engine::Interp, Engine::Jit, Engine::Auto] {
        point_by_point!(
            format!("One point, specialised: {engine:?}"),
            region.compile_with(Sampling::default().engine(engine))?
        );
    }
    // One tile over the whole view leaves nothing to specialise.
    for (side, name) in [(Coverage::TILE, "not specialised"), (1024, "specialised to 1024² pixels")]
    {
        for engine in [Engine::Interp, Engine::Jit] {
            let grid = PixelGrid::new(bounds(SMALL_VIEW), side, side)?;
            let coverage =
                Coverage::new(region, &grid, Sampling::default().engine(engine).antialias(false))?;
            let mut levels = vec![0; (side * side) as usize];
            let time = race(&mut [&mut || keep(coverage.fill(&mut levels))])[0];
            stages.push((
                format!("Batches, {name}: {engine:?}"),
                time * 1e6 / f64::from(side * side),
            ));
        }
    }
    Ok(stages)
}
