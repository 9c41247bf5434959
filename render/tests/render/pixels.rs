//! The size of an image, and the value of its pixels.

use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use image::GrayImage;
use region_dsl::{
    Bounds, Pixel, RegExp, Resolution, Sampling, Unit, circle, deg, half_plane, inch, mm, px, rect,
    rect_between,
};
use region_render::{Color, Drawing, Error, PixelFormat, Raster, RasterOptions};

pub(crate) fn block(x0: f64, y0: f64, x1: f64, y1: f64) -> RegExp<Pixel> {
    rect_between((px(x0), px(y0)), (px(x1), px(y1)))
}

pub(crate) fn window(x0: f64, y0: f64, x1: f64, y1: f64) -> Bounds<Pixel> {
    Bounds::new((px(x0), px(y0)), (px(x1), px(y1)))
}

fn mask<U: Unit>(drawing: impl Into<Drawing<U>>, options: RasterOptions) -> GrayImage {
    Raster::new(drawing, &options.mask(true)).unwrap().to_gray().unwrap()
}

fn plain() -> RasterOptions {
    RasterOptions::default()
}

fn area(mask: &GrayImage) -> f64 {
    mask.iter().map(|&level| f64::from(level) / 255.0).sum()
}

#[test]
fn rectangles_that_meet_within_a_pixel_leave_no_seam() {
    let image = mask(block(0.0, 0.0, 10.5, 4.0) | block(10.5, 0.0, 20.0, 4.0), plain());
    assert_eq!(image.dimensions(), (20, 4));
    assert!(image.iter().all(|&level| level == 255));
}

#[test]
fn a_mask_sums_to_the_area() {
    let ring = mask(circle(px(5.0)) - circle(px(3.0)), plain());
    assert!((area(&ring) - 16.0 * PI).abs() < 0.1);
}

#[test]
fn a_wide_rectangle_is_solid_to_the_last_column() {
    let image = mask(rect(px(20_000.0), px(16.0)), plain());
    assert_eq!(image.dimensions(), (20_000, 16));
    assert!(image.iter().all(|&level| level == 255));
}

#[test]
fn rounding_noise_gains_no_pixel() {
    for tenths in 1..200 {
        let side = mm(2.54) * f64::from(tenths);
        let square = rect(side, side).translate(mm(0.1), mm(-1234.7));
        let raster =
            Raster::new(Drawing::from(square).resolution(Resolution::dpi(300.0)), &plain())
                .unwrap();
        assert_eq!((raster.width(), raster.height()), (30 * tenths, 30 * tenths));
    }
}

#[test]
fn a_part_of_a_pixel_is_added_rather_than_stretched_over() {
    for y_down in [false, true] {
        let image = mask(Drawing::from(block(0.0, 0.0, 2.25, 1.75)).y_down(y_down), plain());
        assert_eq!(image.dimensions(), (3, 2));
        assert_eq!(*image.as_raw(), [255, 255, 64, 191, 191, 48]);
    }
}

#[test]
fn the_default_view_is_tight() {
    let lens = circle(px(10.0)) & circle(px(10.0)).translate(px(12.0), px(0.0));
    assert_eq!(mask(&lens, plain()).dimensions(), (8, 16));
    assert_eq!(mask(Drawing::from(lens).margin(px(2.0)), plain()).dimensions(), (12, 20));
}

#[test]
fn a_drawing_with_too_many_edges_to_outline_still_has_a_view() {
    let lens = circle(px(10.0)) & circle(px(10.0)).translate(px(12.0), px(0.0));
    let image = mask(Drawing::from(&lens).max_segments(1), plain());
    assert_eq!(image.dimensions(), (8, 20));
}

#[test]
fn zooming_keeps_the_shape_and_the_physical_size() {
    let card = rect(inch(4.0), inch(2.0));
    for options in [plain().width(1000), plain().height(500)] {
        let raster = Raster::new(&card, &options).unwrap();
        assert_eq!((raster.width(), raster.height()), (1000, 500));
        assert!((raster.resolution().to_dpi() - 250.0).abs() < 1e-9);
    }
    let fitted = mask(&card, plain().width(4).height(4));
    assert_eq!(*fitted.as_raw(), [[0; 4], [255; 4], [255; 4], [0; 4]].concat());
}

