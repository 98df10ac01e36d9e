//! Declares attributes, methods and constructors, and checks them against what their class inherits.

use super::Checker;
use super::hierarchy::{Definition, Definitions};
use crate::members::preorder;
use crate::names::Identifier;
use crate::tinyrust::ast::{self, Form, Member};
use crate::tinyrust::builtins::BuiltinClass;
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::model::{Attribute, Body, ClassId, Method, MethodId, Type};

impl<'a> Checker<'a, '_> {
    pub(super) fn declare_members(&mut self, definitions: &Definitions<'a>) {
        for (class, subtree) in preorder(self.model.classes.iter().map(|(id, class)| (id, class.parent))) {
            self.model.classes[class].subtree = subtree;
            // Doubt about `Object` is no reason to doubt every class.
            if let Some(parent) = self.model.classes[class].parent.filter(|&parent| parent != ClassId::OBJECT) {
                self.model.classes[class].in_doubt |= self.model.classes[parent].in_doubt;
            }
            match definitions[class] {
                Definition::Source(syntax) => self.declare_source_members(class, syntax),
                Definition::Builtin(builtin) => self.declare_builtin_methods(class, builtin),
            }
        }
    }

    fn declare_builtin_methods(&mut self, class: ClassId, definition: &BuiltinClass) {
        for builtin in definition.methods {
            let name = self.model.names.intern(builtin.name);
            let method = self.model.methods.push(Method {
                name,
                owner: Some(class),
                form: definition.form,
                parameters: builtin.parameters.into(),
                result: builtin.result,
                overrides: None,
                body: Body::Builtin(builtin),
                variables: Vec::new(),
                in_doubt: false,
            });
            self.methods.declare(self.model.classes[class].subtree.clone(), name, method);
        }
    }

    fn declare_source_members(&mut self, class: ClassId, syntax: &'a ast::Class<'a>) {
        for member in syntax.members {
            match member {
                Member::Attributes { public, declaration } => {
                    let ty = self.resolve_type(declaration.ty);
                    for &name in declaration.names {
                        self.declare_attribute(Attribute { name, owner: class, ty, public: *public });
                    }
                }
                Member::Method(method) if method.form == Form::Constructor => self.declare_constructor(class, method),
                Member::Method(method) => self.declare_method(class, method),
            }
        }
    }

    fn declare_attribute(&mut self, attribute: Attribute) {
        let (Identifier { name, span }, class) = (attribute.name, attribute.owner);
        let earlier = self.attributes.find(self.model.classes[class].subtree.start, name);
        if let Some(id) = earlier.filter(|_| !self.diagnostics.is_full()) {
            let Attribute { name: first, owner, ty, .. } = self.model.attributes[id];
            let error = if owner == class {
                catalogue::duplicate_attribute(span, self.text(span))
            } else {
                catalogue::attribute_redefined(span, self.text(span), self.model.class_name(owner))
            };
            self.report(error.related(first.span, phrase::first_declared_here()));
            if owner == class {
                self.model.attributes[id].ty = if ty == attribute.ty { ty } else { Type::Error };
                return;
            }
        }
        let id = self.model.attributes.push(attribute);
        self.attributes.declare(self.model.classes[class].subtree.clone(), name, id);
    }

    pub(super) fn add_method(&mut self, owner: Option<ClassId>, syntax: &'a ast::Method<'a>) -> MethodId {
        let parameters =
            syntax.parameters.unwrap_or_default().iter().map(|parameter| self.resolve_type(parameter.ty)).collect();
        let result = syntax.result.map_or(Type::Void, |result| self.resolve_type(result));
        self.model.methods.push(Method {
            name: syntax.name.name,
            owner,
            form: syntax.form,
            parameters,
            result,
            overrides: None,
            body: Body::Source(syntax),
            variables: Vec::new(),
            in_doubt: syntax.parameters.is_none(),
        })
    }

    fn declare_constructor(&mut self, class: ClassId, syntax: &'a ast::Method<'a>) {
        let constructor = self.add_method(Some(class), syntax);
        match self.model.classes[class].constructor {
            Some(first) => self.report_duplicate(first, syntax.name),
            None => self.model.classes[class].constructor = Some(constructor),
        }
    }

    fn declare_method(&mut self, class: ClassId, syntax: &'a ast::Method<'a>) {
        let (name, method) = (syntax.name.name, self.add_method(Some(class), syntax));
        let earlier = self.methods.find(self.model.classes[class].subtree.start, name);
        match earlier {
            Some(first) if self.model.methods[first].owner == Some(class) => {
                self.report_duplicate(first, syntax.name);
                return;
            }
            Some(inherited) => self.check_override(method, inherited, syntax),
            None => {}
        }
        self.methods.declare(self.model.classes[class].subtree.clone(), name, method);
    }

    fn report_duplicate(&mut self, first: MethodId, second: Identifier) {
        self.model.methods[first].in_doubt = true;
        let error = catalogue::duplicate_method(second.span, self.model.names.text(second.name));
        self.report(
            error
                .related(self.model.methods[first].span(), phrase::first_declared_here())
                .help(phrase::no_overloading()),
        );
    }

    fn check_override(&mut self, id: MethodId, inherited: MethodId, syntax: &ast::Method) {
        self.model.methods[id].overrides = Some(inherited);
        let (method, inherited) = (&self.model.methods[id], &self.model.methods[inherited]);
        let span = syntax.name.span;
        let differ = |a, b| a != b && a != Type::Error && b != Type::Error;
        let mismatch = |span| {
            let error = catalogue::override_mismatch(span, self.model.qualified_name(inherited));
            error.help(phrase::inherited_signature(self.model.signature(inherited)))
        };
        let expected =
            |wanted, found| phrase::expected_found(self.model.type_name(wanted), self.model.type_name(found));
        let mut pairs = inherited.parameters.iter().zip(&method.parameters).zip(syntax.parameters.unwrap_or_default());
        let error = if inherited.form == Form::Static {
            catalogue::static_overridden(span, self.model.qualified_name(inherited)).help(phrase::choose_another_name())
        } else if method.form == Form::Static {
            catalogue::static_overrides(span, self.model.qualified_name(inherited)).help(phrase::choose_another_name())
        } else if method.in_doubt || inherited.in_doubt || self.diagnostics.is_full() {
            return;
        } else if method.parameters.len() != inherited.parameters.len() {
            mismatch(span).label(phrase::parameter_count(inherited.parameters.len(), method.parameters.len()))
        } else if let Some(((&wanted, &found), parameter)) = pairs.find(|&((&a, &b), _)| differ(a, b)) {
            mismatch(parameter.ty.span).label(expected(wanted, found))
        } else if let Some(result) = syntax.result.filter(|_| differ(inherited.result, method.result)) {
            mismatch(result.span).label(expected(inherited.result, method.result))
        } else {
            return;
        };
        self.report(error.related(inherited.span(), phrase::inherited_from_here()));
    }
}
