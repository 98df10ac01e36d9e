//! Lowers bodies, statements and conditions to blocks and branches.

use ir::{Edge, Function, Op, Terminator};

use super::{Lowering, element, ir_type};
use crate::tinyrust::ast::{
    self, Arm, BinaryOperator, Expression, ExpressionKind, LinkKind, Operation, Statement, StatementKind, UnaryOperator,
};
use crate::tinyrust::model::{Meaning, Type};

impl Lowering<'_> {
    pub(super) fn body(mut self, syntax: &ast::Method) -> Function {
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

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Assign { target, value } => self.assignment(target, value),
            StatementKind::Evaluate(expression) => _ = self.expression(expression),
            StatementKind::If { arms, otherwise } => self.conditional(arms, otherwise),
            StatementKind::While(arm) => self.repetition(arm),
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
    fn assignment(&mut self, target: &Expression, value: &Expression) {
        let ty = self.model.types[target.id];
        let ExpressionKind::Chain(head, [path @ .., last]) = target.kind else {
            let value = self.converted(value, ty);
            self.at(target.span);
            return match self.model.meanings[target.id] {
                Meaning::Variable(index) => self.builder.set(self.variables[index as usize], value),
                _ => self.store_attribute(target.id, None, value),
            };
        };
        let object = self.chain(head, path);
        if let (LinkKind::Index(index), Type::Primitive(primitive)) = (&last.kind, ty) {
            let (index, value) = (self.expression(index), self.expression(value));
            self.at(last.span);
            self.check_bounds(object, index);
            self.builder.emit(Op::StoreElement(element(primitive)), &[object, index, value]);
        } else {
            let value = self.converted(value, ty);
            self.at(last.span);
            self.check_nil(object, head, path);
            self.store_attribute(last.id, Some(object), value);
        }
    }

    fn conditional(&mut self, arms: &[Arm], otherwise: Option<&Statement>) {
        let join = self.builder.function.add_block();
        for (index, arm) in arms.iter().enumerate() {
            let is_last = otherwise.is_none() && index + 1 == arms.len();
            let next = if is_last { join } else { self.builder.function.add_block() };
            self.arm(arm, next, join);
            self.builder.switch_to(next);
        }
        if let Some(otherwise) = otherwise {
            self.statement(otherwise);
            self.builder.jump(join);
            self.builder.switch_to(join);
        }
    }

    fn repetition(&mut self, arm: &Arm) {
        let (header, exit) = (self.builder.function.add_block(), self.builder.function.add_block());
        self.at(arm.condition.span);
        self.builder.jump(header);
        self.builder.switch_to(header);
        self.arm(arm, exit, header);
        self.builder.switch_to(exit);
    }

    /// Goes to `skipped` if the condition fails, and else through the body to `done`.
    fn arm(&mut self, arm: &Arm, skipped: ir::Block, done: ir::Block) {
        let body = self.builder.function.add_block();
        self.condition(&arm.condition, &body.into(), &skipped.into());
        self.builder.switch_to(body);
        self.statement(&arm.body);
        self.builder.jump(done);
    }

    /// Branches on `condition`, without making a value of the logical operators in it.
    fn condition(&mut self, condition: &Expression, if_true: &Edge, if_false: &Edge) {
        match condition.without_parentheses().kind {
            ExpressionKind::Bool(truth) => {
                self.at(condition.span);
                self.builder.jump(if truth { if_true } else { if_false }.clone());
            }
            ExpressionKind::Unary(UnaryOperator::Not, operand) => self.condition(operand, if_false, if_true),
            ExpressionKind::Binary(
                first,
                rest @ [Operation { operator: operator @ (BinaryOperator::And | BinaryOperator::Or), .. }, ..],
            ) => {
                let last =
                    self.short_circuit(first, rest, if *operator == BinaryOperator::Or { if_true } else { if_false });
                self.condition(last, if_true, if_false);
            }
            _ => {
                let value = self.expression(condition);
                self.at(condition.span);
                self.builder.branch(value, if_true.clone(), if_false.clone());
            }
        }
    }

    /// Tests all but the last operand of `&&` or `||`, leaving by `decided` when one settles the result. Gives the last
    /// operand, whose value is the result otherwise.
    pub(super) fn short_circuit<'e>(
        &mut self,
        first: &'e Expression<'e>,
        rest: &'e [Operation<'e>],
        decided: &Edge,
    ) -> &'e Expression<'e> {
        rest.iter().fold(first, |operand, operation| {
            let next = self.builder.function.add_block();
            match operation.operator {
                BinaryOperator::Or => self.condition(operand, decided, &next.into()),
                _ => self.condition(operand, &next.into(), decided),
            }
            self.builder.switch_to(next);
            &operation.operand
        })
    }
}
