//! What passes know about a program, beyond the control-flow analyses of the IR itself.

mod alias;
mod call_graph;
mod construction;
mod effects;
mod evidence;
mod facts;
mod frequency;
mod inference;
mod instances;
mod lists;
mod range;
pub mod whole;

pub use alias::{Location, Writes, initializing_stores};
pub use call_graph::{CallGraph, Callee};
pub use effects::{Effects, OwnEffects, Places, Summary};
pub use evidence::{Evidence, Point};
pub use facts::{Classes, Fact, Facts, Holder, Origins};
pub use frequency::block_frequencies;
pub use instances::Instances;
pub use lists::Lists;
pub use range::Range;

use ir::{BinaryOp, Block, Cfg, Function, Incoming, Op, Terminator, Value};

/// A value as another plus a constant, which is zero unless the value is such a sum. The sum may wrap.
#[inline]
pub fn split_offset(function: &Function, value: Value) -> (Value, i32) {
    if let Op::Binary(BinaryOp::Add) = function.op(value)
        && let &[base, offset] = function.operands(value)
        && let Op::Int(offset) = function.op(offset)
    {
        return (base, offset);
    }
    (value, 0)
}

/// As [`split_offset`], for an integer of either width. The constant is still one of 32 bits.
#[inline]
pub fn split_step(function: &Function, value: Value) -> (Value, i64) {
    if let Op::Binary(BinaryOp::Add) | Op::BinaryLong(BinaryOp::Add) = function.op(value)
        && let &[base, step] = function.operands(value)
        && let Some(step) = function.op(step).as_number().filter(|&step| Range::I32.contains(step))
    {
        return (base, step);
    }
    (value, 0)
}

/// Roughly how many machine instructions a function takes: its own, and one for each terminator.
pub fn size(function: &Function) -> usize {
    function.blocks.values().map(|block| block.instructions.len() + 1).sum()
}

/// Whether any edge goes back, which is cheaper to ask than for the loops themselves.
pub fn has_loops(function: &Function) -> bool {
    function.block_ids().any(|block| function.successors(block).any(|target| target <= block))
}

/// The condition of the branch that an edge leaves, and what it is when the edge is taken.
#[inline]
pub fn edge_condition(function: &Function, edge: Incoming) -> Option<(Value, bool)> {
    match function[edge.from].terminator {
        Terminator::Branch(condition, _) => Some((condition, edge.index == 0)),
        _ => None,
    }
}

/// The condition of the only edge that enters a block from before it. It holds wherever the block dominates.
#[inline]
pub fn entry_condition(function: &Function, cfg: &Cfg, block: Block) -> Option<(Value, bool)> {
    match *cfg.incoming(block) {
        [edge] => edge_condition(function, edge),
        [edge, next, ..] if next.from >= block => edge_condition(function, edge),
        _ => None,
    }
}
