use std::io::Write;

use region_dsl::import::{ImportError, Imported, Svg, SvgArea};
use region_dsl::{Millimeter, RegExp, Resolution, Segment, mm};

/// A drawing in millimetres.
pub(crate) fn page(content: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
            width="200mm" height="200mm" viewBox="-100 -100 200 200">{content}</svg>"#
    )
}

pub(crate) fn read(reader: Svg, text: &str) -> Imported<Millimeter> {
    reader.read(text.as_bytes()).unwrap()
}

pub(crate) fn warnings(imported: &Imported<Millimeter>) -> Vec<String> {
    imported.warnings().iter().map(ToString::to_string).collect()
}

pub(crate) fn assert_area(region: &RegExp<Millimeter>, expected: f64) {
    let area = region.outline().unwrap().area();
    assert!((area - expected).abs() <= 1e-9 * expected, "{area} is not {expected}");
}

fn painted(text: &str) -> RegExp<Millimeter> {
    read(Svg::new(), text).into_region()
}

fn assert_corners(region: &RegExp<Millimeter>, expected: [f64; 4]) {
    let bounds = region.outline().unwrap().bounds().unwrap();
    let found = [bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y].map(|x| x.get());
    let close = |(a, b): (&f64, f64)| (a - b).abs() <= 1e-9 + 1e-15 * b.abs();
    assert!(found.iter().zip(expected).all(close), "{found:?} is not {expected:?}");
}

fn refusal(reader: Svg, text: &str) -> String {
    reader.read(text.as_bytes()).unwrap_err().to_string()
}

