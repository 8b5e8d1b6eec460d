//! Which encoding a text is in, and the way from there to UTF-8.

use crate::error::{Error, Position, Result};
use crate::message::{Message, Setting};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use rayon::prelude::*;
use std::ops::Range;

/// The web's table of encodings takes the first three for Windows-1252, and lacks the others.
const ASCII_LABELS: [&str; 6] = ["ascii", "us-ascii", "ansi_x3.4-1968", "us_ascii", "iso646-us", "csascii"];

#[derive(Clone, Copy, PartialEq)]
enum Charset {
    Ascii,
    Other(&'static Encoding),
}

/// Who says what the encoding is, and so where a wrong one has to be corrected.
#[derive(Clone, Copy)]
enum Authority {
    Declaration,
    CallerOrMark,
}

/// Bytes as UTF-8 without a byte-order mark. An XML declaration in it names no other encoding,
/// because the text may be copied into an output.
pub(super) enum Decoded {
    /// They are that already, from this offset on.
    From(usize),
    New(String),
}

/// `given` is the encoding of a text that does not mark its own.
pub(super) fn decode(name: &str, bytes: &[u8], given: Option<&str>) -> Result<Decoded> {
    let (charset, authority, start) = charset_of(bytes, given).map_err(|cause| Error::syntax(name, None, cause))?;
    let bytes = &bytes[start..];
    let undecodable = |before: &[u8]| undecodable(name, charset, authority, before);
    let encoding = match charset {
        Charset::Other(encoding) => encoding,
        Charset::Ascii if bytes.is_ascii() => UTF_8,
        Charset::Ascii => return Err(undecodable(&bytes[..Encoding::ascii_valid_up_to(bytes)])),
    };
    if encoding == UTF_8 && other_declared_encoding(bytes).is_none() {
        return match first_invalid_byte(bytes) {
            None => check_start(name, bytes).map(|()| Decoded::From(start)),
            Some(offset) => Err(undecodable(&bytes[..offset])),
        };
    }
    let mut text = transcode(encoding, bytes).map_err(|before| undecodable(before.as_bytes()))?;
    declare_utf8(&mut text);
    check_start(name, text.as_bytes()).map(|()| Decoded::New(text))
}

/// A copy of a text with a NUL this early would be taken for UTF-16.
fn check_start(name: &str, text: &[u8]) -> Result<()> {
    if text.iter().take(2).any(|&byte| byte == 0) {
        return Err(Error::syntax(name, None, "the text is in UTF-32, or is no text; save it as UTF-8"));
    }
    Ok(())
}

pub(super) fn declare_utf8(text: &mut String) {
    if let Some(label) = other_declared_encoding(text.as_bytes()) {
        text.replace_range(label, "UTF-8");
    }
}

/// The encoding that the text marks, else the one given, and the length of its byte-order mark.
fn charset_of(bytes: &[u8], given: Option<&str>) -> Result<(Charset, Authority, usize), String> {
    let given = given.map(|label| by_label(label.as_bytes())).transpose()?;
    let marked = |encoding, start| Ok((Charset::Other(encoding), Authority::CallerOrMark, start));
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] => Err("the text is in UTF-32, or is no text; save it as UTF-8".into()),
        _ if let Some((encoding, start)) = Encoding::for_bom(bytes) => marked(encoding, start),
        [_, 0, ..] => marked(UTF_16LE, 0),
        [0, _, ..] => marked(UTF_16BE, 0),
        _ if let Some(label) = other_declared_encoding(bytes) => match by_label(&bytes[label])? {
            // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
            Charset::Other(encoding) => Ok((Charset::Other(encoding.output_encoding()), Authority::Declaration, 0)),
            Charset::Ascii => Ok((Charset::Ascii, Authority::Declaration, 0)),
        },
        _ => Ok((given.unwrap_or(Charset::Other(UTF_8)), Authority::CallerOrMark, 0)),
    }
}

