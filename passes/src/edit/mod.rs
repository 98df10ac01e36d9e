//! Edits that several passes make: copying code, and putting blocks on edges.

mod copy;
mod emitter;
mod splice;

pub use copy::{copy_blocks, copy_loop, share_definitions};
pub use emitter::Emitter;
pub use splice::{Splice, splice_calls};

use ir::{Block, Edge, Function, Incoming, Op, Terminator, Type, Value};

use crate::{Changed, Context};

/// Puts an empty block on an edge. The arguments move to the new block's jump.
pub fn split_edge(function: &mut Function, edge: Incoming) -> Block {
    let block = function.add_block();
    let onward = std::mem::replace(function.edge_mut(edge), block.into());
    function[block].terminator = Terminator::Jump(onward);
    block
}

/// Makes a block's edges to one target lead to another, which takes the same parameters.
pub fn redirect(function: &mut Function, block: Block, from: Block, to: Block) {
    let edges = function[block].terminator.edges_mut().iter_mut();
    edges.filter(|edge| edge.target == from).for_each(|edge| edge.target = to);
}

/// Makes an empty block that takes the same parameters as `target`, and passes them on to it.
pub fn add_forwarder(function: &mut Function, target: Block) -> Block {
    let block = function.add_block();
    let parameters = function[target].parameters.clone();
    let arguments: Vec<Value> =
        parameters.iter().map(|&parameter| copy_parameter(function, parameter, block)).collect();
    function[block].terminator = Terminator::Jump(Edge::new(target, &arguments));
    block
}

/// Gives a block a parameter with the type and name of a value.
pub fn copy_parameter(function: &mut Function, model: Value, block: Block) -> Value {
    let parameter = function.add_parameter(block, type_of(function, model));
    function.suggest_name(parameter, function.name(model));
    parameter
}

/// Makes every loop start with a jump from one block, which is then the source of its header's first incoming edge.
pub fn add_preheaders(function: &mut Function, context: &mut Context) {
    let (cfg, loops) = (context.cfg(function), context.loops(function));
    let block_count = function.blocks.len();
    for header in loops.ids().map(|id| loops[id].header) {
        let incoming = cfg.incoming(header);
        match incoming[..incoming.partition_point(|edge| edge.from < header)] {
            [entry] if matches!(function[entry.from].terminator, Terminator::Jump(_)) => {}
            [entry] => drop(split_edge(function, entry)),
            ref entries => {
                let preheader = add_forwarder(function, header);
                entries.iter().for_each(|&entry| function.edge_mut(entry).target = preheader);
            }
        }
    }
    context.commit(function, Changed::ControlFlow.when(function.blocks.len() > block_count));
}

/// The type of a value that has one, as every operand and parameter does.
pub fn type_of(function: &Function, value: Value) -> Type {
    function.ty(value).expect("an operand has a type")
}

/// The constant of a type that reads as this number, if there is just one. See [`Range`](crate::analysis::Range).
pub fn constant_for(ty: Option<Type>, number: i64) -> Option<Op> {
    match ty? {
        Type::I32 => Some(Op::Int(number as i32)),
        Type::I64 => Some(Op::long(number)),
        Type::F64 => Some(Op::float(f64::from_bits(number as u64))),
        Type::Bool => Some(Op::Bool(number != 0)),
        Type::Ref if number == 0 => Some(Op::Nil),
        _ => None,
    }
}

/// Turns a branch into a jump along the edge that it takes when its condition is `truth`.
pub fn decide_branch(function: &mut Function, block: Block, truth: bool) {
    let edge = function[block].terminator.edges()[usize::from(!truth)].clone();
    function[block].terminator = Terminator::Jump(edge);
}
