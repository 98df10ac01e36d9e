//! Moving arithmetic down to where it is needed: the late half of Click's "Global Code Motion" (1995).
//!
//! A value that only one block uses goes to that block, so other paths no longer compute it. And a variable's next
//! value is computed after the last use of its old one, so the two can share a register and the loop needs no copy.

use ir::{Block, Effect, EntityRef, Function, Op, Value};

use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("sink", "Moves arithmetic down to the only block that uses it", &run);

/// How many blocks down an instruction may go. Its operands live that much longer, so without a limit a running total
/// would sink whole to the end of its function, and keep every term alive on the way.
const REACH: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Users {
    None,
    OnlyIn(Block),
    Several,
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if function.blocks.len() == 1 {
        return Changed::Nothing;
    }
    let loops = context.loops(function);
    let mut users = vec![Users::None; function.value_count()];
    let note = |users: &mut [Users], value: Value, block: Block| {
        let known = &mut users[value.index()];
        *known =
            if [Users::None, Users::OnlyIn(block)].contains(known) { Users::OnlyIn(block) } else { Users::Several };
    };
    // For each block, what has come down to it, last first.
    let mut arrivals: Vec<Vec<Value>> = vec![Vec::new(); function.blocks.len()];
    for block in function.block_ids().rev() {
        function[block].terminator.uses().for_each(|used| note(&mut users, used, block));
        let mut instructions = std::mem::take(&mut function[block].instructions);
        instructions.reverse();
        instructions.retain(|&instruction| {
            let is_cheap =
                function.op(instruction).effect() == Effect::Pure && !matches!(function.op(instruction), Op::Length);
            let is_near =
                |user: Block| user.index() <= block.index() + REACH && loops.innermost(user) == loops.innermost(block);
            let home = match users[instruction.index()] {
                Users::OnlyIn(user) if is_cheap && is_near(user) => user,
                _ => block,
            };
            function.operands(instruction).iter().for_each(|&operand| note(&mut users, operand, home));
            arrivals[home.index()].extend((home != block).then_some(instruction));
            home == block
        });
        instructions.reverse();
        function[block].instructions = instructions;
    }
    let changed = arrivals.iter().any(|arrived| !arrived.is_empty());
    for (block, arrived) in function.block_ids().zip(arrivals) {
        function[block].instructions.splice(0..0, arrived.into_iter().rev());
        delay_updates(function, block);
    }
    Changed::Instructions.when(changed)
}

/// How many of an edge's arguments are looked at.
const UPDATE_LIMIT: usize = 16;

fn delay_updates(function: &mut Function, block: Block) {
    let Some(back) = function[block].terminator.edges().iter().find(|edge| edge.target <= block) else { return };
    let pairs = function[back.target].parameters.iter().copied().zip(back.arguments.iter().copied()).take(UPDATE_LIMIT);
    let is_update = |&(old, new): &(Value, Value)| {
        function.op(new).effect() == Effect::Pure && function.operands(new).contains(&old)
    };
    for (_, new) in pairs.filter(is_update).collect::<Vec<_>>() {
        let instructions = &function[block].instructions;
        if let Some(from) = instructions.iter().position(|&instruction| instruction == new) {
            let unaffected =
                instructions[from + 1..].iter().take_while(|&&later| !function.operands(later).contains(&new));
            let to = from + unaffected.count();
            function[block].instructions[from..=to].rotate_left(1);
        }
    }
}
