//! The conventions of the courses' own tools, so that their marking scripts keep working.
//!
//! This is for `tinyrustc course`, and no part of the stable interface.

use frontend::course::judge::{Judge, Rejection};

use crate::choices::choices;
use crate::stages::Stages;
use crate::{Compilation, Compiler, Emit, Engine, Error, Executable, Language, Source};

/// The files that the compiler of TinyRust+'s course writes, each with its extension. The first is the assembly.
pub type Files = [(&'static str, String); 3];

/// Compiles TinyRust+ as its course does: the program prints booleans as `1` and `0`.
pub fn compile(compiler: &Compiler, source: &Source) -> Compilation<Files> {
    Stages::run(compiler, source, |stages| {
        if source.language() != Language::TINY_RUST {
            return Err(Error::Options("`course` takes TinyRust+, or Tiny or Tiny(0) with `--phase`".into()));
        }
        let (symbols, tree) = (stages.emit(Emit::SymbolsJson)?, stages.emit(Emit::AstJson)?);
        stages.lowering = |source, _| frontend::course::compile(source);
        Ok([("asm", stages.emit(Emit::Asm)?), ("ts.json", symbols), ("ast.json", tree)])
    })
}

/// What that course's compiler prints: `CORRECTO`, or a table with the first error.
pub fn verdict(source: &Source, compilation: &Compilation<Files>) -> String {
    let errors = compilation.diagnostics().iter().filter(|diagnostic| diagnostic.is_error());
    frontend::course::verdict(&source.decoded, errors.map(|error| &error.inner))
}

choices! {
    /// How far the judge of Tiny's course takes an input.
    JudgePhase {
        /// List the tokens.
        Lex "lex",
        /// List the tokens that the parser accepts.
        Parse "parse",
        /// Check the program and run it.
        Run "run",
    }
}

/// What the judge of Tiny's course makes of an input.
#[derive(Debug)]
pub enum Judgement {
    /// It prints this listing.
    Accepted(String),
    /// It prints this account of the errors.
    Rejected(String),
    /// It runs this program on this data.
    Run(Executable, String),
}

/// Takes an input in Tiny or Tiny(0) through one phase of the judge.
pub fn judge(compiler: &Compiler, input: &Source, phase: JudgePhase) -> Result<Judgement, Error> {
    let judge = Judge::of(input.language().0);
    let judge = judge.ok_or_else(|| Error::Options("`--phase` is only for Tiny and Tiny(0)".into()))?;
    let rejected = |Rejection(text)| Judgement::Rejected(text);
    Ok(match phase {
        JudgePhase::Lex => Judgement::Accepted(judge.lex(&input.decoded)),
        JudgePhase::Parse => judge.parse(&input.decoded).map_or_else(rejected, Judgement::Accepted),
        JudgePhase::Run => {
            let (program, data) = judge.split(input.decoded.text());
            let program = Source::new(input.name(), input.language(), program);
            match judge.admit(&program.decoded) {
                Ok(()) => Judgement::Run(compiler.build(&program, Engine::default()).into_result()?, data.into()),
                Err(rejection) => rejected(rejection),
            }
        }
    })
}
