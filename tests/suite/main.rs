//! All integration tests, in one binary so that they link once and share their oracles.

mod engine;
mod support;
