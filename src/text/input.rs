//! From a file or a stream to text, which is on the heap or mapped.

use super::encoding::{self, Decoded};
use super::packed::{self, Gunzip};
use crate::error::{Error, Fault, Position, Result};
use crate::message::Message;
use crate::progress::Progress;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// More than this is mapped from a file where that is safe or asked for, so that the heap does not grow with the input.
const HEAP_LIMIT: usize = 16 << 20;

/// A gzip stream may grow by this factor, and [`HEAP_LIMIT`] more. OWL files reach about 100.
const GZIP_GROWTH: u64 = 500;

/// How bytes become text.
pub(crate) struct Decoding<'a> {
    /// For a text that does not mark its own.
    pub encoding: Option<&'a str>,
    /// Whether the caller's own file may be mapped.
    pub map_large_files: bool,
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
            let stream = options.progress.cancellable(&file);
            if !metadata.is_file() {
                Bytes::spool(stream)
            } else if options.map_large_files && metadata.len() > HEAP_LIMIT as u64 {
                Bytes::map(&file)
            } else {
                Bytes::read(stream, metadata.len())
            }
        };
        let input = Self::decode(path.display().to_string(), load, options)?;
        Ok(Self { path: Some(path.to_owned()), ..input })
    }

    pub(crate) fn of_stream(name: &str, reader: impl Read, options: &Decoding) -> Result<Self> {
        Self::decode(name.to_owned(), || Bytes::spool(options.progress.cancellable(reader)), options)
    }

    pub(crate) fn of_bytes(name: &str, bytes: Vec<u8>, options: &Decoding) -> Result<Self> {
        Self::decode(name.to_owned(), || Ok(Bytes::Owned(bytes)), options)
    }

    /// Takes a text that is decoded already, whatever encoding it declares. `name` is for messages.
    pub fn from_text(name: &str, mut text: String) -> Self {
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        encoding::declare_utf8(&mut text);
        Self { name: name.to_owned(), path: None, bytes: Arc::new(Bytes::Owned(text.into_bytes())), start: 0 }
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
        // SAFETY: these bytes were validated or were a `String`, and nothing here changes them. Validating
        // on each call instead would be another pass over a file that may have gigabytes.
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
        let loaded = load();
        options.progress.check()?;
        let mut bytes = loaded.map_err(|cause| Error::io(&name, cause))?;
        if packed::is_gzip(bytes.as_slice()) {
            let unpacked = gunzip(bytes.as_slice(), options.progress);
            options.progress.check()?;
            bytes = unpacked
                .map_err(|cause| Error::syntax(&name, None, format!("the gzip data cannot be unpacked: {cause}")))?;
        }
        if let Some(refusal) = packed::refusal(bytes.as_slice()) {
            return Err(Error::syntax(&name, None, refusal));
        }
        let (bytes, start) = match encoding::decode(&name, bytes.as_slice(), options.encoding)? {
            Decoded::From(start) => (bytes, start),
            Decoded::New(text) => (Bytes::Owned(text.into_bytes()), 0),
        };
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
        // SAFETY: the file must not change while it is mapped. It has no name, or the caller vouches for it.
        // fabox replaces files by renaming, which leaves a mapping intact. The gain is a heap that is
        // a tenth of the file's size.
        let map = unsafe { memmap2::Mmap::map(file) }?;
        #[cfg(target_os = "linux")]
        {
            use rayon::prelude::*;
            const PART: usize = 1 << 24;
            // Entering all pages at once is quicker than a fault for each. An old kernel refuses, which does no harm.
            (0..map.len().div_ceil(PART)).into_par_iter().for_each(|part| {
                let _ = map.advise_range(memmap2::Advice::PopulateRead, part * PART, PART.min(map.len() - part * PART));
            });
        }
        Ok(Self::Mapped(map))
    }

    fn read(mut stream: impl Read, expected_length: u64) -> io::Result<Self> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(usize::try_from(expected_length).unwrap_or(usize::MAX))?;
        stream.read_to_end(&mut bytes)?;
        Ok(Self::Owned(bytes))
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

fn gunzip(packed: &[u8], progress: &Progress) -> io::Result<Bytes> {
    let limit = packed.len() as u64 * GZIP_GROWTH + HEAP_LIMIT as u64;
    let unpacked = Bytes::spool(progress.cancellable(Gunzip::new(packed)).take(limit))?;
    if unpacked.as_slice().len() as u64 == limit {
        return Err(io::Error::other(format!("it grows beyond the limit of {GZIP_GROWTH} times its size")));
    }
    Ok(unpacked)
}
