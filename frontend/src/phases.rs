//! The phases that a language supplies, and the order in which they run.
//!
//! Lexing, parsing and analysis all run whatever errors the earlier ones find, so that one run reports every
//! independent error.

use bumpalo::Bump;

use crate::diagnostic::Diagnostics;
use crate::lexing::{self, Scanner, TokenKind};
use crate::names::Names;
use crate::parsing::{Grammar, Parser};
use crate::report::{self, Report, Subtree, Symbol, Tree};
use crate::source::Source;

pub trait Phases {
    /// The parser's own state, through which the tokens are known too.
    type Grammar<'a>: Grammar<'a>;
    /// The syntax tree of a file.
    type Syntax<'a>: Subtree;
    /// All that lowering needs to know.
    type Model<'a>;

    /// The codes in the language's own catalogue.
    const CODES: &'static [&'static str];
    /// The text that [explains](crate::explanation) them.
    const EXPLANATIONS: &'static str;
    /// Whether [`Self::lower`] takes a model with errors, and leaves out the statements that have them.
    const SURVIVES_ERRORS: bool = false;

    /// Scans one token, or something to skip. Only a dialect with tokens of its own needs to say how.
    fn scan<'a>(&self, scanner: &mut Scanner<Kind<'a, Self>>) -> Option<Kind<'a, Self>> {
        TokenKind::scan(scanner)
    }

    /// Gives a tree whatever the errors.
    fn parse<'a>(&self, parser: &mut Parser<'a, '_, Self::Grammar<'a>>) -> Self::Syntax<'a>;

    /// Resolves names and checks types.
    fn analyze<'a>(
        &self,
        source: &'a Source,
        syntax: Self::Syntax<'a>,
        names: Names<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Self::Model<'a>;

    fn symbols<'a>(&self, source: &'a Source, model: &Self::Model<'a>) -> Vec<Symbol<'a>>;

    fn lower(&self, source: &Source, model: &Self::Model<'_>) -> ir::Module;
}

/// What can be asked of any language. Each answer is absent if there are errors.
pub trait FrontEnd {
    fn codes(&self) -> &'static [&'static str];
    fn explanations(&self) -> &'static str;
    fn compile(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<ir::Module>;
    fn check(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<()>;
    fn report(&self, source: &Source, report: Report, diagnostics: &mut Diagnostics) -> Option<String>;

    /// The exception: see [`crate::compile_despite_errors`].
    fn compile_despite_errors(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<ir::Module> {
        self.compile(source, diagnostics)
    }
}

pub type Kind<'a, P> = <<P as Phases>::Grammar<'a> as Grammar<'a>>::Kind;

impl<P: Phases> FrontEnd for P {
    fn codes(&self) -> &'static [&'static str] {
        P::CODES
    }

    fn explanations(&self) -> &'static str {
        P::EXPLANATIONS
    }

    fn compile(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<ir::Module> {
        let arena = Bump::new();
        let model = analyze(self, source, &arena, diagnostics)?;
        (!diagnostics.has_errors()).then(|| self.lower(source, &model))
    }

    fn compile_despite_errors(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<ir::Module> {
        let arena = Bump::new();
        let model = analyze(self, source, &arena, diagnostics)?;
        (P::SURVIVES_ERRORS || !diagnostics.has_errors()).then(|| self.lower(source, &model))
    }

    fn check(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<()> {
        analyze(self, source, &Bump::new(), diagnostics)?;
        (!diagnostics.has_errors()).then_some(())
    }

    fn report(&self, source: &Source, report: Report, diagnostics: &mut Diagnostics) -> Option<String> {
        let arena = Bump::new();
        match report {
            Report::Tokens | Report::TokensJson => {
                let tokens = lexing::tokenize(source.text(), |scanner| self.scan(scanner), diagnostics);
                let list = if report == Report::Tokens { report::tokens } else { report::tokens_json };
                (!diagnostics.has_errors()).then(|| list(source, &tokens))
            }
            Report::AstJson | Report::AstDot => {
                let (syntax, _) = parse(self, source, &arena, diagnostics).filter(|_| !diagnostics.has_errors())?;
                let tree = Tree::of(source, &syntax);
                Some(if report == Report::AstJson { tree.to_json() } else { tree.to_dot() })
            }
            Report::SymbolsJson => {
                let model = analyze(self, source, &arena, diagnostics)?;
                (!diagnostics.has_errors()).then(|| report::symbols_json(source, self.symbols(source, &model)))
            }
        }
    }
}

/// There is no tree only if a limit ended the parse.
fn parse<'a, P: Phases>(
    phases: &P,
    source: &'a Source,
    arena: &'a Bump,
    diagnostics: &mut Diagnostics,
) -> Option<(P::Syntax<'a>, Names<'a>)> {
    let tokens = lexing::tokenize(source.text(), |scanner| phases.scan(scanner), diagnostics);
    if diagnostics.is_full() {
        return None;
    }
    let mut parser = Parser::new(source, &tokens, arena, diagnostics);
    let syntax = phases.parse(&mut parser);
    (!parser.is_abandoned()).then_some((syntax, parser.names))
}

fn analyze<'a, P: Phases>(
    phases: &P,
    source: &'a Source,
    arena: &'a Bump,
    diagnostics: &mut Diagnostics,
) -> Option<P::Model<'a>> {
    let (syntax, names) = parse(phases, source, arena, diagnostics)?;
    Some(phases.analyze(source, syntax, names, diagnostics))
}
