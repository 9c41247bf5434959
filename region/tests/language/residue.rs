//! What is left of a formula once everything static has run.

use crate::region;

#[test]
fn functions_tuples_and_tags_leave_only_arithmetic() {
    let text = "
        enum Metric { Round(Length), Square(Length) }
        fn compose(f, g) { |p| g(f(p)) }
        fn inside(metric, (x, y)) {
            match metric {
                Round(r) => x * x + y * y < r * r,
                Square(r) => max(abs(x), abs(y)) < r,
            }
        }
        let shift = |(x, y)| if y > 0 { (x - 1mm, y) } else { (x, y) };
        let test = |p| inside(if p.0 < 0 { Round(2mm) } else { Square(3mm) }, p);
        implicit(|x, y| compose(shift, test)((x, y)))";
    insta::assert_snapshot!(region(text), @"
    implicit(|x, y| {
        let v1 = y / 1mm;
        let v2 = 0 < v1;
        let v3 = x / 1mm;
        let v5 = v3 - 1;
        let v6 = if v2 { v5 } else { v3 };
        let v7 = v6 < 0;
        let v8 = v6 * v6;
        let v9 = v1 * v1;
        let v10 = v8 + v9;
        let v12 = v10 < 4;
        let v13 = v7 && v12;
        let v14 = !v7;
        let v15 = abs(v6);
        let v16 = abs(v1);
        let v17 = max(v15, v16);
        let v19 = v17 < 3;
        let v20 = v14 && v19;
        let v21 = v13 || v20;
        v21
    })
    ");
}

#[test]
fn a_power_by_fold_leaves_only_multiplications() {
    let text = "
        fn power(base, n) { fold(0..n, 1, |product, _| product * base) }
        implicit(|x, y| power(x / 1mm, 5) < y / 1mm)";
    insta::assert_snapshot!(region(text), @"
    implicit(|x, y| {
        let v0 = x / 1mm;
        let v1 = v0 * v0;
        let v2 = v1 * v0;
        let v3 = v2 * v0;
        let v4 = v3 * v0;
        let v5 = y / 1mm;
        let v6 = v4 < v5;
        v6
    })
    ");
}
