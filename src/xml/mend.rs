//! Slips that we read and that other XML parsers refuse, so that a copy must not have them.

use super::can_hold;
use super::entities::find_unquoted;
use std::ops::Range;

/// A part of a text, and what a copy has in its place.
#[derive(Clone, Debug)]
pub(crate) struct Mend {
    pub span: Range<usize>,
    pub replacement: &'static str,
}

impl Mend {
    /// Adds those for a run of whole tags, comments and text that has been read without a fault.
    pub fn find(text: &str, span: Range<usize>, found: &mut Vec<Self>) {
        let mut at = span.start;
        if at == 0 && text.trim_ascii_start().starts_with("<?xml") {
            at = text.len() - text.trim_ascii_start().len();
            found.extend((at > 0).then_some(Self { span: 0..at, replacement: "" }));
        }
        while let Some(skipped) = memchr::memchr2(b'<', b']', &text.as_bytes()[at..span.end]) {
            at += skipped;
            let rest = &text[at..span.end];
            let inside = |opening: &str, closing: &str| {
                let length = rest.strip_prefix(opening)?.find(closing)?;
                Some(at + opening.len()..at + opening.len() + length)
            };
            at = if let Some(comment) = inside("<!--", "-->") {
                Self::find_in_remark(text, comment.clone(), true, found);
                comment.end
            } else if let Some(instruction) = inside("<?", "?>") {
                Self::find_in_remark(text, instruction.clone(), false, found);
                instruction.end
            } else if let Some(data) = inside("<![CDATA[", "]]>") {
                data.end + "]]>".len()
            } else if rest.starts_with("<!ENTITY") {
                at + find_unquoted(rest, '>').unwrap_or(1)
            } else {
                if rest.starts_with("]]>") {
                    found.push(Self { span: at + 2..at + 3, replacement: "&gt;" });
                }
                at + 1
            };
        }
    }

    /// For the inside of a comment or a processing instruction.
    fn find_in_remark(text: &str, span: Range<usize>, is_comment: bool, found: &mut Vec<Self>) {
        for (offset, character) in text[span.clone()].char_indices() {
            let (start, end) = (span.start + offset, span.start + offset + character.len_utf8());
            if !can_hold(character) {
                found.push(Self { span: start..end, replacement: "\u{FFFD}" });
            } else if is_comment && text[start..].starts_with("--") {
                found.push(Self { span: start..end, replacement: "- " });
            }
        }
    }
}
