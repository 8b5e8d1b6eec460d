//! Opening an input as the read options say.

use super::options::ReadOptions;
use crate::error::Result;
use crate::text::{Decoding, Input};
use std::io::Read;
use std::path::Path;

impl Input {
    /// Reads a file into memory, or maps it if [`ReadOptions::map_large_files`] allows that.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        Self::of_file(path.as_ref(), &decoding(options))
    }

    /// Reads a stream to its end. `name` is for messages.
    pub fn from_reader(name: &str, reader: impl Read, options: &ReadOptions) -> Result<Self> {
        Self::of_stream(name, reader, &decoding(options))
    }

    /// Takes bytes that are in memory. `name` is for messages.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, options: &ReadOptions) -> Result<Self> {
        Self::of_bytes(name, bytes, &decoding(options))
    }
}

fn decoding(options: &ReadOptions) -> Decoding<'_> {
    Decoding {
        encoding: options.encoding.as_deref(),
        map_large_files: options.map_large_files,
        progress: &options.progress,
    }
}
