//! Wrong calls, help and colours.

use crate::folder::{Folder, Outcome};

#[test]
fn a_wrong_call_exits_with_2_and_says_how_to_mend_it() {
    let folder = Folder::with("circle(1mm)");
    for (arguments, advice) in [
        ("-o a.gif", "png"),
        ("-o -", "--format"),
        ("-o a.png --format svg", "contradicts"),
        ("-o a.png -o ./a.png", "twice"),
        ("--view 0,0,5,5", "5mm"),
        ("--view 0,0,5mm", "4 lengths"),
        ("--view 0,0,5mm,0", "no area"),
        ("--margin 3deg", "length"),
        ("--dpi 0", "above zero"),
        ("--dpi NaN", "above zero"),
        ("--width 0", "--width"),
        ("--threads 0", "--threads"),
        ("--tolerance -1mm", "more than zero"),
        ("--fill reed", "not a colour"),
        ("--page a9", "a0 to a6"),
        ("-D bolts", "bore=40mm"),
        ("--limit step=5", "steps"),
        ("--limit steps=many", "whole number"),
    ] {
        folder.run(&format!("render part.region {arguments}")).fails(2, &[advice]);
    }
    folder.run("render -").fails(2, &["-o"]);
    folder.run("render - -o a.png --watch").fails(2, &["standard input"]);
    folder.run("").fails(2, &["Usage"]);
    assert_eq!(folder.names(), ["part.region"]);
}

#[test]
fn every_command_has_examples_and_completions() {
    let folder = Folder::with("");
    let script = folder.run("completions bash").succeeds().stdout;
    for command in ["render", "show", "info", "check", "explain", "completions"] {
        let help = folder.run(&format!("{command} --help")).succeeds().stdout;
        assert!(
            help.split("Example")
                .nth(1)
                .is_some_and(|rest| rest.contains(&format!("region {command}")))
        );
        assert!(script.contains(command));
    }
}

#[test]
fn colours_come_only_when_wanted() {
    let folder = Folder::with("circle(5)");
    for arguments in ["check part.region", "render part.region -o a.gif"] {
        let is_colored = |variables: &[(&str, &str)]| {
            Outcome::of(folder.command(arguments).envs(variables.iter().copied()))
                .stderr
                .contains('\x1b')
        };
        assert!(!is_colored(&[]));
        assert!(is_colored(&[("CLICOLOR_FORCE", "1")]));
        assert!(!is_colored(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
    }
}
