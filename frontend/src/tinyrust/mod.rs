//! The TinyRust+ front end: [`lexer`], [`parser`], [`checker`] and [`lower`], in that order.

mod ast;
mod builtins;
mod catalogue;
mod checker;
mod foreign;
mod lexer;
mod lower;
mod model;
mod numerals;
mod parser;
mod reports;

use self::ast::Program;
use self::model::Model;
use self::parser::Grammar;
use crate::diagnostic::Diagnostics;
use crate::lexing::{Scanner, TokenKind};
use crate::names::Names;
use crate::parsing::Parser;
use crate::phases::{Kind, Phases};
use crate::report::Symbol;
use crate::source::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Program,
    /// A program that prints booleans as `1` and `0`, as under its course's compiler.
    Course,
    /// The dialect of the runtime library: see [`crate::compile_library`].
    Library,
}

impl Phases for Mode {
    type Grammar<'a> = Grammar<'a>;
    type Syntax<'a> = Program<'a>;
    type Model<'a> = Model<'a>;

    const CODES: &'static [&'static str] = catalogue::CODES;
    const EXPLANATIONS: &'static str = include_str!("explanations.txt");

    fn scan<'a>(&self, scanner: &mut Scanner<Kind<'a, Self>>) -> Option<Kind<'a, Self>> {
        match self {
            Self::Program | Self::Course => TokenKind::scan(scanner),
            Self::Library => lexer::scan_library(scanner),
        }
    }

    fn parse<'a>(&self, parser: &mut Parser<'a, '_, Grammar<'a>>) -> Program<'a> {
        parser.program(*self)
    }

    fn analyze<'a>(
        &self,
        source: &'a Source,
        program: Program<'a>,
        names: Names<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Model<'a> {
        checker::check(source, &program, names, *self, diagnostics)
    }

    fn symbols<'a>(&self, source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
        reports::symbols(source, model)
    }

    fn lower(&self, source: &Source, model: &Model) -> ir::Module {
        lower::lower(source, model, *self)
    }
}
