//! What every language needs on its way to the IR: [`control`] flow, short sequences to [`emit`], reading
//! [`input`], and [`helpers`] that are written once for a program.

mod control;
mod emit;
mod helpers;
#[allow(dead_code)]
pub mod input;

use ir::Position;

pub use self::control::{Logic, Lower};
pub use self::emit::Emit;
pub use self::helpers::Helpers;
use crate::source::{Location, Source, Span};

pub fn position(source: &Source, span: Span) -> Position {
    let Location { line, column } = source.location(span.start);
    Position { line, column }
}
