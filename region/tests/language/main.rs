//! Tests of the `.region` language, through its public interface.

#![cfg(feature = "lang")]

mod api;
mod cases;
mod generator;
mod limits;
mod properties;
mod residue;

use region_dsl::lang::{Program, Scene};
use region_dsl::{Millimeter, RegExp};

/// The result of a program, whose errors fail the test.
fn scene(text: &str) -> Scene {
    let output = Program::parse(text).and_then(|program| program.evaluate());
    output.unwrap_or_else(|error| panic!("{error}\n\nin:\n{text:.4000}")).into_scene()
}

fn region(text: &str) -> RegExp<Millimeter> {
    match scene(text) {
        Scene::Physical(figure) => figure.region().clone(),
        Scene::Pixels(_) => panic!("the result is in pixels:\n{text}"),
    }
}
