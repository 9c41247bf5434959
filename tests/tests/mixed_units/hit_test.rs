use region_dsl::*;

fn main() {
    let button = circle(cm(2.0)).convert(Resolution::dpi(96.0)).compile();
    button.contains(cm(1.75), px(0.0));
}
