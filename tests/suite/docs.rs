//! The manual's examples run as printed, and so do the ways to get help.

use crate::support::command::{Sandbox, assert_mentions, project};
use std::path::PathBuf;

const COMMANDS: [&str; 10] =
    ["minimize", "expand", "verify", "query", "explain", "inspect", "convert", "generate", "completions", "man"];

fn pages() -> Vec<(PathBuf, String)> {
    let docs = std::fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md")).chain([project("README.md")]);
    pages.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The line after each opening fence, and the block's text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, String)> {
    page.split("\n```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap())
        .map(|(tag, text)| (tag, format!("{text}\n")))
}

#[test]
fn examples_print_what_the_pages_show() {
    let mut count = 0;
    for (path, page) in pages() {
        let sandbox = Sandbox::new();
        for (tag, text) in blocks(&page) {
            if let Some((_, name)) = tag.split_once("file=") {
                sandbox.write(name, text);
            } else if tag == "console" {
                let commands = text.lines().filter_map(|line| line.strip_prefix("$ ")).inspect(|_| count += 1);
                let printed = |command| {
                    format!("$ {command}\n{}", sandbox.run(&format!("exec 2>&1; export LC_ALL=C; {command}")).stdout)
                };
                assert_eq!(commands.map(printed).collect::<String>(), text, "{}", path.display());
            }
        }
    }
    assert!(count > 30);
}

#[test]
fn links_lead_to_files_and_headings() {
    for (path, page) in pages() {
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https:")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let text = String::from_utf8_lossy(&std::fs::read(&target).expect(link)).to_lowercase();
            let headings = text.lines().filter_map(|line| Some(line.strip_prefix('#')?.split_once(' ')?.1));
            let mut anchors = headings.map(|heading| heading.replace(' ', "-").replace(['\'', '/'], ""));
            assert!(anchor.is_empty() || anchors.any(|it| it == anchor), "{link} in {}", path.display());
        }
    }
}

#[test]
fn every_command_has_examples_completions_and_a_man_page() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.ok("fabox --version").stdout, concat!("fabox ", env!("CARGO_PKG_VERSION"), "\n"));
    sandbox.ok("fabox man --out-dir man");
    assert_eq!(sandbox.ok("fabox man").stdout, sandbox.read("man/fabox.1"));
    for command in COMMANDS {
        sandbox.exits(0, &format!("fabox {command} --help"), &["Example", &format!("  fabox {command} ")]);
        assert_mentions(&sandbox.read(&format!("man/fabox-{command}.1")), &[".TH", ".SH SYNOPSIS"]);
    }
    for shell in ["zsh", "fish"] {
        assert_mentions(&sandbox.ok(&format!("fabox completions {shell}")).stdout, &COMMANDS);
    }
    let complete = "source <(fabox completions bash); COMP_WORDS=(fabox minimize --gam); COMP_CWORD=2; _fabox fabox --gam minimize; echo $COMPREPLY";
    assert_eq!(sandbox.ok(complete).stdout, "--gamma\n");
}
