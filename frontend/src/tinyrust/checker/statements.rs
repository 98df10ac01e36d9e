//! Checks the body of a method: its variables, its statements, and that it returns on every path.

use super::Checker;
use crate::flow::Flow;
use crate::names::Identifier;
use crate::source::Span;
use crate::tinyrust::ast::{self, Arm, Expression, ExpressionKind, Statement, StatementKind};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::model::{ClassId, Meaning, Method, MethodId, Type, Variable};

impl<'a> Checker<'a, '_> {
    pub(super) fn check_body(&mut self, method: MethodId) {
        let Some(syntax) = self.model.methods[method].syntax() else { return };
        self.current = Some(method);
        self.unknown_variables.clear();
        self.scopes.open();
        self.body(syntax);
        self.scopes.close();
    }

    fn method_id(&self) -> MethodId {
        self.current.expect("a body is being checked")
    }

    pub(super) fn syntax(&self) -> &'a ast::Method<'a> {
        self.method().syntax().expect("only a method in the source has a body")
    }

    pub(super) fn method(&self) -> &Method<'a> {
        &self.model.methods[self.method_id()]
    }

    /// The class whose members are in scope. In `main` it is `Object`, which has none.
    pub(super) fn class(&self) -> ClassId {
        self.method().owner.unwrap_or(ClassId::OBJECT)
    }

    fn body(&mut self, syntax: &ast::Method) {
        for (index, parameter) in syntax.parameters.unwrap_or_default().iter().enumerate() {
            self.declare(parameter.name, self.method().parameters[index]);
        }
        for declaration in syntax.locals {
            let ty = self.resolve_type(declaration.ty);
            for &name in declaration.names {
                self.declare(name, ty);
            }
        }
        if let Flow::Continues = self.statements(syntax.statements)
            && let Some(result) = syntax.result.filter(|_| !matches!(self.method().result, Type::Void | Type::Error))
            && self.program.braces_match
        {
            let error = catalogue::missing_return(syntax.end, self.text(syntax.name.span), self.text(result.span));
            let error = error.label(phrase::end_is_reachable()).related(result.span, phrase::result_declared_here());
            self.report(error.help(phrase::return_on_every_path()));
        }
    }

    fn declare(&mut self, name: Identifier, ty: Type) {
        let id = self.method_id();
        let method = &mut self.model.methods[id];
        let Err(earlier) = self.scopes.declare(name.name, method.variables.len() as u32) else {
            return method.variables.push(Variable { name, ty });
        };
        let first = &mut method.variables[earlier as usize];
        if first.ty != ty {
            first.ty = Type::Error;
        }
        let first = first.name.span;
        if !self.diagnostics.is_full() {
            let error = catalogue::duplicate_variable(name.span, self.text(name.span));
            self.report(error.related(first, phrase::first_declared_here()));
        }
    }

    fn statements(&mut self, statements: &[Statement]) -> Flow {
        let mut flow = Flow::Continues;
        for statement in statements {
            let next = self.statement(statement);
            let is_code = self.program.braces_match && !matches!(statement.kind, StatementKind::Empty);
            flow = flow.then(next, is_code.then_some(statement.span), self.diagnostics);
        }
        flow
    }

    fn statement(&mut self, statement: &Statement) -> Flow {
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Evaluate(expression) => _ = self.expression(expression),
            StatementKind::If { arms, otherwise } => return self.conditional(arms, otherwise, statement.span),
            StatementKind::While(arm) => {
                self.arm(arm);
                match arm.condition.without_parentheses().kind {
                    ExpressionKind::Bool(true) => return Flow::Stops(arm.condition.span),
                    ExpressionKind::Error => return Flow::Unknown,
                    _ => {}
                }
            }
            StatementKind::Block(statements) => return self.statements(statements),
            StatementKind::Return(value) => {
                self.return_value(value, statement.span);
                return Flow::Stops(statement.span);
            }
            StatementKind::Error => return Flow::Unknown,
        }
        Flow::Continues
    }

    fn conditional(&mut self, arms: &[Arm], otherwise: Option<&Statement>, span: Span) -> Flow {
        let keyword = span.prefix("if".len() as u32);
        let flow = arms.iter().fold(Flow::Stops(keyword), |flow, arm| flow.or(self.arm(arm)));
        flow.or(otherwise.map_or(Flow::Continues, |otherwise| self.statement(otherwise)))
    }

    fn arm(&mut self, Arm { condition, body }: &Arm) -> Flow {
        let found = self.expression(condition);
        if !self.model.accepts(Type::BOOL, found) {
            let error = catalogue::condition_type(condition.span, self.model.type_name(found));
            let comparison = match found {
                Type::I32 => Some(" != 0"),
                Type::Class(_) | Type::Array(_) => Some(" != nil"),
                _ => None,
            };
            self.report(match comparison {
                Some(comparison) => error.fix(phrase::compare_explicitly(), condition.span.after(), comparison),
                None => error,
            });
        }
        self.statement(body)
    }

    fn assignment(&mut self, target: &Expression, value: &Expression) {
        let wanted = match target.kind {
            ExpressionKind::SelfValue => self.report(catalogue::assignment_to_self(target.span)),
            _ => self.expression(target),
        };
        if let Some(error) = self.mismatch(value, wanted) {
            let named = if let ExpressionKind::Chain(_, [.., last]) = target.kind { last.id } else { target.id };
            let declaration = match self.model.meanings[named] {
                Meaning::Variable(index) => Some(self.method().variables[index as usize].name.span),
                Meaning::Attribute(attribute) => Some(self.model.attributes[attribute].name.span),
                Meaning::Method(_) | Meaning::Nothing => None,
            };
            self.report(error.related(declaration, phrase::declared_as(self.model.type_name(wanted))));
        }
    }

    fn return_value(&mut self, value: Option<&Expression>, span: Span) {
        let (wanted, name) = (self.method().result, self.model.names.text(self.method().name));
        let error = match (value, wanted) {
            (None, Type::Void | Type::Error) => None,
            (None, _) => Some(catalogue::return_without_value(span, name, self.model.type_name(wanted))),
            (Some(value), Type::Void) => {
                self.expression(value);
                Some(catalogue::return_with_value(value.span, name))
            }
            (Some(value), _) => self.mismatch(value, wanted),
        };
        if let Some(error) = error {
            let result = self.syntax().result.map(|result| result.span);
            self.report(error.related(result, phrase::result_declared_here()));
        }
    }
}
