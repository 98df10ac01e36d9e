//! Resolves names and checks types, building the [`Model`] that lowering reads.
//!
//! Functions are declared first, so that a call can come before its callee. The top level is checked next, and its
//! scope is left open for the bodies of the functions, which thus see every global.

mod calls;
mod expressions;
mod statements;

use cranelift_entity::SecondaryMap;

use super::ast::{Declarator, Function, Item, Program, Statement, StatementKind};
use super::catalogue::{self, phrase};
use super::model::{FunctionId, Meaning, Model, Native, Variable, VariableId};
use super::types::Type;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::names::{Identifier, Name};
use crate::scope::{Scopes, Unknowns};
use crate::source::{Source, Span};

pub fn check<'a>(source: &'a Source, program: &Program<'a>, diagnostics: &mut Diagnostics) -> Model<'a> {
    let mut checker = Checker {
        source,
        diagnostics,
        braces_match: program.braces_match,
        model: Model::default(),
        functions: SecondaryMap::new(),
        globals: SecondaryMap::new(),
        scopes: Scopes::new(),
        unknowns: Unknowns::new(program.skipped),
        context: Context::default(),
        is_faulty: false,
    };
    for &statement in &program.mended {
        checker.model.faulty.insert(statement);
    }
    checker.top_level(program.items);
    for function in checker.model.functions.keys() {
        checker.function(function);
    }
    checker.model
}

struct Checker<'a, 'd> {
    source: &'a Source,
    diagnostics: &'d mut Diagnostics,
    braces_match: bool,
    model: Model<'a>,
    functions: SecondaryMap<Name, Option<FunctionId>>,
    /// Where each global is declared, to explain a use that comes too early.
    globals: SecondaryMap<Name, Option<Span>>,
    scopes: Scopes<VariableId>,
    unknowns: Unknowns<'a>,
    context: Context,
    /// Whether the statement being checked has an error or depends on one.
    is_faulty: bool,
}

/// What encloses the statement being checked.
#[derive(Default)]
struct Context {
    function: Option<FunctionId>,
    loops: usize,
    switches: usize,
    /// Whether the function has had a `return` so far, or a syntax error that may have been one.
    may_return: bool,
}

impl<'a> Checker<'a, '_> {
    /// Reports an error, and gives the type of whatever has it.
    fn report(&mut self, error: Diagnostic) -> Type {
        self.is_faulty = true;
        self.diagnostics.report(error);
        Type::Error
    }

    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    fn top_level(&mut self, items: &'a [Item<'a>]) {
        let mut starts = Vec::new();
        for item in items {
            match item {
                Item::Function(function) => self.declare_function(function),
                Item::Start(statement) => starts.push(statement),
                Item::Statement(statement) => self.add_to_script(statement),
            }
        }
        for statement in self.model.script.clone().into_iter().chain(starts.iter().copied()) {
            self.statement(statement);
        }
        let Some((first, others)) = starts.split_first() else { return };
        self.model.script.push(first);
        for other in others {
            self.report(catalogue::second_start(other.span).related(first.span, phrase::first_one()));
        }
    }

    fn add_to_script(&mut self, statement: &'a Statement<'a>) {
        self.model.script.push(statement);
        if let StatementKind::Declare(declarators, _) = statement.kind {
            for Declarator { name, .. } in declarators {
                self.globals[name.name].get_or_insert(name.span);
            }
        }
    }

    fn declare_function(&mut self, function: &'a Function<'a>) {
        let (id, name) = (self.model.functions.push(function), function.name);
        let is_typed = function.result != Type::Error
            && function.parameters.is_some_and(|list| list.iter().all(|parameter| parameter.ty != Type::Error));
        if let Some((_, native, _)) = Native::named(self.text(name.span)) {
            self.report(catalogue::native_redefined(name.span, native).help(phrase::choose_another_name()));
        } else if let Some(first) = self.functions[name.name] {
            let error = self.redeclaration(name, self.model.functions[first].name);
            self.report(error.help(phrase::no_overloading()));
        } else {
            self.functions[name.name] = Some(id);
        }
        if !is_typed || self.functions[name.name] != Some(id) {
            self.model.uncallable.insert(id);
        }
    }

    fn function(&mut self, id: FunctionId) {
        let function = self.model.functions[id];
        self.context = Context { function: Some(id), ..Context::default() };
        self.unknowns.forget();
        self.scopes.open();
        for parameter in function.parameters.unwrap_or_default() {
            self.declare(parameter, true);
        }
        self.statements(function.body);
        self.scopes.close();
        if !self.context.may_return && !matches!(function.result, Type::Void | Type::Error) && self.braces_match {
            let name = function.name.span;
            let error = catalogue::never_returns(name, self.text(name), function.result);
            self.report(error.related(function.end, phrase::end_is_reachable()).help(phrase::make_it_void()));
        }
    }

    fn declare(&mut self, &Declarator { ty, name, id }: &Declarator, is_parameter: bool) {
        match self.scopes.declare(name.name, self.model.variables.next_key()) {
            Ok(()) => {
                let variable = Variable { name, ty, owner: self.context.function, is_parameter, is_shared: false };
                self.model.meanings[id] = Meaning::Variable(self.model.variables.push(variable));
            }
            Err(first) => _ = self.report(self.redeclaration(name, self.model.variables[first].name)),
        }
    }

    fn redeclaration(&self, second: Identifier, first: Identifier) -> Diagnostic {
        let name = self.text(second.span);
        let error = catalogue::declared_twice(second.span, name).related(first.span, phrase::first_declared_here());
        if name == self.text(first.span) { error } else { error.help(phrase::case_is_ignored()) }
    }
}
