//! What the definition of an arithmetic result says about it and its operands.

use ir::{BinaryOp, Function, Op, UnaryOp, Value};

use super::knowledge::Knowledge;
use crate::analysis::{Range, whole};
use crate::edit::type_of;

pub fn define(knowledge: &mut Knowledge, function: &Function, result: Value, op: BinaryOp, left: Value, right: Value) {
    if op == BinaryOp::Add && knowledge.range(left).high >= Range::I32.high {
        knowledge.tighten(left);
    }
    let (ours, theirs) = (knowledge.range(left), knowledge.range(right));
    let range = Range::binary(op, function.ty(result), ours, theirs);
    knowledge.define(result, range);
    let ((least, _), (other_least, other_most)) = (ours.wide(), theirs.wide());
    let limits = Range::of_type(function.ty(result));
    let wraps = range == limits;
    // An offset stays small, so that sums of offsets cannot overflow.
    let least_step = theirs.low.min(Range::I32.high);
    match op {
        // Adding a constant is looked through whenever it matters.
        BinaryOp::Add if function.op(right).as_number().is_some() => {}
        BinaryOp::Add => {
            for (base, step) in [(left, right), (right, left)] {
                define_sum(knowledge, function, result, base, step, wraps);
            }
        }
        BinaryOp::Sub => {
            let overflows = ours.wide().1 - other_least > limits.high.into();
            let gap = [1, 0].into_iter().find(|&gap| !overflows && knowledge.is_at_most(right, left, -gap));
            if let Some(gap) = gap {
                knowledge.narrow(result, Range { low: gap, ..Range::FULL });
            }
            if other_least >= 0 && (gap.is_some() || least - other_most >= limits.low.into()) {
                knowledge.order(result, left, -least_step);
            }
        }
        BinaryOp::Div if least >= 0 && other_least >= 0 => {
            knowledge.order(result, left, -i64::from(least > 0 && other_least > 1));
        }
        BinaryOp::Shr | BinaryOp::Sar if least >= 0 => {
            knowledge.order(result, left, -i64::from(least > 0 && other_least > 0 && other_most < 32));
        }
        BinaryOp::Rem if other_least >= 0 => knowledge.order(result, right, -1),
        BinaryOp::And => {
            for (mask, _) in [(left, least), (right, other_least)].into_iter().filter(|&(_, least)| least >= 0) {
                knowledge.order(result, mask, 0);
            }
        }
        _ => {}
    }
}

/// A conversion that keeps its operand's value is known as that operand.
pub fn define_unary(knowledge: &mut Knowledge, function: &Function, result: Value, op: UnaryOp, operand: Value) {
    let range = match op {
        UnaryOp::Widen | UnaryOp::Narrow | UnaryOp::Clamp if knowledge.range(operand).is_within(Range::I32) => {
            return knowledge.define_equal(result, operand);
        }
        UnaryOp::Clamp => knowledge.range(operand).resized(op),
        UnaryOp::FloatToLong => whole::truncated_range(function, operand, &|integer| knowledge.range(integer)),
        _ => Range::of_type(function.ty(result)),
    };
    knowledge.define(result, range);
}

/// Whether an operation on `i64` cannot overflow. Either way, it learns that it did not.
pub fn check_overflow(knowledge: &mut Knowledge, op: BinaryOp, left: Value, right: Value) -> bool {
    knowledge.tighten(left);
    let (ours, theirs) = (knowledge.range(left), knowledge.range(right));
    let ((least, most), (lowest, highest)) = (theirs.wide(), Range::FULL.wide());
    if op == BinaryOp::Add {
        knowledge.narrow(left, Range::clamped(lowest - most, highest - least));
    }
    Range::unwrapped(op, Range::FULL, ours, theirs).is_some() || op == BinaryOp::Div && !theirs.contains(-1)
}

/// A step that is not negative leads up from the base. One that is at most `top - base` leads no further than `top`,
/// which is how the middle of a binary search is in bounds.
fn define_sum(knowledge: &mut Knowledge, function: &Function, sum: Value, base: Value, step: Value, wraps: bool) {
    let least_step = knowledge.range(step).low.min(Range::I32.high);
    if least_step < 0 {
        return;
    }
    let mut limit = None;
    knowledge.find_bound(step, |bound, excess| {
        if function.op(bound) == Op::Binary(BinaryOp::Sub).for_type(type_of(function, sum))
            && let &[top, from] = function.operands(bound)
            && knowledge.node(from) == knowledge.node(base)
            && excess <= 0
            && knowledge.range(base).low >= 0
            && knowledge.range(top).low >= 0
        {
            limit = Some((top, excess));
        }
        limit.is_some()
    });
    if let Some((top, excess)) = limit {
        knowledge.order(sum, top, excess);
    }
    if !wraps || limit.is_some() {
        knowledge.order(base, sum, -least_step);
    }
}
