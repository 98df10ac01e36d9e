//! Watching a compilation from outside, as the playground does. With no observer, none of this is computed.

use std::sync::Arc;

use ir::Module;

use crate::regalloc::Interference;

pub type Observer = Arc<dyn Fn(Event) + Send + Sync>;

/// What has just happened. Whatever costs time to make comes as a function, for the observer that wants it.
pub enum Event<'a> {
    /// A front end has made the module.
    Translated(&'a Module),
    /// The named pass has run.
    Pass(&'static str, &'a Module),
    /// The last pass before a back end has run.
    Optimized(&'a Module),
    /// A back end has lowered the module to raw operations.
    Lowered(&'a Module),
    /// The named function of the program has its registers.
    Allocated(&'a str, &'a dyn Fn() -> Interference<Coloured>),
    /// The named function of the program has its assembly: each line, with the source line that it is for or 0.
    Assembled(&'a str, &'a dyn Fn() -> Vec<(String, u32)>),
}

/// A node of an interference graph, as a person would name it.
pub struct Coloured {
    /// The source variable that it holds, or else the operation that computes it, in parentheses.
    pub name: String,
    pub register: String,
    /// Whether the same variable is in a stack slot at other times.
    pub is_spilled: bool,
}
