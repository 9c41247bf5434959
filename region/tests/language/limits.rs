//! Long programs are ordinary input, and runaway ones are refused in words.

use std::fmt::Write;
use std::io;
use std::path::Path;

use region_dsl::lang::{Compiler, Error, Limit, Limits, Output, Program};
use region_dsl::{circle, mm};

use crate::region;

const LONG: usize = 100_000;

fn run(text: &str, limits: Limits) -> Result<Output, Error> {
    Compiler::new().limits(limits).check("a.region", text)?.evaluate()
}

/// Asserts that `text` goes past `limit`, and that the blame falls where `culprit` starts.
#[track_caller]
fn assert_refused(text: &str, limits: Limits, limit: Limit, culprit: Option<&str>) {
    let error = run(text, limits).expect_err("the program is refused");
    let [diagnostic] = error.diagnostics() else { panic!("{error}") };
    assert!(diagnostic.hint().unwrap().contains(&format!("--limit {limit}=N")), "{error}");
    assert!(error.to_string().len() < 4000, "{error}");
    if let Some(culprit) = culprit {
        let place = diagnostic.location().unwrap();
        let line = text.lines().nth(place.line() - 1).unwrap();
        assert!(line[place.column() - 1..].starts_with(culprit), "{error}");
    }
}

/// Few steps, so that running out of them is quick.
fn tight() -> Limits {
    Limits::default().with(Limit::Steps, 2_000_000)
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

#[test]
fn long_chains_are_ordinary() {
    let unions = region(&format!("circle(1mm){}", " | circle(2mm)".repeat(LONG)));
    assert_eq!(unions.primitive_count(), LONG as u128 + 1);
    let cuts = region(&format!("let c = circle(1mm); circle(2mm){}", " - c".repeat(LONG)));
    assert!(cuts.contains(mm(1.5), mm(0.0)) && !cuts.contains(mm(0.5), mm(0.0)));
    let moves = region(&format!("circle(0.5mm){}", ".translate(1mm, 0)".repeat(LONG)));
    assert!(moves.contains(mm(LONG as f64), mm(0.0)));

    let expected = circle(mm(LONG as f64));
    assert_eq!(region(&format!("circle(0{})", " + 1mm".repeat(LONG))), expected);
    let lets = numbered(LONG, |i| format!("let v{i} = v{} + step;\n", i - 1));
    assert_eq!(region(&format!("let (v0, step) = (0, 1mm); {lets} circle(v{LONG})")), expected);
    assert_eq!(region(&format!("fn f(v0, step) {{ {lets} circle(v{LONG}) }} f(0, 1mm)")), expected);
    let branches = numbered(LONG, |i| format!("if n == {i} {{ {i}mm }} else "));
    assert_eq!(region(&format!("let n = {LONG}; circle({branches} {{ 0 }})")), expected);
    let arms = numbered(LONG, |i| format!("{i} => {i}mm,"));
    assert_eq!(region(&format!("circle(match {LONG} {{ {arms} _ => 0 }})")), expected);
}

#[test]
fn a_deep_value_is_dropped_without_overflow() {
    let text = "let f = fold(0..300000, |x| x, |f, _| |x| f(x)); circle(len([f]) * 1mm)";
    assert_eq!(region(text), circle(mm(1.0)));
}

#[test]
fn deep_nesting_is_refused() {
    let nests = [
        ("(", ")"),
        ("[", "]"),
        ("{", "}"),
        ("-", ""),
        ("|x| ", ""),
        ("abs(", ")"),
        ("fn f() {", "}"),
    ];
    for (open, close) in nests {
        let text = format!("{}univ{}", open.repeat(2 * LONG), close.repeat(2 * LONG));
        assert_refused(&text, Limits::default(), Limit::Nesting, None);
    }
    for start in ["let ", "let a: "] {
        assert_refused(
            &format!("{start}{}", "(".repeat(2 * LONG)),
            Limits::default(),
            Limit::Nesting,
            None,
        );
    }
}

#[test]
fn raised_limits_do_not_overflow_the_stack() {
    let limits = Limits::default().with(Limit::Nesting, u64::MAX).with(Limit::Depth, u64::MAX);
    let text = format!("circle({}1mm{})", "abs(-".repeat(10_000), ")".repeat(10_000));
    assert_eq!(run(&text, limits).unwrap().primitive_count(), 1);
}

#[test]
fn the_loop_that_runs_away_is_blamed() {
    let endless = "union(for i in 0..1e13 { circle(1mm) })";
    assert_refused(endless, Limits::default(), Limit::Steps, Some("for i"));
    let inner = "union(for i in 0..3 { circle(fold(0..1e300, 0, |a, _| a)) })";
    assert_refused(inner, Limits::default(), Limit::Steps, Some("fold"));
    let outer = "circle(fold(0..1e4, 0, |a, _| a + len(for j in 0..1e4 { j })) * 1mm)";
    assert_refused(outer, tight(), Limit::Steps, Some("fold"));
    let growing = "circle(len(fold(0..80, [1], |list, _| flatten([list, list]))) * 1mm)";
    assert_refused(growing, tight(), Limit::Steps, Some("fold"));
    let formula = "implicit(|x, y| fold(0..1e6, x, |a, _| a + y) > 0)";
    assert_refused(formula, tight(), Limit::Steps, Some("fold"));
}

#[test]
fn calls_that_double_are_refused() {
    let functions = numbered(80, |i| format!("fn f{i}(x) {{ f{0}(f{0}(x)) }}\n", i - 1));
    let text = format!("fn f0(x) {{ x + 1mm }}\n{functions}circle(f80(0))");
    assert_refused(&text, tight(), Limit::Steps, Some("f"));
    let deep = "circle(fold(0..1e6, |x| x, |f, _| |x| f(x))(1mm))";
    assert_refused(deep, Limits::default(), Limit::Depth, Some("f(x)"));
}

#[test]
fn size_is_known_without_expanding() {
    let doubled = |times, start| {
        format!("let r = fold(0..{times}, {start}, |r, _| r | r.translate(1mm, 0));\n")
    };
    let text = doubled(20, "circle(1mm)") + "r";
    assert_eq!(run(&text, Limits::default()).unwrap().primitive_count(), 1 << 20);
    let text = doubled(60, "circle(1mm)") + "r";
    let unlimited = Limits::default().with(Limit::ExpandedSize, u64::MAX);
    assert_eq!(run(&text, unlimited).unwrap().primitive_count(), 1 << 60);

    for start in ["circle(1mm)", "empty"] {
        for usage in ["r", "assert(contains(r, 0, 0)); univ", "implicit(|x, y| contains(r, x, y))"]
        {
            assert_refused(
                &(doubled(80, start) + usage),
                Limits::default(),
                Limit::ExpandedSize,
                Some("fold"),
            );
        }
    }
    let error = run(&(doubled(30, "circle(1mm)") + "r"), Limits::default()).unwrap_err();
    assert!(error.to_string().contains("1,073,741,824 primitives"), "{error}");
}

#[test]
fn types_that_explode_are_refused() {
    let pairs = numbered(80, |i| format!("let v{i} = (v{0}, v{0});\n", i - 1));
    assert_refused(&format!("let v0 = 1;\n{pairs}univ"), Limits::default(), Limit::TypeSize, None);
    let towers = numbered(10, |i| format!("fn f{i}(x) {{ f{0}(f{0}(x)) }}\n", i - 1));
    assert_refused(
        &format!("fn f0(x) {{ (x, x) }}\n{towers}univ"),
        Limits::default(),
        Limit::TypeSize,
        None,
    );
    let lists = numbered(9000, |i| format!("let v{i} = [v{}];\n", i - 1));
    assert_refused(&format!("let v0 = 1;\n{lists}univ"), tight(), Limit::Steps, None);

    let squares = numbered(80, |i| format!("let v{i} = v{0} * v{0};\n", i - 1));
    let error = Program::parse(&format!("let v0 = 1mm;\n{squares}univ")).unwrap_err();
    assert!(error.to_string().contains("exponent of this unit is too large"), "{error}");
}

#[test]
fn a_match_that_is_hard_to_cover_is_refused() {
    let mut arms = String::new();
    for (column, value) in (0..40).flat_map(|column| [(column, true), (column, false)]) {
        let cells = numbered(40, |i| {
            if i == 40 {
                "true".into()
            } else if i == column {
                format!("{value},")
            } else {
                "_,".into()
            }
        });
        writeln!(arms, "({cells}) => 1,").unwrap();
    }
    let text = format!("fn f(t) {{ match t {{ {arms} ({}false) => 2 }} }} univ", "_,".repeat(39));
    assert_refused(&text, tight(), Limit::Steps, None);
}

#[test]
fn large_and_endless_sources_are_refused() {
    assert_refused(
        "circle(1mm)",
        Limits::default().with(Limit::SourceSize, 10),
        Limit::SourceSize,
        None,
    );
    let endless = |_: &Path| io::Result::Ok(br#"use "deeper/part.region";"#.to_vec());
    let error = Compiler::new().loader(endless).check_file("main.region").unwrap_err();
    assert!(error.to_string().contains("--limit nesting=N"));
}

#[test]
fn errors_without_end_are_cut_short() {
    for line in ["@", "let = ;", "let a = b;", "let a = 1 mm;"] {
        assert_eq!(Program::parse(&line.repeat(LONG)).unwrap_err().diagnostics().len(), 20);
    }
}
