//! Resolves names and checks types, building the [`Model`] that lowering reads.
//!
//! All that the program declares comes first, so that a call can come before its callee: [`classes`], then the globals
//! and the functions. Then each body is checked on its own, by [`statements`], [`expressions`] and [`paths`].

mod classes;
mod expressions;
mod paths;
mod statements;

use cranelift_entity::SecondaryMap;

use super::ast::{self, Declarator, Program, TypeKind, WrittenType};
use super::catalogue::{self, phrase};
use super::foreign;
use super::model::{ClassId, Function, FunctionId, Model, Owner, Type, Variable, VariableId};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::members::Members;
use crate::names::{Identifier, Name, Names};
use crate::scope::{Scopes, Unknowns};
use crate::source::{Source, Span};
use crate::spelling;

const MAX_DIMENSIONS: usize = 3;

pub fn check<'a>(
    source: &'a Source,
    program: &Program<'a>,
    names: Names<'a>,
    diagnostics: &mut Diagnostics,
) -> Model<'a> {
    let mut checker = Checker {
        source,
        diagnostics,
        braces_match: program.braces_match,
        model: Model { names, ..Model::default() },
        classes: SecondaryMap::new(),
        functions: SecondaryMap::new(),
        attributes: Members::default(),
        methods: Members::default(),
        scopes: Scopes::new(),
        unknowns: Unknowns::new(program.skipped),
        current: None,
    };
    checker.declare_classes(program.classes);
    for global in program.globals {
        checker.declare_variable(global, Owner::Program);
    }
    for function in program.functions {
        checker.declare_function(function);
    }
    checker.model.main = program.main.map(|main| checker.add_function(main, None));
    for function in checker.model.functions.keys() {
        checker.body(function);
    }
    checker.model
}

struct Checker<'a, 'd> {
    source: &'a Source,
    diagnostics: &'d mut Diagnostics,
    braces_match: bool,
    model: Model<'a>,
    classes: SecondaryMap<Name, Option<ClassId>>,
    functions: SecondaryMap<Name, Option<FunctionId>>,
    attributes: Members<VariableId>,
    methods: Members<FunctionId>,
    /// The globals, and inside them the variables of the current function.
    scopes: Scopes<VariableId>,
    unknowns: Unknowns<'a>,
    /// The function whose body is being checked.
    current: Option<FunctionId>,
}

impl<'a> Checker<'a, '_> {
    /// Reports an error, and gives the type of whatever has it.
    fn report(&mut self, error: Diagnostic) -> Type {
        self.diagnostics.report(error);
        Type::Error
    }

    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// Whether a name that is not found should be reported.
    fn is_unknown(&mut self, name: Name) -> bool {
        self.braces_match && self.unknowns.is_news(name, self.diagnostics)
    }

    fn resolve_type(&mut self, WrittenType { kind, span }: WrittenType) -> Type {
        match kind {
            TypeKind::Primitive(primitive) => Type::Primitive(primitive),
            TypeKind::Class(name) => self.resolve_class(Identifier { name, span }).map_or(Type::Error, Type::Object),
            TypeKind::Void => Type::Void,
            TypeKind::Error => Type::Error,
        }
    }

    fn resolve_class(&mut self, Identifier { name, span }: Identifier) -> Option<ClassId> {
        if self.classes[name].is_none() && self.is_unknown(name) {
            let word = self.text(span);
            let classes = self.model.classes.keys().map(|class| self.model.class_name(class));
            let meant = spelling::nearest(word, classes).or_else(|| foreign::keyword(word));
            self.report(catalogue::unknown_class(span, word).label(phrase::not_declared()).did_you_mean(span, meant));
        }
        self.classes[name]
    }

    /// `ty`, unless it is that of an object, which cannot stand at `span`.
    fn without_object(&mut self, ty: Type, span: Span) -> Type {
        let Type::Object(class) = ty else { return ty };
        self.report(catalogue::object_as_value(span, self.model.class_name(class)).help(phrase::objects_stay()))
    }

    fn add_variable(&mut self, declarator: &Declarator, ty: Type, owner: Owner) -> VariableId {
        let sizes = declarator.sizes;
        let count = sizes.iter().try_fold(1_i32, |count, size| count.checked_mul(size.kind.try_into().ok()?));
        let ty = match (sizes, sizes.get(MAX_DIMENSIONS)) {
            (_, Some(extra)) => self.report(catalogue::too_many_dimensions(extra.span, MAX_DIMENSIONS)),
            ([.., last], _) if count.is_none_or(|count| count == 0) => {
                self.report(catalogue::array_size(sizes[0].span.to(last.span), i32::MAX))
            }
            _ => ty,
        };
        let sizes = sizes.iter().map(|size| size.kind as i32).collect();
        self.model.variables.push(Variable { name: declarator.name, owner, ty, sizes, is_shared: false })
    }

    fn declare_variable(&mut self, declarator: &Declarator, owner: Owner) -> VariableId {
        let ty = self.resolve_type(declarator.ty);
        self.bind(declarator, ty, owner)
    }

    fn bind(&mut self, declarator: &Declarator, ty: Type, owner: Owner) -> VariableId {
        let (id, name) = (self.add_variable(declarator, ty, owner), declarator.name);
        if let Err(first) = self.scopes.declare(name.name, id) {
            self.redeclared(first, id, catalogue::declared_twice(name.span, self.text(name.span)));
        }
        id
    }

    /// Reports the second of two variables with one name. There is no telling which of them a use means.
    fn redeclared(&mut self, first: VariableId, second: VariableId, error: Diagnostic) {
        let (one, other) = (&self.model.variables[first], &self.model.variables[second]);
        let (differs, span) = (one.ty != other.ty || one.sizes != other.sizes, one.name.span);
        if differs {
            self.model.variables[first].ty = Type::Error;
        }
        self.report(error.related(span, phrase::first_declared_here()));
    }

    fn add_function(&mut self, syntax: &'a ast::Function<'a>, class: Option<ClassId>) -> FunctionId {
        let mut value_type = |written: WrittenType| {
            let ty = self.resolve_type(written);
            self.without_object(ty, written.span)
        };
        let result = value_type(syntax.result);
        let parameters =
            syntax.parameters.unwrap_or_default().iter().map(|parameter| value_type(parameter.ty)).collect();
        self.model.functions.push(Function {
            syntax,
            class,
            parameters,
            result,
            variables: Vec::new(),
            overrides: None,
            is_overridden: false,
            in_doubt: syntax.parameters.is_none(),
        })
    }

    fn declare_function(&mut self, syntax: &'a ast::Function<'a>) {
        let (id, name) = (self.add_function(syntax, None), syntax.name);
        match self.functions[name.name] {
            Some(first) => self.overloaded(first, catalogue::declared_twice(name.span, self.text(name.span))),
            None => self.functions[name.name] = Some(id),
        }
    }

    fn overloaded(&mut self, first: FunctionId, error: Diagnostic) {
        self.model.functions[first].in_doubt = true;
        let first = self.model.functions[first].syntax.name.span;
        if self.braces_match {
            self.report(error.related(first, phrase::first_declared_here()).help(phrase::no_overloading()));
        }
    }
}
