//! Data values, ranges and fuzzy datatypes.
