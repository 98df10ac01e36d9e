//! The front end of Tiny and of its subset Tiny(0): [`lexer`], [`parser`], [`checker`] and [`lower`], in that order.

mod ast;
mod catalogue;
mod checker;
pub mod lexer;
mod lower;
pub mod model;
mod parser;
mod reports;
mod types;

use self::ast::Program;
use self::model::Model;
use self::parser::Grammar;
use crate::diagnostic::Diagnostics;
use crate::lexing::Scanner;
use crate::names::Names;
use crate::parsing::Parser;
use crate::phases::{Kind, Phases};
use crate::report::Symbol;
use crate::source::Source;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Full,
    /// Tiny(0): one block of scalar variables and `@` statements.
    Zero,
}

impl Phases for Dialect {
    type Grammar<'a> = Grammar;
    type Syntax<'a> = Program<'a>;
    type Model<'a> = Model<'a>;

    const CODES: &'static [&'static str] = catalogue::CODES;
    const EXPLANATIONS: &'static str = include_str!("explanations.txt");

    fn scan<'a>(&self, scanner: &mut Scanner<Kind<'a, Self>>) -> Option<Kind<'a, Self>> {
        lexer::scan(scanner, *self)
    }

    fn parse<'a>(&self, parser: &mut Parser<'a, '_, Grammar>) -> Program<'a> {
        parser.grammar.dialect = *self;
        parser.program()
    }

    fn analyze<'a>(
        &self,
        source: &'a Source,
        program: Program<'a>,
        names: Names<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Model<'a> {
        checker::check(source, &program, names, diagnostics)
    }

    fn symbols<'a>(&self, source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
        reports::symbols(source, model)
    }

    fn lower(&self, source: &Source, model: &Model) -> ir::Module {
        lower::lower(source, model)
    }
}
