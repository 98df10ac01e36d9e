//! Where execution can get to, judged by the shape of statements alone: for missing returns and unreachable code.

use crate::diagnostic::Diagnostics;
use crate::diagnostic::catalogue::{self, phrase};
use crate::source::Span;

/// Whether execution can go on past a statement.
#[derive(Clone, Copy)]
pub enum Flow {
    Continues,
    /// It cannot, because of the statement at this span.
    Stops(Span),
    /// The statement has a syntax error, or a warning has been given already.
    Unknown,
}

impl Flow {
    /// The flow after one more statement, whose own is `next`. If that is `code` which cannot run, it gets a warning.
    pub fn then(self, next: Self, code: Option<Span>, diagnostics: &mut Diagnostics) -> Self {
        match (self, code) {
            (Self::Continues, _) => next,
            (Self::Stops(cause), Some(code)) => {
                diagnostics.report(catalogue::unreachable(code).related(cause, phrase::never_continues()));
                Self::Unknown
            }
            _ => self,
        }
    }

    /// The flow after one of two branches.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Continues, _) | (_, Self::Continues) => Self::Continues,
            (Self::Stops(_), Self::Stops(_)) => self,
            _ => Self::Unknown,
        }
    }
}
