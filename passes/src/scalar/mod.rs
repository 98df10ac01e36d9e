//! Passes over the values and branches of one function.

mod algebra;
pub mod bisect;
pub mod constants;
pub mod dead_code;
pub mod dead_stores;
pub mod if_conversion;
pub mod jump_threading;
pub mod prove;
pub mod scalar_replacement;
pub mod simplify;
pub mod simplify_cfg;
pub mod sink;
pub mod strings;
pub mod value_numbering;
