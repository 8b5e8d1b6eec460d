//! A search for any of many bytes, made for the short distances between the marks of XML.
//!
//! `memchr` takes three bytes at most and is not inlined, and plain loops are vectorized badly.

use wide::u8x16;

/// The offset of the first byte that `stops` marks. It is given sixteen at a time.
#[inline(always)]
pub(super) fn first(bytes: &[u8], stops: impl Fn(u8x16) -> u8x16) -> Option<usize> {
    let within = |block: [u8; 16], start: usize| {
        let marks = stops(u8x16::from_array(block)).to_bitmask();
        (marks != 0).then(|| start + marks.trailing_zeros() as usize)
    };
    for (index, &block) in bytes.as_chunks::<16>().0.iter().enumerate() {
        if let Some(offset) = within(block, 16 * index) {
            return Some(offset);
        }
    }
    match bytes.last_chunk::<16>() {
        Some(&overlapping) => within(overlapping, bytes.len() - 16),
        None => {
            let padded = bytes.iter().rev().fold(0, |packed, &byte| packed << 8 | u128::from(byte));
            within(padded.to_le_bytes(), 0).filter(|&offset| offset < bytes.len())
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_finds_the_first_wherever_it_is() {
        for length in 0..50 {
            for from in 0..=length {
                let bytes: Vec<u8> = (0..length).map(|offset| u8::from(offset < from)).collect();
                assert_eq!(super::first(&bytes, |block| block.simd_eq(0)), bytes.iter().position(|&byte| byte == 0));
            }
        }
    }
}
