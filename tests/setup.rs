//! The scripts' set-up, with small shell scripts standing in for the tools of other machines.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

/// Runs a line after `setup.sh`, with the `tools` first on the `PATH` and `$HOME` in an empty
/// folder. Returns whether it succeeded, and all that it printed.
fn set_up(tools: &[(&str, &str)], line: &str) -> (bool, String) {
    let home = tempfile::tempdir().unwrap();
    for (name, script) in tools {
        let path = home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    }
    let folder = home.path().display();
    let output = Command::new("bash")
        .arg("-c")
        .arg(format!(
            "set -euo pipefail; exec 2>&1; source scripts/lib/setup.sh; {line}"
        ))
        .env_clear()
        .env("HOME", home.path())
        .env("PATH", format!("{folder}:{folder}/later:/usr/bin:/bin"))
        .env("RUSTUP_PATIENCE", "3")
        .output()
        .unwrap();
    (
        output.status.success(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

fn rustup(download: &str) -> String {
    format!(
        "[ $1 = show ] && exec echo $HOME\n\
         mkdir $HOME/downloads\n\
         {download}"
    )
}

#[test]
fn an_old_node_is_refused_at_once_and_by_name() {
    let tools = [("node", "echo 18.19.1"), ("npm", "")];
    assert!(set_up(&tools, "need_node 18 17").0);
    let (succeeded, printed) = set_up(&tools, "need_node_for_tests");
    assert!(!succeeded);
    assert!(
        printed.contains("Node.js 18.19 is too old") && printed.contains("20.19"),
        "{printed}"
    );
}

#[test]
fn an_installed_trunk_is_used_if_it_fits_even_behind_one_that_does_not() {
    let old = ("trunk", "echo trunk 0.17.5");
    let cargo = ("cargo", "echo cargo $*");
    let (_, printed) = set_up(
        &[old, cargo, ("later/trunk", "echo trunk 0.21.9")],
        "need_trunk; trunk",
    );
    assert_eq!(printed, "trunk 0.21.9\n");
    let (_, printed) = set_up(&[old, cargo], "need_trunk");
    assert!(
        printed.contains("cargo install") && printed.contains("--no-default-features"),
        "{printed}"
    );
}

#[test]
fn a_slow_download_goes_on_for_as_long_as_it_grows() {
    let slow = rustup(
        "for i in $(seq 25); do head -c 99999 /dev/urandom >>$HOME/downloads/part; sleep 0.2; done",
    );
    assert!(set_up(&[("rustup", &slow)], "add_target_with_rustup").0);
}

#[test]
fn a_download_that_has_stalled_is_given_up() {
    let stalled = rustup("exec sleep 60");
    assert!(!set_up(&[("rustup", &stalled)], "add_target_with_rustup").0);
}
