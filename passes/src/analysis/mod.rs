//! What passes know about a program, beyond the control-flow analyses of the IR itself.

mod call_graph;
mod effects;
mod frequency;

pub use call_graph::{CallGraph, Callee};
pub use effects::{Effects, Places, Summary};
pub use frequency::block_frequencies;
