//! The library's messages, with options spelled as keyword arguments.

use fabox::{Message, Setting, Warning};

/// Those that take a list.
const REPEATABLE: [Setting; 4] = [Setting::Keep, Setting::Ignore, Setting::For, Setting::ClassAttribute];

pub fn worded(message: &Message) -> String {
    let mut text = message.worded(argument);
    // A flag can be repeated, but a keyword cannot.
    for setting in REPEATABLE {
        text = text.replace(&format!("\"] {}=[\"", keyword(setting)), "\", \"");
    }
    text
}

pub fn warnings(warnings: &[Warning]) -> Vec<String> {
    warnings.iter().map(|warning| worded(&warning.message)).collect()
}

fn keyword(setting: Setting) -> &'static str {
    match setting {
        Setting::For => "for_",
        Setting::From => "from_",
        other => other.name(),
    }
}

fn argument(setting: Setting, value: Option<&str>) -> String {
    use Setting::*;
    let value = match (setting, value) {
        (Inverse | Nominals | ClosedWorld | ForClasses | ForQueries | Undirected | Directed, _) => "True".to_owned(),
        (_, None) => "...".to_owned(),
        (Gamma | Depth | Round, Some(number)) => number.to_owned(),
        (Scale, Some(range)) => format!("({})", range.replace(':', ", ")),
        (_, Some(item)) if REPEATABLE.contains(&setting) => format!("[{item:?}]"),
        (_, Some(text)) => format!("{text:?}"),
    };
    format!("{}={value}", keyword(setting))
}
