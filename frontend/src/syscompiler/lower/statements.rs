//! Lowers statements.

use ir::{Block, Condition, Terminator};

use super::arithmetic::Operand;
use super::{Exits, Lowering};
use crate::lowering::Lower;
use crate::syscompiler::ast::{Arm, Case, Declarator, Expression, For, Statement, StatementKind};
use crate::syscompiler::model::Meaning;
use crate::syscompiler::types::{Operator, Type};

impl<'a> Lowering<'a> {
    pub(super) fn statements(&mut self, statements: &[Statement<'a>]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    pub(super) fn statement(&mut self, statement: &Statement<'a>) {
        self.at(statement.span);
        if self.model.faulty.contains(statement.id) {
            // Later statements have been checked with its variables in scope.
            if let StatementKind::Declare(declarators, _) = statement.kind {
                self.declaration(declarators, None);
            }
            return;
        }
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Declare(declarators, value) => self.declaration(declarators, value),
            StatementKind::Assign { target, value } => {
                let ty = self.model.types[target.id];
                let (target, value) = (self.target(target), self.converted(value, ty));
                self.locate(target).store(&mut self.builder, value);
            }
            StatementKind::Evaluate(expression) => _ = self.value(expression),
            StatementKind::If { arms, otherwise } => {
                self.conditional(arms.iter().map(Arm::parts), otherwise, Self::statement);
            }
            StatementKind::Switch(subject, cases) => self.switch(subject, cases),
            StatementKind::While(Arm { condition, body }) => self.tested_loop(Some(condition), body, None),
            StatementKind::DoWhile(arm) => self.do_while(arm),
            StatementKind::For(For { first, condition, step, body }) => {
                self.statements(first.as_slice());
                self.tested_loop(condition.as_ref(), body, step.as_ref());
            }
            StatementKind::Block(statements) => self.statements(statements),
            StatementKind::Break => self.builder.jump(self.exits.on_break.expect("a loop or a switch encloses it")),
            StatementKind::Continue => self.builder.jump(self.exits.on_continue.expect("a loop encloses it")),
            StatementKind::Return(value) => {
                let value = value.map(|value| self.converted(value, self.result));
                self.at(statement.span);
                self.builder.terminate(Terminator::Return(value));
            }
            StatementKind::Error => unreachable!("a statement with a syntax error is faulty"),
        }
    }

    fn declaration(&mut self, declarators: &[Declarator], value: Option<&Expression<'a>>) {
        let operand = value.map(|value| self.operand(value));
        for declarator in declarators.iter().filter(|declarator| declarator.ty != Type::Error) {
            let Meaning::Variable(variable) = self.model.meanings[declarator.id] else { continue };
            self.at(declarator.name.span);
            let value = match operand {
                Some(operand) => self.convert(operand, declarator.ty),
                None => self.default_value(declarator.ty),
            };
            self.variable(variable).store(&mut self.builder, value);
        }
    }

    fn with_exits(&mut self, exits: Exits, lower: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.exits, exits);
        lower(self);
        self.exits = outer;
    }

    /// Lowers the body of a loop, and goes on where a pass through it ends.
    fn pass(&mut self, body: &Statement<'a>, exit: Block) {
        let next = self.block();
        self.with_exits(Exits { on_break: Some(exit), on_continue: Some(next) }, |this| this.statement(body));
        self.enter(next);
    }

    fn tested_loop(&mut self, condition: Option<&Expression<'a>>, body: &Statement<'a>, step: Option<&Statement<'a>>) {
        let (header, exit) = (self.block(), self.block());
        self.enter(header);
        if let Some(condition) = condition {
            self.guard(condition, exit);
        }
        self.pass(body, exit);
        if let Some(step) = step {
            self.statement(step);
        }
        self.builder.jump(header);
        self.builder.switch_to(exit);
    }

    fn do_while(&mut self, Arm { condition, body }: &Arm<'a>) {
        let (header, exit) = (self.block(), self.block());
        self.enter(header);
        self.pass(body, exit);
        self.condition(condition, &header.into(), &exit.into());
        self.builder.switch_to(exit);
    }

    /// Every case is tested in turn, and then the default runs, until a `break`.
    fn switch(&mut self, subject: &Expression<'a>, cases: &[Case<'a>]) {
        let (subject, exit) = (Operand::Value(self.value(subject), self.model.types[subject.id]), self.block());
        self.with_exits(Exits { on_break: Some(exit), ..self.exits }, |this| {
            for case in cases {
                let Some(value) = &case.value else { continue };
                let (value, body, next) = (this.operand(value), this.block(), this.block());
                this.at(case.keyword);
                let is_equal = this.operation(Operator::Compare(Condition::Eq), subject, value);
                let is_equal = this.convert(is_equal, Type::BOOLEAN);
                this.builder.branch(is_equal, body, next);
                this.builder.switch_to(body);
                this.statements(case.body);
                this.enter(next);
            }
            cases.iter().filter(|case| case.value.is_none()).for_each(|default| this.statements(default.body));
        });
        self.enter(exit);
    }
}
