//! What separates the cells of an edge list.

use super::sample::{Line, sample};
use super::write::has_our_header;
use crate::format::network::weight::number;
use crate::text::table::Delimiter;

/// The delimiter, and the offset after the line in which Excel names it.
pub(super) fn delimiter(text: &str) -> (Delimiter, usize) {
    if let [b's', b'e', b'p', b'=', named @ ..=0x7F, b'\r' | b'\n', ..] = text.as_bytes() {
        return (Delimiter::Byte(*named), "sep=,".len());
    }
    // Names may look like anything, so what we wrote is not left to a guess.
    if has_our_header(text) {
        return (Delimiter::Byte(text.as_bytes()["source".len()]), 0);
    }
    let score = |delimiter| {
        let lines = sample(text, 0, delimiter);
        (
            lines.iter().filter(|line| line.has_weight()).count(),
            lines.iter().filter(|line| line.cells.len() >= 2).count(),
        )
    };
    // On a tie the last wins: a comma may be decimal, and a tab is in no name.
    let scored = [b',', b';', b'\t'].map(|byte| (score(Delimiter::Byte(byte)), byte));
    let ((weighted, split), byte) = scored.into_iter().max_by_key(|&(score, _)| score).unwrap_or_default();
    // Names can hold spaces, so those separate cells only where nothing else does.
    let lines = sample(text, 0, Delimiter::Space);
    let separates_names = |line: &Line| {
        byte != b'\t' && line.cells.iter().any(|cell| cell.contains(char::from(byte)) && number(cell).is_none())
    };
    let spaces = score(Delimiter::Space);
    let spaces_give_more =
        spaces > (weighted, split) && lines.iter().filter(|line| separates_names(line)).count() * 2 < lines.len();
    let is_aligned = byte == b'\t'
        && lines.iter().any(|line| line.text.trim().contains("\t\t"))
        && lines.windows(2).all(|pair| pair[0].cells.len() == pair[1].cells.len());
    let bars = score(Delimiter::Byte(b'|'));
    // Many ids hold a bar, so it separates cells only where nothing else gives a row.
    if split == 0 && spaces.0 == 0 && bars > spaces {
        return (Delimiter::Byte(b'|'), 0);
    }
    if (spaces_give_more && weighted * 2 <= lines.len()) || is_aligned {
        return (Delimiter::Space, 0);
    }
    (Delimiter::Byte(byte), 0)
}
