//! Lowers bodies, statements and conditions to blocks and branches.

use ir::{Builder, Function, Terminator, Value};

use super::{Lowering, ir_type};
use crate::lowering::{Emit, Logic, Lower, Place};
use crate::source::Source;
use crate::tinyrust::ast::{
    self, BinaryOperator, Expression, ExpressionKind, LinkKind, Statement, StatementKind, UnaryOperator,
};
use crate::tinyrust::model::Type;

impl<'a> Lowering<'a> {
    pub(super) fn body(mut self, syntax: &ast::Method<'a>) -> Function {
        let method = self.method;
        let first_parameter = usize::from(method.has_self());
        if method.has_self() {
            let (receiver, name) = (self.self_value(), self.builder.declarations.intern("self"));
            self.builder.function.suggest_name(receiver, Some(name));
        }
        for (index, variable) in method.variables.iter().enumerate() {
            let variable = self.builder.variable(ir_type(variable.ty), Some(self.model.names.text(variable.name.name)));
            self.variables.push(variable);
            if let Some(&argument) = self.builder.function.parameters().get(first_parameter + index) {
                self.builder.set(variable, argument);
            }
        }
        self.statements(syntax.statements);
        // The checker has shown that a method with a result does not get here.
        if method.result == Type::Void {
            self.at(syntax.end);
            self.builder.terminate(Terminator::Return(None));
        }
        self.builder.finish()
    }

    fn statements(&mut self, statements: &[Statement<'a>]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement<'a>) {
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Evaluate(expression) => _ = self.expression(expression),
            StatementKind::If { arms, otherwise } => {
                self.conditional(arms.iter().map(ast::Arm::parts), otherwise, Self::statement)
            }
            StatementKind::While(arm) => self.repetition(&arm.condition, |this| this.statement(&arm.body)),
            StatementKind::Block(statements) => self.statements(statements),
            StatementKind::Return(value) => {
                let value = value.map(|value| self.converted(value, self.method.result));
                self.at(statement.span);
                self.builder.terminate(Terminator::Return(value));
            }
            StatementKind::Error => unreachable!("a program with errors is not lowered"),
        }
    }

    /// Evaluates the target's object and index, then the value, and only then checks and stores.
    fn assignment(&mut self, target: &Expression<'a>, value: &Expression<'a>) {
        let ty = self.model.types[target.id];
        let ExpressionKind::Chain(head, [path @ .., last]) = target.kind else {
            let value = self.converted(value, ty);
            self.at(target.span);
            return self.place(target.id, None).store(&mut self.builder, value);
        };
        let object = self.chain(head, path);
        if let LinkKind::Index(index) = last.kind {
            let (index, value) = (self.expression(index), self.expression(value));
            self.at(last.span);
            self.builder.check_bounds(object, index);
            Place::Element(object, index).store(&mut self.builder, value);
        } else {
            let value = self.converted(value, ty);
            self.at(last.span);
            self.check_nil(object, head, path);
            self.place(last.id, Some(object)).store(&mut self.builder, value);
        }
    }
}

impl<'a> Lower<'a> for Lowering<'a> {
    type Expression = ExpressionKind<'a>;
    type Operator = BinaryOperator;

    fn source(&self) -> &'a Source {
        self.source
    }

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.builder
    }

    fn value(&mut self, expression: &Expression<'a>) -> Value {
        self.expression(expression)
    }

    fn logic(expression: &ExpressionKind<'a>) -> Logic<'a, BinaryOperator, ExpressionKind<'a>> {
        match *expression {
            ExpressionKind::Bool(truth) => Logic::Constant(truth),
            ExpressionKind::Parenthesized(inner) => Logic::Same(inner),
            ExpressionKind::Unary(UnaryOperator::Not, operand) => Logic::Not(operand),
            ExpressionKind::Binary(first, rest) if rest[0].operator == BinaryOperator::And => Logic::And(first, rest),
            ExpressionKind::Binary(first, rest) if rest[0].operator == BinaryOperator::Or => Logic::Or(first, rest),
            _ => Logic::Other,
        }
    }
}
