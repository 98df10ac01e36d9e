//! What arithmetic means. Constant folding and the VM both come here, so they cannot disagree.
//!
//! Booleans are 0 and 1.

use crate::{BinaryOp, Condition, Op, UnaryOp};

macro_rules! integer_arithmetic {
    ($binary:ident, $compare:ident, $signed:ty, $unsigned:ty) => {
        /// The result of an operation, or `None` for a zero divisor.
        #[inline]
        pub fn $binary(op: BinaryOp, left: $signed, right: $signed) -> Option<$signed> {
            Some(match op {
                BinaryOp::Add => left.wrapping_add(right),
                BinaryOp::Sub => left.wrapping_sub(right),
                BinaryOp::Mul => left.wrapping_mul(right),
                BinaryOp::Div | BinaryOp::Rem if right == 0 => return None,
                BinaryOp::Div => left.wrapping_div(right),
                BinaryOp::Rem => left.wrapping_rem(right),
                BinaryOp::And => left & right,
                BinaryOp::Or => left | right,
                BinaryOp::Xor => left ^ right,
                BinaryOp::Shl => left.wrapping_shl(right as u32),
                BinaryOp::Shr => (left as $unsigned).wrapping_shr(right as u32) as $signed,
                BinaryOp::Sar => left.wrapping_shr(right as u32),
            })
        }

        #[inline]
        pub fn $compare(condition: Condition, left: $signed, right: $signed) -> bool {
            match condition {
                Condition::Below => (left as $unsigned) < right as $unsigned,
                Condition::BelowEq => left as $unsigned <= right as $unsigned,
                Condition::Above => left as $unsigned > right as $unsigned,
                Condition::AboveEq => left as $unsigned >= right as $unsigned,
                _ => compare_signed(condition, left, right),
            }
        }
    };
}

integer_arithmetic!(binary, compare, i32, u32);
integer_arithmetic!(binary_long, compare_long, i64, u64);

#[inline]
fn compare_signed<T: PartialOrd>(condition: Condition, left: T, right: T) -> bool {
    match condition {
        Condition::Eq => left == right,
        Condition::Ne => left != right,
        Condition::Lt => left < right,
        Condition::Le => left <= right,
        Condition::Gt => left > right,
        Condition::Ge => left >= right,
        _ => unreachable!("{condition:?} is unsigned"),
    }
}

#[inline]
pub fn compare_float(condition: Condition, left: f64, right: f64) -> bool {
    compare_signed(condition, left, right)
}

#[inline]
pub fn binary_float(op: BinaryOp, left: f64, right: f64) -> f64 {
    match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        BinaryOp::Div => left / right,
        _ => unreachable!("doubles have no {op:?}"),
    }
}

/// Whether [`Op::CheckOverflow`] faults.
#[inline]
pub fn overflows(op: BinaryOp, left: i64, right: i64) -> bool {
    match op {
        BinaryOp::Add => left.checked_add(right).is_none(),
        BinaryOp::Sub => left.checked_sub(right).is_none(),
        BinaryOp::Mul => left.checked_mul(right).is_none(),
        _ => (left, right) == (i64::MIN, -1),
    }
}

/// From a constant to a constant, or `None` if the operand is not one that the operation takes.
#[inline]
pub fn unary(op: UnaryOp, operand: Op) -> Option<Op> {
    Some(match (op, operand) {
        (UnaryOp::Widen, Op::Int(number)) => Op::long(number.into()),
        (UnaryOp::Narrow, Op::Long(bits)) => Op::Int(bits.as_long() as i32),
        (UnaryOp::Clamp, Op::Long(bits)) => Op::Int(bits.as_long().clamp(i32::MIN.into(), i32::MAX.into()) as i32),
        (UnaryOp::IntToFloat, Op::Int(number)) => Op::float(number.into()),
        (UnaryOp::LongToFloat, Op::Long(bits)) => Op::float(bits.as_long() as f64),
        (UnaryOp::FloatToLong, Op::Float(bits)) => Op::long(bits.as_float() as i64),
        (UnaryOp::Negate, Op::Float(bits)) => Op::float(-bits.as_float()),
        (UnaryOp::ToBits, Op::Float(bits)) => Op::Long(bits),
        (UnaryOp::FromBits, Op::Long(bits)) => Op::float(bits.as_float()),
        (UnaryOp::FloatToInt, Op::Float(bits)) => Op::Int(bits.as_float() as i32),
        (UnaryOp::LowWord, Op::Float(bits)) => Op::Int(bits.as_long() as i32),
        (UnaryOp::HighWord, Op::Float(bits)) => Op::Int((bits.as_long() >> 32) as i32),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn division_truncates_and_wraps() {
        assert_eq!(binary(BinaryOp::Div, -7, 2), Some(-3));
        assert_eq!(binary(BinaryOp::Rem, -7, 2), Some(-1));
        assert_eq!(binary(BinaryOp::Div, i32::MIN, -1), Some(i32::MIN));
        assert_eq!(binary(BinaryOp::Rem, i32::MIN, -1), Some(0));
        assert_eq!(binary(BinaryOp::Rem, 1, 0), None);
    }

    #[test]
    fn negated_and_swapped_conditions_mean_what_they_say() {
        for &condition in Condition::ALL {
            for (left, right) in [(1, 2), (2, 1), (2, 2), (-1, 2), (2, -1)] {
                let holds = compare(condition, left, right);
                assert_eq!(compare(condition.negated(), left, right), !holds);
                assert_eq!(compare(condition.swapped(), right, left), holds);
            }
        }
    }
}
