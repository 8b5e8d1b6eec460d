//! Carrying answers back to every kept name.
