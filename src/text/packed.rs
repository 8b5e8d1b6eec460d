//! Packed files: gzip is unpacked, and other well-known binary files are named.

use flate2::bufread::{GzDecoder, ZlibDecoder};
use std::io::{self, Read};

const GZIP_MARK: &[u8] = b"\x1F\x8B";

/// The first bytes of a file, what it is, and the way to a file that can be read.
const KNOWN: &[(&[u8], &str, &str)] = &[
    (GZIP_MARK, "a file that was gzipped twice", "unpack it once with `gzip -d`"),
    (b"PK\x03\x04", "a ZIP archive", "unpack it with `unzip`"),
    (b"PK\x05\x06", "a ZIP archive", "unpack it with `unzip`"),
    (b"PK\x07\x08", "a part of a ZIP archive", "unpack it with `7z x`"),
    (b"7z\xBC\xAF\x27\x1C", "a 7z archive", "unpack it with `7z x`"),
    (b"Rar!\x1A\x07", "a RAR archive", "unpack it with `unrar x`"),
    (b"MSCF\0\0\0\0", "a cabinet archive", "unpack it with `cabextract`"),
    (b"!<arch>\n", "an ar archive", "unpack it with `ar x`"),
    (b"\xFD7zXZ\0", "an xz file", "unpack it with `xz -dk`"),
    (b"\x5D\0\0", "an LZMA file", "unpack it with `xz -dk`"),
    (b"\x28\xB5\x2F\xFD", "a Zstandard file", "unpack it with `zstd -d`"),
    (b"\x50\x2A\x4D\x18", "a Zstandard file", "unpack it with `zstd -d`"),
    (b"\x04\x22\x4D\x18", "an LZ4 file", "unpack it with `lz4 -d`"),
    (b"\x02\x21\x4C\x18", "an LZ4 file", "unpack it with `lz4 -d`"),
    (b"LZIP\x01", "an lzip file", "unpack it with `lzip -dk`"),
    (b"\x89LZO\0", "an lzop file", "unpack it with `lzop -d`"),
    (b"\x1F\x9D", "a .Z file of compress", "unpack it with `gzip -d`"),
    (b"\xFF\x06\0\0sNaPpY", "a Snappy file", "unpack it with `snzip -d`"),
    (b"\xD0\xCF\x11\xE0", "an Office document", "save it as CSV"),
    (b"%PDF-", "a PDF document", "save its table as CSV"),
    (b"SQLite format 3\0", "an SQLite database", "export its edges with `sqlite3 -csv -header`"),
    (b"PAR1\x15", "a Parquet file", "save it as CSV, as with pandas' `read_parquet` and `to_csv`"),
    (b"ARROW1\0\0", "an Arrow or Feather file", "save it as CSV, as with pandas' `read_feather` and `to_csv`"),
    (b"\x89HDF\r\n", "an HDF5 file", "save its edges as CSV"),
    (b"\x93NUMPY", "a NumPy array", "save it as Matrix Market, as with `scipy.io.mmwrite`"),
    (b"MATLAB 5.0 MAT-file", "a MATLAB file", "save it as Matrix Market, as with `scipy.io.mmwrite`"),
    (b"MATLAB 7.3 MAT-file", "a MATLAB file", "save it as Matrix Market"),
    (b"\x80\x04\x95", "a Python pickle", "save it as GraphML or CSV in Python"),
    (b"\x80\x05\x95", "a Python pickle", "save it as GraphML or CSV in Python"),
    (b"X\n\0\0\0", "an R object", "save it with `write.csv` in R"),
    (b"RDX3\nX\n", "an R workspace", "save its edges with `write.csv` in R"),
    (b"$HDT\x01", "an HDT file", "turn it into N-Triples with `hdt2rdf`"),
];

pub(super) fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(GZIP_MARK)
}

/// Why these bytes cannot be read, if they are of a well-known kind. They would otherwise be blamed on their encoding.
pub(super) fn refusal(bytes: &[u8]) -> Option<String> {
    let (kind, remedy) = if is_tar(bytes) {
        ("a tar archive", "unpack it with `tar -xf`")
    } else if is_bzip2(bytes) {
        ("a bzip2 file", "unpack it with `bzip2 -dk`")
    } else if is_cpio(bytes) {
        ("a cpio archive", "unpack it with `cpio -i`")
    } else if is_zlib(bytes) {
        ("a zlib stream", "unpack it with `pigz -dz`")
    } else if is_office_zip(bytes) {
        ("a spreadsheet or a like document in a ZIP archive", "save it as CSV")
    } else {
        let &(_, kind, remedy) = KNOWN.iter().find(|(mark, ..)| bytes.starts_with(mark))?;
        (kind, remedy)
    };
    Some(format!("this is {kind}; {remedy}"))
}

/// The level is followed by the mark of a block, or by that of the end.
fn is_bzip2(bytes: &[u8]) -> bool {
    let [b'B', b'Z', b'h', b'1'..=b'9', rest @ ..] = bytes else { return false };
    rest.starts_with(b"1AY&SY") || rest.starts_with(b"\x17\x72\x45\x38\x50\x90")
}

/// The oldest kind of tar has no mark, but all have the checksum of their first header.
fn is_tar(bytes: &[u8]) -> bool {
    const CHECKSUM: std::ops::Range<usize> = 148..156;
    let Some(header) = bytes.get(..512).filter(|header| header.contains(&0)) else { return false };
    let digits = String::from_utf8_lossy(&header[CHECKSUM]);
    let mut sum = 0;
    for (at, &byte) in header.iter().enumerate() {
        sum += u32::from(if CHECKSUM.contains(&at) { b' ' } else { byte });
    }
    u32::from_str_radix(digits.trim_matches([' ', '\0']), 8) == Ok(sum)
}

/// Its marks are digits, as an edge list may start with. But a zero byte ends the first name.
fn is_cpio(bytes: &[u8]) -> bool {
    let has_mark = [&b"070701"[..], b"070702", b"070707", b"\xC7\x71"].iter().any(|mark| bytes.starts_with(mark));
    has_mark && bytes.iter().take(512).any(|&byte| byte == 0)
}

/// Its two bytes may also start a text, so the start has to unpack.
fn is_zlib(bytes: &[u8]) -> bool {
    matches!(bytes, [0x78, 0x01 | 0x5E | 0x9C | 0xDA, ..])
        && io::copy(&mut ZlibDecoder::new(bytes).take(1 << 16), &mut io::sink()).is_ok_and(|length| length > 0)
}

fn is_office_zip(bytes: &[u8]) -> bool {
    const FIRST_NAME: usize = 30;
    let first_name = bytes.get(FIRST_NAME..).unwrap_or_default();
    let parts = ["[Content_Types].xml", "_rels/", "docProps/", "xl/", "mimetype"];
    bytes.starts_with(b"PK\x03\x04") && parts.iter().any(|part| first_name.starts_with(part.as_bytes()))
}

/// The content of all members of a gzip file. Zeros after a member are padding, as tapes and `dd` leave it.
pub(super) struct Gunzip<'a>(GzDecoder<&'a [u8]>);

impl<'a> Gunzip<'a> {
    pub fn new(packed: &'a [u8]) -> Self {
        Self(GzDecoder::new(packed))
    }
}

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.0.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let rest = *self.0.get_ref();
            let Some(next) = rest.iter().position(|&byte| byte != 0) else { return Ok(0) };
            if !is_gzip(&rest[next..]) {
                return Err(io::Error::other(format!("{} bytes of something else follow it", rest.len() - next)));
            }
            self.0 = GzDecoder::new(&rest[next..]);
        }
    }
}
