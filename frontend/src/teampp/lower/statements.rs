//! Lowers statements, reading and writing among them.

use ir::{BinaryOp, Builder, Condition, Edge, Fault, Op, Routine, Terminator, Value};

use super::{Lowering, element};
use crate::lowering::{Emit, Lower, Place, input};
use crate::teampp::ast::{Arm, Assignment, Expression, Operator, Statement, StatementKind};
use crate::teampp::model::Type;

const TRUE: &str = "verdadero";
const FALSE: &str = "falso";

impl<'a> Lowering<'a> {
    pub(super) fn statements(&mut self, statements: &[Statement<'a>]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement<'a>) {
        self.at(statement.span);
        match statement.kind {
            StatementKind::Assign(assignment) => _ = self.assignment(assignment),
            StatementKind::Call(call) => _ = self.value(call),
            StatementKind::Read(targets) => targets.iter().for_each(|target| self.read(target)),
            StatementKind::Write(values) => values.iter().for_each(|value| self.write(value)),
            StatementKind::Return(value) => {
                let value = value.map(|value| self.value(value));
                self.at(statement.span);
                self.builder.terminate(Terminator::Return(value));
            }
            StatementKind::If { arms, otherwise } => {
                self.conditional(arms.iter().map(Arm::parts), otherwise, Self::statement)
            }
            StatementKind::While(arm) => self.repetition(&arm.condition, |this| this.statement(&arm.body)),
            StatementKind::Count { start, bound, body } => self.count(start, bound, body),
            StatementKind::Block(statements) => self.statements(statements),
            StatementKind::Error => unreachable!("a program with errors is not lowered"),
        }
    }

    fn assignment(&mut self, Assignment { target, value }: &Assignment<'a>) -> Place {
        let (place, value) = (self.target(target), self.value(value));
        self.at(target.span);
        place.store(&mut self.builder, value);
        place
    }

    /// The bound is inclusive, and is evaluated before every pass.
    fn count(&mut self, start: &Assignment<'a>, bound: &Expression<'a>, body: &Statement<'a>) {
        let counter = self.assignment(start);
        let [header, pass, exit] = std::array::from_fn(|_| self.block());
        self.enter(header);
        let (current, bound) = (counter.load(&mut self.builder), self.value(bound));
        self.at(start.target.span);
        let remains = self.operation(Operator::Compare(Condition::Le), current, bound);
        self.builder.branch(remains, pass, exit);

        self.builder.switch_to(pass);
        self.statement(body);
        self.at(start.target.span);
        let current = counter.load(&mut self.builder);
        let one = self.builder.one(element(self.model.types[start.target.id]).ty());
        let next = self.operation(Operator::Arithmetic(BinaryOp::Add), current, one);
        counter.store(&mut self.builder, next);
        self.builder.jump(header);
        self.builder.switch_to(exit);
    }

    fn write(&mut self, expression: &Expression<'a>) {
        let value = self.value(expression);
        self.at(expression.span);
        let builder = &mut self.builder;
        let (text, ending) = match self.model.types[expression.id] {
            Type::INTEGER => (builder.routine(Routine::LongToStr, &[value]), "\n"),
            Type::FLOAT => (builder.routine(Routine::FloatToPython, &[value]), "\n"),
            Type::BOOLEAN => (builder.choose_text(value, TRUE, FALSE), "\n"),
            _ => {
                builder.print_text("\"");
                (value, "\"\n")
            }
        };
        builder.routine(Routine::PrintStr, &[text]);
        builder.print_text(ending);
    }

    fn read(&mut self, target: &Expression<'a>) {
        let place = self.target(target);
        self.at(target.span);
        let (builder, ty) = (&mut self.builder, self.model.types[target.id]);
        let line = input::line(builder);
        let text = if ty == Type::TEXT { line } else { builder.routine(Routine::StrTrim, &[line]) };
        let value = match ty {
            Type::INTEGER => input::long(builder, text),
            Type::FLOAT => input::float(builder, text),
            Type::BOOLEAN => truth(builder, text),
            _ => unquoted(builder, text),
        };
        place.store(builder, value);
    }
}

/// The boolean that `text` must spell.
fn truth(builder: &mut Builder, text: Value) -> Value {
    let [is_true, is_false] = [TRUE, FALSE].map(|word| {
        let word = builder.string(word);
        builder.compare_values(Condition::Eq, text, word)
    });
    let is_valid = builder.binary(BinaryOp::Or, is_true, is_false);
    builder.emit(Op::Check(Fault::BadInput), &[is_valid]);
    is_true
}

/// `text` without the double quotes at its ends, if it has both.
fn unquoted(builder: &mut Builder, text: Value) -> Value {
    let [long_enough, quoted, join] = std::array::from_fn(|_| builder.function.add_block());
    let result = builder.function.add_parameter(join, ir::Type::Str);
    let [zero, one, two, quote] = [0, 1, 2, '"' as i32].map(|number| builder.function.int(number));
    let length = builder.emit(Op::Length, &[text]);
    let has_ends = builder.compare(Condition::Ge, length, two);
    builder.branch(has_ends, long_enough, Edge::new(join, &[text]));

    builder.switch_to(long_enough);
    let [opens, closes] = [zero, builder.binary(BinaryOp::Sub, length, one)].map(|index| {
        let character = builder.routine(Routine::StrCharAt, &[text, index]);
        builder.compare(Condition::Eq, character, quote)
    });
    let has_quotes = builder.binary(BinaryOp::And, opens, closes);
    builder.branch(has_quotes, quoted, Edge::new(join, &[text]));

    builder.switch_to(quoted);
    let count = builder.binary(BinaryOp::Sub, length, two);
    let inside = builder.routine(Routine::StrSlice, &[text, one, count]);
    builder.jump(Edge::new(join, &[inside]));
    builder.switch_to(join);
    result
}
