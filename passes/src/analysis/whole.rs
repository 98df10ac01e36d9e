//! The ranges of arithmetic on doubles that is really on integers.
//!
//! Sums, products and remainders of whole numbers do not round while they stay below 2^53. Nor does a quotient round up
//! to a whole number, so truncating it gives the integers' quotient. Only the sign of a zero is lost.

use ir::{BinaryOp, Function, Op, Routine, UnaryOp, Value};

use super::Range;

/// Well within what a double holds exactly.
const EXACT: Range = Range { low: -(1 << 52), high: 1 << 52 };

const DEPTH_LIMIT: u32 = 6;

/// The integer that a constant double is.
pub fn constant(op: Op) -> Option<i64> {
    let Op::Float(bits) = op else { return None };
    Some(bits.as_float() as i64).filter(|&number| number as f64 == bits.as_float() && EXACT.contains(number))
}

/// What `float_to_long` can make of a double.
pub fn truncated_range(function: &Function, double: Value, range_of: &dyn Fn(Value) -> Range) -> Range {
    let whole = Whole { function, range_of };
    let range = match function.op(double) {
        Op::BinaryFloat(BinaryOp::Div) => whole.combined(BinaryOp::Div, double, DEPTH_LIMIT),
        Op::Routine(Routine::FloatRem) => whole.exact(double, DEPTH_LIMIT).or_else(|| whole.remainder(double)),
        _ => whole.exact(double, DEPTH_LIMIT),
    };
    range.unwrap_or(Range::FULL)
}

struct Whole<'a> {
    function: &'a Function,
    range_of: &'a dyn Fn(Value) -> Range,
}

impl Whole<'_> {
    /// The range of a double that is a whole number, if nothing on the way to it can round or divide by zero.
    fn exact(&self, double: Value, depth: u32) -> Option<Range> {
        match self.function.op(double) {
            Op::BinaryFloat(op) if op != BinaryOp::Div => self.combined(op, double, depth),
            Op::Routine(Routine::FloatRem) => self.combined(BinaryOp::Rem, double, depth),
            op => self.converted(double).or_else(|| constant(op).map(Range::exactly)).filter(is_exact),
        }
    }

    /// The range of the integer that a double is converted from.
    fn converted(&self, double: Value) -> Option<Range> {
        let is_conversion = matches!(self.function.op(double), Op::Unary(UnaryOp::IntToFloat | UnaryOp::LongToFloat));
        is_conversion.then(|| (self.range_of)(self.function.operands(double)[0]))
    }

    fn combined(&self, op: BinaryOp, double: Value, depth: u32) -> Option<Range> {
        let part = |index: usize| self.exact(self.function.operands(double)[index], depth.checked_sub(1)?);
        let (left, right) = (part(0)?, part(1)?);
        let may_divide_by_zero = matches!(op, BinaryOp::Div | BinaryOp::Rem) && right.contains(0);
        Range::unwrapped(op, Range::FULL, left, right).filter(|range| !may_divide_by_zero && is_exact(range))
    }

    /// Whatever is divided, a remainder is nearer to zero than its divisor. If it is NaN it becomes 0.
    fn remainder(&self, double: Value) -> Option<Range> {
        let &[dividend, divisor] = self.function.operands(double) else { return None };
        let dividend = match self.converted(dividend) {
            Some(range) if range.low >= 0 => Range::NATURAL,
            _ => self.exact(dividend, DEPTH_LIMIT).unwrap_or(Range::FULL),
        };
        Range::unwrapped(BinaryOp::Rem, Range::FULL, dividend, self.exact(divisor, DEPTH_LIMIT)?)
    }
}

fn is_exact(range: &Range) -> bool {
    !range.is_empty() && range.is_within(EXACT)
}
