//! The algebraic identities, which hold under wrapping at both widths. Those of doubles and conversions are in
//! [`wide`].
//!
//! They also make forms canonical, so that later passes match one spelling: a constant is the right operand, a constant
//! is added and never subtracted, two variables are compared with `lt` or `le`, and no comparison is negated.

mod wide;

use ir::{BinaryOp, Condition, Fault, Function, Op, Routine, Text, Type, Value, eval};

use crate::Context;
use crate::analysis::split_step;
use crate::edit::{constant_for, type_of};

/// How many rules may fire on one instruction.
const RULE_LIMIT: usize = 8;

/// Simplifies an instruction whose operands are up to date, and says whether it changed. It may be gone afterwards.
/// Any instruction that it comes to need is pushed on `before`.
#[inline]
pub fn simplify(function: &mut Function, context: &Context, instruction: Value, before: &mut Vec<Value>) -> bool {
    let mut rules = Rules { function, context, instruction, before };
    (0..RULE_LIMIT).take_while(|_| rules.apply().is_some()).count() > 0
}

/// The constant that an operation gives on constants.
pub fn fold(op: Op, ty: Option<Type>, operands: &[Op], context: &Context) -> Option<Op> {
    let number = |operand: &Op| match *operand {
        Op::Int(number) => Some(number),
        Op::Bool(truth) => Some(truth.into()),
        _ => None,
    };
    match (op, operands) {
        (Op::Binary(op), [left, right]) => constant_for(ty, eval::binary(op, number(left)?, number(right)?)?.into()),
        (Op::Compare(condition), [Op::Nil, Op::Nil]) => Some(Op::Bool(condition == Condition::Eq)),
        (Op::Compare(condition), [left, right]) => {
            Some(Op::Bool(eval::compare(condition, number(left)?, number(right)?)))
        }
        (Op::Extend, [truth]) => number(truth).map(Op::Int),
        (Op::Length, [Op::EmptyArray(_)]) => Some(Op::Int(0)),
        (Op::Length, &[Op::Str(text)]) => Some(Op::Int(context.declarations.text(text).chars().count() as i32)),
        (Op::Routine(Routine::StrEqual), [Op::Str(left), Op::Str(right)]) => Some(Op::Bool(left == right)),
        _ => wide::fold(op, operands),
    }
}

/// Each rule gives `Some` if it fired.
struct Rules<'a> {
    function: &'a mut Function,
    context: &'a Context<'a>,
    instruction: Value,
    before: &'a mut Vec<Value>,
}

