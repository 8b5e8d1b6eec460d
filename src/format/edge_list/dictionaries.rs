//! networkx's default edge list: two names and a Python dictionary, as in `a b {'weight': 0.5}`.

use crate::abox::Ontology;
use crate::error::{Position, Result, excerpt};
use crate::format::ReadOptions;
use crate::format::network::assemble;
use crate::format::network::graph::{Attribute, Graph, Undeclared, ValueType};
use crate::format::network::sink::Direction;
use crate::format::network::weight::without_numpy;
use crate::format::sniff::first_statement;
use crate::text::Input;
use crate::text::table::{Delimiter, Rows};
use std::borrow::Cow;

pub(super) fn is_list(text: &str) -> bool {
    split(first_statement(text)).is_some()
}

/// The names, the delimiter, and what is between the braces.
fn split(line: &str) -> Option<(&str, char, &str)> {
    let line = line.trim().strip_suffix('}')?;
    line.match_indices('{').find_map(|(at, _)| {
        let (before, inside) = (&line[..at], &line[at + 1..]);
        let names = before.trim_end_matches(' ');
        let delimiter = names.chars().next_back().filter(|last| "\t,;|".contains(*last));
        let is_dictionary = inside.is_empty() || inside.starts_with(['\'', '"']);
        match delimiter {
            _ if !is_dictionary => None,
            Some(delimiter) => Some((&names[..names.len() - 1], delimiter, inside)),
            None => (names.len() < before.len()).then_some((names, ' ', inside)),
        }
    })
}

fn ends(names: &str, delimiter: char) -> Result<[&str; 2], String> {
    let cells: Vec<&str> = names.split(delimiter).map(str::trim).filter(|cell| !cell.is_empty()).collect();
    if let [source, target] = cells[..] {
        return Ok([source, target]);
    }
    // The nodes of a grid are tuples.
    let between: Vec<usize> = names.match_indices(&format!("){delimiter}(")).map(|(at, _)| at + 1).collect();
    match between[..] {
        [at] if names.starts_with('(') => Ok([&names[..at], &names[at + 1..]]),
        _ => Err(format!(
            "expected two names before the dictionary, found {} in {:?}; if names hold spaces, write the list with \
            delimiter=\"\\t\", or as GraphML",
            cells.len(),
            excerpt(names, 60)
        )),
    }
}

/// The text up to the first `mark` that is in no string and no brackets, and what follows the mark.
fn until(text: &str, mark: u8) -> Option<(&str, &str)> {
    let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
    for (at, byte) in text.bytes().enumerate() {
        match (quote, byte) {
            _ if is_escaped => is_escaped = false,
            (Some(_), b'\\') => is_escaped = true,
            (Some(open), _) if byte == open => quote = None,
            (Some(_), _) => {}
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.checked_sub(1)?,
            (None, _) if byte == mark && depth == 0 => return Some((text[..at].trim(), &text[at + 1..])),
            (None, _) => {}
        }
    }
    (depth == 0 && quote.is_none()).then_some((text.trim(), ""))
}

/// The content of a Python string.
fn string(text: &str) -> Option<Cow<'_, str>> {
    let inside = ['\'', '"'].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))?;
    if !inside.contains('\\') {
        return Some(inside.into());
    }
    let (mut plain, mut rest) = (String::new(), inside);
    while let Some((before, escape)) = rest.split_once('\\') {
        let code =
            |digits: usize| Some((char::from_u32(u32::from_str_radix(escape.get(1..=digits)?, 16).ok()?)?, digits + 1));
        let (character, length) = match escape.chars().next()? {
            'n' => ('\n', 1),
            'r' => ('\r', 1),
            't' => ('\t', 1),
            'x' => code(2)?,
            'u' => code(4)?,
            'U' => code(8)?,
            other => (other, other.len_utf8()),
        };
        plain.push_str(before);
        plain.push(character);
        rest = &escape[length..];
    }
    Some((plain + rest).into())
}

fn attributes<'a>(mut rest: &'a str, graph: &mut Graph<'a>, attributes: &mut Vec<Attribute<'a>>) -> Option<()> {
    while !rest.trim().is_empty() {
        let (key, value);
        (key, rest) = until(rest, b':')?;
        (value, rest) = until(rest, b',').filter(|(value, _)| !value.is_empty())?;
        let value = without_numpy(value);
        let (value_type, value) = match value {
            "None" | "null" => continue,
            "True" | "true" | "np.True_" => (ValueType::Boolean, "true".into()),
            "False" | "false" | "np.False_" => (ValueType::Boolean, "false".into()),
            _ => string(value).map_or((ValueType::of_bare(value), value.into()), |text| (ValueType::Text, text)),
        };
        attributes.push(graph.attribute(&string(key).unwrap_or(key.into()), value_type, value));
    }
    Some(())
}

pub(super) fn read(input: &Input, options: &ReadOptions) -> Result<Ontology> {
    let text = input.text();
    let mut graph = Graph::default();
    graph.undeclared = Undeclared::Normal;
    let (mut lines, mut found) = (Rows::new(text, 0, Delimiter::Space), Vec::new());
    let mut commented_row = None;
    while lines.advance() {
        options.progress.reach(lines.start);
        options.progress.check()?;
        let error = |cause: String| input.error(Some(lines.start), cause);
        let parts = split(lines.line);
        if lines.is_comment() {
            if parts.is_some_and(|(names, delimiter, _)| ends(names, delimiter).is_ok()) {
                commented_row.get_or_insert(lines.start);
            }
            continue;
        }
        let shown = || excerpt(lines.line, 60);
        let (names, delimiter, inside) = parts
            .ok_or_else(|| error(format!("expected two names and a dictionary in braces, found {:?}", shown())))?;
        let ends = ends(names, delimiter).map_err(error)?;
        attributes(inside, &mut graph, &mut found)
            .ok_or_else(|| error(format!("the dictionary in {:?} is malformed", shown())))?;
        graph.edge(lines.start, ends, Direction::OneWay, &mut found).map_err(|fault| input.fault(fault))?;
    }
    if let Some(offset) = commented_row {
        let line = Position::of(text.as_bytes(), offset).line;
        let warning = format!(
            "comment lines that look like rows were skipped, the first on line {line}; GraphML can hold any name"
        );
        graph.warnings.push(warning.into());
    }
    assemble::ontology(&graph, input, options)
}
