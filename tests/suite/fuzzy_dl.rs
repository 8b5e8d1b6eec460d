//! Reading and writing fuzzyDL.
