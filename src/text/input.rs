//! From a file or a stream to text: gzip, byte-order marks and encodings.

use crate::error::{Error, Fault, Position, Result};
use crate::message::{Message, Setting};
use crate::progress::Progress;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// More than this is mapped from a file, so that the heap does not grow with the input.
const HEAP_LIMIT: usize = 16 << 20;

/// A gzip stream may grow by this factor, and [`HEAP_LIMIT`] more. OWL files reach about 100.
const GZIP_GROWTH: u64 = 500;

/// The first bytes of files that would otherwise be blamed on their encoding.
const PACKED: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a ZIP archive or a spreadsheet"),
    (b"\xD0\xCF\x11\xE0", "an Office document"),
    (b"BZh91AY&SY", "a bzip2 file"),
    (b"\xFD7zXZ\0", "an xz file"),
    (b"\x28\xB5\x2F\xFD", "a Zstandard file"),
];

/// How bytes become text.
pub(crate) struct Decoding<'a> {
    /// For a text that does not mark its own.
    pub encoding: Option<&'a str>,
    pub progress: &'a Progress,
}

enum Bytes {
    Owned(Vec<u8>),
    Mapped(memmap2::Mmap),
}

/// The decoded text of a file. Clones share it.
#[derive(Clone)]
pub struct Input {
    name: String,
    path: Option<PathBuf>,
    bytes: Arc<Bytes>,
    /// The length of the byte-order mark. From there on, `bytes` is valid UTF-8.
    start: usize,
}

impl Input {
    pub(crate) fn of_file(path: &Path, options: &Decoding) -> Result<Self> {
        let load = || {
            let file = File::open(path)?;
            let metadata = file.metadata()?;
            if metadata.is_file() && metadata.len() > HEAP_LIMIT as u64 {
                Bytes::map(&file)
            } else {
                Bytes::spool(file)
            }
        };
        let input = Self::decode(path.display().to_string(), load, options)?;
        Ok(Self { path: Some(path.to_owned()), ..input })
    }

    pub(crate) fn of_stream(name: &str, reader: impl Read, options: &Decoding) -> Result<Self> {
        Self::decode(name.to_owned(), || Bytes::spool(reader), options)
    }

    pub(crate) fn of_bytes(name: &str, bytes: Vec<u8>, options: &Decoding) -> Result<Self> {
        Self::decode(name.to_owned(), || Ok(Bytes::Owned(bytes)), options)
    }

    /// The name that messages call it by.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where it is, if it is a file.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The text, without a byte-order mark.
    #[allow(unsafe_code)]
    pub fn text(&self) -> &str {
        // SAFETY: `decode` validated these bytes, and nothing here changes them. Validating on each
        // call instead would be another pass over a file that may have gigabytes.
        unsafe { std::str::from_utf8_unchecked(&self.bytes.as_slice()[self.start..]) }
    }

    /// An error at a byte offset of the text, or about the text as a whole.
    pub fn error(&self, offset: Option<usize>, message: impl Display) -> Error {
        self.error_with(offset, message.to_string().into())
    }

    /// Like [`Self::error`], for a message that mentions options.
    pub fn error_with(&self, offset: Option<usize>, message: Message) -> Error {
        Error::syntax(&self.name, offset.map(|offset| Position::of(self.text().as_bytes(), offset)), message)
    }

    pub(crate) fn fault(&self, fault: Fault) -> Error {
        self.error_with(Some(fault.offset), fault.message)
    }

    fn decode(name: String, load: impl FnOnce() -> io::Result<Bytes>, options: &Decoding) -> Result<Self> {
        let _phase = options.progress.begin("read", 0);
        let mut bytes = load().map_err(|cause| Error::io(&name, cause))?;
        if bytes.as_slice().starts_with(&[0x1F, 0x8B]) {
            bytes = gunzip(bytes.as_slice())
                .map_err(|cause| Error::syntax(&name, None, format!("the gzip data cannot be unpacked: {cause}")))?;
        }
        if let Some((_, kind)) = PACKED.iter().find(|(mark, _)| bytes.as_slice().starts_with(mark)) {
            return Err(Error::syntax(&name, None, format!("this is {kind}; unpack it, or save it as CSV")));
        }
        let (encoding, mut start) =
            encoding_of(bytes.as_slice(), options).map_err(|cause| Error::syntax(&name, None, cause))?;
        if encoding != UTF_8 || names_other_encoding(&bytes.as_slice()[start..]).is_some() {
            let mut text = transcode(&name, encoding, &bytes.as_slice()[start..])?;
            // The text may be copied into an output, which is always UTF-8.
            if let Some(label) = names_other_encoding(text.as_bytes()) {
                text.replace_range(label, "UTF-8");
            }
            (bytes, start) = (Bytes::Owned(text.into_bytes()), 0);
        }
        let text = &bytes.as_slice()[start..];
        if let Err(error) = simdutf8::compat::from_utf8(text) {
            return Err(undecodable(&name, UTF_8, &text[..error.valid_up_to()]));
        }
        Ok(Self { name, path: None, bytes: Arc::new(bytes), start })
    }
}

