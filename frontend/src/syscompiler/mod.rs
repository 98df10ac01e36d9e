//! The SysCompiler front end: [`lexer`], [`parser`], [`checker`] and [`lower`], in that order.
//!
//! A program with errors can still be lowered, without the statements that have them.

mod ast;
mod catalogue;
mod checker;
mod foreign;
mod lexer;
mod lower;
mod model;
mod parser;
mod reports;
mod types;

use self::ast::Program;
use self::model::Model;
use self::parser::Grammar;
use crate::diagnostic::Diagnostics;
use crate::names::Names;
use crate::parsing::Parser;
use crate::phases::Phases;
use crate::report::Symbol;
use crate::source::Source;

pub struct SysCompiler;

impl Phases for SysCompiler {
    type Grammar<'a> = Grammar;
    type Syntax<'a> = Program<'a>;
    type Model<'a> = Model<'a>;

    const CODES: &'static [&'static str] = catalogue::CODES;
    const EXPLANATIONS: &'static str = include_str!("explanations.txt");
    const SURVIVES_ERRORS: bool = true;

    fn parse<'a>(&self, parser: &mut Parser<'a, '_, Grammar>) -> Program<'a> {
        parser.program()
    }

    fn analyze<'a>(
        &self,
        source: &'a Source,
        program: Program<'a>,
        _: Names<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Model<'a> {
        checker::check(source, &program, diagnostics)
    }

    fn symbols<'a>(&self, source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
        reports::symbols(source, model)
    }

    fn lower(&self, source: &Source, model: &Model) -> ir::Module {
        lower::lower(source, model)
    }
}
