//! Declares the classes and their members, and checks them against what they inherit.

use cranelift_entity::EntityRef;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use super::Checker;
use crate::members::preorder;
use crate::teampp::ast::{self, Declarator};
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::model::{Class, ClassId, FunctionId, Owner, Type};

impl<'a> Checker<'a, '_> {
    pub(super) fn declare_classes(&mut self, classes: &'a [ast::Class<'a>]) {
        for syntax in classes {
            self.declare_class(syntax);
        }
        for (class, syntax) in self.model.classes.keys().zip(classes) {
            self.link_parent(class, syntax);
        }
        for (class, subtree) in preorder(self.model.classes.iter().map(|(id, class)| (id, class.parent))) {
            self.model.classes[class].subtree = subtree;
            let syntax = &classes[class.index()];
            syntax.attributes.iter().for_each(|attribute| self.declare_attribute(class, attribute));
            syntax.methods.iter().for_each(|method| self.declare_method(class, method));
        }
        self.reject_containment_cycles();
    }

    fn declare_class(&mut self, &ast::Class { name, .. }: &ast::Class) {
        let class = self.model.classes.push(Class {
            name,
            parent: None,
            attributes: Vec::new(),
            subtree: 0..0,
            in_doubt: false,
        });
        let first = *self.classes[name.name].get_or_insert(class);
        if first != class {
            self.model.classes[first].in_doubt = true;
            let error = catalogue::duplicate_class(name.span, self.text(name.span));
            self.report(error.related(self.model.classes[first].name.span, phrase::first_declared_here()));
        }
    }

    fn link_parent(&mut self, class: ClassId, syntax: &ast::Class) {
        let Some(name) = syntax.parent else { return };
        let error = match self.resolve_class(name) {
            Some(parent) if parent.index() < class.index() => {
                self.model.classes[class].parent = Some(parent);
                self.model.classes[class].in_doubt |= self.model.classes[parent].in_doubt;
                return;
            }
            Some(parent) if parent == class => Some(catalogue::inheritance_cycle(name.span, self.text(name.span))),
            Some(parent) => {
                let error = catalogue::parent_not_earlier(name.span, self.text(name.span));
                Some(error.related(self.model.classes[parent].name.span, phrase::declared_here()))
            }
            None => None,
        };
        self.model.classes[class].in_doubt = true;
        error.map(|error| self.report(error));
    }

    fn declare_attribute(&mut self, class: ClassId, declarator: &Declarator) {
        let (ty, name) = (self.resolve_type(declarator.ty), declarator.name);
        let (id, subtree) =
            (self.add_variable(declarator, ty, Owner::Class(class)), self.model.classes[class].subtree.clone());
        self.model.classes[class].attributes.push(id);
        if let Some(first) = self.attributes.find(subtree.start, name.name) {
            let error = match self.model.variables[first].owner {
                Owner::Class(owner) if owner != class => {
                    catalogue::attribute_redefined(name.span, self.text(name.span), self.model.class_name(owner))
                }
                _ => catalogue::duplicate_attribute(name.span, self.text(name.span)),
            };
            return self.redeclared(first, id, error);
        }
        self.attributes.declare(subtree, name.name, id);
    }

    fn declare_method(&mut self, class: ClassId, syntax: &'a ast::Function<'a>) {
        let (id, name, subtree) =
            (self.add_function(syntax, Some(class)), syntax.name, self.model.classes[class].subtree.clone());
        match self.methods.find(subtree.start, name.name) {
            Some(first) if self.model.functions[first].class == Some(class) => {
                return self.overloaded(first, catalogue::duplicate_method(name.span, self.text(name.span)));
            }
            Some(inherited) => self.check_override(id, inherited),
            None => {}
        }
        self.methods.declare(subtree, name.name, id);
    }

    fn check_override(&mut self, id: FunctionId, overridden: FunctionId) {
        self.model.functions[id].overrides = Some(overridden);
        self.model.functions[overridden].is_overridden = true;
        let (method, inherited) = (&self.model.functions[id], &self.model.functions[overridden]);
        let differs = method.result.conflicts_with(inherited.result)
            || method.parameters.len() != inherited.parameters.len()
            || method.parameters.iter().zip(&inherited.parameters).any(|(own, &other)| own.conflicts_with(other));
        if differs && !method.in_doubt && !inherited.in_doubt && !self.diagnostics.is_full() {
            let error = catalogue::override_mismatch(method.syntax.name.span, self.model.qualified_name(inherited))
                .label(phrase::has_type(self.model.signature(method)))
                .related(inherited.syntax.name.span, phrase::inherited_from_here());
            self.report(error.help(phrase::inherited_signature(self.model.signature(inherited))));
        }
    }

    /// An object holds its parent's attributes and its own, so making one would never end if a class could reach
    /// itself.
    fn reject_containment_cycles(&mut self) {
        let model = &self.model;
        let held = |class: ClassId| {
            model.classes[class].attributes.iter().filter_map(|&attribute| match model.variables[attribute].ty {
                Type::Object(inner) => Some((model.variables[attribute].name.span, inner)),
                _ => None,
            })
        };
        let edges = model.classes.iter().flat_map(|(id, class)| {
            held(id).map(|(_, inner)| inner).chain(class.parent).map(move |inner| (id.as_u32(), inner.as_u32()))
        });
        for component in kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)) {
            let mut members: Vec<_> = component.iter().map(|node| node.index()).collect();
            members.sort_unstable();
            let mut attributes = members.iter().map(|&index| ClassId::new(index)).flat_map(held);
            if let Some((span, inner)) = attributes.find(|(_, inner)| members.binary_search(&inner.index()).is_ok()) {
                let error = catalogue::contains_itself(span, model.class_name(inner));
                self.diagnostics.report(error.label(phrase::through_this_attribute()));
            }
        }
    }
}
