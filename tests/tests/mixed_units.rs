//! Programs that mix units must not compile, and for that reason.

#[test]
fn mixed_units_do_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/mixed_units/*.rs");
}
