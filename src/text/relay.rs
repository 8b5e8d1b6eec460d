//! Storing an output on another thread, while the next bytes are made.

use std::io::{self, Write};
use std::sync::mpsc::{channel, sync_channel};

/// Every write but the last has this size. Linux stores aligned pieces a quarter faster, and gzip's
/// bytes then do not depend on the number of threads.
const PIECE: usize = 1 << 18;
const WAITING_PIECES: usize = 8;

/// Lets `write` write to `sink`, and flushes it.
pub(super) fn write<T>(
    sink: &mut (dyn Write + Send),
    write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    let result = if rayon::current_num_threads() == 1 {
        in_pieces(write, |piece| sink.write_all(&piece).map(|()| piece))?
    } else {
        relayed(sink, write)?
    };
    sink.flush().map(|()| result)
}

fn relayed<T>(sink: &mut (dyn Write + Send), write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let (full, to_store) = sync_channel::<Vec<u8>>(WAITING_PIECES);
    let (stored, spare) = channel();
    let store = move || {
        for piece in to_store {
            sink.write_all(&piece)?;
            // The other side may need no more.
            let _ = stored.send(piece);
        }
        io::Result::Ok(())
    };
    std::thread::scope(|scope| {
        let storing = std::thread::Builder::new().spawn_scoped(scope, store)?;
        let result = in_pieces(write, move |piece| {
            full.send(piece).map_err(|_| io::Error::other("storing has failed"))?;
            Ok(spare.try_recv().unwrap_or_else(|_| Vec::with_capacity(PIECE)))
        });
        // If storing failed, its error is the cause of the other.
        storing.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(result)
    })
}

/// `hand_over` takes each piece, and gives the memory for the next.
fn in_pieces<T>(
    write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    hand_over: impl FnMut(Vec<u8>) -> io::Result<Vec<u8>>,
) -> io::Result<T> {
    let mut pieces = Pieces { piece: Vec::new(), hand_over };
    let result = write(&mut pieces)?;
    pieces.flush().map(|()| result)
}

struct Pieces<F> {
    piece: Vec<u8>,
    hand_over: F,
}

impl<F: FnMut(Vec<u8>) -> io::Result<Vec<u8>>> Write for Pieces<F> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.piece.len() == PIECE {
            self.flush()?;
        }
        let taken = bytes.len().min(PIECE - self.piece.len());
        self.piece.extend_from_slice(&bytes[..taken]);
        Ok(taken)
    }

    /// Hands the bytes over, without waiting for them to be stored.
    fn flush(&mut self) -> io::Result<()> {
        if !self.piece.is_empty() {
            self.piece = (self.hand_over)(std::mem::take(&mut self.piece))?;
            self.piece.clear();
        }
        Ok(())
    }
}
