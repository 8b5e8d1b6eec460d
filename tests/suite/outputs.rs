//! An output is whole or is not there, whatever happens while it is written.

use crate::support::command::{Sandbox, assert_mentions};
use fabox::{Formats, Output, Staged};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::time::Duration;

/// Far more than any test lets it write.
const ENDLESS: &str = "fabox generate --components 5000000";

fn temporary_files(sandbox: &Sandbox) -> usize {
    std::fs::read_dir(sandbox.path(""))
        .unwrap()
        .filter(|entry| entry.as_ref().unwrap().file_name().to_string_lossy().ends_with(".tmp"))
        .count()
}

#[test]
fn a_full_disk_leaves_the_old_file() {
    let sandbox = Sandbox::new();
    for name in ["out.owx", "out.owx.gz"] {
        sandbox.write(name, "as it was");
        sandbox.exits(
            2,
            &format!("trap '' XFSZ; ulimit -f 0; fabox minimize ontologies/researchers.owx -o {name}"),
            &[name, "too large"],
        );
        assert_eq!((sandbox.read(name).as_str(), temporary_files(&sandbox)), ("as it was", 0));
    }
    if std::path::Path::new("/dev/full").exists() {
        sandbox.exits(2, "fabox minimize ontologies/community.owx > /dev/full", &["standard output", "No space"]);
        sandbox.exits(
            2,
            "fabox minimize ontologies/community.owx -o out.owx --report /dev/full",
            &["/dev/full", "No space"],
        );
        assert_eq!(sandbox.read("out.owx"), "as it was");
    }
}

#[test]
fn an_unwritable_place_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("locked/out.owx", "as it was");
    sandbox.write("protected.owx", "as it was");
    // Permissions do not bind root, who has to give up that privilege first.
    let bound =
        "$([ $(id -u) = 0 ] && echo setpriv --bounding-set=-dac_override) fabox minimize ontologies/community.owx";
    sandbox.ok("chmod a-w locked protected.owx");
    for name in ["locked/out.owx", "protected.owx"] {
        sandbox.exits(2, &format!("{bound} -o {name}"), &[name, "Permission denied"]);
        assert_eq!(sandbox.read(name), "as it was");
    }
    sandbox.exits(2, "chmod u+w locked; fabox minimize ontologies/community.owx -o locked", &["locked", "directory"]);
}

#[test]
fn a_signal_leaves_the_old_file() {
    for (signal, left_behind) in [("INT", 0), ("TERM", 0), ("KILL", 1)] {
        let sandbox = Sandbox::new();
        sandbox.write("out.owx.gz", "as it was");
        let mut running = sandbox.command(&format!("exec {ENDLESS} -o out.owx.gz")).spawn().unwrap();
        while temporary_files(&sandbox) == 0 && running.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(5));
        }
        sandbox.ok(&format!("kill -{signal} {}", running.id()));
        assert!(!running.wait().unwrap().success());
        assert_eq!(
            (sandbox.read("out.owx.gz").as_str(), temporary_files(&sandbox)),
            ("as it was", left_behind),
            "{signal}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new();
    sandbox.ok("fabox generate --individuals 20000 --edges 20000 -o in.owx");
    for command in
        [ENDLESS, "fabox minimize in.owx", "fabox convert in.owx --to ttl -o /dev/stdout", "fabox query in.owx 1"]
    {
        assert_eq!(sandbox.ok(&format!("{command} | head -c 1")).stderr, "", "{command}");
    }
}

#[test]
fn devices_pipes_and_links_are_written_through() {
    let sandbox = Sandbox::new();
    let minimize = "fabox minimize -q ontologies/community.owx";
    let expected = sandbox.ok(minimize).stdout;
    assert_eq!(sandbox.ok(&format!("{minimize} -o /dev/stdout")).stdout, expected);
    assert_eq!(
        sandbox.ok(&format!("echo first > log; {minimize} -o /dev/stdout >> log; cat log")).stdout,
        format!("first\n{expected}")
    );
    assert_eq!(
        sandbox.ok(&format!("mkfifo pipe; {minimize} -o pipe & cat pipe; wait $!; test -p pipe")).stdout,
        expected
    );
    assert_eq!(sandbox.ok("fabox minimize -q <(cat ontologies/community.owx) -o >(cat) | cat").stdout, expected);

    sandbox.ok(&format!("echo old > real; chmod 640 real; ln -s real link; {minimize} -o link; test -L link"));
    assert_eq!(
        (sandbox.read("real"), sandbox.path("real").metadata().unwrap().permissions().mode() & 0o777),
        (expected, 0o640)
    );
}

