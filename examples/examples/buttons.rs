//! Hit-tests one layout, drawn in millimetres, on screens of three densities.
//!
//! `cargo run --example buttons`

use region_dsl::{Millimeter, RegExp, Resolution, circle, deg, mm, px, rounded_rect, sector};

/// With y pointing down, as on a screen. A hit test does not care which way it points.
fn layout() -> [(&'static str, RegExp<Millimeter>); 3] {
    let dial = sector(mm(12.0), deg(135.0), deg(45.0)) - circle(mm(7.0));
    [
        ("play", circle(mm(5.0)).translate(mm(15.0), mm(15.0))),
        ("volume", dial.translate(mm(15.0), mm(15.0))),
        ("menu", rounded_rect(mm(20.0), mm(9.0), mm(4.5)).translate(mm(42.0), mm(40.0))),
    ]
}

fn main() {
    let (x, y) = (px(158.0), px(150.0));
    for dpi in [96.0, 163.0, 254.0] {
        let screen = Resolution::dpi(dpi);
        let buttons = layout().map(|(name, shape)| (name, shape.convert(screen).compile()));
        let touched = buttons.iter().find(|(_, button)| button.contains(x, y));
        println!("at {dpi} dpi, ({x}, {y}) is on {}", touched.map_or("nothing", |(name, _)| name));
    }
}