fn by_label(label: &[u8]) -> Result<Charset, String> {
    if ASCII_LABELS.iter().any(|ascii| label.trim_ascii().eq_ignore_ascii_case(ascii.as_bytes())) {
        return Ok(Charset::Ascii);
    }
    // Python's spellings of two common encodings.
    let usual = match &*label.to_ascii_lowercase() {
        b"latin-1" | b"latin_1" => b"latin1",
        b"utf_8" | b"utf-8-sig" => &b"utf-8"[..],
        _ => label,
    };
    match Encoding::for_label_no_replacement(usual) {
        Some(encoding) => Ok(Charset::Other(encoding)),
        None => Err(format!("the encoding {:?} is not known", String::from_utf8_lossy(label))),
    }
}

/// Where an XML declaration names an encoding other than UTF-8.
fn other_declared_encoding(bytes: &[u8]) -> Option<Range<usize>> {
    let head = &bytes[..bytes.len().min(200)];
    if !head.trim_ascii_start().starts_with(b"<?xml") {
        return None;
    }
    let declaration = &head[..memchr::memmem::find(head, b"?>")?];
    let quote_from = |from: usize| memchr::memchr2(b'"', b'\'', &declaration[from..]).map(|at| from + at);
    let start = quote_from(memchr::memmem::find(declaration, b"encoding")?)? + 1;
    let label = start..quote_from(start)?;
    if bytes[label.clone()].eq_ignore_ascii_case(b"utf-8") { None } else { Some(label) }
}

/// The error is the text before the fault.
fn transcode(encoding: &'static Encoding, mut bytes: &[u8]) -> Result<String, String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        text.reserve(bytes.len() + 16);
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text),
            (DecoderResult::OutputFull, read) => bytes = &bytes[read..],
            (DecoderResult::Malformed(..), _) => return Err(text),
        }
    }
}

fn undecodable(name: &str, charset: Charset, authority: Authority, before: &[u8]) -> Error {
    let encoding = match charset {
        Charset::Ascii => "US-ASCII",
        Charset::Other(encoding) => encoding.name(),
    };
    let fault = Message::from(format!("the text is not valid {encoding}"));
    let message = match authority {
        Authority::Declaration => fault.then("; correct the encoding in its XML declaration"),
        Authority::CallerOrMark => fault
            .then("; save it as UTF-8, or name its encoding, as in ")
            .setting_with(Setting::Encoding, "windows-1252"),
    };
    Error::syntax(name, Some(Position::of(before, before.len())), message)
}

/// Checks a long text in parts, on all threads.
fn first_invalid_byte(bytes: &[u8]) -> Option<usize> {
    const PART: usize = if cfg!(test) { 5 } else { 1 << 20 };
    // A part starts with a character, unless more bytes go on with one than any character has.
    let start = |part: usize| {
        let rest = bytes.get(part * PART..).unwrap_or_default();
        let continuing = rest.iter().take(3).take_while(|&&byte| part > 0 && byte & 0xC0 == 0x80).count();
        bytes.len() - rest.len() + continuing
    };
    let check = |part: usize| {
        let error = simdutf8::compat::from_utf8(&bytes[start(part)..start(part + 1)]).err()?;
        Some(start(part) + error.valid_up_to())
    };
    if bytes.len() <= PART { check(0) } else { (0..bytes.len().div_ceil(PART)).into_par_iter().find_map_first(check) }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    #[test]
    fn checking_in_parts_finds_the_byte_that_std_finds() {
        let mut random = rand_pcg::Pcg64::seed_from_u64(1);
        for _ in 0..5_000 {
            let text: String =
                (0..random.random_range(0..12)).map(|_| ['a', 'é', '€', '𝄞'][random.random_range(0..4)]).collect();
            let mut bytes = text.into_bytes();
            for _ in 0..random.random_range(0..3) {
                bytes.insert(random.random_range(0..=bytes.len()), [b'a', 0x80, 0xE2, 0xF0][random.random_range(0..4)]);
            }
            let expected = std::str::from_utf8(&bytes).err().map(|error| error.valid_up_to());
            assert_eq!(super::first_invalid_byte(&bytes), expected, "{bytes:x?}");
        }
    }
}
