use region_dsl::*;

fn main() {
    let _ = implicit(|x: Expr<Millimeter, 1>, y| (x * x).lt(y));
}
