//! Static checking, in the stages that the language defines: [`binding`] with pre-typing, then [`typing`].

mod binding;
mod expressions;
mod typing;

use cranelift_entity::{PrimaryMap, SecondaryMap};

use self::binding::Binder;
use self::typing::Typer;
use super::ast::Program;
use super::model::{Model, Procedure, Stage};
use super::types::Types;
use crate::diagnostic::{Diagnostic, Diagnostics, MAX_ERRORS};
use crate::names::Names;
use crate::source::Source;

pub fn check<'a>(
    source: &'a Source,
    program: &Program<'a>,
    names: Names<'a>,
    diagnostics: &mut Diagnostics,
) -> Model<'a> {
    let mut model = Model {
        names,
        types: Types::new(),
        entities: PrimaryMap::new(),
        procedures: PrimaryMap::new(),
        bindings: SecondaryMap::new(),
        expression_types: SecondaryMap::new(),
        references: Vec::new(),
        last_stage: Stage::Binding,
    };
    model.procedures.push(Procedure { declared: None, parameters: Vec::new(), body: program.block });

    let [binding, pre_typing] = Binder::run(source, program, &mut model);
    if binding.report(diagnostics) {
        return model;
    }
    model.last_stage = Stage::PreTyping;
    if pre_typing.report(diagnostics) {
        return model;
    }
    model.last_stage = Stage::Typing;
    let [typing, limits] = Typer::run(source, program.block, &mut model);
    if !typing.report(diagnostics) {
        limits.report(diagnostics);
    }
    model
}

/// The errors of one stage, held back until those before it are known to have none.
#[derive(Default)]
struct Findings(Vec<Diagnostic>);

impl Findings {
    fn is_full(&self) -> bool {
        self.0.len() > MAX_ERRORS
    }

    /// Words an error only if it could be shown.
    fn add(&mut self, error: impl FnOnce() -> Diagnostic) {
        if !self.is_full() {
            self.0.push(error());
        }
    }

    /// Tells whether there were any.
    fn report(self, diagnostics: &mut Diagnostics) -> bool {
        let found = !self.0.is_empty();
        self.0.into_iter().for_each(|error| diagnostics.report(error));
        found
    }
}
