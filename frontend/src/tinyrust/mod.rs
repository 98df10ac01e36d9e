//! The TinyRust+ front end: [`lexer`], [`parser`], [`checker`] and [`lower`], in that order.
//!
//! The first three all run whatever errors the earlier ones find, so that one run reports every independent error.

mod ast;
mod builtins;
mod checker;
mod foreign;
mod lexer;
mod lower;
mod model;
mod parser;
mod reports;

use bumpalo::Bump;

use self::ast::Program;
use self::model::Model;
use crate::cursor::Cursor;
use crate::diagnostic::Diagnostics;
use crate::names::Names;
use crate::report::{self, Report};
use crate::source::Source;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Program,
    /// The dialect of the runtime library: see [`crate::compile_library`].
    Library,
}

pub fn compile(source: &Source, mode: Mode, diagnostics: &mut Diagnostics) -> Option<ir::Module> {
    let arena = Bump::new();
    let model = analyze(source, mode, &arena, diagnostics)?;
    Some(lower::lower(source, &model, mode))
}

pub fn check(source: &Source, diagnostics: &mut Diagnostics) -> Option<()> {
    analyze(source, Mode::Program, &Bump::new(), diagnostics).map(drop)
}

pub fn report(source: &Source, report: Report, diagnostics: &mut Diagnostics) -> Option<String> {
    let arena = Bump::new();
    match report {
        Report::Tokens => {
            let mut tokens = lexer::tokenize(source.text(), diagnostics);
            tokens.pop();
            let tokens = tokens.iter().map(|token| (token.kind.category(), token.span));
            (!diagnostics.has_errors()).then(|| report::tokens(source, tokens))
        }
        Report::AstJson | Report::AstDot => {
            let (program, _) =
                parse(source, Mode::Program, &arena, diagnostics).filter(|_| !diagnostics.has_errors())?;
            let tree = reports::tree(source, &program);
            Some(if report == Report::AstJson { tree.to_json(source) } else { tree.to_dot() })
        }
        Report::SymbolsJson => {
            let model = analyze(source, Mode::Program, &arena, diagnostics)?;
            Some(report::symbols_json(source, reports::symbols(source, &model)))
        }
    }
}

fn parse<'a>(
    source: &'a Source,
    mode: Mode,
    arena: &'a Bump,
    diagnostics: &mut Diagnostics,
) -> Option<(Program<'a>, Names<'a>)> {
    let tokens = lexer::tokenize(source.text(), diagnostics);
    if diagnostics.is_full() {
        return None;
    }
    let mut names = Names::default();
    let program = parser::parse(Cursor::new(source, &tokens, diagnostics), mode, arena, &mut names)?;
    Some((program, names))
}

/// The model of the program, if it has no errors.
fn analyze<'a>(source: &'a Source, mode: Mode, arena: &'a Bump, diagnostics: &mut Diagnostics) -> Option<Model<'a>> {
    let (program, names) = parse(source, mode, arena, diagnostics)?;
    let model = checker::check(source, &program, names, mode, diagnostics);
    (!diagnostics.has_errors()).then_some(model)
}
