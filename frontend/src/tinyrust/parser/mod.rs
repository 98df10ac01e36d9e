//! A recursive-descent parser for TinyRust+, which returns a tree whatever the errors.
//!
//! [`items`], [`statements`] and [`expressions`] read as the grammar does. Mistakes are met in two ways. A *slip* is
//! one whose intent is clear, such as `I32 x;`: [`slips`] reports it with its fix, and parsing goes on as if it were
//! right. Any other error unwinds to the enclosing condition, statement or member, where [`recovery`] skips ahead.

mod expressions;
mod items;
mod recovery;
mod slips;
mod statements;

use std::ops::{Deref, DerefMut};

use bumpalo::Bump;
use bumpalo::collections::Vec as List;
use cranelift_entity::EntityRef;
use rustc_hash::FxHashSet;

use self::recovery::Braces;
use super::Mode;
use super::ast::{NodeId, Program};
use super::lexer::Kind;
use crate::cursor::{Cursor, Parsed, Reported};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalogue::phrase;
use crate::names::{Identifier, Name, Names};
use crate::source::Span;

/// Parses a whole file. There is no tree only if a limit ended the parse.
pub fn parse<'a>(
    cursor: Cursor<'a, '_, Kind>,
    mode: Mode,
    arena: &'a Bump,
    names: &mut Names<'a>,
) -> Option<Program<'a>> {
    let braces = Braces::count(&cursor);
    let mut parser = Parser {
        cursor,
        arena,
        names,
        braces,
        nodes: 0,
        skipped: Vec::new(),
        miscapitalized: FxHashSet::default(),
        declarations_end: Span::default(),
    };
    let program = parser.program(mode);
    (!parser.is_abandoned()).then_some(program)
}

struct Parser<'a, 'p, 'd> {
    cursor: Cursor<'a, 'd, Kind>,
    arena: &'a Bump,
    names: &'p mut Names<'a>,
    braces: Braces,
    nodes: usize,
    /// The names in what could not be parsed. Each method takes its own off the end.
    skipped: Vec<Name>,
    /// Names declared with the wrong initial, whose uses are let through.
    miscapitalized: FxHashSet<&'a str>,
    /// The last token before the statements of the current method.
    declarations_end: Span,
}

impl<'a, 'd> Deref for Parser<'a, '_, 'd> {
    type Target = Cursor<'a, 'd, Kind>;

    fn deref(&self) -> &Self::Target {
        &self.cursor
    }
}

impl DerefMut for Parser<'_, '_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.cursor
    }
}

impl<'a> Parser<'a, '_, '_> {
    // These two shadow the cursor's so that their argument can read `self`, which `DerefMut` would not allow.
    fn report(&mut self, error: Diagnostic) -> Reported {
        self.cursor.report(error)
    }

    fn report_slip(&mut self, error: Diagnostic) {
        self.cursor.report_slip(error);
    }

    fn list<T>(&self) -> List<'a, T> {
        List::new_in(self.arena)
    }

    fn node(&mut self) -> NodeId {
        self.nodes += 1;
        NodeId::new(self.nodes - 1)
    }

    /// Parses something one level of nesting deeper.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.descend()?;
        let result = parse(self);
        self.ascend();
        result
    }

    /// Parses `"(" [ element { "," element } ] ")"`.
    fn parenthesized_list<T>(&mut self, mut element: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        let open = self.expect(Kind::OpenParen, "(")?;
        let mut elements = self.list();
        if !matches!(self.peek(), Kind::CloseParen | Kind::Semicolon | Kind::Arrow) {
            elements.push(element(self)?);
            while self.eat(Kind::Comma) && !self.trailing_comma() {
                elements.push(element(self)?);
            }
        }
        self.close(open, Kind::CloseParen, ")")?;
        Ok(elements.into_bump_slice())
    }

    /// Consumes the current token, whatever it is, as an identifier.
    fn identifier(&mut self) -> Identifier {
        let span = self.advance();
        Identifier { name: self.names.intern(self.cursor.text(span)), span }
    }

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
