//! What the definition of an arithmetic result says about it and its operands.

use ir::{BinaryOp, Function, Op, Value};

use super::knowledge::Knowledge;
use crate::analysis::Range;

pub fn define(knowledge: &mut Knowledge, function: &Function, result: Value, op: BinaryOp, left: Value, right: Value) {
    if op == BinaryOp::Add && knowledge.range(left).high == i32::MAX {
        knowledge.tighten(left);
    }
    let (ours, theirs) = (knowledge.range(left), knowledge.range(right));
    let range = Range::binary(op, ours, theirs);
    knowledge.define(result, range);
    let ((least, _), (other_least, other_most)) = (ours.wide(), theirs.wide());
    let wraps = range == Range::FULL;
    match op {
        // Adding a constant is looked through whenever it matters.
        BinaryOp::Add if matches!(function.op(right), Op::Int(_)) => {}
        BinaryOp::Add => {
            for (base, step) in [(left, right), (right, left)] {
                define_sum(knowledge, function, result, base, step, wraps);
            }
        }
        BinaryOp::Sub => {
            let overflows = ours.wide().1 - other_least > i32::MAX.into();
            let gap = [1, 0].into_iter().find(|&gap| !overflows && knowledge.is_at_most(right, left, -gap));
            if let Some(gap) = gap {
                knowledge.narrow(result, Range::clamped(gap, i64::MAX));
            }
            if other_least >= 0 && (gap.is_some() || least - other_most >= i32::MIN.into()) {
                knowledge.order(result, left, -other_least);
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

/// A step that is not negative leads up from the base. One that is at most `top - base` leads no further than `top`,
/// which is how the middle of a binary search is in bounds.
fn define_sum(knowledge: &mut Knowledge, function: &Function, sum: Value, base: Value, step: Value, wraps: bool) {
    let (least_step, _) = knowledge.range(step).wide();
    if least_step < 0 {
        return;
    }
    let mut limit = None;
    knowledge.find_bound(step, |bound, excess| {
        if let (Op::Binary(BinaryOp::Sub), &[top, from]) = (function.op(bound), function.operands(bound))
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
