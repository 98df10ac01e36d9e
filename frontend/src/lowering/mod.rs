//! What every language needs on its way to the IR: [`control`] flow, short sequences to [`emit`], a [`place`] for each
//! value, [`naming`], reading [`input`], and [`helpers`] that are written once for a program.

mod control;
mod emit;
mod helpers;
pub mod input;
mod naming;
mod place;

use ir::Position;

pub use self::control::{Logic, Lower};
pub use self::emit::Emit;
pub use self::helpers::Helpers;
pub use self::naming::{function_name, ir_name};
pub use self::place::Place;
use crate::source::{Location, Source, Span};

pub fn position(source: &Source, span: Span) -> Position {
    let Location { line, column } = source.location(span.start);
    Position { line, column }
}
