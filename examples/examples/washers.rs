//! Loads a `.region` text at run time, and measures it for several values of a parameter.
//!
//! `cargo run --example washers [FILE]`, where the file has a length parameter called `bore`.

use region_dsl::lang::{Compiler, FileLoader, Program, Scene};
use region_dsl::mm;

const WASHER: &str =
    "param bore = 6mm; circle(diameter: 2 * bore) - circle(diameter: bore + 0.4mm)";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut program = match std::env::args_os().nth(1) {
        Some(path) => Compiler::new().loader(FileLoader::new()).check_file(path)?,
        None => Program::parse(WASHER)?,
    };
    for bore in [4.0, 6.0, 8.0].map(mm) {
        program.set("bore", bore)?;
        let Scene::Physical(part) = program.evaluate()?.into_scene() else {
            return Err("the drawing is in pixels".into());
        };
        let outline = part.region().outline()?;
        println!(
            "bore {bore}: {:.1} mm² of sheet, {:.1} of cut",
            outline.area(),
            outline.perimeter()
        );
    }
    Ok(())
}
