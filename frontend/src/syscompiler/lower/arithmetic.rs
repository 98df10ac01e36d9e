//! Lowers the binary operators and the conversions between types.
//!
//! `/` and `%` always give a `double`, yet programs mostly use them on integers and want an integer back. So a division
//! of two integers is put off until its use is known. If both are small it is then one integer instruction, with
//! exactly the result that going through doubles would give.

use ir::{BinaryOp, Builder, Condition, Edge, Fault, Op, Routine, Terminator, UnaryOp, Value};

use super::Lowering;
use crate::lowering::Emit;
use crate::syscompiler::types::{Operator, Type};

/// An evaluated expression.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Value(Value, Type),
    /// The `double` that `Div` or `Rem` gives on two `i64`. The divisor has been checked.
    Division(BinaryOp, Value, Value),
}

impl Operand {
    fn ty(self) -> Type {
        match self {
            Self::Value(_, ty) => ty,
            Self::Division(..) => Type::DOUBLE,
        }
    }
}

impl Lowering<'_> {
    pub(super) fn operation(&mut self, operator: Operator, left: Operand, right: Operand) -> Operand {
        let mut common = operator.operand_type(left.ty(), right.ty()).expect("the operands have been checked");
        if matches!(operator, Operator::Compare(_)) && self.is_exactly_whole(left) && self.is_exactly_whole(right) {
            common = Type::INT;
        }
        let (left, right) = (self.convert(left, common), self.convert(right, common));
        let builder = &mut self.builder;
        let value = match (operator, common) {
            (Operator::Compare(condition), _) => builder.compare_values(condition, left, right),
            (Operator::Add, Type::STRING) => builder.routine(Routine::StrConcat, &[left, right]),
            (Operator::Add, _) => builder.binary(BinaryOp::Add, left, right),
            (Operator::Subtract, _) => builder.binary(BinaryOp::Sub, left, right),
            (Operator::Multiply, _) => builder.binary(BinaryOp::Mul, left, right),
            (Operator::Divide | Operator::Remainder, _) => {
                let op = if operator == Operator::Divide { BinaryOp::Div } else { BinaryOp::Rem };
                builder.check_divisor(right);
                if common == Type::INT {
                    return Operand::Division(op, left, right);
                }
                divide_doubles(builder, op, left, right)
            }
            (Operator::Power, Type::INT) => self.integer_power(left, right),
            (Operator::Power, _) => builder.routine(Routine::Pow, &[left, right]),
            (Operator::And | Operator::Or, _) => unreachable!("a logical operator is control flow"),
        };
        Operand::Value(value, operator.result_type(common))
    }

    /// Whether this is a whole number that an `int` and a `double` both hold exactly, as in `n % 2 == 0`.
    fn is_exactly_whole(&self, operand: Operand) -> bool {
        match operand {
            Operand::Division(op, ..) => op == BinaryOp::Rem,
            Operand::Value(value, _) => match self.builder.function.op(value) {
                Op::Long(number) => number.as_long().unsigned_abs() <= 1 << f64::MANTISSA_DIGITS,
                _ => false,
            },
        }
    }

    /// An implicit conversion or a cast.
    pub(super) fn convert(&mut self, operand: Operand, wanted: Type) -> Value {
        let builder = &mut self.builder;
        let (value, found) = match operand {
            Operand::Value(value, found) => (value, found),
            Operand::Division(op, left, right) if wanted == Type::INT => return divide(builder, op, left, right, true),
            Operand::Division(op, left, right) => (divide(builder, op, left, right, false), Type::DOUBLE),
        };
        match (found, wanted) {
            _ if found == wanted => value,
            (Type::BOOLEAN, Type::STRING) => builder.choose_text(value, "true", "false"),
            (Type::BOOLEAN, _) => {
                let bit = builder.emit(Op::Extend, &[value]);
                self.convert(Operand::Value(bit, Type::CHAR), wanted)
            }
            (Type::CHAR, Type::INT) => builder.unary(UnaryOp::Widen, value),
            (Type::CHAR, Type::DOUBLE) => builder.unary(UnaryOp::IntToFloat, value),
            (Type::CHAR, Type::STRING) => builder.routine(Routine::CharToStr, &[value]),
            (Type::INT, Type::DOUBLE) => builder.unary(UnaryOp::LongToFloat, value),
            (Type::INT, Type::CHAR) => character(builder, value),
            (Type::INT, Type::STRING) => builder.routine(Routine::LongToStr, &[value]),
            (Type::DOUBLE, Type::INT) => builder.unary(UnaryOp::FloatToLong, value),
            (Type::DOUBLE, Type::STRING) => builder.routine(Routine::FloatToJavaScript, &[value]),
            _ => unreachable!("the conversion has been checked"),
        }
    }

    fn integer_power(&mut self, base: Value, exponent: Value) -> Value {
        let builder = &mut self.builder;
        let zero = builder.long(0);
        let (has_base, is_product) =
            (builder.compare(Condition::Ne, base, zero), builder.compare(Condition::Ge, exponent, zero));
        let is_defined = builder.binary(BinaryOp::Or, has_base, is_product);
        builder.emit(Op::Check(Fault::DivisionByZero), &[is_defined]);
        self.layout.helpers.call(builder, "int.power", &[base, exponent], Some(ir::Type::I64), power_by_squaring)
    }
}

