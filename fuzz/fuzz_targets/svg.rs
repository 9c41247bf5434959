//! The SVG reader. The length of the input picks its options.

#![no_main]

use region_dsl::import::{Svg, SvgArea};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = Svg::new().max_size(100_000);
    let reader = match bytes.len() % 4 {
        0 => reader.area(SvgArea::Enclosed),
        1 => reader.id("a"),
        _ => reader,
    };
    if let Ok(drawing) = reader.read(bytes) {
        drawing.region().validate().unwrap();
        region_fuzz::exercise(drawing.region());
    }
});
