//! Source text, through to a small picture and an outline.

#![no_main]

use region_dsl::lang::{Compiler, Limit, Limits, Scene};
use region_fuzz::{MAX_SIZE, exercise};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let limits = Limits::default()
        .with(Limit::Steps, 100_000)
        .with(Limit::ExpandedSize, MAX_SIZE)
        .with(Limit::OutlineSegments, MAX_SIZE);
    let program = Compiler::new().limits(limits).check_bytes("fuzz.region", bytes);
    match program.and_then(|program| program.evaluate()) {
        Ok(output) => match output.scene() {
            Scene::Physical(figure) => exercise(figure.region()),
            Scene::Pixels(figure) => exercise(figure.region()),
        },
        Err(error) => assert!(error.render(false).starts_with("error")),
    }
});
