//! Lowers expressions, from left to right. Integer arithmetic is a check for overflow, then the wrapping operation.

use ir::{BinaryOp, Builder, Op, Routine, Type, UnaryOp, Value};

use super::Lowering;
use crate::lowering::{Emit, Logic, Lower, Place};
use crate::source::Source;
use crate::teampp::ast::{Expression, ExpressionKind, Operator, Step};
use crate::teampp::model::{FunctionId, Meaning};

impl<'a> Lower<'a> for Lowering<'a> {
    type Expression = ExpressionKind<'a>;
    type Operator = Operator;

    fn source(&self) -> &'a Source {
        self.source
    }

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.builder
    }

    /// The value of a call without a result has no type, and is never used.
    fn value(&mut self, expression: &Expression<'a>) -> Value {
        match expression.kind {
            _ if let Some(number) = expression.as_integer() => self.builder.long(number),
            ExpressionKind::Boolean(truth) => self.builder.function.bool(truth),
            ExpressionKind::Real(number) => self.builder.float(number),
            ExpressionKind::Text(text) => self.builder.string(text),
            ExpressionKind::Path(steps) => self.path(steps).expect("a path has a step"),
            ExpressionKind::Parenthesized(inner) => self.value(inner),
            ExpressionKind::Negate(operand) => {
                let (operand, zero) = (self.value(operand), self.builder.long(0));
                self.at(expression.span);
                if self.builder.function.ty(operand) == Some(Type::I64) {
                    self.builder.emit(Op::CheckOverflow(BinaryOp::Sub), &[zero, operand]);
                }
                self.builder.negate(operand)
            }
            ExpressionKind::Binary(first, rest) => {
                let mut left = self.value(first);
                for operation in rest {
                    let right = self.value(&operation.operand);
                    self.at(operation.span);
                    left = self.operation(operation.operator, left, right);
                }
                left
            }
            ExpressionKind::Integer(_) | ExpressionKind::Error => unreachable!("it is an integer literal or an error"),
        }
    }

    /// `&` and `|` evaluate both sides, so they are values like any other.
    fn logic(expression: &ExpressionKind<'a>) -> Logic<'a, Operator, ExpressionKind<'a>> {
        if let ExpressionKind::Boolean(truth) = *expression { Logic::Constant(truth) } else { Logic::Other }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn operation(&mut self, operator: Operator, left: Value, right: Value) -> Value {
        let builder = &mut self.builder;
        let is_mixed = builder.function.ty(left) != builder.function.ty(right);
        let [left, right] = [left, right].map(|operand| match builder.function.ty(operand) {
            Some(Type::I64) if is_mixed => builder.unary(UnaryOp::LongToFloat, operand),
            _ => operand,
        });
        match (operator, builder.function.ty(left)) {
            (Operator::Compare(condition), _) => builder.compare_values(condition, left, right),
            (Operator::Logical(op), _) => builder.binary(op, left, right),
            (Operator::Arithmetic(_), Some(Type::Str)) => builder.routine(Routine::StrConcat, &[left, right]),
            (Operator::Arithmetic(op), ty) => {
                if op == BinaryOp::Div {
                    builder.check_divisor(right);
                }
                if ty == Some(Type::I64) {
                    builder.emit(Op::CheckOverflow(op), &[left, right]);
                }
                builder.binary(op, left, right)
            }
        }
    }

    /// The value of the last of `steps`, if there are any.
    fn path(&mut self, steps: &[Step<'a>]) -> Option<Value> {
        steps.iter().fold(None, |object, step| {
            Some(match self.model.meanings[step.id] {
                Meaning::Function(function) => self.call(function, object, step),
                _ => self.step_place(object, step).load(&mut self.builder),
            })
        })
    }

    pub(super) fn target(&mut self, target: &Expression<'a>) -> Place {
        let ExpressionKind::Path([owners @ .., last]) = target.kind else { unreachable!("a target is a path") };
        let object = self.path(owners);
        self.step_place(object, last)
    }

    fn step_place(&mut self, object: Option<Value>, step: &Step<'a>) -> Place {
        let Meaning::Variable(variable) = self.model.meanings[step.id] else { unreachable!("the name is a variable") };
        self.at(step.name.span);
        self.locate(variable, object, step.operands)
    }

    fn call(&mut self, id: FunctionId, object: Option<Value>, step: &Step<'a>) -> Value {
        let function = &self.model.functions[id];
        let receiver = function.class.map(|_| object.unwrap_or_else(|| self.own_object()));
        let operands: Vec<_> =
            receiver.into_iter().chain(step.operands.iter().map(|operand| self.value(operand))).collect();
        let op = match (function.class, self.layout.slots[id]) {
            (Some(class), Some(slot)) if object.is_none() && function.is_overridden => {
                Op::CallVirtual(self.layout.classes[class], slot)
            }
            _ => Op::Call(self.layout.functions[id]),
        };
        self.at(step.name.span);
        self.builder.emit(op, &operands)
    }
}
