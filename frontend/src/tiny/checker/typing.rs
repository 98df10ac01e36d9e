//! The types of statements. What already has an error causes no other in what contains it.

use super::Findings;
use crate::diagnostic::Diagnostic;
use crate::names::Identifier;
use crate::parsing::NodeId;
use crate::source::{Source, Span};
use crate::tiny::ast::{Block, DeclarationKind, Expression, Statement, StatementKind, Verb};
use crate::tiny::catalogue::{self, phrase};
use crate::tiny::model::{EntityId, Model, Referent, Role};
use crate::tiny::types::{Fit, Form, Type};

pub struct Typer<'a, 'm> {
    source: &'a Source,
    pub model: &'m mut Model<'a>,
    errors: Findings,
    /// What is well typed, and still cannot be compiled.
    pub(super) limits: Findings,
    /// What the last designator to be checked stands for.
    pub referent: Referent,
}

impl<'a, 'm> Typer<'a, 'm> {
    /// Gives the errors of typing, and the limits that are broken.
    pub(super) fn run(source: &'a Source, block: &Block, model: &'m mut Model<'a>) -> [Findings; 2] {
        let (errors, limits) = Default::default();
        let mut typer = Self { source, model, errors, limits, referent: Referent::Element };
        typer.block(block);
        [typer.errors, typer.limits]
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// Records an error, and gives the type of what has one.
    pub fn fail(&mut self, error: impl FnOnce(&Model) -> Diagnostic) -> Type {
        self.errors.add(|| error(self.model));
        Type::ERROR
    }

    fn block(&mut self, block: &Block) {
        for declaration in block.declarations {
            if let DeclarationKind::Procedure { body, .. } = declaration.kind {
                self.block(body);
            }
        }
        block.statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Simple(verb, operand) => self.simple(*verb, operand),
            StatementKind::NewLine => {}
            StatementKind::If(condition, then, otherwise) => {
                self.condition(condition);
                std::iter::once(then).chain(otherwise).for_each(|block| self.block(block));
            }
            StatementKind::While(condition, body) => {
                self.condition(condition);
                self.block(body);
            }
            StatementKind::Call(name, arguments) => self.call(statement.id, *name, arguments),
            StatementKind::Block(block) => self.block(block),
        }
    }

    fn condition(&mut self, condition: &Expression) {
        let found = self.expression(condition);
        self.fit(Type::BOOL, found, false, condition.root(), None);
    }

    fn simple(&mut self, verb: Verb, operand: &Expression) {
        let (ty, root) = (self.expression(operand), operand.root());
        let form = self.model.types.forms[ty];
        let is_pointer = matches!(form, Form::Pointer(_));
        let (word, is_allowed, wanted): (_, _, fn() -> _) = match verb {
            _ if form == Form::Error => return,
            Verb::Evaluate => return,
            Verb::Read => ("read", matches!(form, Form::Int | Form::Real | Form::String), phrase::readable),
            Verb::Write => {
                ("write", matches!(form, Form::Int | Form::Real | Form::Bool | Form::String), phrase::writable)
            }
            Verb::New => ("new", is_pointer, phrase::a_pointer),
            Verb::Delete => ("delete", is_pointer, phrase::a_pointer),
        };
        if !is_allowed {
            self.fail(|model| catalogue::bad_operand(root, word, wanted(), model.spell(ty)));
        } else if verb != Verb::Write && !operand.is_designator() {
            self.fail(|_| catalogue::needs_designator(root, word).help(phrase::designator_rule()));
        }
    }

    fn call(&mut self, node: NodeId, name: Identifier, arguments: &[Expression]) {
        let (text, mut parameters) = (self.text(name.span), Vec::new());
        if let Some(callee) = self.model.bindings[node].map(|entity| &self.model.entities[entity]) {
            let declared = callee.name.span;
            let error = match callee.role {
                Role::Procedure(id) => {
                    let wanted = &self.model.procedures[id].parameters;
                    if wanted.len() == arguments.len() {
                        parameters.clone_from(wanted);
                        None
                    } else {
                        Some(catalogue::argument_count(name.span, text, wanted.len(), arguments.len()))
                    }
                }
                _ => Some(catalogue::not_a_procedure(name.span, text)),
            };
            if let Some(error) = error {
                self.fail(|_| error.related(declared, phrase::declared_here()));
            }
        }
        for (index, argument) in arguments.iter().enumerate() {
            let found = self.expression(argument);
            if let Some(&parameter) = parameters.get(index).filter(|_| found != Type::ERROR) {
                self.argument(parameter, argument, found);
            }
        }
    }

    fn argument(&mut self, parameter: EntityId, argument: &Expression, found: Type) {
        let entity = &self.model.entities[parameter];
        let (wanted, declared, root) = (entity.ty, entity.name.span, argument.root());
        let is_reference = entity.role == Role::Reference;
        let point = |error: Diagnostic| error.related(declared, phrase::parameter_declared_here());
        if is_reference && !argument.is_designator() {
            self.fail(|_| point(catalogue::needs_designator(root, "&")).help(phrase::designator_rule()));
        } else if is_reference && (wanted, found) == (Type::REAL, Type::INT) {
            self.fail(|_| point(catalogue::type_mismatch(root, "real", "int")).help(phrase::shared_memory()));
        } else if self.fit(wanted, found, is_reference, root, Some(declared)) && is_reference {
            self.model.references.push((parameter, self.referent));
        }
    }

    /// Checks that a `found` can be given to a `wanted`, which may be the `parameter` declared there.
    pub fn fit(&mut self, wanted: Type, found: Type, is_aliased: bool, span: Span, parameter: Option<Span>) -> bool {
        // Only what fits is remembered, so each mismatch costs the size of its types.
        if self.errors.is_full() {
            return false;
        }
        let fit = self.model.types.fit(wanted, found, is_aliased);
        let model = &*self.model;
        match fit {
            Fit::Fits => {}
            Fit::AliasesWidened => self.limits.add(|| {
                catalogue::aliases_widened(span, model.spell(wanted), model.spell(found)).help(phrase::shared_memory())
            }),
            Fit::Mismatch => self.errors.add(|| {
                catalogue::type_mismatch(span, model.spell(wanted), model.spell(found))
                    .related(parameter, phrase::parameter_declared_here())
            }),
        }
        fit != Fit::Mismatch
    }
}
