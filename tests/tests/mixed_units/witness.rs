use region_dsl::*;

fn main() {
    let to_pixels = Conversion::new(cm(1.0), px(28.0));
    let _ = to_pixels.apply(inch(1.0));
    let _ = to_pixels.then(to_pixels);
    let _ = circle(inch(1.0)).convert(to_pixels);
}
