//! Resolves the steps of a path: variables, elements, attributes and calls.

use super::Checker;
use crate::names::Identifier;
use crate::spelling;
use crate::teampp::ast::Step;
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::foreign;
use crate::teampp::model::{ClassId, FunctionId, Meaning, Owner, Type, VariableId};

impl Checker<'_, '_> {
    pub(super) fn path(&mut self, steps: &[Step]) -> Type {
        let mut owner = None;
        for step in steps {
            let meaning = match owner {
                None => self.resolve(step),
                Some(ty) => self.resolve_member(ty, step),
            };
            self.model.meanings[step.id] = meaning;
            owner = Some(match meaning {
                Meaning::Variable(variable) => self.element(variable, step),
                Meaning::Function(function) => self.call(function, step),
                Meaning::Nothing => self.give_up(step),
            });
        }
        owner.expect("a path has a step")
    }

    /// Checks the operands of a step about which nothing is known.
    fn give_up(&mut self, step: &Step) -> Type {
        step.operands.iter().for_each(|operand| _ = self.expression(operand));
        Type::Error
    }

    fn member(&self, class: ClassId, step: &Step) -> Option<Meaning> {
        let number = self.model.classes[class].subtree.start;
        if step.is_call {
            self.methods.find(number, step.name.name).map(Meaning::Function)
        } else {
            self.attributes.find(number, step.name.name).map(Meaning::Variable)
        }
    }

    /// A method sees its locals, the members of its class and the functions. A function sees the globals instead of
    /// members.
    fn resolve(&mut self, step: &Step) -> Meaning {
        let (class, name) = (self.function().class, step.name.name);
        let member = class.and_then(|class| self.member(class, step));
        let found = match self.scopes.lookup(name).map(|id| (id, &mut self.model.variables[id])) {
            _ if step.is_call => member.or(self.functions[name].map(Meaning::Function)),
            Some((id, variable)) if variable.owner != Owner::Program => Some(Meaning::Variable(id)),
            Some((id, global)) if class.is_none() => {
                global.is_shared |= self.current != self.model.main;
                Some(Meaning::Variable(id))
            }
            _ => member,
        };
        if found.is_none() && !class.is_some_and(|class| self.model.classes[class].in_doubt) && self.is_unknown(name) {
            self.unknown(step.name, step.is_call);
        }
        found.unwrap_or_default()
    }

    fn unknown(&mut self, Identifier { name, span }: Identifier, is_call: bool) {
        let (word, class) = (self.text(span), self.function().class);
        let error =
            if is_call { catalogue::no_such_function(span, word) } else { catalogue::unknown_variable(span, word) };
        let error = match self.scopes.lookup(name) {
            Some(global) if !is_call => {
                error.related(self.model.variables[global].name.span, phrase::methods_see_no_globals())
            }
            None if !is_call && self.functions[name].is_some() => {
                error.fix(phrase::call_the_function(), span.after(), "()")
            }
            _ => {
                let variables = self.scopes.values().filter(|_| !is_call).map(|id| self.model.variables[id].name);
                let functions = self.model.functions.values().filter(|function| is_call && function.class.is_none());
                let known =
                    variables.chain(functions.map(|function| function.syntax.name)).map(|name| self.model.text(name));
                let meant = class.and_then(|class| self.nearest_member(class, word, is_call));
                let meant = meant.or_else(|| spelling::nearest(word, known)).or_else(|| foreign::keyword(word));
                error.label(phrase::not_declared()).did_you_mean(span, meant)
            }
        };
        self.report(error);
    }

    fn resolve_member(&mut self, owner: Type, step: &Step) -> Meaning {
        let class = match owner {
            Type::Object(class) if let Some(member) = self.member(class, step) => return member,
            Type::Object(class) if !self.model.classes[class].in_doubt => Some(class),
            Type::Object(_) | Type::Error => return Meaning::Nothing,
            Type::Primitive(_) | Type::Void => None,
        };
        let Identifier { name, span } = step.name;
        if self.is_unknown(name) {
            let (word, owner) = (self.text(span), self.model.type_name(owner));
            let error = if step.is_call {
                catalogue::unknown_method(span, owner, word)
            } else {
                catalogue::unknown_attribute(span, owner, word)
            };
            let is_method =
                class.is_some_and(|class| self.methods.find(self.model.classes[class].subtree.start, name).is_some());
            self.report(if is_method {
                error.fix(phrase::call_the_method(), span.after(), "()")
            } else {
                error.did_you_mean(span, class.and_then(|class| self.nearest_member(class, word, step.is_call)))
            });
        }
        Meaning::Nothing
    }

    fn nearest_member(&self, class: ClassId, word: &str, is_call: bool) -> Option<&str> {
        let number = self.model.classes[class].subtree.start;
        let inherits = |owner: ClassId| self.model.classes[owner].subtree.contains(&number);
        if is_call {
            let methods = self.model.functions.values().filter(|method| method.class.is_some_and(inherits));
            spelling::nearest(word, methods.map(|method| self.model.text(method.syntax.name)))
        } else {
            let attributes =
                self.model.variables.values().filter(|it| matches!(it.owner, Owner::Class(owner) if inherits(owner)));
            spelling::nearest(word, attributes.map(|attribute| self.model.text(attribute.name)))
        }
    }

    /// A variable, with an index for each of its dimensions.
    fn element(&mut self, id: VariableId, step: &Step) -> Type {
        let variable = &self.model.variables[id];
        let (ty, name, wanted, found) = (variable.ty, step.name.span, variable.sizes.len(), step.operands.len());
        if ty == Type::Error {
            return self.give_up(step);
        }
        if wanted != found {
            let error = match (wanted, found) {
                (0, _) => catalogue::not_an_array(name, self.model.type_name(ty)),
                (_, 0) => {
                    catalogue::index_count(name, self.text(name), wanted, found).help(phrase::arrays_by_element())
                }
                _ => catalogue::index_count(name, self.text(name), wanted, found),
            };
            self.report(error.related(variable.name.span, phrase::declared_as(self.model.declared_type(variable))));
            return self.give_up(step);
        }
        for (dimension, index) in step.operands.iter().enumerate() {
            self.mismatch(index, Type::INTEGER).map(|error| self.report(error));
            let variable = &self.model.variables[id];
            let size = variable.sizes[dimension];
            if let Some(literal) = index.as_integer().filter(|literal| !(0..size.into()).contains(literal)) {
                let error = catalogue::literal_out_of_range(index.span, literal, size - 1);
                self.report(error.related(variable.name.span, phrase::declared_as(self.model.declared_type(variable))));
            }
        }
        ty
    }

    fn call(&mut self, id: FunctionId, step: &Step) -> Type {
        let function = &self.model.functions[id];
        let (result, syntax, wanted) = (function.result, function.syntax, function.parameters.len());
        if function.in_doubt {
            return self.give_up(step);
        }
        if wanted != step.operands.len() {
            let error =
                catalogue::argument_count(step.name.span, self.text(step.name.span), wanted, step.operands.len());
            let error = error.related(syntax.name.span, phrase::declared_here());
            self.report(error.help(phrase::signature(self.model.signature(function))));
            self.give_up(step);
            return result;
        }
        for (index, (argument, parameter)) in
            step.operands.iter().zip(syntax.parameters.unwrap_or_default()).enumerate()
        {
            let error = match self.model.functions[id].parameters[index] {
                Type::Error => {
                    self.expression(argument);
                    None
                }
                wanted => self.mismatch(argument, wanted),
            };
            error.map(|error| self.report(error.related(parameter.name.span, phrase::parameter_declared_here())));
        }
        result
    }
}
