//! Recursion unrolling (Rugina and Rinard, 2000): a small function is inlined into itself.
//!
//! At least half the calls of a recursion that branches end at once in its base case. So the calls that remain get a
//! copy of that case, and are made only when it does not apply.

use ir::{Block, Edge, Effect, Func, Function, Op, Position, Terminator, Value};

use super::calls;
use crate::analysis::size;
use crate::edit::{Splice, splice_calls};
use crate::{Changed, Context, Pass};

pub const PASS: Pass =
    Pass::function("inline-recursion", "Inlines a recursive function, and its base case, in itself", &run);

/// How large a function may become, and how many levels of calls it may take in.
const SIZE_LIMIT: usize = 180;
const LEVEL_LIMIT: u32 = 3;
/// The most instructions in the test for a base case, and in the case itself.
const BASE_CASE_SIZE: usize = 4;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let func = context.func;
    let call_count = calls(function).filter(|&(.., callee)| callee == func).count();
    if call_count == 0 {
        return Changed::Nothing;
    }
    let base_case = base_case(function, context);
    if size(function) <= SIZE_LIMIT && !has_other_loops(function, context) {
        let original = function.clone();
        for level in 1..=LEVEL_LIMIT {
            if size(function) + size(&original) * call_count.pow(level) > SIZE_LIMIT {
                break;
            }
            let changed = inline(function, context, &original, "recursive call inlined");
            context.commit(function, changed);
        }
    }
    base_case
        .map_or(Changed::Nothing, |body| inline(function, context, &body, "recursive call skipped in its base case"))
}

/// Whether a loop makes no recursive call. The time then goes there, and the calls hardly count.
fn has_other_loops(function: &Function, context: &Context) -> bool {
    let loops = context.loops(function);
    loops.ids().any(|id| !calls(function).any(|(block, _, callee)| callee == context.func && loops[id].contains(block)))
}

fn inline(function: &mut Function, context: &Context, body: &Function, message: &str) -> Changed {
    let recursive = calls(function).filter(|&(.., callee)| callee == context.func);
    let splices: Vec<Splice> = recursive.map(|(block, call, _)| Splice { block, call, body }).collect();
    splices.iter().for_each(|splice| context.done(function.position(splice.call), || message.into()));
    splice_calls(function, &splices)
}

/// A function that returns by itself if the first test finds a base case, and otherwise calls the original.
fn base_case(function: &Function, context: &Context) -> Option<Function> {
    let entry = &function[Block::ENTRY];
    let Terminator::Branch(_, edges) = &entry.terminator else { return None };
    let can_repeat = |&value: &Value| {
        matches!(function.op(value).effect(), Effect::Pure | Effect::Guarded | Effect::Load(_) | Effect::Check)
    };
    if entry.instructions.len() > BASE_CASE_SIZE || !entry.instructions.iter().all(can_repeat) {
        return None;
    }
    let base = edges.iter().position(|edge| returns_soon(function, edge.target, context.func))?;

    let mut body = function.clone();
    let (rest, arguments) = (body.add_block(), function.parameters());
    let ty = context.declarations.functions[context.func].signature.result;
    // With no position of its own, it takes that of the call it stands in for.
    let call = body.append(rest, Op::Call(context.func), arguments, ty, Position::NONE);
    body[rest].terminator = Terminator::Return(ty.map(|_| call));
    body[Block::ENTRY].terminator.edges_mut()[1 - base] = Edge::from(rest);
    body.order_blocks();
    Some(body)
}

/// Whether a short straight line with no recursion leads from a block to a return.
fn returns_soon(function: &Function, start: Block, func: Func) -> bool {
    let next = |&block: &Block| match &function[block].terminator {
        Terminator::Jump(edge) => Some(edge.target),
        _ => None,
    };
    let line: Vec<Block> = std::iter::successors(Some(start), next).take(BASE_CASE_SIZE).collect();
    let instructions = || line.iter().flat_map(|&block| &function[block].instructions);
    line.last().is_some_and(|&last| matches!(function[last].terminator, Terminator::Return(_)))
        && instructions().count() <= BASE_CASE_SIZE
        && instructions().all(|&value| function.op(value) != Op::Call(func))
}
