//! The source keeps to the table in docs/architecture.md.

use crate::support::command::project;
use std::collections::{BTreeMap, BTreeSet};

/// Each file of the library as a module path, with its code less comments and unit tests.
fn sources() -> Vec<(Vec<String>, String)> {
    let (root, mut sources) = (project("src"), Vec::new());
    let mut waiting = vec![root.clone()];
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(std::fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let module = path.strip_prefix(&root).unwrap().with_extension("");
            let module: Vec<String> = module.iter().map(|part| part.to_str().unwrap().to_owned()).collect();
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            sources.push((
                module,
                code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
            ));
        }
    }
    sources.retain(|(module, _)| !["lib", "main"].contains(&module[0].as_str()));
    sources
}

/// What follows `prefix` in a path or a `use`: one name, or the first name of each item in braces.
fn names_after<'a>(code: &'a str, prefix: &str) -> BTreeSet<&'a str> {
    let first_name =
        |text: &'a str| text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        match rest.strip_prefix('{') {
            Some(items) => names.extend(items.split(';').next().unwrap().split(',').map(first_name)),
            None => _ = names.insert(first_name(rest)),
        }
    }
    names
}

/// For each module of the table, those that it may import. A row may name all that another may.
fn allowed() -> BTreeMap<String, BTreeSet<String>> {
    let page = std::fs::read_to_string(project("docs/architecture.md")).unwrap();
    let table = page.split("## The map of `src`").nth(1).unwrap().split("\n## ").next().unwrap();
    let quoted = |cell: &str| cell.split('`').skip(1).step_by(2).map(str::to_owned).collect::<BTreeSet<_>>();
    let mut allowed: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for row in table.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<&str> = row.split('|').collect();
        let (named, excepted) = cells[3].split_once("but not").unwrap_or((cells[3], ""));
        let mut imports = quoted(named);
        for lower in imports.clone() {
            imports.extend(allowed.get(&lower).unwrap_or_else(|| panic!("{lower} must come before its users")).clone());
        }
        imports.retain(|module| !quoted(excepted).contains(module));
        allowed.extend(quoted(cells[1]).into_iter().map(|module| (module, imports.clone())));
    }
    allowed
}

#[test]
fn each_module_imports_only_what_the_table_allows() {
    let (allowed, sources) = (allowed(), sources());
    let modules: BTreeSet<&String> = sources.iter().map(|(module, _)| &module[0]).collect();
    assert_eq!(modules, allowed.keys().collect());
    let mut forbidden = Vec::new();
    // The command is a crate of its own, so the compiler keeps it to the public API.
    for (module, code) in sources.iter().filter(|(module, _)| module[0] != "cli") {
        for name in names_after(code, "crate::") {
            if name != module[0] && !allowed[&module[0]].contains(name) {
                forbidden.push(format!("{} imports {name}", module.join("/")));
            }
        }
        let depth = module.len() - usize::from(module.last().unwrap() == "mod");
        if code.contains(&"super::".repeat(depth)) {
            forbidden.push(format!("{} reaches the root through super", module.join("/")));
        }
    }
    assert_eq!(forbidden, [""; 0]);
}

#[test]
fn no_files_of_one_folder_import_each_other_in_a_circle() {
    let mut imports: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, code) in sources() {
        let module = module.strip_suffix(&["mod".to_owned()]).unwrap_or(&module);
        for depth in 1..module.len() {
            let (folder, own) = (module[..depth].join("::"), module[..=depth].join("::"));
            let mut names = names_after(&code, &format!("crate::{folder}::"));
            if depth + 1 == module.len() {
                names.extend(names_after(&code, "super::"));
            }
            let siblings = names.into_iter().map(|name| format!("{folder}::{name}")).filter(|name| *name != own);
            imports.entry(own.clone()).or_default().extend(siblings);
        }
    }
    // What is left once all that imports nothing has been taken away lies on a circle, or leads to one.
    while let Some(leaf) =
        imports.iter().find(|(_, all)| all.iter().all(|it| !imports.contains_key(it))).map(|it| it.0.clone())
    {
        imports.remove(&leaf);
    }
    assert_eq!(imports.keys().collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn no_text_of_the_library_names_a_flag_of_the_command() {
    let flags: Vec<String> = sources()
        .iter()
        .filter(|(module, _)| module == &["message", "setting"])
        .flat_map(|(_, code)| {
            code.split('"').skip(1).step_by(2).map(|name| format!("--{}", name.replace('_', "-"))).collect::<Vec<_>>()
        })
        .collect();
    assert!(flags.contains(&"--closed-world".to_owned()));
    for (module, code) in sources().into_iter().filter(|(module, _)| module[0] != "cli") {
        assert_eq!(
            flags.iter().find(|flag| code.contains(&format!(" {flag}")) || code.contains(&format!("\"{flag}"))),
            None,
            "{module:?}"
        );
    }
}
