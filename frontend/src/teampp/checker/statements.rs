//! Checks the body of a function: its variables and its statements.

use super::Checker;
use crate::flow::Flow;
use crate::source::Span;
use crate::teampp::ast::{Arm, Assignment, Expression, ExpressionKind, Statement, StatementKind};
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::model::{Function, FunctionId, Meaning, Owner, Type};

impl<'a> Checker<'a, '_> {
    pub(super) fn body(&mut self, id: FunctionId) {
        self.current = Some(id);
        let (syntax, owner) = (self.function().syntax, Owner::Function(id));
        self.scopes.open();
        let parameters = syntax.parameters.unwrap_or_default().iter().zip(self.function().parameters.clone());
        let mut variables: Vec<_> = parameters.map(|(parameter, ty)| self.bind(parameter, ty, owner)).collect();
        variables.extend(syntax.locals.iter().map(|local| self.declare_variable(local, owner)));
        self.model.functions[id].variables = variables;
        self.unknowns.forget();
        self.statements(syntax.body);
        self.scopes.close();
    }

    pub(super) fn function(&self) -> &Function<'a> {
        &self.model.functions[self.current.expect("a body is being checked")]
    }

    fn statements(&mut self, statements: &[Statement]) -> Flow {
        let mut flow = Flow::Continues;
        for statement in statements {
            let is_code = self.braces_match && !matches!(statement.kind, StatementKind::Error);
            flow = flow.then(self.statement(statement), is_code.then_some(statement.span), self.diagnostics);
        }
        flow
    }

    fn statement(&mut self, statement: &Statement) -> Flow {
        match statement.kind {
            StatementKind::Assign(assignment) => _ = self.assignment(assignment),
            StatementKind::Call(call) => _ = self.expression(call),
            StatementKind::Read(operands) | StatementKind::Write(operands) => {
                operands.iter().for_each(|operand| _ = self.value(operand));
            }
            StatementKind::Return(value) => {
                self.result(value, statement.span);
                return Flow::Stops(statement.span);
            }
            StatementKind::If { arms, otherwise } => {
                let keyword = statement.span.prefix("si".len() as u32);
                let flow = arms.iter().fold(Flow::Stops(keyword), |flow, arm| flow.or(self.arm(arm)));
                return flow.or(otherwise.map_or(Flow::Continues, |block| self.statement(block)));
            }
            StatementKind::While(arm) => _ = self.arm(arm),
            StatementKind::Count { start, bound, body } => {
                for (ty, span) in [(self.assignment(start), start.target.span), (self.value(bound), bound.span)] {
                    if !ty.is_number() && ty != Type::Error {
                        self.report(catalogue::counter_type(span, self.model.type_name(ty)));
                    }
                }
                self.statement(body);
            }
            StatementKind::Block(statements) => return self.statements(statements),
            StatementKind::Error => return Flow::Unknown,
        }
        Flow::Continues
    }

    fn arm(&mut self, Arm { condition, body }: &Arm) -> Flow {
        let found = self.value(condition);
        if found.conflicts_with(Type::BOOLEAN) {
            let error = catalogue::condition_mismatch(condition.span, "booleano", self.model.type_name(found));
            let place = condition.span.after();
            self.report(if found.is_number() {
                error.fix(phrase::compare_explicitly(), place, " <> 0")
            } else {
                error
            });
        }
        self.statement(body)
    }

    /// Gives the type of the target, unless the value does not suit it.
    fn assignment(&mut self, Assignment { target, value }: &Assignment) -> Type {
        let wanted = self.value(target);
        if wanted == Type::Error {
            // One object assigned to another is one mistake.
            self.expression(value);
            return wanted;
        }
        let Some(error) = self.mismatch(value, wanted) else { return wanted };
        let ExpressionKind::Path([.., last]) = target.kind else { unreachable!("a target is a path") };
        let Meaning::Variable(variable) = self.model.meanings[last.id] else { unreachable!("its type is known") };
        let variable = &self.model.variables[variable];
        self.report(error.related(variable.name.span, phrase::declared_as(self.model.declared_type(variable))))
    }

    fn result(&mut self, value: Option<&Expression>, span: Span) {
        let (syntax, wanted) = (self.function().syntax, self.function().result);
        let name = self.text(syntax.name.span);
        let error = match value {
            Some(value) if wanted == Type::Void => {
                self.expression(value);
                Some(catalogue::return_with_value(value.span, name))
            }
            Some(value) => self.mismatch(value, wanted),
            None => wanted
                .conflicts_with(Type::Void)
                .then(|| catalogue::return_without_value(span, name, self.model.type_name(wanted))),
        };
        let declaration = (self.current != self.model.main).then_some(syntax.result.span);
        error.map(|error| self.report(error.related(declaration, phrase::result_declared_here())));
    }
}