fn divide_doubles(builder: &mut Builder, op: BinaryOp, left: Value, right: Value) -> Value {
    match op {
        BinaryOp::Rem => builder.routine(Routine::FloatRem, &[left, right]),
        _ => builder.binary(op, left, right),
    }
}

/// The value of an [`Operand::Division`], as an `i64` if it is `truncated`.
fn divide(builder: &mut Builder, op: BinaryOp, left: Value, right: Value, truncated: bool) -> Value {
    let in_general = |builder: &mut Builder| {
        let [left, right] = [left, right].map(|operand| builder.unary(UnaryOp::LongToFloat, operand));
        let result = divide_doubles(builder, op, left, right);
        if truncated { builder.unary(UnaryOp::FloatToLong, result) } else { result }
    };
    if op == BinaryOp::Div && !truncated {
        return in_general(builder);
    }
    let [general, join] = std::array::from_fn(|_| builder.function.add_block());
    let result = builder.function.add_parameter(join, if truncated { ir::Type::I64 } else { ir::Type::F64 });
    let [left, right] = [left, right].map(|operand| {
        let (limit, small) = (builder.long(i32::MAX.into()), builder.function.add_block());
        let is_small = builder.compare(Condition::BelowEq, operand, limit);
        builder.branch(is_small, small, general);
        builder.switch_to(small);
        builder.unary(UnaryOp::Narrow, operand)
    });
    let narrow = builder.binary(op, left, right);
    let value = builder.unary(if truncated { UnaryOp::Widen } else { UnaryOp::IntToFloat }, narrow);
    builder.jump(Edge::new(join, &[value]));

    builder.switch_to(general);
    let value = in_general(builder);
    builder.jump(Edge::new(join, &[value]));
    builder.switch_to(join);
    result
}

/// The character with a code, or U+FFFD if Unicode has none.
fn character(builder: &mut Builder, code: Value) -> Value {
    const SURROGATES: std::ops::Range<i32> = 0xD800..0xE000;
    let code = builder.unary(UnaryOp::Clamp, code);
    let [largest, first, count, replacement] =
        [char::MAX as i32, SURROGATES.start, SURROGATES.len() as i32, char::REPLACEMENT_CHARACTER as i32]
            .map(|number| builder.function.int(number));
    let offset = builder.binary(BinaryOp::Sub, code, first);
    let (is_in_range, is_scalar) =
        (builder.compare(Condition::BelowEq, code, largest), builder.compare(Condition::AboveEq, offset, count));
    let is_valid = builder.binary(BinaryOp::And, is_in_range, is_scalar);
    builder.emit(Op::Select, &[is_valid, code, replacement])
}

/// Wrapping exponentiation. A negative exponent gives the truncated reciprocal, which is 0 unless the base is 1 or -1.
fn power_by_squaring(builder: &mut Builder) {
    let &[base, exponent] = builder.function.parameters() else { unreachable!("a power has two operands") };
    let [zero, one, two] = [0, 1, 2].map(|number| builder.long(number));
    let shifted = builder.binary(BinaryOp::Add, base, one);
    let (is_unit, is_product) =
        (builder.compare(Condition::BelowEq, shifted, two), builder.compare(Condition::Ge, exponent, zero));
    let is_nonzero = builder.binary(BinaryOp::Or, is_unit, is_product);
    let first = builder.emit(Op::Select, &[is_nonzero, one, zero]);

    let [header, pass, exit] = std::array::from_fn(|_| builder.function.add_block());
    builder.jump(Edge::new(header, &[first, base, exponent]));
    builder.switch_to(header);
    let [product, square, bits] = std::array::from_fn(|_| builder.function.add_parameter(header, ir::Type::I64));
    let remains = builder.compare(Condition::Ne, bits, zero);
    builder.branch(remains, pass, exit);

    builder.switch_to(pass);
    let bit = builder.binary(BinaryOp::And, bits, one);
    let is_odd = builder.compare(Condition::Ne, bit, zero);
    let factor = builder.emit(Op::Select, &[is_odd, square, one]);
    let steps = [(BinaryOp::Mul, product, factor), (BinaryOp::Mul, square, square), (BinaryOp::Shr, bits, one)];
    let next = steps.map(|(op, left, right)| builder.binary(op, left, right));
    builder.jump(Edge::new(header, &next));

    builder.switch_to(exit);
    builder.terminate(Terminator::Return(Some(product)));
}
