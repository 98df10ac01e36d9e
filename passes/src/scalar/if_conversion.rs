//! If-conversion (Allen, Kennedy, Porterfield and Warren, 1983): a branch that only chooses a value becomes a `select`.
//!
//! Both sides are then computed every time, so it is done only where that takes no more instructions than the branch.

use ir::{BinaryOp, Block, Cfg, Edge, Effect, Function, Op, Terminator, Type, Value};

use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("if-convert", "Turns branches that choose a value into conditional moves", &run);

/// The most instructions, selects included, that may take the place of a branch.
const COST_LIMIT: usize = 2;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let cfg = context.cfg(function);
    let mut changed = Changed::Nothing;
    for block in function.block_ids() {
        let Terminator::Branch(condition, edges) = &function[block].terminator else { continue };
        let [(yes, yes_work), (no, no_work)] = edges.each_ref().map(|edge| through_arm(function, cfg, edge));
        let differing = yes.arguments.iter().zip(&no.arguments).filter(|(a, b)| a != b).count();
        let work = || yes_work.iter().chain(no_work).copied();
        let is_pure = |value: Value| function.op(value).effect() == Effect::Pure;
        // Choosing a double, or by a comparison of doubles, takes a machine a branch anyway.
        let is_on_doubles = matches!(function.op(*condition), Op::CompareFloat(_))
            || yes.arguments.iter().zip(&no.arguments).any(|(&a, &b)| a != b && function.ty(a) == Some(Type::F64));
        if is_on_doubles || yes.target != no.target || differing + work().count() > COST_LIMIT || !work().all(is_pure) {
            continue;
        }
        let (condition, mut onward, otherwise, work) =
            (*condition, yes.clone(), no.arguments.clone(), work().collect::<Vec<_>>());
        for arm in function.successors(block).filter(|&arm| arm != onward.target).collect::<Vec<_>>() {
            function[arm].instructions.clear();
        }
        function[block].instructions.extend(work);
        for (argument, other) in onward.arguments.iter_mut().zip(otherwise).filter(|(a, b)| **a != *b) {
            *argument = choose(function, block, condition, *argument, other);
        }
        function[block].terminator = Terminator::Jump(onward);
        context.done(function[block].position, || "branch turned into a conditional move".into());
        changed = Changed::ControlFlow;
    }
    changed
}

/// Where an edge leads once a block that is only this edge's is passed, and that block's instructions.
fn through_arm<'a>(function: &'a Function, cfg: &Cfg, edge: &'a Edge) -> (&'a Edge, &'a [Value]) {
    let arm = &function[edge.target];
    match &arm.terminator {
        Terminator::Jump(onward) if cfg.incoming(edge.target).len() == 1 && arm.parameters.is_empty() => {
            (onward, &arm.instructions)
        }
        _ => (edge, &[]),
    }
}

fn choose(function: &mut Function, block: Block, condition: Value, yes: Value, no: Value) -> Value {
    let position = function[block].position;
    // A conditional count adds the condition itself.
    if crate::analysis::split_offset(function, yes) == (no, 1) {
        let one_or_zero = function.append(block, Op::Extend, &[condition], Some(Type::I32), position);
        return function.append(block, Op::Binary(BinaryOp::Add), &[no, one_or_zero], Some(Type::I32), position);
    }
    function.append(block, Op::Select, &[condition, yes, no], function.ty(yes), position)
}
