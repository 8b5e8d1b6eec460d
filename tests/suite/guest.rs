//! Signals, cancelling, encodings and files that change during a run.

use crate::support::command::{Run, Sandbox, assert_mentions};
use crate::support::text::{abox, document, facts, ontology, read, written};
use fabox::{Error, Formats, Input, Ontology, Options, Output, Progress, ReadOptions, Workload, WriteOptions};
use std::io::{self, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Stdio};
use std::time::Duration;

/// Far more than any test lets it write.
const ENDLESS: &str = "fabox generate --components 5000000 -o out.owx.gz";

fn is_writing(sandbox: &Sandbox) -> bool {
    sandbox.run("ls .fabox-*.tmp").status == Some(0)
}

/// Starts a script in a process group of its own, and waits until it has begun to write a file.
fn start(sandbox: &Sandbox, script: &str) -> Child {
    let mut command = sandbox.command(script);
    let mut running = command.process_group(0).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    while !is_writing(sandbox) {
        assert_eq!(running.try_wait().unwrap(), None, "{script}");
        std::thread::sleep(Duration::from_millis(5));
    }
    running
}

#[test]
fn the_command_dies_of_the_signal_that_it_got() {
    for signal in [libc::SIGHUP, libc::SIGINT, libc::SIGTERM] {
        let sandbox = Sandbox::new();
        let mut running = start(&sandbox, &format!("exec {ENDLESS}"));
        sandbox.ok(&format!("kill -{signal} {}", running.id()));
        assert_eq!((running.wait().unwrap().signal(), is_writing(&sandbox)), (Some(signal), false));
    }
}

#[test]
fn ctrl_c_stops_a_shell_loop() {
    let sandbox = Sandbox::new();
    let running = start(&sandbox, &format!("for round in 1; do {ENDLESS}; echo went on; done"));
    sandbox.ok(&format!("kill -INT -- -{}", running.id()));
    assert_eq!(Run::from(running.wait_with_output().unwrap()).stdout, "");
}

/// With this the command waits, its main output staged, until somebody reads the pipe.
const WAITING: &str = "minimize in -o out --map pipe";

#[test]
fn an_ignored_signal_stays_ignored() {
    for (signal, prelude) in [("HUP", "exec nohup"), ("INT", "trap '' INT; exec")] {
        let sandbox = Sandbox::new();
        sandbox.ok("cp ontologies/community.owx in; mkfifo pipe");
        let mut running = start(&sandbox, &format!("{prelude} fabox {WAITING}"));
        sandbox.ok(&format!("kill -{signal} {}; timeout 60 cat pipe", running.id()));
        assert!(running.wait().unwrap().success() && sandbox.path("out").exists());
    }
}

#[test]
fn the_command_commits_nothing_if_its_input_has_changed() {
    for change in ["echo >> in", "printf ' ' | dd of=in conv=notrunc", "cp -p in other; mv other in"] {
        let sandbox = Sandbox::new();
        sandbox.ok("cp ontologies/community.owx in; touch -t 200001010000 in; mkfifo pipe; echo old > out");
        let running = start(&sandbox, &format!("exec fabox {WAITING}"));
        sandbox.ok(&format!("{change}; timeout 60 cat pipe"));
        let run = Run::from(running.wait_with_output().unwrap());
        assert_mentions(&run.stderr, &["in: the file changed during the run"]);
        assert_eq!((run.status, sandbox.read("out").as_str(), is_writing(&sandbox)), (Some(2), "old\n", false));
    }
}

/// OWL/XML, whose writer copies from the input, of a size that may be mapped.
fn large_file() -> String {
    let small = written(&ontology(&abox("ann r bo 0.5")), "owl-xml");
    small.replace("</Ontology>", &format!("<!--{}--></Ontology>", "x".repeat(17 << 20)))
}

#[test]
fn an_input_that_is_cut_short_while_it_is_mapped_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("in", large_file());
    // Opening the pipe for writing returns once the command, which opens it second, has mapped the file.
    let script = "mkfifo pipe; fabox verify in pipe & exec 3> pipe; : > in; echo a,b,1 >&3; exec 3>&-; wait $!";
    sandbox.exits(2, script, &["cut short during the run"]);
}

#[test]
fn the_library_maps_a_file_only_if_asked_to() {
    let (sandbox, text) = (Sandbox::new(), large_file());
    sandbox.write("in", &text);
    let mut mapping = ReadOptions::default();
    mapping.map_large_files = true;
    let mapped = Input::open(sandbox.path("in"), &mapping).unwrap();
    let ontology = Ontology::read(sandbox.path("in")).unwrap();

    sandbox.ok("printf foreign | dd of=in bs=1 seek=9000 conv=notrunc");
    assert!(written(&ontology, "owl-xml") == text);
    assert!(mapped.text().contains("foreign"));
}

#[test]
fn the_map_outlives_its_ontology() {
    let mut minimized = Ontology::parse("a b,c,1\nb,c,1\nurn:x,c,1\n").unwrap().minimize(&Options::default()).unwrap();
    minimized.ontology = Ontology::new();
    let mut table = Vec::new();
    minimized.write_map(&mut table).unwrap();
    let expected = "individual\trepresentative\tdegree\na b\ta b\t1\nc\tc\t1\nb\ta b\t1\nurn:x\ta b\t1\n";
    assert_eq!(String::from_utf8(table).unwrap(), expected);
    assert_eq!(minimized.map().last().unwrap().1.unwrap().0, "http://example.org/network#a%20b");
}