#[test]
fn a_batch_goes_on_past_a_bad_file() {
    let sandbox = Sandbox::new();
    let examples = std::fs::read_dir(sandbox.path("ontologies")).unwrap().count();
    sandbox.write("ontologies/deeper/net.csv", "a,b,1\nc,b,1\n");
    sandbox.write("ontologies/bad.owl", "<Ontology>");
    sandbox.write("ontologies/README.md", "not an ontology");
    let lines = [
        "error: ontologies/bad.owl, line 1",
        "ontologies/community.owx -> ontologies/out/community.ttl: 9 -> 5",
        "skipped 1",
        &format!("{} written, 0 refused, 1 failed", examples + 1),
    ];
    for _ in 0..2 {
        sandbox.exits(2, "fabox minimize ontologies --out-dir ontologies/out --to turtle --map map.tsv", &lines);
    }
    sandbox.ok("fabox verify ontologies/deeper/net.csv ontologies/out/deeper/net.ttl --map ontologies/out/deeper/net.ttl.map.tsv");
    assert!(!sandbox.path("ontologies/out/bad.ttl").exists());
    sandbox.exits(
        1,
        "fabox convert ontologies/paper-1.owx ontologies/deeper --out-dir lossy --to csv --strict",
        &["1 written, 1 refused"],
    );
}

#[test]
fn two_inputs_never_share_an_output() {
    let sandbox = Sandbox::new();
    for name in ["a/net.csv", "a/net.tsv", "b/net.csv", "c/net.csv"] {
        sandbox.write(name, format!("{},x,1\n", name.replace(['/', '.'], "_")));
    }
    sandbox.exits(
        2,
        "fabox convert a b c --out-dir out --to ofn",
        &["c/net.csv: its output would overwrite", "3 written"],
    );
    for (output, content) in [("net.ofn", "a_net_csv"), ("net.tsv.ofn", "a_net_tsv"), ("net.csv.ofn", "b_net_csv")] {
        assert!(sandbox.read(&format!("out/{output}")).contains(content));
    }
    sandbox.exits(
        2,
        "fabox convert b/net.csv c/net.csv --out-dir c",
        &["b/net.csv: its output would overwrite c/net.csv"],
    );
    assert!(sandbox.read("c/net.csv").contains("c_net_csv"));
}

#[test]
fn an_output_that_names_a_folder_replaces_no_other() {
    let sandbox = Sandbox::new();
    sandbox.write("map.tsv", "as it was");
    for name in ["missing/", "missing/.", "missing/..", "map.tsv/x"] {
        sandbox.exits(
            2,
            &format!("fabox minimize ontologies/community.owx -o {name} --map map.tsv"),
            &[name, "directory"],
        );
        assert_eq!((sandbox.read("map.tsv").as_str(), temporary_files(&sandbox)), ("as it was", 0));
    }
}

#[test]
fn files_are_taken_back_if_a_later_one_cannot_be_put_in_place() {
    let sandbox = Sandbox::new();
    sandbox.write("old", "as it was");
    let stage = |name| Output::create(sandbox.path(name)).unwrap().fill(|out| out.write_all(b"anew")).unwrap().1;
    let staged = ["old", "new", "blocked"].map(stage);
    sandbox.write("blocked/inside", "");
    assert_mentions(&Staged::commit_all(staged).unwrap_err().to_string(), &["blocked"]);
    assert_eq!((sandbox.read("old").as_str(), sandbox.path("new").exists()), ("as it was", false));

    Staged::commit_all(["old", "new"].map(stage)).unwrap();
    assert_eq!((sandbox.read("old") + &sandbox.read("new"), temporary_files(&sandbox)), ("anewanew".to_owned(), 0));
}

#[test]
fn a_replaced_file_keeps_its_owner_and_group() {
    let sandbox = Sandbox::new();
    // Root can give a file to anybody, and others to the last of their groups.
    sandbox.ok("touch out; chown 4321:4322 out 2>/dev/null || chgrp $(id -G | awk '{print $NF}') out");
    let owner = || sandbox.path("out").metadata().map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    sandbox.ok("fabox minimize ontologies/community.owx -o out; test -s out");
    assert_eq!(owner(), before);
}

#[test]
fn two_outputs_never_share_standard_output() {
    let sandbox = Sandbox::new();
    for command in [
        "minimize ontologies/community.owx --map -",
        "minimize ontologies/community.owx -o - --report /dev/stdout",
        "minimize ontologies/community.owx -o out --map - --report -",
        "inspect ontologies/community.owx --report - --report -",
        "generate --keep-file -",
    ] {
        assert_eq!(sandbox.exits(2, &format!("fabox {command}"), &["two outputs", "name a file"]).stdout, "");
    }
    assert!(sandbox.ok("fabox minimize ontologies/community.owx -o out --map -").stdout.starts_with("individual\t"));
}

#[test]
fn a_batch_takes_up_every_format_by_its_ending() {
    let sandbox = Sandbox::new();
    let formats = Formats::default();
    let endings: Vec<&str> = formats.iter().flat_map(|format| format.extensions()).copied().collect();
    for ending in &endings {
        sandbox.write(&format!("in/{ending}.{ending}"), "");
    }
    let tally = format!("0 written, 0 refused, {} failed", endings.len());
    sandbox.exits(2, "fabox convert in --out-dir out --to turtle", &["in/fdl.fdl: the file is empty", &tally]);
}
