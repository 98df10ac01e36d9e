//! Resolves the names in expressions: variables, attributes, methods and constructors.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::names::{Identifier, Name};
use crate::parsing::NodeId;
use crate::source::Span;
use crate::spelling;
use crate::tinyrust::ast::{Call, Expression, Form, Link, LinkKind};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::model::{AttributeId, ClassId, Meaning, MethodId, Type};
use crate::tinyrust::{Mode, foreign};

impl<'a> Checker<'a, '_> {
    /// Adds to an error about a missing `self` why there is none.
    pub(super) fn without_object(&self, error: Diagnostic) -> Diagnostic {
        error.related(
            self.syntax().name.span,
            if self.syntax().form == Form::Main {
                phrase::main_has_no_object()
            } else {
                phrase::static_has_no_object()
            },
        )
    }

    pub(super) fn variable(&mut self, name: Name, span: Span, id: NodeId) -> Type {
        if let Some(index) = self.scopes.lookup(name) {
            self.model.meanings[id] = Meaning::Variable(index);
            return self.method().variables[index as usize].ty;
        }
        // A local whose declaration had a syntax error may hide an attribute.
        if self.syntax().skipped.binary_search(&name).is_ok() {
            return Type::Error;
        }
        match self.find_attribute(self.class(), name) {
            Some(attribute) if self.method().has_self() || self.mode == Mode::Library => {
                self.use_attribute(attribute, span, id)
            }
            Some(_) => self.report(self.without_object(catalogue::attribute_without_object(span, self.text(span)))),
            None => self.unknown_variable(name, span),
        }
    }

    fn unknown_variable(&mut self, name: Name, span: Span) -> Type {
        if self.may_exist(self.class(), name) || self.unknown_variables.contains(&name) {
            return Type::Error;
        }
        self.unknown_variables.push(name);
        let text = self.text(span);
        let error = catalogue::unknown_variable(span, text).label(phrase::not_declared());
        if let Some(method) = self.find_method(self.class(), name) {
            return self.report(self.suggest_call(error, method, span));
        }
        let variables = self.scopes.names().map(|name| self.model.names.text(name));
        let known = variables.chain(self.attribute_names(self.class())).chain(["true", "false", "self"]);
        self.report(match foreign::word(text).or_else(|| spelling::nearest(text, known)) {
            None if text == "io" => error.did_you_mean(span, Some("IO")),
            None => error.help(phrase::declare_it(text)),
            meant => error.did_you_mean(span, meant),
        })
    }

    pub(super) fn chain(&mut self, head: &Expression, links: &[Link]) -> Type {
        let (mut ty, mut span) = (self.expression(head), head.span);
        for link in links {
            ty = match link.kind {
                LinkKind::Attribute(name) => self.attribute(ty, name, link),
                LinkKind::Call(call) => {
                    let method = self.resolve_method(ty, call.name);
                    self.call(method, call, link.id)
                }
                LinkKind::Index(index) => self.element(ty, span, index),
            };
            self.model.types[link.id] = ty;
            span = span.to(link.span);
        }
        ty
    }

    fn element(&mut self, array: Type, span: Span, index: &Expression) -> Type {
        self.require(index, Type::I32);
        match array {
            Type::Array(element) => Type::Primitive(element),
            Type::Error => Type::Error,
            _ => {
                let error = catalogue::not_an_array(span, self.model.type_name(array));
                self.report(if array == Type::STR {
                    error.help(phrase::use_substr(self.text(index.span)))
                } else {
                    error
                })
            }
        }
    }

    fn attribute(&mut self, object: Type, name: Name, link: &Link) -> Type {
        let (class, span) = (class_of(object), link.span);
        if let Some(attribute) = self.find_attribute(class, name) {
            return self.use_attribute(attribute, span, link.id);
        }
        if object == Type::Error || self.may_exist(class, name) {
            return Type::Error;
        }
        let error = catalogue::unknown_attribute(span, self.model.type_name(object), self.text(span));
        self.report(match self.find_method(class, name) {
            Some(method) => self.suggest_call(error, method, span),
            None => error.did_you_mean(span, spelling::nearest(self.text(span), self.attribute_names(class))),
        })
    }

    fn use_attribute(&mut self, id: AttributeId, span: Span, node: NodeId) -> Type {
        self.model.meanings[node] = Meaning::Attribute(id);
        let attribute = &self.model.attributes[id];
        let ty = attribute.ty;
        if !attribute.public && attribute.owner != self.class() && !self.diagnostics.is_full() {
            let error = catalogue::private_attribute(span, self.text(span), self.model.class_name(attribute.owner));
            self.report(
                error.related(attribute.name.span, phrase::declared_without_pub()).help(phrase::make_it_public()),
            );
        }
        ty
    }

    /// `method(..)` or `Class.method(..)`.
    pub(super) fn call_without_receiver(&mut self, class: Option<Identifier>, call: &Call, id: NodeId) -> Type {
        let method = match class {
            Some(class) => {
                self.resolve_class(class).and_then(|class| self.resolve_method(Type::Class(class), call.name))
            }
            None => self.resolve_own_method(call.name),
        };
        if let Some(method) = method.map(|method| &self.model.methods[method])
            && method.has_self()
            && (class.is_some() || !self.method().has_self())
        {
            let error = catalogue::method_without_object(call.name.span, self.model.qualified_name(method));
            let error =
                error.related(method.span(), phrase::declared_without_static()).help(phrase::call_on_an_object());
            self.report(if class.is_some() { error } else { self.without_object(error) });
        }
        self.call(method, call, id)
    }

    fn resolve_own_method(&mut self, Identifier { name, span }: Identifier) -> Option<MethodId> {
        let found = self.find_method(self.class(), name);
        if found.is_none() && !self.may_exist(self.class(), name) {
            let text = self.text(span);
            let error = catalogue::unknown_function(span, text).label(phrase::not_declared());
            if self.scopes.lookup(name).is_some() || self.find_attribute(self.class(), name).is_some() {
                self.report(self.suggest_semicolon(error.label(phrase::is_a_variable()), span));
                return None;
            }
            let elsewhere =
                self.model.methods.values().find(|method| method.name == name && method.form == Form::Static);
            let meant = match (self.nearest_method(self.class(), text), elsewhere) {
                (_, Some(method)) => Some(self.model.qualified_name(method)),
                (Some(meant), None) => Some(meant.to_owned()),
                (None, None) => self.nearest_method(ClassId::IO, text).map(|meant| format!("IO.{meant}")),
            };
            self.report(error.did_you_mean(span, meant.as_deref()));
        }
        found
    }

    fn resolve_method(&mut self, receiver: Type, Identifier { name, span }: Identifier) -> Option<MethodId> {
        let class = class_of(receiver);
        let found = self.find_method(class, name);
        if found.is_none() && receiver != Type::Error && !self.may_exist(class, name) {
            let error = catalogue::unknown_method(span, self.model.type_name(receiver), self.text(span));
            let in_subclass = self.model.methods.values().find(|method| {
                let is_below = |owner| matches!(receiver, Type::Class(_)) && self.model.is_subclass(owner, class);
                method.name == name && method.span().is_some() && method.owner.is_some_and(is_below)
            });
            self.report(match (self.find_attribute(class, name), in_subclass) {
                (Some(attribute), _) => {
                    let declaration = self.model.attributes[attribute].name.span;
                    self.suggest_semicolon(error.related(declaration, phrase::is_an_attribute()), span)
                }
                (None, Some(method)) => error.related(method.span(), phrase::only_in_subclass()),
                (None, None) => error.did_you_mean(span, self.nearest_method(class, self.text(span))),
            });
        }
        found
    }

    pub(super) fn construction(&mut self, call: &Call) -> Type {
        let class = self.resolve_class(call.name);
        let constructor = class.and_then(|class| self.model.classes[class].constructor);
        self.arguments(constructor, call);
        let Some(class) = class else { return Type::Error };
        if constructor.is_none() && !call.arguments.is_empty() {
            let create = self.model.names.intern("create");
            if !self.may_exist(class, create) {
                let error =
                    catalogue::argument_count(call.name.span, self.text(call.name.span), 0, call.arguments.len());
                self.report(
                    error
                        .related(self.model.classes[class].span, phrase::has_no_create())
                        .help(phrase::create_is_not_inherited()),
                );
            }
        }
        Type::Class(class)
    }

    fn call(&mut self, method: Option<MethodId>, call: &Call, id: NodeId) -> Type {
        self.arguments(method, call);
        let Some(method) = method.filter(|&method| !self.model.methods[method].in_doubt) else { return Type::Error };
        self.model.meanings[id] = Meaning::Method(method);
        self.model.methods[method].result
    }

    fn arguments(&mut self, method: Option<MethodId>, call: &Call) {
        let mut known = method.filter(|&method| !self.model.methods[method].in_doubt && !self.diagnostics.is_full());
        if let Some(id) = known.take_if(|id| self.model.methods[*id].parameters.len() != call.arguments.len()) {
            let (method, span) = (&self.model.methods[id], call.name.span);
            let error = catalogue::argument_count(span, self.text(span), method.parameters.len(), call.arguments.len());
            self.report(match method.span() {
                Some(declaration) => error.related(declaration, phrase::declared_here()),
                None => error.help(phrase::signature(self.model.signature(method))),
            });
        }
        for (index, argument) in call.arguments.iter().enumerate() {
            let wanted = known.map_or(Type::Error, |method| self.model.methods[method].parameters[index]);
            if let (Some(error), Some(method)) = (self.mismatch(argument, wanted), known) {
                self.report(self.explain_argument(error, method, index, call));
            }
        }
    }

    fn explain_argument(&self, error: Diagnostic, method: MethodId, index: usize, call: &Call) -> Diagnostic {
        let method = &self.model.methods[method];
        if let Some(parameters) = method.syntax().and_then(|syntax| syntax.parameters) {
            let parameter = &parameters[index];
            return error.related(parameter.ty.span.to(parameter.name.span), phrase::parameter_declared_here());
        }
        // `IO` has one output method for each type.
        let found = self.model.types[call.arguments[index].id];
        let sibling = self.model.methods.values().find(|sibling| {
            sibling.owner == Some(ClassId::IO)
                && matches!(sibling.parameters[..], [wanted] if self.model.accepts(wanted, found))
        });
        let meant =
            sibling.filter(|_| method.owner == Some(ClassId::IO) && error.help.is_empty() && found != Type::Nil);
        error.did_you_mean(call.name.span, meant.map(|sibling| self.model.names.text(sibling.name)))
    }

    /// For a method used as if it were a variable, as in `items.length`.
    fn suggest_call(&self, error: Diagnostic, method: MethodId, span: Span) -> Diagnostic {
        if self.model.methods[method].parameters.is_empty() {
            error.fix(phrase::call_the_method(), span.after(), "()")
        } else {
            error.help(phrase::call_the_method())
        }
    }

    /// For a variable that is called. At the end of a line, the "arguments" are most likely the next statement.
    fn suggest_semicolon(&self, error: Diagnostic, name: Span) -> Diagnostic {
        let rest = self.source.text()[name.end as usize..].trim_start_matches([' ', '\t']);
        if rest.starts_with(['\n', '/']) { error.fix(phrase::add(';'), name.after(), ";") } else { error }
    }

    fn find_attribute(&self, class: ClassId, name: Name) -> Option<AttributeId> {
        self.attributes.find(self.model.classes[class].subtree.start, name)
    }

    fn find_method(&self, class: ClassId, name: Name) -> Option<MethodId> {
        self.methods.find(self.model.classes[class].subtree.start, name)
    }

    /// Whether an earlier error could be why `class` seems to lack the member `name`.
    fn may_exist(&self, class: ClassId, name: Name) -> bool {
        self.is_excused(name) || class != ClassId::OBJECT && self.model.classes[class].in_doubt
    }

    fn attribute_names(&self, class: ClassId) -> impl Iterator<Item = &'a str> {
        let attributes =
            self.model.attributes.values().filter(move |attribute| self.model.is_subclass(class, attribute.owner));
        attributes.map(|attribute| self.model.names.text(attribute.name.name))
    }

    fn nearest_method(&self, class: ClassId, word: &str) -> Option<&'a str> {
        let methods = self.model.methods.values().filter(|method| {
            method.form != Form::Constructor && method.owner.is_some_and(|owner| self.model.is_subclass(class, owner))
        });
        let names = methods.map(|method| self.model.names.text(method.name));
        let translated = foreign::method(word).filter(|&meant| names.clone().any(|name| name == meant));
        translated.or_else(|| spelling::nearest(word, names))
    }
}

/// The class that holds the members of a type. `Object` has none, and so stands for the types without members.
fn class_of(ty: Type) -> ClassId {
    match ty {
        Type::Class(class) => class,
        Type::STR => ClassId::STR,
        Type::Array(_) => ClassId::ARRAY,
        _ => ClassId::OBJECT,
    }
}
