//! Control-flow simplification, after the `Clean` algorithm of Cooper and Torczon's "Engineering a Compiler".
//!
//! It folds branches that decide nothing, bypasses empty blocks, merges straight lines and prunes parameters.

use std::cell::LazyCell;

use ir::{Block, Edge, EntityRef, Function, Op, Terminator, Value};

use super::algebra::negated_operand;
use crate::edit::decide_branch;
use crate::{Changed, Context, Pass};

pub const PASS: Pass =
    Pass::function("simplify-cfg", "Folds branches, bypasses empty blocks and merges lines", &run).thorough();

/// Merging can make another condition constant. Longer chains of that are for constant propagation.
const ROUND_LIMIT: usize = 3;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    for _ in 0..ROUND_LIMIT {
        if function.blocks.len() == 1 {
            break;
        }
        let changed = if simplify_edges(function) | merge_lines(function) {
            Changed::Variables
        } else {
            Changed::Instructions.when(function.prune_parameters(context.cfg(function)))
        };
        context.commit(function, changed);
        let is_decided = |block: Block| match function[block].terminator {
            Terminator::Branch(condition, _) => function.op(condition).is_constant(),
            _ => false,
        };
        if !function.block_ids().any(is_decided) {
            break;
        }
    }
    Changed::Nothing
}

/// Goes backwards, so that an edge is sent to the end of a chain of empty blocks in one step.
fn simplify_edges(function: &mut Function) -> bool {
    let mut is_header = vec![false; function.blocks.len()];
    for block in function.block_ids() {
        function
            .successors(block)
            .filter(|&target| target <= block)
            .for_each(|header| is_header[header.index()] = true);
    }
    let mut can_bypass = bypassable_blocks(function, &is_header);
    let mut changed = false;
    for block in function.block_ids().rev() {
        for index in 0..function[block].terminator.edges().len() {
            let edge = &function[block].terminator.edges()[index];
            if can_bypass[edge.target.index()] {
                function[block].terminator.edges_mut()[index] = bypass(function, edge);
                changed = true;
            }
        }
        if fold_branch(function, block) {
            let data = &function[block];
            let is_empty = data.instructions.is_empty() && data.parameters.is_empty();
            can_bypass[block.index()] = is_empty && !is_header[block.index()] && data.terminator.edges().len() == 1;
            changed = true;
        }
    }
    changed
}

/// The empty blocks whose parameters are only passed on. Loops keep their headers, and the blocks that gather their
/// entries.
fn bypassable_blocks(function: &Function, is_header: &[bool]) -> Vec<bool> {
    let use_counts = LazyCell::new(|| function.use_counts());
    let can_bypass = |block: Block| {
        let data = &function[block];
        let Terminator::Jump(edge) = &data.terminator else { return false };
        let is_passed_on = |parameter: &Value| {
            edge.arguments.iter().filter(|&argument| argument == parameter).count() == use_counts[*parameter] as usize
        };
        let is_narrow =
            data.parameters.len() <= PARAMETER_LIMIT && !(edge.target > block && is_header[edge.target.index()]);
        data.instructions.is_empty()
            && !is_header[block.index()]
            && (data.parameters.is_empty() || is_narrow && data.parameters.iter().all(is_passed_on))
    };
    function.block_ids().map(can_bypass).collect()
}

/// Substituting arguments takes time quadratic in their number.
const PARAMETER_LIMIT: usize = 16;

/// Where an edge into an empty block goes on to.
fn bypass(function: &Function, edge: &Edge) -> Edge {
    let empty = &function[edge.target];
    let mut onward = empty.terminator.edges()[0].clone();
    for argument in &mut onward.arguments {
        if let Some(index) = empty.parameters.iter().position(|parameter| parameter == argument) {
            *argument = edge.arguments[index];
        }
    }
    onward
}

fn fold_branch(function: &mut Function, block: Block) -> bool {
    let Terminator::Branch(condition, [yes, no]) = &function[block].terminator else { return false };
    let condition = *condition;
    let is_condition = |a: Value, b: Value| (function.op(a), function.op(b)) == (Op::Bool(true), Op::Bool(false));
    let pairs = || yes.arguments.iter().copied().zip(no.arguments.iter().copied());
    if let Op::Bool(truth) = function.op(condition) {
        decide_branch(function, block, truth);
    } else if yes.target == no.target && pairs().all(|(a, b)| a == b || is_condition(a, b)) {
        let arguments = pairs().map(|(a, b)| if a == b { a } else { condition }).collect();
        function[block].terminator = Terminator::Jump(Edge { target: yes.target, arguments });
    } else if let Some(positive) = negated_operand(function, condition) {
        function[block].terminator = Terminator::Branch(positive, [no.clone(), yes.clone()]);
    } else {
        return false;
    }
    true
}

/// Appends to each block those that only its jump leads to.
fn merge_lines(function: &mut Function) -> bool {
    let mut entries = vec![0_u32; function.blocks.len()];
    entries[0] = 1;
    for block in function.block_ids() {
        if entries[block.index()] > 0 {
            function.successors(block).for_each(|target| entries[target.index()] += 1);
        }
    }
    let mut changed = false;
    for block in function.block_ids().filter(|block| entries[block.index()] > 0) {
        while let Terminator::Jump(edge) = &function[block].terminator
            && entries[edge.target.index()] == 1
        {
            let edge = edge.clone();
            let next = std::mem::take(&mut function[edge.target]);
            for (parameter, argument) in next.parameters.into_iter().zip(edge.arguments) {
                function.replace(parameter, argument);
            }
            let data = &mut function[block];
            data.instructions.extend(next.instructions);
            (data.terminator, data.position) = (next.terminator, next.position);
            changed = true;
        }
    }
    changed
}
