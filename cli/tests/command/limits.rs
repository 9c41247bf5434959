//! Input that asks for too much is refused in words.

use crate::folder::Folder;

#[test]
fn runaway_programs_name_the_limit_and_how_to_raise_it() {
    let brackets = format!("{}circle(1mm){}", "(".repeat(200_000), ")".repeat(200_000));
    for (source, limit) in [
        (brackets.as_str(), "nesting"),
        ("union(for i in 0..1e13 { circle(1mm) })", "steps"),
        ("fold(0..80, circle(1mm), |r, i| r | r.translate(pow(2, i) * 3mm, 0))", "expanded-size"),
        ("circle(10000000m)", "image-size"),
    ] {
        let folder = Folder::with(source);
        folder.run("render part.region").fails(1, &[&format!("--limit {limit}=N")]);
        assert_eq!(folder.names(), ["part.region"]);
    }
}

#[test]
fn one_option_sets_every_limit() {
    let folder = Folder::with(
        r#"import_geojson("a.json", unit: 1mm) | union(for i in 0..9 { rect(9mm, 1mm).rotate((i * 20deg)) })"#,
    );
    folder.write(
        "a.json",
        r#"{"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [0, 9], [0, 0]]]}"#,
    );
    for limit in [
        "source-size",
        "nesting",
        "steps",
        "depth",
        "expanded-size",
        "import-size",
        "outline-segments",
        "image-size",
    ] {
        let call = format!("render part.region -o a.png -o a.svg --limit {limit}=2");
        folder.run(&call).fails(1, &[&format!("--limit {limit}=N")]);
        folder.run(&format!("{call} --limit {limit}=1e4")).succeeds();
    }
}

#[test]
fn standard_input_is_limited_too() {
    Folder::with("")
        .run_with_input("check - --limit source-size=10", "circle(1mm)")
        .fails(1, &["source-size"]);
}
