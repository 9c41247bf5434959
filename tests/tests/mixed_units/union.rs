use region_dsl::*;

fn main() {
    let _ = union([circle(cm(1.0)), circle(px(9.0))]);
    let mut disc = circle(cm(1.0));
    disc |= circle(px(9.0));
}
