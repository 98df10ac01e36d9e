//! Checks statements, and notes those that are faulty.

use ir::Condition;

use super::Checker;
use crate::flow::Flow;
use crate::source::Span;
use crate::syscompiler::ast::{Arm, Case, Declarator, Expression, ExpressionKind, For, Statement, StatementKind};
use crate::syscompiler::catalogue::{self, phrase};
use crate::syscompiler::model::Meaning;
use crate::syscompiler::types::{Operator, Type};

impl Checker<'_, '_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) -> Flow {
        statements.iter().fold(Flow::Continues, |flow, statement| {
            let next = self.statement(statement);
            // A `break` that follows a `return` is a habit, and no oversight.
            let is_code = self.braces_match && !matches!(statement.kind, StatementKind::Empty | StatementKind::Break);
            flow.then(next, is_code.then_some(statement.span), self.diagnostics)
        })
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> Flow {
        let outer = std::mem::take(&mut self.is_faulty);
        let flow = self.parts(statement);
        if std::mem::replace(&mut self.is_faulty, outer) {
            self.model.faulty.insert(statement.id);
            return if let Flow::Stops(_) = flow { Flow::Unknown } else { flow };
        }
        flow
    }

    /// Checks a statement, and leaves the blame for its errors to the one being checked.
    fn parts(&mut self, statement: &Statement) -> Flow {
        let span = statement.span;
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Declare(declarators, value) => self.declaration(declarators, value),
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Evaluate(expression) => _ = self.expression(expression),
            StatementKind::If { arms, otherwise } => {
                let flow = arms.iter().fold(Flow::Stops(span.prefix("if".len() as u32)), |flow, arm| {
                    self.condition(&arm.condition);
                    flow.or(self.body(&arm.body))
                });
                return flow.or(otherwise.map_or(Flow::Continues, |otherwise| self.body(otherwise)));
            }
            StatementKind::Switch(subject, cases) => self.switch(subject, cases),
            StatementKind::While(Arm { condition, body }) | StatementKind::DoWhile(Arm { condition, body }) => {
                self.condition(condition);
                self.loop_body(body);
            }
            StatementKind::For(header) => self.scoped(|checker| checker.counted_loop(header)),
            StatementKind::Block(statements) => return self.scoped(|checker| checker.statements(statements)),
            StatementKind::Break if self.context.loops + self.context.switches == 0 && self.braces_match => {
                self.report(catalogue::stray_break(span));
            }
            StatementKind::Continue if self.context.loops == 0 && self.braces_match => {
                self.report(catalogue::stray_continue(span));
            }
            StatementKind::Break | StatementKind::Continue => {
                let is_break = matches!(statement.kind, StatementKind::Break);
                self.is_faulty |= self.context.loops == 0 && !(is_break && self.context.switches > 0);
                return Flow::Stops(span);
            }
            StatementKind::Return(value) => {
                self.return_value(value, span);
                return Flow::Stops(span);
            }
            StatementKind::Error => {
                (self.is_faulty, self.context.may_return) = (true, true);
                return Flow::Unknown;
            }
        }
        Flow::Continues
    }

    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.open();
        let result = check(self);
        self.scopes.close();
        result
    }

    /// Checks the statement under an `if`, an `else` or a loop, which has a scope with or without braces.
    fn body(&mut self, body: &Statement) -> Flow {
        self.scoped(|checker| checker.statement(body))
    }

    fn loop_body(&mut self, body: &Statement) {
        self.context.loops += 1;
        self.body(body);
        self.context.loops -= 1;
    }

    fn counted_loop(&mut self, For { first, condition, step, body }: &For) {
        first.as_ref().map(|first| self.parts(first));
        condition.iter().for_each(|condition| self.condition(condition));
        self.loop_body(body);
        step.as_ref().map(|step| self.parts(step));
    }

    fn switch(&mut self, subject: &Expression, cases: &[Case]) {
        let subject_type = self.expression(subject);
        let mut default: Option<Span> = None;
        self.context.switches += 1;
        for case in cases {
            if let Some(value) = &case.value {
                self.expression(value);
                self.operation(Operator::Compare(Condition::Eq), case.keyword, (subject_type, subject.span), value);
            } else if let Some(first) = default.replace(case.keyword) {
                self.report(catalogue::second_default(case.keyword).related(first, phrase::first_one()));
            }
            self.scoped(|checker| checker.statements(case.body));
        }
        self.context.switches -= 1;
    }

    /// The variables come into scope after their value, which can therefore use the ones that they hide.
    fn declaration(&mut self, declarators: &[Declarator], value: Option<&Expression>) {
        if let Some(value) = value {
            match value.kind {
                ExpressionKind::Values(elements) => self.values(value, elements, declarators[0].ty),
                _ => _ = self.expression(value),
            }
            let refusal = declarators.iter().find_map(|it| Some((it, self.mismatch(value, it.ty)?)));
            if let Some((declarator, error)) = refusal {
                self.report(error.related(declarator.name.span, phrase::declared_as(declarator.ty)));
            }
        }
        for declarator in declarators {
            self.is_faulty |= declarator.ty == Type::Error;
            self.declare(declarator, false);
        }
    }

    fn values(&mut self, whole: &Expression, elements: &[Expression], declared: Type) {
        let (ty, element_type) = match declared {
            Type::Vector(element) => (declared, Type::Primitive(element)),
            Type::Error => (Type::Error, Type::Error),
            _ => (self.report(catalogue::not_a_vector(whole.span, declared)), Type::Error),
        };
        self.model.types[whole.id] = ty;
        elements.iter().for_each(|element| self.require(element, element_type));
    }

    fn assignment(&mut self, target: &Expression, value: &Expression) {
        let wanted = self.expression(target);
        self.expression(value);
        if let Some(error) = self.mismatch(value, wanted) {
            let declaration = match self.model.meanings[target.id] {
                Meaning::Variable(variable) => Some(self.model.variables[variable].name.span),
                _ => None,
            };
            self.report(error.related(declaration, phrase::declared_as(wanted)));
        }
    }

    fn return_value(&mut self, value: Option<&Expression>, span: Span) {
        self.context.may_return = true;
        value.map(|value| self.expression(value));
        let Some(function) = self.context.function.map(|id| self.model.functions[id]) else {
            self.is_faulty = true;
            if self.braces_match {
                self.report(catalogue::stray_return(span));
            }
            return;
        };
        let name = self.text(function.name.span);
        let error = match (value, function.result) {
            (None, Type::Void | Type::Error) => None,
            (None, wanted) => Some(catalogue::return_without_value(span, name, wanted)),
            (Some(value), Type::Void) => Some(catalogue::return_with_value(value.span, name)),
            (Some(value), wanted) => self.mismatch(value, wanted),
        };
        if let Some(error) = error {
            self.report(error.related(function.result_span, phrase::result_declared_here()));
        }
    }
}
