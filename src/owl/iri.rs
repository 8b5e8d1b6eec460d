//! IRIs as text.

use crate::error::excerpt;
use std::borrow::Cow;

/// What follows the last `#`, `/` or `:`.
pub(crate) fn local_name(iri: &str) -> &str {
    let after = |separators: &[char]| iri.rfind(separators).map(|at| &iri[at + 1..]);
    after(&['#', '/']).or_else(|| after(&[':'])).filter(|name| !name.is_empty()).unwrap_or(iri)
}

/// Whether a user's name is a plain word, and so no IRI.
pub(crate) fn is_local_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.chars().all(|it| it.is_alphanumeric() || matches!(it, '_' | '-'))
}

pub(crate) fn is_absolute(iri: &str) -> bool {
    if iri.starts_with("http:") || iri.starts_with("https:") {
        return true;
    }
    let scheme = iri.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count();
    iri.starts_with(|c: char| c.is_ascii_alphabetic()) && iri.as_bytes().get(scheme) == Some(&b':')
}

pub(crate) fn without_fragment(iri: &str) -> &str {
    iri.split_once('#').map_or(iri, |(before, _)| before)
}

/// Resolves by RFC 3986, and tolerates the spaces and other strays that real ontologies have.
pub(crate) fn resolve<'a>(base: &str, reference: &'a str) -> Cow<'a, str> {
    if is_absolute(reference) {
        return reference.into();
    }
    let reference = oxiri::IriRef::parse_unchecked(reference);
    oxiri::Iri::parse_unchecked(base).resolve_unchecked(&reference).into_inner().into()
}

/// Refuses what cannot be a sloppy IRI, only a damaged one.
pub(crate) fn check(iri: &str) -> Result<(), String> {
    if !is_absolute(iri) {
        return Err(format!("{:?} is not an absolute IRI", excerpt(iri, 80)));
    }
    if iri.bytes().fold(false, |found, byte| found | (byte < b' ')) {
        return Err(format!("the IRI {:?} holds a line break or another control character", excerpt(iri, 80)));
    }
    Ok(())
}

/// Percent-encodes the characters that cannot stand between `<` and `>` in Turtle or functional syntax.
pub(crate) fn bracketable(iri: &str) -> Cow<'_, str> {
    let stray =
        |byte: u8| byte <= b' ' || matches!(byte, b'<' | b'>' | b'"' | b'{' | b'}' | b'|' | b'^' | b'`' | b'\\');
    // A fold, unlike a search, is vectorized.
    if !iri.bytes().fold(false, |found, byte| found | stray(byte)) {
        return iri.into();
    }
    percent_encode(iri, |character| !u8::try_from(character).is_ok_and(stray)).into()
}

pub(crate) fn percent_encode(text: &str, stays: impl Fn(char) -> bool) -> String {
    let mut encoded = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        if stays(character) {
            encoded.push(character);
        } else {
            encoded.extend(character.encode_utf8(&mut [0; 4]).bytes().map(percent_encoding::percent_encode_byte));
        }
    }
    encoded
}

pub(crate) fn percent_decode(text: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy()
}

/// Whether a text is a prefix, local name or blank node label in every syntax that we write.
pub(crate) fn is_plain_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-')
}
