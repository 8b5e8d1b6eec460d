//! Signals, cancelling, encodings and files that change during a run.
