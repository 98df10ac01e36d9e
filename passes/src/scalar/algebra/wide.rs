//! Folding of wide operations, and the identities of doubles, conversions and overflow checks.
//!
//! A rule on doubles must give the same bits for every operand, both zeros, the infinities and NaN included. So nothing
//! is regrouped, `x + 0.0` and `x * 0.0` stay, and no comparison is turned into its opposite.

use ir::{BinaryOp, Condition, Op, Routine, UnaryOp, Value, eval};

use super::Rules;
use crate::analysis::{Range, whole};

pub(super) fn fold(op: Op, operands: &[Op]) -> Option<Op> {
    match (op, operands) {
        (Op::Unary(op), &[operand]) => eval::unary(op, operand),
        (Op::BinaryLong(op), [Op::Long(a), Op::Long(b)]) => {
            eval::binary_long(op, a.as_long(), b.as_long()).map(Op::long)
        }
        (Op::CompareLong(how), [Op::Long(a), Op::Long(b)]) => {
            Some(Op::Bool(eval::compare_long(how, a.as_long(), b.as_long())))
        }
        (Op::BinaryFloat(op), [Op::Float(a), Op::Float(b)]) => {
            Some(Op::float(eval::binary_float(op, a.as_float(), b.as_float())))
        }
        (Op::CompareFloat(how), [Op::Float(a), Op::Float(b)]) => {
            Some(Op::Bool(eval::compare_float(how, a.as_float(), b.as_float())))
        }
        // These two never round, so the host's answer is every engine's.
        (Op::Routine(Routine::Floor), [Op::Float(a)]) => Some(Op::float(a.as_float().floor())),
        (Op::Routine(Routine::FloatRem), [Op::Float(a), Op::Float(b)]) => Some(Op::float(a.as_float() % b.as_float())),
        _ => None,
    }
}

impl Rules<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: Value) -> Option<()> {
        use UnaryOp::{Clamp, FloatToLong, FromBits, IntToFloat, LongToFloat, Narrow, Negate, ToBits, Widen};
        match (op, self.unary_parts(operand)?) {
            (Narrow | Clamp, (Widen, source)) | (Negate, (Negate, source)) | (FromBits, (ToBits, source)) => {
                self.is(source)
            }
            (LongToFloat, (Widen, source)) => self.becomes(Op::Unary(IntToFloat), &[source]),
            (FloatToLong, (IntToFloat, source)) => self.becomes(Op::Unary(Widen), &[source]),
            _ => None,
        }
    }

    pub(super) fn floor(&mut self, operand: Value) -> Option<()> {
        match self.function.op(operand) {
            Op::Unary(UnaryOp::IntToFloat | UnaryOp::LongToFloat) | Op::Routine(Routine::Floor) => self.is(operand),
            _ => None,
        }
    }

    pub(super) fn binary_float(&mut self, op: BinaryOp, left: Value, right: Value) -> Option<()> {
        use BinaryOp::{Add, Div, Mul, Sub};
        if op.is_commutative() && self.is_misplaced(left, right) {
            return self.becomes(Op::BinaryFloat(op), &[right, left]);
        }
        if let (Add | Sub, Some((UnaryOp::Negate, negated))) = (op, self.unary_parts(right)) {
            return self.becomes(Op::BinaryFloat(if op == Add { Sub } else { Add }), &[left, negated]);
        }
        let Op::Float(bits) = self.function.op(right) else { return None };
        match (op, bits.as_float()) {
            (Add | Sub, zero @ 0.0) if zero.is_sign_negative() == (op == Add) => self.is(left),
            (Mul | Div, 1.0) => self.is(left),
            (Mul | Div, -1.0) => self.becomes(Op::Unary(UnaryOp::Negate), &[left]),
            (Mul, 2.0) => self.becomes(Op::BinaryFloat(Add), &[left, left]),
            _ => None,
        }
    }

    pub(super) fn compare_float(&mut self, condition: Condition, left: Value, right: Value) -> Option<()> {
        if self.is_misplaced(left, right) {
            return self.becomes(Op::CompareFloat(condition.swapped()), &[right, left]);
        }
        // A conversion may round, but never onto or across a number that is itself exact.
        let number = whole::constant(self.function.op(right))?;
        match self.unary_parts(left)? {
            (UnaryOp::LongToFloat, source) => self.becomes_with(Op::Compare(condition), source, number),
            (UnaryOp::IntToFloat, source) if Range::I32.contains(number) => {
                self.becomes_with(Op::Compare(condition), source, number)
            }
            _ => None,
        }
    }

    /// Widening keeps both the signed and the unsigned order.
    pub(super) fn compare_widened(&mut self, condition: Condition, left: Value, right: Value) -> Option<()> {
        let (UnaryOp::Widen, left) = self.unary_parts(left)? else { return None };
        match (self.unary_parts(right), self.number(right)) {
            (Some((UnaryOp::Widen, right)), _) => self.becomes(Op::Compare(condition), &[left, right]),
            (_, Some(number)) if Range::I32.contains(number) => self.becomes_with(Op::Compare(condition), left, number),
            _ => None,
        }
    }

    /// A check takes the same form as its operation, so that a back end can compute the two together.
    pub(super) fn check_overflow(&mut self, op: BinaryOp, left: Value, right: Value) -> Option<()> {
        use BinaryOp::{Add, Div, Mul, Sub};
        if op.is_commutative() && self.is_misplaced(left, right) {
            return self.becomes(Op::CheckOverflow(op), &[right, left]);
        }
        match (op, self.number(left), self.number(right)?) {
            (_, Some(a), b) => self.passes(!eval::overflows(op, a, b), "it is on constants"),
            (Add | Sub, _, 0) | (Mul, _, 0 | 1) | (Div, _, ..=-2 | 0..) => {
                self.passes(true, "its constant is harmless")
            }
            (Sub, _, number) => self.becomes_with(Op::CheckOverflow(Add), left, number.checked_neg()?),
            _ => None,
        }
    }

    fn unary_parts(&self, value: Value) -> Option<(UnaryOp, Value)> {
        match (self.function.op(value), self.function.operands(value)) {
            (Op::Unary(op), &[operand]) => Some((op, operand)),
            _ => None,
        }
    }
}
