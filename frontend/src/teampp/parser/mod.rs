//! A recursive-descent parser for Team++, which returns a tree whatever the errors.
//!
//! [`parts`], [`declarations`], [`statements`] and [`expressions`] read as the grammar does, and [`slips`] has the
//! mistakes whose intent is clear. Any other error unwinds to the enclosing statement, declaration or part of the
//! program.

mod declarations;
mod expressions;
mod parts;
mod slips;
mod statements;

use super::foreign;
use super::lexer::Kind;
use crate::diagnostic::Diagnostic;
use crate::parsing;

type Parser<'a, 'd> = parsing::Parser<'a, 'd, Grammar>;

#[derive(Default)]
pub struct Grammar;

impl<'a> parsing::Grammar<'a> for Grammar {
    type Kind = Kind;

    const ELSE: Option<Kind> = Some(Kind::Else);
    const STATEMENT_KEYWORDS: &'static [Kind] =
        &[Kind::If, Kind::While, Kind::From, Kind::Read, Kind::Write, Kind::Return];
    const AFTER_BRACKETS: &'static [Kind] = &[Kind::Semicolon, Kind::OpenBrace, Kind::Then, Kind::Do, Kind::Variables];
    const FOREIGN_OPERATORS: &'static [(&'static str, &'static str)] = foreign::OPERATORS;

    fn at_item(parser: &Parser<'a, '_>) -> bool {
        parser.at_part()
    }

    fn unexpected_after_operand(parser: &Parser<'a, '_>, wanted: &str) -> Diagnostic {
        parser.slip_after_operand(wanted)
    }
}
