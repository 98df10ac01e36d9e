//! The JV front end: [`lexer`], [`parser`], [`checker`] and [`lower`], in that order.

mod ast;
mod catalogue;
mod checker;
mod foreign;
mod lexer;
mod lower;
mod parser;
mod reports;

use self::ast::Program;
use self::checker::Model;
use self::parser::Grammar;
use crate::diagnostic::Diagnostics;
use crate::names::Names;
use crate::parsing::Parser;
use crate::phases::Phases;
use crate::report::Symbol;
use crate::source::Source;

pub struct Jv;

impl Phases for Jv {
    type Grammar<'a> = Grammar;
    type Syntax<'a> = Program<'a>;
    type Model<'a> = Model<'a>;

    const CODES: &'static [&'static str] = catalogue::CODES;
    const EXPLANATIONS: &'static str = include_str!("explanations.txt");

    fn parse<'a>(&self, parser: &mut Parser<'a, '_, Grammar>) -> Program<'a> {
        parser.program()
    }

    fn analyze<'a>(
        &self,
        source: &'a Source,
        program: Program<'a>,
        names: Names<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Model<'a> {
        checker::check(source, program, names, diagnostics)
    }

    fn symbols<'a>(&self, source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
        reports::symbols(source, model)
    }

    fn lower(&self, source: &Source, model: &Model) -> ir::Module {
        lower::lower(source, model)
    }
}
