//! An output appears whole or not at all, and nothing else is touched.

use std::fs::{self, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;

use crate::folder::{Folder, Outcome, Running, wait_until};

#[test]
fn a_full_disk_leaves_every_output_as_it_was() {
    let folder = Folder::with("circle(100mm)");
    folder.write("small.svg", "old");
    folder.write("large.bmp", "old");
    let outcome = folder.shell("ulimit -f 20; region render part.region -o small.svg -o large.bmp");
    outcome.fails(1, &["cannot write `large.bmp`"]);
    assert_eq!([folder.read("small.svg"), folder.read("large.bmp")], ["old", "old"]);
    assert_eq!(folder.names(), ["large.bmp", "part.region", "small.svg"]);
}

#[test]
fn an_interruption_leaves_every_output_as_it_was() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let folder = Folder::with("circle(100mm)");
        folder.write("old.png", "old");
        let mut command = folder.command("render part.region --width 90000 -o new.svg -o old.png");
        let mut render = Running(command.spawn().unwrap());
        wait_until(|| folder.names().len() == 4);
        folder.shell(&format!("kill -{name} {}", render.0.id())).succeeds();
        assert_eq!(render.0.wait().unwrap().signal(), Some(number));
        assert_eq!(folder.read("old.png"), "old");
        assert_eq!(folder.names(), ["old.png", "part.region"]);
    }
}

#[test]
fn no_input_is_overwritten_under_any_name() {
    let source = r#"use "parts.svg"; shape"#;
    let polygon = r#"{"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [0, 9], [0, 0]]]}"#;
    let folder = Folder::with(source);
    folder.write("parts.svg", r#"let shape = import_geojson("land.geojson", unit: 1mm);"#);
    folder.write("land.geojson", polygon);
    symlink("part.region", folder.path("soft.png")).unwrap();
    fs::hard_link(folder.path("land.geojson"), folder.path("hard.png")).unwrap();
    for output in
        ["part.region --format svg", "parts.svg", "./land.geojson", "soft.png", "hard.png"]
    {
        folder
            .run(&format!("render part.region -o fine.png -o {output}"))
            .fails(1, &["overwrite the input"]);
    }
    folder
        .shell("region render - -o part.region --format svg < part.region")
        .fails(1, &["overwrite the input"]);
    assert_eq!([folder.read("part.region"), folder.read("land.geojson")], [source, polygon]);
    assert_eq!(folder.names().len(), 5);
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_a_new_one_gets_the_usual() {
    let folder = Folder::with("circle(1mm)");
    folder.write("old.svg", "old");
    fs::set_permissions(folder.path("old.svg"), Permissions::from_mode(0o604)).unwrap();
    folder.shell("umask 027; region render part.region -o old.svg -o new.svg").succeeds();
    let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!((mode("old.svg"), mode("new.svg")), (0o604, 0o640));
}

#[test]
fn a_link_is_written_through_even_if_it_dangles() {
    let folder = Folder::with("circle(1mm)");
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("sub/second", folder.path("first.svg")).unwrap();
    symlink("real", folder.path("sub/second")).unwrap();
    for _ in ["absent", "present"] {
        folder.run("render part.region -o first.svg").succeeds();
        assert!(folder.path("first.svg").is_symlink() && folder.path("sub/second").is_symlink());
        assert!(folder.read("sub/real").starts_with("<?xml"));
    }
    symlink("loop.svg", folder.path("loop.svg")).unwrap();
    folder.run("render part.region -o loop.svg").fails(1, &["loop.svg"]);
}

#[test]
fn a_stream_is_written_to_and_not_replaced() {
    let folder = Folder::with("circle(1mm)");
    folder
        .shell("mkfifo pipe.svg; cat pipe.svg > copy & region render part.region -o pipe.svg; wait")
        .succeeds();
    assert!(folder.path("pipe.svg").metadata().unwrap().file_type().is_fifo());
    assert!(folder.read("copy").starts_with("<?xml"));

    folder.run("render part.region -o /dev/null").succeeds();
    folder
        .shell("echo first > log; region render part.region -o /dev/stdout --format svg >> log")
        .succeeds();
    assert!(folder.read("log").starts_with("first\n<?xml"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_is_a_failure() {
    let folder = Folder::with("circle(50mm)");
    for arguments in ["--help", "--version", "info part.region"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        Outcome::of(folder.command(arguments).stdout(full)).fails(1, &["to standard output"]);
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::with("circle(50mm)");
    let renders = [
        "render part.region -o - --format png -o kept.svg",
        "render part.region -o - --format dxf",
    ];
    let others = [
        "info part.region",
        "check part.region",
        "explain part.region",
        "show part.region",
        "completions zsh",
    ];
    for arguments in renders.into_iter().chain(others) {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = Outcome::of(folder.command(arguments).stdout(writer)).succeeds();
        assert!(!outcome.stderr.contains("error"), "{arguments}: {outcome:#?}");
    }
    assert_eq!(folder.names(), ["kept.svg", "part.region"]);
}
