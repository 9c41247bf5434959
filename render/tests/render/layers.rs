//! Colours, layers and strokes in images.

use std::f64::consts::PI;

use region_dsl::{Pixel, circle, deg, half_plane, px, rect};
use region_render::{Color, Drawing, Layer, Raster, RasterOptions};

use crate::pixels::{block, window};

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

fn paint(drawing: Drawing<Pixel>) -> Vec<[u8; 4]> {
    let image = Raster::new(drawing, &RasterOptions::default()).unwrap().to_rgba().unwrap();
    image.pixels().map(|pixel| pixel.0).collect()
}

fn strip(from: f64, to: f64, color: Color) -> Layer<Pixel> {
    Layer::new("", block(from, 0.0, to, 1.0)).fill(color)
}

#[test]
fn later_layers_lie_on_top() {
    let pixels = paint(Drawing::from_iter([strip(0.0, 3.0, RED), strip(1.0, 2.0, BLUE)]));
    assert_eq!(pixels, [RED, BLUE, RED].map(Color::to_rgba));
}

#[test]
fn no_background_shows_between_layers_that_touch() {
    let pixels = paint(Drawing::from_iter([strip(0.0, 1.25, RED), strip(1.25, 2.0, BLUE)]));
    assert_eq!(pixels[1], [64, 0, 191, 255]);
}

#[test]
fn a_hidden_layer_leaves_no_fringe() {
    let disc = |color| Layer::new("", circle(px(20.0))).fill(color);
    assert_eq!(
        paint(Drawing::from_iter([disc(RED), disc(BLUE)])),
        paint(Drawing::from_iter([disc(BLUE)]))
    );
}

#[test]
fn any_number_of_layers_keeps_its_order() {
    let colors = || (0..50).map(|index| Color::rgb(index, 0, 5 * index));
    let layers = colors().zip(0..).map(|(color, from)| strip(f64::from(from), 50.0, color));
    assert_eq!(paint(layers.collect()), colors().map(Color::to_rgba).collect::<Vec<_>>());
}

#[test]
fn alpha_is_straight_and_composites_over() {
    let layers = [strip(0.75, 3.0, RED), strip(2.0, 4.0, Color::rgba(0, 0, 255, 51))];
    let drawing = Drawing::from_iter(layers).view(window(0.0, 0.0, 5.0, 1.0));
    let expected = [[255, 0, 0, 64], [255, 0, 0, 255], [204, 0, 51, 255], [0, 0, 255, 51], [0; 4]];
    assert_eq!(paint(drawing.background(Color::TRANSPARENT)), expected);
}

#[test]
fn a_stroke_is_centred_on_the_outline_and_has_round_joins() {
    let ink = |region| {
        let drawing = Drawing::from_iter([Layer::new("", region).stroke(Color::BLACK)]);
        let pixels = paint(drawing.stroke_width(px(4.0)).margin(px(3.0)));
        pixels.iter().map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum::<f64>()
    };
    assert!((ink(circle(px(20.0))) - 2.0 * PI * 20.0 * 4.0).abs() < 0.5);
    let square = 4.0 * 30.0 * 2.0 + PI * 4.0 + (30.0 * 30.0 - 26.0 * 26.0);
    assert!((ink(rect(px(30.0), px(30.0)).rotate(deg(20.0))) - square).abs() < 0.5);
}

#[test]
fn the_edge_of_the_view_is_not_stroked() {
    let drawing = Drawing::from(half_plane(deg(90.0))).view(window(-3.0, 0.0, 2.0, 1.0));
    let pixels = paint(drawing.fill(BLUE).stroke(RED).stroke_width(px(2.0)));
    assert_eq!(pixels, [BLUE, BLUE, RED, RED, Color::WHITE].map(Color::to_rgba));
}

#[test]
fn a_mask_covers_all_layers_whatever_their_colours() {
    let layers = [strip(0.0, 0.5, RED), Layer::new("", block(0.5, 0.0, 2.0, 1.0)).stroke(BLUE)];
    let raster = Raster::new(Drawing::from_iter(layers), &RasterOptions::default().mask(true));
    assert_eq!(*raster.unwrap().to_gray().unwrap().as_raw(), [255, 255]);
}
