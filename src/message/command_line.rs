//! The one place where the library spells a flag: for `Display` and the accessors that return strings.

use super::setting::Setting;

pub(super) fn flag(setting: Setting, value: Option<&str>) -> String {
    let name = setting.name().replace('_', "-");
    match value {
        Some(value) => format!("--{name} {}", shell_word(value)),
        None => format!("--{name}"),
    }
}

/// A word as it has to be typed in a shell.
fn shell_word(word: &str) -> String {
    let is_plain = word.chars().all(|c| c.is_alphanumeric() || "_-.:/,".contains(c));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}
