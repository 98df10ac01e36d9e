//! The measurements. Each module adds its entries to the results.

pub mod instructions;
