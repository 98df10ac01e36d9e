//! What arithmetic means. Constant folding and the VM both come here, so they cannot disagree.
//!
//! Booleans are 0 and 1.

use crate::{BinaryOp, Condition};

/// The result of an operation, or `None` for a zero divisor.
#[inline]
pub fn binary(op: BinaryOp, left: i32, right: i32) -> Option<i32> {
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
        BinaryOp::Shr => (left as u32).wrapping_shr(right as u32) as i32,
        BinaryOp::Sar => left.wrapping_shr(right as u32),
    })
}

#[inline]
pub fn compare(condition: Condition, left: i32, right: i32) -> bool {
    match condition {
        Condition::Eq => left == right,
        Condition::Ne => left != right,
        Condition::Lt => left < right,
        Condition::Le => left <= right,
        Condition::Gt => left > right,
        Condition::Ge => left >= right,
        Condition::Below => (left as u32) < right as u32,
        Condition::BelowEq => left as u32 <= right as u32,
        Condition::Above => left as u32 > right as u32,
        Condition::AboveEq => left as u32 >= right as u32,
    }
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
