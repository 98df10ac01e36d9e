//! Passes over the values and branches of one function.

pub mod dead_code;
