use region_dsl::*;

fn main() {
    let _ = cm(1.0) + px(3.0);
}
