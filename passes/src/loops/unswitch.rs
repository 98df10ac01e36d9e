//! Loop unswitching (Allen and Cocke, 1971): a branch that goes the same way in every round is made before the loop,
//! and chooses between two copies of it.

use ir::{Block, EntityRef, Function, LoopData, Op, SecondaryMap, Terminator, Type, Value};

use super::{call_free_loops, loop_size, preheader};
use crate::analysis::size;
use crate::edit::{add_preheaders, copy_loop, decide_branch, share_definitions};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("unswitch", "Moves a branch that a loop cannot change in front of it", &run);

const SIZE_LIMIT: usize = 64;
/// Each round takes one branch out of each loop.
const ROUND_LIMIT: usize = 2;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let mut allowance = 3 * SIZE_LIMIT + size(function) / 8;
    for _ in 0..ROUND_LIMIT {
        if chosen(function, context).is_empty() {
            break;
        }
        add_preheaders(function, context);
        let mut loops = chosen(function, context);
        loops.retain(|(data, _)| {
            allowance.checked_sub(loop_size(function, data)).map(|left| allowance = left).is_some()
        });
        // A condition may come from an earlier loop, so the tests must be in place before definitions are shared.
        let entries: Vec<Block> = loops.iter().map(|(data, fork)| add_test(function, context, data, *fork)).collect();
        share_definitions(function, loops.iter().map(|(data, _)| (data.header, data.last)));
        for ((data, fork), entry) in loops.into_iter().zip(entries) {
            let header = copy_loop(function, &data);
            function[entry].terminator.edges_mut()[0].target = header;
            decide_branch(function, Block::new(header.index() + fork.index() - data.header.index()), true);
            decide_branch(function, fork, false);
        }
        context.commit(function, Changed::Variables);
    }
    Changed::Nothing
}

/// Each loop that has such a branch, with the block that it ends.
fn chosen(function: &Function, context: &Context) -> Vec<(LoopData, Block)> {
    let homes = std::cell::LazyCell::new(|| function.homes());
    let fork = |data: LoopData| Some((data, data.blocks().find(|&block| is_fixed(function, &homes, &data, block))?));
    call_free_loops(function, context, SIZE_LIMIT).into_iter().filter_map(fork).collect()
}

/// `hoist` leaves a comparison with its branch, so it is the operands that count.
fn is_fixed(function: &Function, homes: &SecondaryMap<Value, Block>, data: &LoopData, block: Block) -> bool {
    let Terminator::Branch(condition, _) = function[block].terminator else { return false };
    let is_invariant = |&value: &Value| homes[value] < data.header;
    match function.op(condition).at_any_width() {
        Op::Compare(_) | Op::CompareFloat(_) => function.operands(condition).iter().all(is_invariant),
        op => !op.is_constant() && is_invariant(&condition),
    }
}

/// Ends the preheader with the same branch, both of whose edges still lead to the original.
fn add_test(function: &mut Function, context: &Context, data: &LoopData, fork: Block) -> Block {
    let (entry, position) = (preheader(function, context, data), function[fork].position);
    context.done(position, || "branch moved in front of its loop, which has a copy for each side".into());
    let mut condition = function[fork].terminator.operand().expect("it branches");
    if let op @ (Op::Compare(_) | Op::CompareLong(_) | Op::CompareFloat(_)) = function.op(condition) {
        let operands = function.operands(condition).to_vec();
        condition = function.append(entry, op, &operands, Some(Type::Bool), position);
    }
    let edge = function[entry].terminator.edges()[0].clone();
    (function[entry].terminator, function[entry].position) =
        (Terminator::Branch(condition, [edge.clone(), edge]), position);
    entry
}