impl Bytes {
    fn as_slice(&self) -> &[u8] {
        match self {
            Self::Owned(bytes) => bytes,
            Self::Mapped(map) => map,
        }
    }

    #[allow(unsafe_code)]
    fn map(file: &File) -> io::Result<Self> {
        // SAFETY: the file must not change while it is mapped. fabox replaces files by renaming,
        // which leaves a mapping intact. The gain is a heap that is a tenth of the file's size.
        unsafe { memmap2::MmapOptions::new().populate().map(file) }.map(Self::Mapped)
    }

    /// Keeps a short stream in memory, and a long one in a temporary file without a name.
    fn spool(mut stream: impl Read) -> io::Result<Self> {
        let mut head = Vec::new();
        if stream.by_ref().take(HEAP_LIMIT as u64 + 1).read_to_end(&mut head)? <= HEAP_LIMIT {
            return Ok(Self::Owned(head));
        }
        let Ok(file) = tempfile::tempfile() else {
            return stream.read_to_end(&mut head).map(|_| Self::Owned(head));
        };
        let mut spill = io::BufWriter::with_capacity(1 << 20, &file);
        spill.write_all(&head)?;
        io::copy(&mut stream, &mut spill)?;
        spill.flush()?;
        Self::map(&file)
    }
}

fn gunzip(packed: &[u8]) -> io::Result<Bytes> {
    let limit = packed.len() as u64 * GZIP_GROWTH + HEAP_LIMIT as u64;
    let unpacked = Bytes::spool(flate2::bufread::MultiGzDecoder::new(packed).take(limit))?;
    if unpacked.as_slice().len() as u64 == limit {
        return Err(io::Error::other(format!("it grows beyond the limit of {GZIP_GROWTH} times its size")));
    }
    Ok(unpacked)
}

/// The encoding that the text marks, else the one given, and the length of its byte-order mark.
fn encoding_of(bytes: &[u8], options: &Decoding) -> Result<(&'static Encoding, usize), String> {
    let by_label = |label: &[u8]| {
        Encoding::for_label_no_replacement(label)
            .ok_or_else(|| format!("the encoding {:?} is not known", String::from_utf8_lossy(label)))
    };
    let given = options.encoding.map(|label| by_label(label.as_bytes())).transpose()?;
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] => Err("the text is in UTF-32, or is no text; save it as UTF-8".into()),
        _ if let Some(marked) = Encoding::for_bom(bytes) => Ok(marked),
        [_, 0, ..] => Ok((UTF_16LE, 0)),
        [0, _, ..] => Ok((UTF_16BE, 0)),
        // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        _ if let Some(label) = names_other_encoding(bytes) => Ok((by_label(&bytes[label])?.output_encoding(), 0)),
        _ => Ok((given.unwrap_or(UTF_8), 0)),
    }
}

/// Where an XML declaration names an encoding other than UTF-8.
fn names_other_encoding(bytes: &[u8]) -> Option<Range<usize>> {
    let head = &bytes[..bytes.len().min(200)];
    let declaration =
        &head[..memchr::memmem::find(head, b"?>").filter(|_| head.trim_ascii_start().starts_with(b"<?xml"))?];
    let after = |from: usize| declaration[from..].iter().position(|byte| b"\"'".contains(byte)).map(|at| from + at);
    let start = after(memchr::memmem::find(declaration, b"encoding")?)? + 1;
    Some(start..after(start)?).filter(|label| !bytes[label.clone()].eq_ignore_ascii_case(b"utf-8"))
}

fn transcode(name: &str, encoding: &'static Encoding, mut bytes: &[u8]) -> Result<String> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::new();
    loop {
        text.reserve(bytes.len() + 16);
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text),
            (DecoderResult::OutputFull, read) => bytes = &bytes[read..],
            (DecoderResult::Malformed(..), _) => return Err(undecodable(name, encoding, text.as_bytes())),
        }
    }
}

fn undecodable(name: &str, encoding: &'static Encoding, before: &[u8]) -> Error {
    let cause = format!("the text is not valid {}; save it as UTF-8, or name its encoding, as in ", encoding.name());
    let message = Message::from(cause).setting_with(Setting::Encoding, "windows-1252");
    Error::syntax(name, Some(Position::of(before, before.len())), message)
}
