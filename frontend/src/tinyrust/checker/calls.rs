//! Resolves the methods and constructors that are called, and checks their arguments.

use super::Checker;
use super::access::class_of;
use crate::diagnostic::Diagnostic;
use crate::names::Identifier;
use crate::parsing::NodeId;
use crate::source::Span;
use crate::spelling;
use crate::tinyrust::ast::{Call, Form};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::foreign;
use crate::tinyrust::model::{ClassId, Meaning, MethodId, Type};

impl<'a> Checker<'a, '_> {
    /// `receiver.method(..)`.
    pub(super) fn call_on(&mut self, receiver: Type, call: &Call, id: NodeId) -> Type {
        let method = self.resolve_method(receiver, call.name);
        self.call(method, call, id)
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

    /// For a variable that is called. At the end of a line, the "arguments" are most likely the next statement.
    fn suggest_semicolon(&self, error: Diagnostic, name: Span) -> Diagnostic {
        let rest = self.source.text()[name.end as usize..].trim_start_matches([' ', '\t']);
        if rest.starts_with(['\n', '/']) { error.fix(phrase::add(';'), name.after(), ";") } else { error }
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