impl Rules<'_> {
    #[inline]
    fn apply(&mut self) -> Option<()> {
        let function = &*self.function;
        let op = function.op(self.instruction);
        match (op.at_any_width(), function.operands(self.instruction)) {
            (Op::Binary(binary), &[left, right]) => {
                self.fold(op, [left, right]).or_else(|| self.binary(binary, left, right))
            }
            (Op::Compare(how), &[left, right]) => {
                self.fold(op, [left, right]).or_else(|| self.compare(how, left, right))
            }
            (Op::Select, &[condition, yes, no]) => self.select(condition, yes, no),
            (Op::Extend, &[truth]) => self.fold(op, [truth]),
            (Op::Length, &[sequence]) => match (function.op(sequence), function.operands(sequence)) {
                (Op::NewArray(_), &[length]) | (Op::Routine(Routine::StrSlice), &[_, _, length]) => self.is(length),
                _ => self.fold(op, [sequence]),
            },
            (Op::Cast(ty), &[reference]) if function.ty(reference) == Some(ty) => self.is(reference),
            (Op::IsClass(class), &[object]) => match function.op(object) {
                Op::New(actual) => self.is_constant(Op::Bool(actual == class)),
                _ => None,
            },
            (Op::Routine(Routine::StrEqual), &[left, right]) if left == right => self.is_constant(Op::Bool(true)),
            (Op::Routine(Routine::StrConcat), &[left, right]) => match (function.op(left), function.op(right)) {
                (_, Op::Str(Text::EMPTY)) => self.is(left),
                (Op::Str(Text::EMPTY), _) => self.is(right),
                _ => None,
            },
            (Op::CheckNil, &[object]) => self.passes(matches!(function.op(object), Op::New(_)), "the object is new"),
            (Op::Check(Fault::DivisionByZero), &[holds])
                if let (Op::Compare(Condition::Ne), &[divisor, zero]) =
                    (function.op(holds), function.operands(holds))
                    && function.op(zero) == Op::Int(0) =>
            {
                self.becomes(Op::CheckDivisor, &[divisor])
            }
            (Op::CheckDivisor | Op::Check(_), &[value]) => {
                self.passes(function.as_integer(value)? != 0, "it is on a constant")
            }
            (Op::CheckBounds, &[index, length]) => {
                let holds = eval::compare(Condition::Below, function.as_integer(index)?, function.as_integer(length)?);
                self.passes(holds, "the index and the length are constants")
            }
            (Op::CheckOverflow(op), &[left, right]) => self.check_overflow(op, left, right),
            (Op::Unary(unary), &[operand]) => self.fold(op, [operand]).or_else(|| self.unary(unary, operand)),
            (Op::BinaryFloat(binary), &[left, right]) => {
                self.fold(op, [left, right]).or_else(|| self.binary_float(binary, left, right))
            }
            (Op::CompareFloat(how), &[left, right]) => {
                self.fold(op, [left, right]).or_else(|| self.compare_float(how, left, right))
            }
            (Op::Routine(Routine::Floor), &[operand]) => self.fold(op, [operand]).or_else(|| self.floor(operand)),
            (Op::Routine(_), &[left, right]) => self.fold(op, [left, right]),
            _ => None,
        }
    }

    fn binary(&mut self, op: BinaryOp, left: Value, right: Value) -> Option<()> {
        use BinaryOp::{Add, And, Or, Sub, Xor};
        if op.is_commutative() && self.is_misplaced(left, right) {
            return self.becomes(Op::Binary(op), &[right, left]);
        }
        match self.function.op(right) {
            constant if let Some(number) = constant.as_number() => return self.with_number(op, left, number),
            Op::Bool(truth) => return self.with_truth(op, left, truth),
            _ => {}
        }
        let is_zero = |value| self.number(value) == Some(0);
        let (ours, theirs) = (split_step(self.function, left), split_step(self.function, right));
        match (op, self.parts(left), self.parts(right)) {
            (And | Or, ..) if left == right => self.is(left),
            (Xor, ..) if left == right => self.is_constant(self.function.ty(left)?.default_value()),
            (Sub, ..) if ours.0 == theirs.0 => self.is_number(ours.1 - theirs.1),
            (Sub, Some((Add, a, b)), _) if a == right || b == right => self.is(if a == right { b } else { a }),
            (Sub, _, Some((Sub, a, b))) if a == left => self.is(b),
            (Add, Some((Sub, a, b)), _) if b == right => self.is(a),
            (Add, _, Some((Sub, a, b))) if b == left => self.is(a),
            (Add, Some((Sub, zero, b)), _) if is_zero(zero) => self.becomes(Op::Binary(Sub), &[right, b]),
            (Add, _, Some((Sub, zero, b))) if is_zero(zero) => self.becomes(Op::Binary(Sub), &[left, b]),
            (Sub, _, Some((Sub, zero, b))) if is_zero(zero) => self.becomes(Op::Binary(Add), &[left, b]),
            (Sub, ..) if theirs.1 != 0 => {
                let difference = self.number(left)?.wrapping_sub(theirs.1);
                let difference = self.like(left, difference);
                self.becomes(Op::Binary(Sub), &[difference, theirs.0])
            }
            _ => None,
        }
    }

    fn with_number(&mut self, op: BinaryOp, left: Value, number: i64) -> Option<()> {
        use BinaryOp::{Add, And, Div, Mul, Or, Rem, Sar, Shl, Shr, Sub, Xor};
        let mask = if self.function.ty(left) == Some(Type::I64) { 63 } else { 31 };
        match (op, number) {
            (Add | Sub | Or | Xor, 0) | (Mul | Div, 1) | (And, -1) => return self.is(left),
            (Shl | Shr | Sar, _) if number & mask == 0 => return self.is(left),
            (Mul | And, 0) | (Rem, 1 | -1) => return self.is_number(0),
            (Or, -1) => return self.is_number(-1),
            (Sub, _) => return self.becomes_with(Op::Binary(Add), left, number.wrapping_neg()),
            (Mul | Div, -1) => {
                let zero = self.like(left, 0);
                return self.becomes(Op::Binary(Sub), &[zero, left]);
            }
            _ => {}
        }
        let (inner, a, b) = self.parts(left)?;
        match (op, inner, self.number(a), self.number(b)) {
            (Add | Mul | And | Or | Xor, _, _, Some(earlier)) if inner == op => {
                self.becomes_with(Op::Binary(op), a, eval::binary_long(op, earlier, number)?)
            }
            (Shl | Shr | Sar, _, _, Some(earlier)) if inner == op && (earlier & mask) + (number & mask) <= mask => {
                self.becomes_with(Op::Binary(op), a, (earlier & mask) + (number & mask))
            }
            (Add, Sub, Some(minuend), _) => {
                let minuend = self.like(left, minuend.wrapping_add(number));
                self.becomes(Op::Binary(Sub), &[minuend, b])
            }
            _ => None,
        }
    }

    fn with_truth(&mut self, op: BinaryOp, left: Value, truth: bool) -> Option<()> {
        match (op, truth) {
            (BinaryOp::And, true) | (BinaryOp::Or | BinaryOp::Xor, false) => self.is(left),
            (BinaryOp::And | BinaryOp::Or, _) => self.is_constant(Op::Bool(truth)),
            _ => match (self.function.op(left).at_any_width(), self.function.operands(left)) {
                (Op::Compare(condition), &[a, b]) => self.becomes(Op::Compare(condition.negated()), &[a, b]),
                _ => self.is(negated_operand(self.function, left)?),
            },
        }
    }

    fn compare(&mut self, condition: Condition, left: Value, right: Value) -> Option<()> {
        use Condition::{Above, AboveEq, Eq, Ge, Gt, Ne};
        if left == right {
            return self.is_constant(Op::Bool(eval::compare(condition, 0, 0)));
        }
        let is_backward = matches!(condition, Gt | Ge | Above | AboveEq) && !self.function.op(right).is_constant();
        if is_backward || self.is_misplaced(left, right) {
            return self.becomes(Op::Compare(condition.swapped()), &[right, left]);
        }
        match (condition, self.function.op(left), self.function.op(right)) {
            (Eq | Ne, Op::New(_), Op::Nil | Op::New(_)) => self.is_constant(Op::Bool(condition == Ne)),
            (Eq | Ne, _, Op::Bool(truth)) => self.is_or_negates(left, truth == (condition == Eq)),
            (Eq | Ne, Op::Extend, Op::Int(number @ (0 | 1))) => {
                self.is_or_negates(self.function.operands(left)[0], (number == 1) == (condition == Eq))
            }
            (_, Op::Unary(_), _) => self.compare_widened(condition, left, right),
            (Eq | Ne, ..) if self.number(right) == Some(0) => self.compare_with_zero(condition, left),
            _ => None,
        }
    }

    fn compare_with_zero(&mut self, condition: Condition, value: Value) -> Option<()> {
        match self.parts(value)? {
            (BinaryOp::Sub | BinaryOp::Xor, a, b) => self.becomes(Op::Compare(condition), &[a, b]),
            // Whether a power of two divides a number does not depend on the sign.
            (BinaryOp::Rem, dividend, divisor) => {
                let divisor = self.number(divisor).filter(|&n| n > 0 && n.count_ones() == 1)?;
                let (mask, ty) = (self.like(dividend, divisor - 1), type_of(self.function, dividend));
                let low_bits = self.emit(Op::Binary(BinaryOp::And).for_type(ty), &[dividend, mask], ty);
                self.becomes_with(Op::Compare(condition), low_bits, 0)
            }
            _ => None,
        }
    }

    fn select(&mut self, condition: Value, yes: Value, no: Value) -> Option<()> {
        if let Some(positive) = negated_operand(self.function, condition) {
            return self.becomes(Op::Select, &[positive, no, yes]);
        }
        match [condition, yes, no].map(|value| self.function.op(value)) {
            _ if yes == no => self.is(yes),
            [Op::Bool(truth), ..] => self.is(if truth { yes } else { no }),
            [_, Op::Bool(truth), Op::Bool(_)] => self.is_or_negates(condition, truth),
            [_, Op::Bool(true), _] => self.becomes(Op::Binary(BinaryOp::Or), &[condition, no]),
            [_, _, Op::Bool(false)] => self.becomes(Op::Binary(BinaryOp::And), &[condition, yes]),
            [_, Op::Int(1), Op::Int(0)] => self.becomes(Op::Extend, &[condition]),
            _ => None,
        }
    }

    fn passes(&mut self, holds: bool, reason: &str) -> Option<()> {
        holds.then(|| self.context.remove_check(self.function, self.instruction, reason))
    }

    fn fold<const N: usize>(&mut self, op: Op, operands: [Value; N]) -> Option<()> {
        let operands = operands.map(|operand| self.function.op(operand));
        self.is_constant(fold(op, self.function.ty(self.instruction), &operands, self.context)?)
    }

    fn parts(&self, value: Value) -> Option<(BinaryOp, Value, Value)> {
        match (self.function.op(value).at_any_width(), self.function.operands(value)) {
            (Op::Binary(op), &[left, right]) => Some((op, left, right)),
            _ => None,
        }
    }

    fn number(&self, value: Value) -> Option<i64> {
        self.function.op(value).as_number()
    }

    /// A constant as wide as an integer, which the number wraps to.
    fn like(&mut self, model: Value, number: i64) -> Value {
        match self.function.ty(model) {
            Some(Type::I64) => self.function.long(number),
            _ => self.function.int(number as i32),
        }
    }

    /// Makes an instruction that goes before this one.
    fn emit(&mut self, op: Op, operands: &[Value], ty: Type) -> Value {
        let value = self.function.create(op, operands, Some(ty), self.function.position(self.instruction));
        self.before.push(value);
        value
    }

    fn is_misplaced(&self, left: Value, right: Value) -> bool {
        self.function.op(left).is_constant() && !self.function.op(right).is_constant()
    }

    fn is(&mut self, value: Value) -> Option<()> {
        self.function.replace(self.instruction, value);
        Some(())
    }

    fn is_constant(&mut self, constant: Op) -> Option<()> {
        let constant = self.function.constant(constant);
        self.is(constant)
    }

    fn is_number(&mut self, number: i64) -> Option<()> {
        let constant = self.like(self.instruction, number);
        self.is(constant)
    }

    fn is_or_negates(&mut self, truth: Value, is_same: bool) -> Option<()> {
        if is_same {
            return self.is(truth);
        }
        let one = self.function.bool(true);
        self.becomes(Op::Binary(BinaryOp::Xor), &[truth, one])
    }

    /// Arithmetic and comparisons take the type of their operands.
    fn becomes(&mut self, op: Op, operands: &[Value]) -> Option<()> {
        self.function.rewrite(self.instruction, op.for_type(type_of(self.function, operands[0])), operands);
        Some(())
    }

    fn becomes_with(&mut self, op: Op, left: Value, number: i64) -> Option<()> {
        let right = self.like(left, number);
        self.becomes(op, &[left, right])
    }
}

/// The boolean that a value is the negation of.
pub fn negated_operand(function: &Function, value: Value) -> Option<Value> {
    match (function.op(value), function.operands(value)) {
        (Op::Binary(BinaryOp::Xor), &[operand, one]) if function.op(one) == Op::Bool(true) => Some(operand),
        _ => None,
    }
}