#[test]
fn the_size_is_physical_and_the_view_box_keeps_its_coordinates() {
    for (root, kx, ky) in [
        (r#"width="4cm" height="20mm" viewBox="7 7 20 10""#, 2.0, 2.0),
        (r#"width="2in" viewBox="0 0 20 10""#, 2.54, 2.54),
        (r#"width="72pt" height="1000pt" viewBox="0 0 10 10""#, 2.54, 2.54),
        (r#"width="1cm" height="3cm" viewBox="0 0 10 10" preserveAspectRatio="none""#, 1.0, 3.0),
        (r#"width="100%" viewBox="0 0 10 10""#, 25.4 / 96.0, 25.4 / 96.0),
        (r#"width="50mm" height="50mm""#, 25.4 / 96.0, 25.4 / 96.0),
    ] {
        let region = painted(&format!(r#"<svg {root}><path d="M1 2h3v4z"/></svg>"#));
        assert_corners(&region, [kx, -6.0 * ky, 4.0 * kx, -2.0 * ky]);
    }
    let at_72 = Svg::new().resolution(Resolution::dpi(72.0));
    let region = read(at_72, r#"<svg><rect width="72" height="10mm"/></svg>"#);
    assert_corners(region.region(), [0.0, -10.0, 25.4, 0.0]);
}

#[test]
fn far_from_the_origin_no_digit_is_lost() {
    let circles = r#"<circle cx="1000000000.125" r="0.5"/><circle cx="1000000003.25" r="0.5"/>"#;
    assert_corners(&painted(&page(circles)), [999_999_999.625, -0.5, 1_000_000_003.75, 0.5]);
    let moved = r#"<path transform="translate(123456789.012)" d="M0.123456789 0h1v1z"/>"#;
    let left = 123_456_789.012 + 0.123_456_789;
    assert_corners(&painted(&page(moved)), [left, -1.0, left + 1.0, 0.0]);
}

#[test]
fn arcs_stay_arcs_through_references_and_turns() {
    let region = painted(&page(
        r##"<defs><path id="a" d="M0 0h10a5 5 0 0 1 -10 0"/></defs>
        <g transform="rotate(33) scale(-2 2)"><use xlink:href="#a" x="0.1"/></g>"##,
    ));
    assert_area(&region, 50.0 * std::f64::consts::PI);
    let outline = region.outline().unwrap();
    let segments: Vec<_> = outline.contours().flat_map(|contour| contour.segments()).collect();
    assert!(matches!(
        segments[..],
        [Segment::Line(_), Segment::Arc(_)] | [Segment::Arc(_), Segment::Line(_)]
    ));
    let rounded = painted(&page(r#"<rect width="10" height="4" rx="3" ry="2"/>"#));
    assert_area(&rounded, 16.0 + 6.0 * std::f64::consts::PI);
}

#[test]
fn style_decides_what_counts() {
    let frame = "M0 0h4v4h-4z M1 1h2v2h-2z";
    for (content, area) in [
        (format!(r#"<path d="{frame}" fill="white" opacity="0.1"/>"#), 16.0),
        (
            format!(
                r#"<style>g > .a {{ fill-rule: evenodd }}</style><g><path class="a" d="{frame}"/></g>"#
            ),
            12.0,
        ),
        (format!(r#"<path d="{frame}" fill-opacity="0"/><path d="{frame}" display="none"/>"#), 0.0),
        (
            format!(
                r#"<g opacity="0"><path d="{frame}"/></g><path d="{frame}" visibility="hidden"/>"#
            ),
            0.0,
        ),
    ] {
        assert_area(&painted(&page(&content)), area);
    }
    let stroked = page(r#"<rect width="4" height="4" stroke="red" stroke-width="2"/>"#);
    assert_area(&painted(&stroked), 36.0);
    assert_area(read(Svg::new().area(SvgArea::Filled), &stroked).region(), 16.0);
    let backed = r#"<svg viewBox="0 0 9 9" style="background-color:white"/>"#;
    assert_area(&painted(backed), 0.0);
}

#[test]
fn clip_paths_cut_and_nest() {
    let region = painted(&page(
        r#"<clipPath id="low"><rect x="-9" width="18" height="9"/></clipPath>
        <clipPath id="right" clip-path="url(#low)"><rect y="-9" width="9" height="18"/></clipPath>
        <circle r="2" transform="translate(50)" clip-path="url(#right)"/>"#,
    ));
    assert_area(&region, std::f64::consts::PI);
    assert_corners(&region, [50.0, -2.0, 52.0, 0.0]);
}

#[test]
fn an_element_is_chosen_by_id_or_label_and_stays_where_it_is() {
    let text = page(
        r#"<defs><circle id="spare" r="1"/></defs><text>Hi</text><circle r="50"/>
        <g transform="translate(10)" xmlns:i="http://www.inkscape.org/namespaces/inkscape">
        <rect id="part" width="1" height="2"/><g i:label="Cut–1"><rect width="3" height="4"/></g></g>"#,
    );
    let part = read(Svg::new().id("part"), &text);
    assert_corners(part.region(), [10.0, -2.0, 11.0, 0.0]);
    assert_eq!(part.warnings(), []);
    assert_area(read(Svg::new().id("Cut–1"), &text).region(), 12.0);
    assert!(refusal(Svg::new().id("Part"), &text).contains(r#"the file has "part", "spare""#));
    assert!(refusal(Svg::new().id("spare"), &text).contains("is not drawn"));
}

#[test]
fn each_thing_left_out_is_named() {
    let found = read(
        Svg::new(),
        &page(
            r#"<image id="photo" href="photo.png" width="9" height="9"/>
            <text>Rev B</text><text display="none">Rev A</text>
            <use href="other.svg#a"/>
            <filter id="blur"><feGaussianBlur stdDeviation="1"/></filter><mask id="fade"/>
            <rect width="2" height="2" opacity=".5" filter="url(#blur)" mask="url(#fade)"/>
            <path d="M0 0h1v1 oops"/><rect width="5vw" height="1"/>"#,
        ),
    );
    assert_area(found.region(), 4.0);
    assert_eq!(
        warnings(&found),
        [
            r#"a filter was left out: "blur""#,
            r#"a mask was left out, so all that is under it counts: "fade""#,
            "a reference to another file was left out: <use> on line 4",
            r#"an image was left out: <image id="photo"> on line 2"#,
            "opacity was left out, so translucent paint counts in full",
            "text was left out; convert it to paths to keep it: <text> on line 3",
            "what is not valid was left out: `d` of <path> on line 7, `width` of <rect> on line 7",
        ]
    );
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_region() {
    let text = page(r#"<path id="é" d="M -1 0 h 3 v -4"/>"#);
    let latin = |text: &str| text.chars().map(|character| character as u8).collect::<Vec<_>>();
    for bytes in [
        gzip(text.as_bytes()),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        latin(&text),
        latin(&format!(r#"<?xml version="1.0" encoding="ISO-8859-15"?>{text}"#)),
        text.replace(" -", "\u{a0}\u{2212}").replace('\n', "\r\n").into_bytes(),
        format!("\n<?xml version=\"1.0\"?>{text}").replace(" d=", "\u{a0}d=").into_bytes(),
    ] {
        assert_eq!(Svg::new().id("é").read(&bytes).unwrap().into_region(), painted(&text));
    }
}

#[test]
fn what_expands_too_far_is_refused_in_words() {
    let levels = |level: fn(usize) -> String| page(&(1..60).map(level).collect::<String>());
    let long_line = format!(r#"<path marker-mid="url(#m)" d="M0 0{}"/>"#, " 1 1".repeat(2000));
    for (text, cause) in [
        (page(&("<g>".repeat(200_000) + &"</g>".repeat(200_000))), "limit of 512 levels"),
        (page(r##"<g id="a"><use href="#b"/></g><use id="b" href="#a"/>"##), "refers to itself"),
        (
            levels(|n| {
                format!(r##"<g id="g{n}"><use href="#g{0}"/><use href="#g{0}"/></g>"##, n + 1)
            }),
            "more than the limit",
        ),
        (
            levels(|n| {
                let half = format!(r#"<circle r="1" style="clip-path:url(#c{})"/>"#, n + 1);
                format!(r#"<clipPath id="c{n}">{half}{half}</clipPath>"#)
            }),
            "more than the limit",
        ),
        (page(&format!(r#"<marker id="m">{}</marker>{long_line}"#, "<g/>".repeat(999))), "limit"),
        (
            page(&format!(
                "<style>a {} {{fill:red}}</style>{}{}",
                "g ".repeat(30),
                "<g>".repeat(60),
                "</g>".repeat(60)
            )),
            "selectors",
        ),
        (page(r#"<path d="M0 0A1e60 1e60 0 1 1 5 5"/>"#), "beyond the limit of 1e15"),
        (page(r#"<path d="M0 0H1e9" stroke="red" stroke-dasharray="1e-9"/>"#), "limit"),
        (
            format!(
                "<!DOCTYPE svg [<!ENTITY a '{}'>]><svg>{}</svg>",
                "a".repeat(9999),
                "&a;".repeat(9999)
            ),
            "limit",
        ),
    ] {
        let error = refusal(Svg::new().max_size(text.len() as u64 + (1 << 20)), &text);
        assert!(error.contains(cause), "{error}");
    }
    let packed = gzip(page(&" ".repeat(99_999)).as_bytes());
    let outcome = Svg::new().max_size(9999).read(&packed);
    assert!(matches!(outcome, Err(ImportError::TooLarge { limit: 9999, .. })));
}

#[test]
fn nesting_within_the_limit_needs_no_large_stack() {
    let text = page(&format!(r#"{}<circle r="1"/>{}"#, "<g>".repeat(510), "</g>".repeat(510)));
    assert!(painted(&text).contains(mm(0.0), mm(1.0)));
}

#[test]
fn what_is_not_svg_is_refused_with_its_cause() {
    assert!(refusal(Svg::new(), "<html/>").contains("<html>"));
    assert!(refusal(Svg::new(), "<svg>\n<g></svg>").contains("2:4"));
    assert!(refusal(Svg::new(), r#"<svg width="2,5mm"/>"#).contains(r#"width, "2,5mm""#));
}
