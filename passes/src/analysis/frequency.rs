//! How often each block is expected to run: static branch guesses, propagated as by Wu and Larus, "Static Branch
//! Frequency and Program Profile Analysis" (1994).

use ir::{Block, Condition, EntityRef, Function, Loops, Op, Terminator, Value};

/// Bounds that keep sums of frequencies meaningful under deep nesting and long chains.
const RANGE: (f32, f32) = (1e-12, 1e15);
const MOST_ROUNDS: f32 = 50.0;

/// By block, relative to one call of the function.
pub fn block_frequencies(function: &Function, loops: &Loops) -> Vec<f32> {
    let count = function.blocks.len();
    let chances: Vec<f32> = function.block_ids().map(|block| chance_of_first_edge(function, loops, block)).collect();
    let mut frequencies = vec![0.0; count];
    // For each header, how many rounds its loop makes each time it is entered.
    let mut rounds = vec![1.0; count];
    let mut propagate = |first: Block, last: Block, rounds: &[f32]| {
        frequencies[first.index()..=last.index()].fill(0.0);
        frequencies[first.index()] = 1.0_f32;
        let mut returning = 0.0;
        for index in first.index()..=last.index() {
            let frequency = (frequencies[index] * rounds[index]).clamp(RANGE.0, RANGE.1);
            frequencies[index] = frequency;
            for (target, chance) in function.successors(Block::new(index)).zip([chances[index], 1.0 - chances[index]]) {
                if target == first {
                    returning += frequency * chance;
                } else if target.index() > index && target <= last {
                    frequencies[target.index()] += frequency * chance;
                }
            }
        }
        returning
    };
    for id in loops.ids().rev() {
        let returning = propagate(loops[id].header, loops[id].last, &rounds);
        rounds[loops[id].header.index()] = 1.0 / (1.0 - returning).max(1.0 / MOST_ROUNDS);
    }
    propagate(Block::ENTRY, Block::new(count - 1), &rounds);
    frequencies
}

fn chance_of_first_edge(function: &Function, loops: &Loops, block: Block) -> f32 {
    let Terminator::Branch(condition, edges) = &function[block].terminator else { return 1.0 };
    // Each guess is the chance of the edge that it alone applies to.
    let guess = |chance: f32, applies: &dyn Fn(Block) -> bool| match edges.each_ref().map(|edge| applies(edge.target)) {
        [true, false] => Some(chance),
        [false, true] => Some(1.0 - chance),
        _ => None,
    };
    let faults = |to: Block| matches!(function[to].terminator, Terminator::Fault(_) | Terminator::Unreachable);
    let leaves_loop = |to: Block| loops.innermost(block).is_some_and(|id| !loops[id].contains(to));
    let enters_loop = |to: Block| {
        let next = if let Terminator::Jump(edge) = &function[to].terminator { edge.target } else { to };
        next > block && next >= to && loops.headed_by(next).is_some()
    };
    // Such a call is typically the slow way of something that has been inlined.
    let starts_with_call = |to: Block| {
        let is_call = |&instruction: &Value| matches!(function.op(instruction), Op::Call(_));
        loops.depth(to) > 0 && function[to].instructions.first().is_some_and(is_call)
    };
    // Outside loops, a test for nil is often the base case of a recursion.
    let is_nil_test = loops.depth(block) > 0
        && function.operands(*condition).get(1).is_some_and(|&right| function.op(right) == Op::Nil);
    let by_condition = match function.op(*condition) {
        Op::Compare(Condition::Eq) if is_nil_test => 0.2,
        Op::Compare(Condition::Ne) if is_nil_test => 0.8,
        Op::Compare(Condition::Eq) => 0.35,
        Op::Compare(Condition::Ne) => 0.65,
        _ => 0.5,
    };
    // Source programs compare with signs. An unsigned test is a guard that a pass expects to hold.
    let is_guard = matches!(function.op(*condition).at_any_width(), Op::Compare(Condition::Below | Condition::BelowEq));
    let guessed = guess(0.001, &faults)
        .or(is_guard.then_some(0.95))
        .or_else(|| guess(0.08, &leaves_loop))
        .or_else(|| guess(0.8, &enters_loop))
        .or_else(|| guess(0.2, &starts_with_call));
    guessed.unwrap_or(by_condition)
}
