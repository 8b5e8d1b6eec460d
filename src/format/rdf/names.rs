//! The characters of names, which XML and Turtle agree on.

/// Whether a character is a letter in their wide sense.
pub(super) fn is_letter(character: char) -> bool {
    match u32::from(character) {
        0..0x80 => character.is_ascii_alphabetic(),
        0xD7 | 0xF7 | 0x37E => false,
        code => matches!(
            code,
            0xC0..0x300
                | 0x370..0x2000
                | 0x200C..0x200E
                | 0x2070..0x2190
                | 0x2C00..0x2FF0
                | 0x3001..0xD800
                | 0xF900..0xFDD0
                | 0xFDF0..0xFFFE
                | 0x1_0000..0xF_0000
        ),
    }
}

/// Whether a character may stand inside a name.
pub(super) fn continues_name(character: char) -> bool {
    is_letter(character)
        || matches!(character, '0'..='9' | '_' | '-' | '.' | '·' | '\u{300}'..'\u{370}' | '\u{203F}' | '\u{2040}')
}

/// The offset after the run of white space at `at`.
#[inline]
pub(super) fn after_space(bytes: &[u8], mut at: usize) -> usize {
    while let Some(b' ' | b'\n' | b'\r' | b'\t') = bytes.get(at) {
        at += 1;
        // Some writers align each line with the end of a long name.
        while bytes.get(at..at + 8) == Some(b"        ") {
            at += 8;
        }
    }
    at
}
