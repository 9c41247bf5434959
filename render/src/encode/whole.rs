//! JPEG and WebP, whose encoders take the whole image at once.

use std::io::{self, Write};

use image::codecs::jpeg::{JpegEncoder, PixelDensity};
use image::codecs::webp::WebPEncoder;
use image::{ExtendedColorType, ImageEncoder, ImageError};

use super::tiff::exif;
use crate::error::Error;
use crate::image_format::ImageFormat;
use crate::raster::{PixelFormat, Raster};

/// Below this, hard edges get visible fringes.
const JPEG_QUALITY: u8 = 95;

/// The longest sides that libjpeg and libwebp take, which is a little less than the formats hold.
const JPEG_SIDE: u32 = 65_500;
const WEBP_SIDE: u32 = 16_383;

pub(super) fn write_jpeg(raster: &Raster, out: &mut dyn Write) -> Result<(), Error> {
    check_sides(raster, ImageFormat::Jpeg, JPEG_SIDE)?;
    let mut encoder = JpegEncoder::new_with_quality(out, JPEG_QUALITY);
    let dpi = raster.resolution().to_dpi().round();
    if (1.0..=f64::from(u16::MAX)).contains(&dpi) {
        encoder.set_pixel_density(PixelDensity::dpi(dpi as u16));
    }
    encode(raster, raster.opaque_format(), encoder)
}

pub(super) fn write_webp(raster: &Raster, out: &mut dyn Write) -> Result<(), Error> {
    check_sides(raster, ImageFormat::WebP, WEBP_SIDE)?;
    let mut encoder = WebPEncoder::new_lossless(out);
    encoder.set_exif_metadata(exif(raster)?).map_err(io::Error::other)?;
    encode(raster, raster.pixel_format(), encoder)
}

fn check_sides(raster: &Raster, format: ImageFormat, limit: u32) -> Result<(), Error> {
    if raster.width().max(raster.height()) <= limit {
        return Ok(());
    }
    let (width, height) = (raster.width().into(), raster.height().into());
    Err(Error::SideTooLong { format: Some(format), width, height, limit })
}

fn encode(raster: &Raster, format: PixelFormat, encoder: impl ImageEncoder) -> Result<(), Error> {
    let color = match format {
        PixelFormat::Gray => ExtendedColorType::L8,
        PixelFormat::Rgb => ExtendedColorType::Rgb8,
        PixelFormat::Rgba => ExtendedColorType::Rgba8,
    };
    match encoder.write_image(&raster.to_bytes(format)?, raster.width(), raster.height(), color) {
        Ok(()) => Ok(()),
        Err(ImageError::IoError(error)) => Err(error.into()),
        Err(other) => Err(io::Error::other(other).into()),
    }
}
