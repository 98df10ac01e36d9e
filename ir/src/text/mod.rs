//! The IR as text: the form that prints and parses back, quadruples, and pictures of the control-flow graph.

mod body;
mod dot;
mod lexer;
mod parse;
mod print;
mod quads;

pub use dot::{cfg_dot, escaped as dot_escaped};
pub use parse::{ParseError, ParseProblem, parse, parse_into};
pub use print::{print_for_diff, print_function};
pub use quads::{quad_cells, quads};

/// The version that the first line of the text form states.
pub const FORMAT_VERSION: i32 = 1;
