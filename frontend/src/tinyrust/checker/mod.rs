//! Resolves names and checks types, building the [`Model`] that lowering reads.
//!
//! Declarations come first, so that their order in the file does not matter: [`hierarchy`] arranges the classes and
//! [`members`] fills them. Then each body is checked on its own, by [`statements`], [`expressions`], [`access`]
//! and [`calls`].

mod access;
mod calls;
mod expressions;
mod hierarchy;
mod members;
mod statements;

use cranelift_entity::SecondaryMap;

use super::ast::{self, Program, TypeKind};
use super::model::{AttributeId, ClassId, MethodId, Model, Type};
use super::{Mode, foreign};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::members::Members;
use crate::names::{Identifier, Name, Names};
use crate::scope::Scopes;
use crate::source::{Source, Span};
use crate::spelling;
use crate::tinyrust::catalogue::{self, phrase};

pub fn check<'a>(
    source: &'a Source,
    program: &Program<'a>,
    names: Names<'a>,
    mode: Mode,
    diagnostics: &mut Diagnostics,
) -> Model<'a> {
    let mut checker = Checker {
        source,
        program,
        mode,
        diagnostics,
        model: Model { names, ..Model::default() },
        classes: SecondaryMap::new(),
        attributes: Members::default(),
        methods: Members::default(),
        current: None,
        scopes: Scopes::new(),
        unknown_variables: Vec::new(),
    };
    let definitions = checker.declare_classes();
    checker.declare_members(&definitions);
    if let Some(main) = program.main {
        checker.add_method(None, main);
    }
    for method in checker.model.methods.keys() {
        checker.check_body(method);
    }
    checker.model
}

struct Checker<'a, 'c> {
    source: &'a Source,
    program: &'c Program<'a>,
    mode: Mode,
    diagnostics: &'c mut Diagnostics,
    model: Model<'a>,
    classes: SecondaryMap<Name, Option<ClassId>>,
    attributes: Members<AttributeId>,
    methods: Members<MethodId>,
    /// The method whose body is being checked.
    current: Option<MethodId>,
    /// Its variables, by their indices.
    scopes: Scopes<u32>,
    /// The unknown variables reported in it so far. One report of each is enough.
    unknown_variables: Vec<Name>,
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

    /// Whether an unknown name goes unreported: its declaration may have had a syntax error, or the limit is reached.
    fn is_excused(&self, name: Name) -> bool {
        self.program.skipped.binary_search(&name).is_ok() || self.diagnostics.is_full()
    }

    fn resolve_type(&mut self, ty: ast::Type) -> Type {
        match ty.kind {
            TypeKind::Primitive(primitive) => Type::Primitive(primitive),
            TypeKind::Array(element) => Type::Array(element),
            TypeKind::Class(name) => {
                self.resolve_class(Identifier { name, span: ty.span }).map_or(Type::Error, Type::Class)
            }
            TypeKind::Void => Type::Void,
            TypeKind::Error => Type::Error,
        }
    }

    fn resolve_class(&mut self, Identifier { name, span }: Identifier) -> Option<ClassId> {
        if self.classes[name].is_none() && !self.is_excused(name) {
            let text = self.text(span);
            let classes = self.model.classes.keys().map(|class| self.model.class_name(class));
            let meant =
                foreign::type_name(text).or_else(|| spelling::nearest(text, classes.chain(["I32", "Bool", "Char"])));
            self.report(catalogue::unknown_class(span, text).label(phrase::not_declared()).did_you_mean(span, meant));
        }
        self.classes[name]
    }
}