fn declaring(encoding: &str, facts: &str) -> String {
    written(&ontology(&abox(facts)), "owl-xml").replace("UTF-8", encoding)
}

#[test]
fn ascii_has_no_bytes_above_127() {
    for label in ["ascii", "US-ASCII", "ANSI_X3.4-1968"] {
        let mut options = ReadOptions::default();
        let declared = read(declaring(label, "zoë A 1"), &options).unwrap_err().to_string();
        assert_mentions(&declared, &["input, line", "not valid US-ASCII", "XML declaration"]);
        let plain = read(declaring(label, "zoe A 1"), &options).unwrap();
        assert_mentions(&written(&plain, "owl-xml"), &["encoding=\"UTF-8\"", "zoe"]);

        options.encoding = Some(label.to_owned());
        let given = read(&b"a,b,1\nzo\xEB,b,1\n"[..], &options).unwrap_err().to_string();
        assert_mentions(&given, &["line 2, column 3", "not valid US-ASCII", "--encoding"]);
        assert_eq!(facts(&read("zoe,b,1\n", &options).unwrap()), ["zoe edge b 1"]);
    }
}

#[test]
fn a_string_is_not_decoded_again() {
    for label in ["ISO-8859-1", "Shift_JIS", "US-ASCII", "UTF-16", "EBCDIC"] {
        for mark in ["", "\u{FEFF}"] {
            let parsed = Ontology::parse(&format!("{mark}{}", declaring(label, "zoë A 1"))).unwrap();
            assert_eq!(facts(&parsed), ["zoë A 1"]);
            assert_mentions(&written(&parsed, "owl-xml"), &["encoding=\"UTF-8\""]);
        }
    }
}

#[test]
fn standard_input_imports_nothing_from_the_working_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("box.ofn", "Ontology(<urn:box>)");
    sandbox.write(
        "catalog-v001.xml",
        r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:box" uri="box.ofn"/></catalog>"#,
    );
    for import in ["box.ofn", "urn:box"] {
        sandbox.write("in.ofn", document(&format!("Import(<{import}>) {}", abox("a r b 1"))));
        sandbox.ok("fabox minimize in.ofn --strict");
        sandbox.exits(1, "fabox minimize - --strict < in.ofn", &["was not read"]);
    }
    sandbox.ok("fabox minimize - --strict --catalog catalog-v001.xml < in.ofn");
}

/// An endless stream that cancels its run once it is used.
struct Cancelling(Progress);

impl Read for Cancelling {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(!self.0.is_cancelled(), "read after the run was cancelled");
        self.0.cancel();
        buffer.fill(b'\n');
        Ok(buffer.len())
    }
}

impl Write for Cancelling {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        assert!(!self.0.is_cancelled(), "written after the run was cancelled");
        self.0.cancel();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn reading_and_writing_can_be_cancelled() {
    let options = ReadOptions::default();
    let endless = Cancelling(options.progress.clone());
    assert!(matches!(Input::from_reader("stream", endless, &options), Err(Error::Cancelled)));
    let (formats, input) = (Formats::default(), Input::from_text("net", "a,b,1\n".to_owned()));
    assert!(matches!(formats.read(&input, &options), Err(Error::Cancelled)));

    let mut workload = Workload::default();
    workload.components = 5_000_000;
    let (sandbox, options) = (Sandbox::new(), WriteOptions::default());
    let csv = formats.named("csv").unwrap();
    let outcome = Output::create(sandbox.path("out"))
        .unwrap()
        .fill(|_| workload.write(csv, None, &options, &mut Cancelling(options.progress.clone())));
    assert!(matches!(outcome, Err(Error::Cancelled)));
    assert!(!sandbox.path("out").exists() && !is_writing(&sandbox));
}

#[test]
fn every_operation_can_be_cancelled() {
    let (ontology, options) = (ontology(&abox("a r c 1, b r c 1")), Options::default());
    options.progress.cancel();
    let outcomes = [
        ("minimize", ontology.clone().minimize(&options).map(drop)),
        ("inspect", ontology.inspect(&options).map(drop)),
        ("verify", ontology.verify(&ontology, None, &options).map(drop)),
        ("explain", ontology.explain("a", "b", &options).map(drop)),
        ("query", ontology.query("r some 1", &options).map(drop)),
    ];
    for (name, outcome) in outcomes {
        assert!(matches!(outcome, Err(Error::Cancelled)), "{name}: {outcome:?}");
    }
}

#[test]
fn a_fault_in_one_of_several_questions_gets_the_caret() {
    let file = "ontologies/community.owx";
    for command in ["minimize FILE", "verify FILE FILE", "explain FILE ann bo", "inspect FILE"] {
        let script = format!("fabox {} --for Expert --for 'knows some (Expert and)'", command.replace("FILE", file));
        Sandbox::new().exits(2, &script, &["column 23", "\n  knows some (Expert and)\n                        ^"]);
    }
}