#[test]
fn y_grows_upwards_unless_told_otherwise() {
    let upper = Drawing::from(half_plane(deg(0.0))).view(window(0.0, -2.0, 1.0, 1.0));
    assert_eq!(*mask(&upper, plain()).as_raw(), [255, 0, 0]);
    assert_eq!(*mask(upper.y_down(true), plain()).as_raw(), [0, 0, 255]);
}

#[test]
fn without_antialiasing_a_pixel_is_its_centre() {
    let disc = circle(px(150.3));
    let view = Drawing::from(&disc).view(window(-160.0, -160.0, 160.0, 160.0));
    let image = mask(view, plain().sampling(Sampling::default().antialias(false)));
    for (x, y, pixel) in image.enumerate_pixels() {
        let inside = disc.contains(px(f64::from(x) - 159.5), px(159.5 - f64::from(y)));
        assert_eq!(pixel.0, [if inside { 255 } else { 0 }]);
    }
}

#[test]
fn an_empty_drawing_is_blank() {
    let image = mask(circle(px(5.0)) - circle(px(5.0)), plain());
    assert!(!image.is_empty() && image.iter().all(|&level| level == 0));
}

#[test]
fn every_byte_of_a_buffer_is_written() {
    let drawing = Drawing::from(block(0.0, 0.0, 1.0, 1.0)).view(window(0.0, 0.0, 2.0, 1.0));
    let raster = Raster::new(drawing.fill(Color::rgb(255, 0, 0)), &plain()).unwrap();
    for (format, expected) in [
        (PixelFormat::Gray, &[54, 255][..]),
        (PixelFormat::Rgb, &[255, 0, 0, 255, 255, 255]),
        (PixelFormat::Rgba, &[255, 0, 0, 255, 255, 255, 255, 255]),
    ] {
        let mut buffer = vec![7; expected.len()];
        raster.render_into(format, &mut buffer).unwrap();
        assert_eq!(buffer, expected);
        let short = raster.render_into(format, &mut buffer[1..]);
        assert!(matches!(short, Err(Error::BufferSize { .. })));
    }
}

#[test]
fn progress_adds_up_to_the_height() {
    let rows = Arc::new(AtomicU32::new(0));
    let counter = Arc::clone(&rows);
    mask(
        circle(px(500.5)),
        plain().progress(move |band| _ = counter.fetch_add(band, Ordering::Relaxed)),
    );
    assert_eq!(rows.load(Ordering::Relaxed), 1001);
}

#[test]
fn bad_numbers_are_errors() {
    let dot = || Drawing::from(circle(mm(1.0)));
    let corner = |x: f64| Bounds::new((mm(0.0), mm(0.0)), (mm(x), mm(1.0)));
    for bad in [f64::NAN, f64::INFINITY, 0.0] {
        for drawing in [
            dot().resolution(Resolution::dpi(bad)),
            dot().view(corner(bad)),
            dot().stroke_width(mm(bad)),
            dot().margin(mm(bad - 1.0)),
        ] {
            assert!(
                matches!(Raster::new(&drawing, &plain()), Err(Error::BadArgument(_))),
                "{drawing:?}"
            );
        }
    }
    assert!(matches!(Raster::new(dot(), &plain().width(0)), Err(Error::BadArgument(_))));
    assert!(matches!(Raster::new(circle(mm(-1.0)), &plain()), Err(Error::Invalid(_))));
    assert!(matches!(Raster::new(!circle(mm(1.0)), &plain()), Err(Error::Unbounded)));
    assert!(matches!(Raster::new(circle(mm(1e10)), &plain()), Err(Error::TooManyPixels { .. })));
    assert!(matches!(
        Raster::new(rect(px(1e7), px(1.0)), &plain()),
        Err(Error::SideTooLong { .. })
    ));
}
