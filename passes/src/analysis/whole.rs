//! The ranges of arithmetic on doubles that is really on integers.
//!
//! Sums, products and remainders of whole numbers do not round while they stay below 2^53. Nor does a quotient round up
//! to a whole number, so truncating it gives the integers' quotient. Only the sign of a zero is lost.

use ir::{BinaryOp, Function, Op, Routine, UnaryOp, Value};

use super::Range;

/// Well within what a double holds exactly.
const EXACT: Range = Range { low: -(1 << 52), high: 1 << 52 };

const DEPTH_LIMIT: u32 = 6;

/// A computation on integers that gives the value of a double.
enum Formula {
    Constant(i64),
    /// An integer of either width, which the program converts.
    Integer(Value),
    Binary(BinaryOp, Box<[Formula; 2]>),
}

/// The integer that a constant double is.
pub fn constant(op: Op) -> Option<i64> {
    let Op::Float(bits) = op else { return None };
    Some(bits.as_float() as i64).filter(|&number| number as f64 == bits.as_float() && EXACT.contains(number))
}

impl Formula {
    fn of(function: &Function, double: Value) -> Option<Self> {
        Self::within(function, double, DEPTH_LIMIT)
    }

    /// The formula for what `float_to_long` makes of a double.
    fn truncating(function: &Function, double: Value) -> Option<Self> {
        match function.op(double) {
            Op::BinaryFloat(BinaryOp::Div) => Self::combining(function, BinaryOp::Div, double, DEPTH_LIMIT),
            _ => Self::of(function, double),
        }
    }

    fn within(function: &Function, double: Value, depth: u32) -> Option<Self> {
        match function.op(double) {
            Op::Unary(UnaryOp::IntToFloat | UnaryOp::LongToFloat) => Some(Self::Integer(function.operands(double)[0])),
            Op::BinaryFloat(op) if op != BinaryOp::Div => Self::combining(function, op, double, depth),
            Op::Routine(Routine::FloatRem) => Self::combining(function, BinaryOp::Rem, double, depth),
            op => constant(op).map(Self::Constant),
        }
    }

    fn combining(function: &Function, op: BinaryOp, double: Value, depth: u32) -> Option<Self> {
        let part = |index: usize| Self::within(function, function.operands(double)[index], depth.checked_sub(1)?);
        Some(Self::Binary(op, Box::new([part(0)?, part(1)?])))
    }

    /// What it gives, if nothing in it can round and no divisor can be zero.
    fn range(&self, range_of: &dyn Fn(Value) -> Range) -> Option<Range> {
        let range = match self {
            Self::Constant(number) => Range::exactly(*number),
            Self::Integer(integer) => range_of(*integer),
            Self::Binary(op, parts) => {
                let (left, right) = (parts[0].range(range_of)?, parts[1].range(range_of)?);
                let may_divide_by_zero = matches!(op, BinaryOp::Div | BinaryOp::Rem) && right.contains(0);
                Range::unwrapped(*op, Range::FULL, left, right).filter(|_| !may_divide_by_zero)?
            }
        };
        (!range.is_empty() && range.is_within(EXACT)).then_some(range)
    }
}

/// What `float_to_long` can make of a double.
pub fn truncated_range(function: &Function, double: Value, range_of: &dyn Fn(Value) -> Range) -> Range {
    let exact = |formula: Option<Formula>| formula?.range(range_of);
    // Whatever is divided, a remainder is nearer to zero than its divisor. If it is NaN it becomes 0.
    let remainder = || {
        let (Op::Routine(Routine::FloatRem), &[dividend, divisor]) = (function.op(double), function.operands(double))
        else {
            return None;
        };
        let dividend = match Formula::of(function, dividend) {
            Some(Formula::Integer(integer)) if range_of(integer).low >= 0 => Range::NATURAL,
            formula => exact(formula).unwrap_or(Range::FULL),
        };
        Range::unwrapped(BinaryOp::Rem, Range::FULL, dividend, exact(Formula::of(function, divisor))?)
    };
    exact(Formula::truncating(function, double)).or_else(remainder).unwrap_or(Range::FULL)
}
