//! The cases of the polygon-clipping project, which lie under the folder that `$SHARED` names.

use std::fs;
use std::path::Path;

use region_dsl::import::GeoJson;
use region_dsl::{Extent, empty, intersection, mm, union};

use crate::expect::{Region, outline};

fn operands(folder: &Path) -> Vec<Region> {
    let text = fs::read(folder.join("args.geojson")).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&text).unwrap();
    let feature = |index| GeoJson::new(mm(1.0)).feature(index).read(&text).unwrap().into_region();
    (0..json["features"].as_array().unwrap().len()).map(feature).collect()
}

/// By the shoelace formula, which owes nothing to the code under test.
fn expected_area(file: &Path) -> Option<f64> {
    let json: serde_json::Value = serde_json::from_slice(&fs::read(file).ok()?).unwrap();
    let polygons: Vec<Vec<Vec<[f64; 2]>>> =
        serde_json::from_value(json["geometry"]["coordinates"].clone()).unwrap();
    let twice = |ring: &Vec<[f64; 2]>| {
        let [x, y] = ring[0];
        ring.windows(2)
            .map(|p| (p[0][0] - x) * (p[1][1] - y) - (p[1][0] - x) * (p[0][1] - y))
            .sum::<f64>()
    };
    Some(polygons.iter().flatten().map(twice).sum::<f64>() / 2.0)
}

#[test]
#[ignore = "needs the public data under $SHARED"]
fn every_case_finishes_with_its_area() {
    let shared = std::env::var_os("SHARED").expect("SHARED names the folder of shared material");
    let entries = fs::read_dir(Path::new(&shared).join("data/booleans/polygon-clipping")).unwrap();
    let folders: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|p| p.is_dir()).collect();
    let (mut compared, mut wrong) = (0, Vec::new());
    for folder in &folders {
        let name = folder.file_name().unwrap().to_string_lossy();
        let parts = operands(folder);
        let all = union(parts.clone());
        let size = match all.extent() {
            Extent::Within(bounds) => bounds.width().max(bounds.height()).get(),
            _ => 0.0,
        };
        for (operation, region) in [
            ("intersection", intersection(parts.clone())),
            ("xor", parts.iter().fold(empty(), |sum, part| sum ^ part.clone())),
            ("difference", &parts[0] - &union(parts[1..].to_vec())),
            ("union", all),
        ] {
            let found = outline(&region).area();
            let file = |stem: &str| expected_area(&folder.join(format!("{stem}.geojson")));
            let Some(expected) = file(operation).or_else(|| file("all")) else { continue };
            compared += 1;
            // The second term is for slivers, which close.
            if (found - expected).abs() > 1e-6 * expected + 2e-9 * size * size {
                wrong.push(format!("{name}, {operation}: {found} against {expected}"));
            }
        }
    }
    assert_eq!((folders.len(), compared), (93, 170));
    assert!(wrong.is_empty(), "{wrong:#?}");
}
