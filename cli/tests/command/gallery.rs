//! The gallery's programs give its pictures. With `UPDATE_GALLERY` set, the pictures are made anew.

use std::fs;
use std::path::{Path, PathBuf};

use crate::folder::Folder;

fn gallery() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/gallery")
}

/// Each program's name, with a folder that holds it as `part.region`.
fn programs() -> Vec<(String, Folder)> {
    let paths = fs::read_dir(gallery()).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "region"))
        .map(|path| {
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            (name, Folder::with(&fs::read_to_string(path).unwrap()))
        })
        .collect();
    assert!(programs.len() >= 10);
    programs
}

#[test]
fn each_program_gives_its_picture_without_a_warning() {
    let index = fs::read_to_string(gallery().join("README.md")).unwrap();
    for (name, folder) in programs() {
        let outcome =
            folder.run("render part.region --width 280 --height 220 --margin 2mm --quiet");
        assert_eq!(outcome.succeeds().stderr, "", "{name}");
        let picture = gallery().join(&name).with_extension("png");
        if std::env::var_os("UPDATE_GALLERY").is_some() {
            fs::copy(folder.path("part.png"), &picture).unwrap();
        }
        let (made, kept) =
            (folder.image("part.png").to_rgba8(), image::open(picture).unwrap().to_rgba8());
        // Sampling may change a little from one release to the next, and the drawing may not.
        let difference: usize =
            made.iter().zip(kept.iter()).map(|(a, b)| usize::from(a.abs_diff(*b))).sum();
        let is_same = made.dimensions() == kept.dimensions() && difference <= made.len() / 4;
        assert!(is_same, "{name}.png is out of date: see the gallery's README");
        assert!(
            index.contains(&format!("]({name}.png)"))
                && index.contains(&format!("]({name}.region)"))
        );
    }
}

#[test]
fn each_program_exports_to_svg() {
    for (name, folder) in programs() {
        folder.run("render part.region -o part.svg --tolerance 0.05mm").succeeds();
        assert!(folder.read("part.svg").contains("<path"), "{name}");
    }
}
