//! `region render --watch`.

use std::fs::{self, File};

use crate::folder::{Folder, Running, wait_until};

#[test]
fn it_follows_the_file_and_what_that_uses_through_errors() {
    let folder = Folder::with(r#"use "size.region"; rect(side, side)"#);
    let mut command = folder.command("render part.region -o a.svg --watch");
    let _watcher =
        Running(command.stderr(File::create(folder.path("log")).unwrap()).spawn().unwrap());
    let has_width = |width: &str| {
        folder.path("a.svg").exists()
            && folder.read("a.svg").contains(&format!("width=\"{width}\""))
    };

    wait_until(|| folder.read("log").contains("cannot read `size.region`"));
    folder.write("size.region", "let side = 1mm;");
    wait_until(|| has_width("1mm"));

    folder.write("size.region", "let side = mistake;");
    wait_until(|| folder.read("log").contains("mistake"));
    assert!(has_width("1mm"));

    // As editors save: into another file, which then takes the name.
    folder.write("saved", "rect(22mm, 1mm)");
    fs::rename(folder.path("saved"), folder.path("part.region")).unwrap();
    wait_until(|| has_width("22mm"));
}
