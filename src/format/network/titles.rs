//! What the title of a column or the name of an attribute says about its content.

/// The value of an option for an attribute that asks for none.
pub(in crate::format) const NONE: &str = "-";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum End {
    Source,
    Target,
}

/// How surely a title means what it seems to. The surest of several is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::format) enum Sureness {
    /// `Source Label`, or `count` for a weight.
    Slight,
    /// `gene1`, `start` or `trust_value`.
    Fair,
    /// `source_id` or `combined_score`.
    High,
    /// `source` or `weight`.
    Exact,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Title {
    /// Two ends whose words go together, as `from` and `to` do, have the same `pair`.
    End {
        end: End,
        pair: usize,
        sureness: Sureness,
    },
    Weight(Sureness),
    Role(Sureness),
    /// A number for the row or the edge.
    Id,
    Time,
    /// A quantity that does not grow with the strength of a link, such as a distance or a p-value.
    Measure,
    /// There is no title.
    Blank,
    Unknown,
}

const ENDS: [(&[&str], &[&str]); 8] = [
    (&["source", "src"], &["target", "dst", "dest", "destination", "tgt", "trg"]),
    (&["from"], &["to"]),
    (&["subject"], &["object"]),
    (&["head"], &["tail"]),
    (&["sender"], &["receiver", "recipient"]),
    (&["node1"], &["node2"]),
    (&["origin"], &[]),
    (&["start"], &["end"]),
];

/// These are ends only with nothing but [`FILLERS`] beside them.
const DOUBTFUL_ENDS: [&str; 3] = ["origin", "start", "end"];
const FILLERS: [&str; 6] = ["id", "idx", "index", "node", "nodeid", "vertex"];

const WEIGHTS: [&str; 7] = ["value", "score", "strength", "trust", "rating", "confidence", "probability"];
const LIKELY_WEIGHTS: &[&str] = &[
    "importance",
    "weights",
    "w",
    "wt",
    "wgt",
    "prob",
    "conf",
    "similarity",
    "sim",
    "correlation",
    "corr",
    "cor",
    "affinity",
    "count",
    "frequency",
    "freq",
    "membership",
];
const ROLES: [&str; 4] = ["role", "relation", "predicate", "property"];
const LIKELY_ROLES: [&str; 5] = ["relationship", "rel", "reltype", "labele", "edgetype"];
const IDS: [&str; 12] =
    ["id", "edgeid", "eid", "index", "idx", "key", "row", "rowid", "rownum", "rownames", "unnamed0", "uuid"];
const TIMES: [&str; 11] =
    ["time", "timestamp", "timeset", "date", "datetime", "ts", "epoch", "unixtime", "created", "updated", "interval"];
const MEASURES: [&str; 20] = [
    "distance",
    "dist",
    "length",
    "cost",
    "duration",
    "delay",
    "latency",
    "rank",
    "dissimilarity",
    "error",
    "pvalue",
    "pval",
    "padj",
    "qvalue",
    "qval",
    "evalue",
    "fdr",
    "km",
    "miles",
    "hops",
];

/// Names for nodes that do not say which end they are.
const NODES: [&str; 26] = [
    "user", "item", "movie", "product", "person", "friend", "follower", "followee", "followed", "parent", "child",
    "gene", "protein", "drug", "disease", "author", "paper", "citing", "cited", "node", "vertex", "entity", "name",
    "neighbor", "ego", "alter",
];

/// The words of `Source ID`, `FromNodeId` or `weight:float`, in lower case.
fn words(title: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut previous = ' ';
    for character in without_neo4j(title).chars() {
        if !character.is_alphanumeric() || (character.is_uppercase() && previous.is_lowercase()) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| character.is_alphanumeric()) {
            word.extend(character.to_lowercase());
        }
        previous = character;
    }
    words.retain(|word| !word.is_empty());
    words
}

/// A title less Neo4j's type after it. Of `person:START_ID(Person)`, only `START_ID` counts.
fn without_neo4j(title: &str) -> &str {
    let Some((name, field)) = title.split_once(':') else { return title };
    let field = field.split('(').next().unwrap_or(field).trim();
    match field.to_ascii_lowercase().as_str() {
        "start_id" | "end_id" => field,
        "type" if name.is_empty() || field == "TYPE" => "role",
        "int" | "long" | "float" | "double" | "short" | "byte" | "boolean" | "string" | "date" | "datetime" => name,
        _ => title,
    }
}

/// The group of ids in Neo4j's `:START_ID(Person)`.
pub(in crate::format) fn id_space(title: &str) -> Option<&str> {
    let (field, space) = title.strip_suffix(')')?.split_once('(')?;
    (field.contains(':') && field.to_ascii_lowercase().ends_with("_id")).then_some(space)
}

