//! Image files, read back.

use std::io::Cursor;

use image::DynamicImage;
use region_dsl::{Millimeter, Resolution, circle, deg, mm, px, rect};
use region_render::{Color, Drawing, Error, ImageFormat, Raster, RasterOptions};

/// 401 x 354 pixels, which is several bands and rows that are no multiple of anything.
fn key() -> Drawing<Millimeter> {
    let slot = rect(mm(20.0), mm(3.0)).rotate(deg(25.0)).translate(mm(3.0), mm(6.0));
    let body = circle(mm(17.7)) | rect(mm(40.1), mm(2.0));
    Drawing::from(body - slot).resolution(Resolution::dpi(254.0))
}

fn raster(drawing: Drawing<Millimeter>) -> Raster {
    Raster::new(drawing, &RasterOptions::default()).unwrap()
}

fn file(raster: &Raster, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    raster.write(format, &mut bytes).unwrap();
    bytes
}

fn read_back(raster: &Raster, format: ImageFormat) -> DynamicImage {
    image::load_from_memory(&file(raster, format)).unwrap()
}

#[test]
fn lossless_formats_hold_every_pixel() {
    let colored = || key().fill(Color::rgb(200, 30, 90));
    for raster in [key(), colored(), colored().background(Color::rgba(0, 99, 0, 40))].map(raster) {
        assert_eq!((raster.width(), raster.height()), (401, 354));
        for format in [ImageFormat::Png, ImageFormat::Tiff, ImageFormat::WebP, ImageFormat::Bmp] {
            assert!(
                read_back(&raster, format).to_rgba8() == raster.to_rgba().unwrap(),
                "{format:?}"
            );
        }
    }
}

#[test]
fn formats_without_alpha_show_white() {
    let (clear, gray) =
        (raster(key().background(Color::TRANSPARENT)), raster(key()).to_gray().unwrap());
    assert!(read_back(&clear, ImageFormat::Pgm).to_luma8() == gray);
    let bits = read_back(&clear, ImageFormat::Pbm).to_luma8();
    assert!(bits.iter().zip(gray.iter()).all(|(&bit, &gray)| (bit == 0) == (gray < 128)));
    let jpeg = read_back(&clear, ImageFormat::Jpeg).to_luma8();
    assert!(jpeg.iter().zip(gray.iter()).all(|(a, b)| a.abs_diff(*b) < 32));
}

#[test]
fn a_png_of_many_waves_is_one_stream() {
    let options = RasterOptions::default().width(3000).threads(1);
    let raster = Raster::new(key(), &options).unwrap();
    assert!(read_back(&raster, ImageFormat::Png).to_luma8() == raster.to_gray().unwrap());
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let drawing = key().fill(Color::rgb(1, 2, 3)).stroke(Color::rgb(250, 0, 0));
    let with = |threads| Raster::new(&drawing, &RasterOptions::default().threads(threads)).unwrap();
    for &format in ImageFormat::ALL {
        let expected = file(&with(1), format);
        assert!(
            [0, 2, 7].iter().all(|&threads| file(&with(threads), format) == expected),
            "{format:?}"
        );
    }
}

#[test]
fn the_resolution_is_recorded() {
    let raster = raster(key());
    let per_meter = 10_000_u32;

    let png = png::Decoder::new(Cursor::new(file(&raster, ImageFormat::Png))).read_info().unwrap();
    let density = png.info().pixel_dims.unwrap();
    assert_eq!(
        (density.xppu, density.yppu, density.unit),
        (per_meter, per_meter, png::Unit::Meter)
    );
    assert_eq!(file(&raster, ImageFormat::Bmp)[38..46], [per_meter.to_le_bytes(); 2].concat());
    assert_eq!(file(&raster, ImageFormat::Jpeg)[13..18], [1, 0, 254, 0, 254]);

    let mut tiff =
        tiff::decoder::Decoder::new(Cursor::new(file(&raster, ImageFormat::Tiff))).unwrap();
    let dpi = tiff.get_tag(tiff::tags::Tag::XResolution).unwrap();
    assert!(matches!(dpi, tiff::decoder::ifd::Value::Rational(n, d) if n == 254 * d));
}

#[test]
fn an_image_too_large_for_its_format_writes_nothing() {
    let raster = Raster::new(rect(px(70_000.0), px(70_000.0)), &RasterOptions::default()).unwrap();
    for format in [ImageFormat::Jpeg, ImageFormat::WebP, ImageFormat::Bmp] {
        let mut bytes = Vec::new();
        let result = raster.write(format, &mut bytes);
        assert!(matches!(result, Err(Error::SideTooLong { .. } | Error::FileTooLarge { .. })));
        assert!(bytes.is_empty());
    }
}
