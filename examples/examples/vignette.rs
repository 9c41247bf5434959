//! Renders a mask into an `image` buffer, and fades a picture through it.
//!
//! `cargo run --example vignette` writes `vignette.png`.

use image::{Rgba, RgbaImage};
use region_dsl::{Bounds, deg, implicit, px};
use region_render::{Drawing, Raster, RasterOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let flower = implicit(|x, y| {
        let petals = (y.atan2(x) * 9.0).cos();
        x.hypot(y).lt(petals * px(14.0) + px(110.0))
    });
    let view = Bounds::new((px(-128.0), px(-128.0)), (px(128.0), px(128.0)));
    let drawing = Drawing::from(flower.rotate(deg(10.0))).view(view);
    let mask = Raster::new(drawing, &RasterOptions::default().mask(true))?.to_gray()?;

    let picture =
        RgbaImage::from_fn(256, 256, |x, y| Rgba([x as u8, 90, y as u8, mask[(x, y)].0[0]]));
    picture.save("vignette.png")?;
    Ok(())
}
