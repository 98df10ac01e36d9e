//! Presenting results. Everything here works from a results file alone, and measures nothing.

mod table;
pub mod tables;
mod units;
