//! Backslashes in Turtle. Each function returns its input if that has none, and else uses `buffer`.

use super::super::names::continues_name;
use crate::error::{Fault, excerpt};

/// For an IRI or a literal that starts at the offset `start`. An IRI has only numeric escapes.
#[inline]
pub(super) fn unescape<'a>(
    spelling: &'a str,
    start: usize,
    is_literal: bool,
    buffer: &'a mut String,
) -> Result<&'a str, Fault> {
    if memchr::memchr(b'\\', spelling.as_bytes()).is_none() {
        return Ok(spelling);
    }
    buffer.clear();
    let mut rest = spelling;
    while let Some(at) = rest.bytes().position(|byte| byte == b'\\') {
        buffer.push_str(&rest[..at]);
        rest = &rest[at..];
        let escaped = match rest.as_bytes().get(1) {
            Some(b'u' | b'U') => numeric(rest),
            _ if !is_literal => None,
            Some(&same @ (b'"' | b'\'' | b'\\')) => Some((char::from(same), 2)),
            Some(b'n') => Some(('\n', 2)),
            Some(b'r') => Some(('\r', 2)),
            Some(b't') => Some(('\t', 2)),
            Some(b'b') => Some(('\u{8}', 2)),
            Some(b'f') => Some(('\u{C}', 2)),
            _ => None,
        };
        let Some((character, length)) = escaped else {
            let cause = format!("the backslash in {} starts no valid escape", excerpt(rest, 12));
            return Err(Fault::new(start + spelling.len() - rest.len(), cause));
        };
        buffer.push(character);
        rest = &rest[length..];
    }
    buffer.push_str(rest);
    Ok(buffer)
}

/// The character of `\uXXXX` or `\UXXXXXXXX`, and the length of the escape.
fn numeric(escape: &str) -> Option<(char, usize)> {
    let number = |digits: Option<&str>| {
        let digits = digits.filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
        u32::from_str_radix(digits, 16).ok()
    };
    let length = if escape.starts_with("\\u") { 6 } else { 10 };
    let code = number(escape.get(2..length))?;
    if let Some(character) = char::from_u32(code) {
        return Some((character, length));
    }
    // Java programs write the two halves of UTF-16.
    let low = number(escape.get(6..)?.strip_prefix("\\u")?.get(..4))?;
    let character = char::decode_utf16([code as u16, low as u16]).next()?.ok()?;
    Some((character, 12))
}

/// Checks what follows a prefix, too.
pub(super) fn unescape_local_name<'a>(
    spelling: &'a str,
    start: usize,
    buffer: &'a mut String,
) -> Result<&'a str, Fault> {
    if spelling.is_ascii() && !spelling.bytes().any(|byte| matches!(byte, b'\\' | b'%')) {
        return Ok(spelling);
    }
    buffer.clear();
    let mut characters = spelling.char_indices();
    while let Some((at, character)) = characters.next() {
        let is_hex = |digits: &[u8]| digits.iter().all(u8::is_ascii_hexdigit);
        match character {
            '\\' => buffer.extend(characters.next().map(|(_, escaped)| escaped)),
            '%' if spelling.as_bytes().get(at + 1..at + 3).is_some_and(is_hex) => buffer.push('%'),
            _ if character == ':' || continues_name(character) => buffer.push(character),
            _ => return Err(Fault::new(start + at, format!("{character:?} cannot stand here in a prefixed name"))),
        }
    }
    Ok(buffer)
}