/// The one of `titles` that the user means by `name`.
pub(in crate::format) fn position<'a>(titles: impl Iterator<Item = &'a str> + Clone, name: &str) -> Option<usize> {
    let is_near = |title: &str| without_neo4j(title).to_lowercase() == name.to_lowercase();
    titles.clone().position(|title| title == name).or_else(|| titles.clone().position(is_near))
}

pub(in crate::format) fn names_nodes(title: &str) -> bool {
    let words = words(title);
    let is_node = |word: &String| NODES.contains(&word.as_str());
    words.iter().any(is_node) && words.iter().all(|word| is_node(word) || FILLERS.contains(&word.as_str()))
}

/// Whether a title such as `message_id` or `year` may be that of names or roles, but hardly of weights.
pub(in crate::format) fn is_unlike_weight(title: &str) -> bool {
    let units = ["id", "year", "month", "week", "day", "hour", "minutes", "seconds", "age", "price", "order"];
    words(title).last().is_some_and(|word| units.contains(&word.as_str()))
}

/// Whether a column of texts with this title holds roles, if no other column can.
pub(in crate::format) fn may_be_role(title: &str) -> bool {
    words(title).last().is_some_and(|word| ["type", "label", "kind", "interaction", "edge"].contains(&word.as_str()))
}

/// Whether two titles are such as `gene1` and `gene2`, or `Interactor A` and `Interactor B`.
pub(in crate::format) fn are_numbered_pair(first: &str, second: &str) -> bool {
    // What pandas calls the levels of an index.
    if (first, second) == ("level_0", "level_1") {
        return true;
    }
    let (first, second) = (words(first), words(second));
    if first.len() != second.len() {
        return false;
    }
    let differing: Vec<(&String, &String)> = first.iter().zip(&second).filter(|(one, other)| one != other).collect();
    let [(one, other)] = differing[..] else { return false };
    let is_stem = |stem: &str| !stem.ends_with(|c: char| c.is_ascii_digit()) && (!stem.is_empty() || first.len() > 1);
    let by_digit = one.strip_suffix('1').is_some_and(|stem| other.strip_suffix('2') == Some(stem) && is_stem(stem));
    by_digit || (first.len() > 1 && one == "a" && other == "b")
}

impl Title {
    pub fn of(title: &str) -> Self {
        let words = words(title);
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let joined = words.concat();
        let has = |known: &[&str]| words.iter().any(|word| known.contains(word));
        if title.is_empty() {
            return Self::Blank;
        }
        if let Some(end) = Self::end(&words) {
            return end;
        }
        match words[..] {
            ["weight" | "degree"] => Self::Weight(Sureness::Exact),
            ["combined", "score"] | [.., "weight"] => Self::Weight(Sureness::High),
            ["role"] => Self::Role(Sureness::Exact),

            _ if title == "_type" => Self::Role(Sureness::High),
            _ if IDS.contains(&joined.as_str()) || title == "#" => Self::Id,
            _ if has(&MEASURES) || MEASURES.contains(&joined.as_str()) => Self::Measure,
            _ if words.windows(2).any(|pair| matches!(pair, ["p", "val" | "value"])) => Self::Measure,
            _ if has(&WEIGHTS) || has(&["weight", "degree"]) => Self::Weight(Sureness::Fair),
            _ if has(&ROLES) => Self::Role(if words.len() == 1 { Sureness::High } else { Sureness::Fair }),
            _ if has(&LIKELY_ROLES) || LIKELY_ROLES.contains(&joined.as_str()) => Self::Role(Sureness::Slight),
            _ if has(&TIMES) => Self::Time,
            _ if has(LIKELY_WEIGHTS) => Self::Weight(Sureness::Slight),
            _ => Self::Unknown,
        }
    }

    fn end(words: &[&str]) -> Option<Self> {
        let beside_fillers = words.iter().filter(|word| !FILLERS.contains(word)).count();
        for (pair, (sources, targets)) in ENDS.iter().enumerate() {
            for (end, known) in [(End::Source, sources), (End::Target, targets)] {
                let Some(word) = words.iter().find(|word| known.contains(word)) else { continue };
                let sureness = match (DOUBTFUL_ENDS.contains(word), words.len(), beside_fillers) {
                    (true, 1, _) => Sureness::Fair,
                    (false, 1, _) => Sureness::Exact,
                    (_, _, 1) => Sureness::High,
                    (false, ..) => Sureness::Slight,
                    (true, ..) => continue,
                };
                return Some(Self::End { end, pair, sureness });
            }
        }
        None
    }
}

/// The places with the highest rank.
pub(in crate::format) fn best<P, R: Ord + Copy>(ranked: impl IntoIterator<Item = (P, R)>) -> Vec<P> {
    let ranked: Vec<(P, R)> = ranked.into_iter().collect();
    let highest = ranked.iter().map(|&(_, rank)| rank).max();
    ranked.into_iter().filter(|&(_, rank)| Some(rank) == highest).map(|(place, _)| place).collect()
}
