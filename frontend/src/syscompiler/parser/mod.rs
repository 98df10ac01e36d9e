//! A recursive-descent parser for SysCompiler, which returns a tree whatever the errors.
//!
//! [`declarations`], [`statements`] and [`expressions`] read as the grammar does, and [`slips`] has the mistakes whose
//! intent is clear. After any other error, parsing resumes past the next `;` or `}`.

mod declarations;
mod expressions;
mod slips;
mod statements;

use super::foreign;
use super::lexer::Kind;
use crate::diagnostic::Diagnostic;
use crate::parsing::{self, NodeId};

type Parser<'a, 'd> = parsing::Parser<'a, 'd, Grammar>;

#[derive(Default)]
pub struct Grammar {
    /// For [`Program::mended`](super::ast::Program::mended).
    mended: Vec<NodeId>,
    /// How many errors have been blamed on a statement.
    blamed: usize,
}

impl<'a> parsing::Grammar<'a> for Grammar {
    type Kind = Kind;

    const IGNORES_CASE: bool = true;
    const ELSE: Option<Kind> = Some(Kind::Else);
    const STATEMENT_KEYWORDS: &'static [Kind] = &[
        Kind::If,
        Kind::Switch,
        Kind::Case,
        Kind::Default,
        Kind::While,
        Kind::Do,
        Kind::For,
        Kind::Break,
        Kind::Continue,
        Kind::Return,
        Kind::Void,
    ];
    const AFTER_BRACKETS: &'static [Kind] = &[Kind::Semicolon, Kind::OpenBrace];
    const FOREIGN_OPERATORS: &'static [(&'static str, &'static str)] = foreign::OPERATORS;

    fn at_item(parser: &Parser<'a, '_>) -> bool {
        parser.at(Kind::End) || parser.at_function() || parser.at_start()
    }

    fn unexpected_after_operand(parser: &Parser<'a, '_>, wanted: &str) -> Diagnostic {
        parser.slip_after_operand(wanted)
    }
}
