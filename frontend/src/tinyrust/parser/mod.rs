//! A recursive-descent parser for TinyRust+, which returns a tree whatever the errors.
//!
//! [`items`], [`statements`] and [`expressions`] read as the grammar does. Mistakes are met in two ways. A *slip* is
//! one whose intent is clear, such as `I32 x;`: [`slips`] reports it with its fix, and parsing goes on as if it were
//! right. Any other error unwinds to the enclosing condition, statement or member, where parsing resumes.

mod expressions;
mod items;
mod recovery;
mod slips;
mod statements;

use rustc_hash::FxHashSet;

use super::catalogue::phrase;
use super::lexer::Kind;
use crate::diagnostic::Diagnostic;
use crate::names::Identifier;
use crate::parsing::{self, Parsed};
use crate::source::Span;

type Parser<'a, 'd> = parsing::Parser<'a, 'd, Grammar<'a>>;

#[derive(Default)]
pub struct Grammar<'a> {
    /// Names declared with the wrong initial, whose uses are let through.
    miscapitalized: FxHashSet<&'a str>,
    /// The last token before the statements of the current method.
    declarations_end: Span,
}

impl<'a> parsing::Grammar<'a> for Grammar<'a> {
    type Kind = Kind;

    const ELSE: Option<Kind> = Some(Kind::Else);
    const STATEMENT_KEYWORDS: &'static [Kind] = &[Kind::If, Kind::While, Kind::Return];
    const AFTER_BRACKETS: &'static [Kind] = &[Kind::Semicolon, Kind::OpenBrace, Kind::Arrow];
    const FOREIGN_OPERATORS: &'static [(&'static str, &'static str)] = super::foreign::OPERATORS;

    fn at_item(parser: &Parser<'a, '_>) -> bool {
        parser.at_item()
    }

    fn unexpected_after_operand(parser: &Parser<'a, '_>, wanted: &str) -> Diagnostic {
        parser.slip_after_operand(wanted)
    }
}

impl Parser<'_, '_> {
    /// Parses the name of a variable, an attribute or a method.
    fn name(&mut self) -> Parsed<Identifier> {
        self.name_of_kind(Kind::Name)
    }

    fn class_name(&mut self) -> Parsed<Identifier> {
        self.name_of_kind(Kind::ClassName)
    }

    fn name_of_kind(&mut self, wanted: Kind) -> Parsed<Identifier> {
        match self.peek() {
            found if found == wanted => {}
            Kind::Name | Kind::ClassName => self.wrong_initial(),
            Kind::Create if self.previous().kind == Kind::Dot => return Err(self.explicit_create()),
            found if found.is_keyword() && !self.starts_line() => return Err(self.keyword_as_name()),
            _ => {
                return Err(self.report(self.expected(if wanted == Kind::Name {
                    phrase::a_name()
                } else {
                    phrase::a_class_name()
                })));
            }
        }
        Ok(self.identifier())
    }
}
