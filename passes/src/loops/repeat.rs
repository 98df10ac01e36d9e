//! Unrolling for small loops whose rounds cannot be counted. Every copy keeps its tests, so it pays in only two cases:
//!
//! - One variable takes another's value, as in Euclid's algorithm or a list's reversal. Between copies that is a
//!   renaming and not a move.
//! - The loop was a recursion, and counts its depth. Only one copy needs to look at the count.

use ir::{Block, Condition, EntityRef, Fault, Function, LoopData, Op, Value};

use super::induction::Induction;
use super::{call_free_loops, loop_size};
use crate::analysis::split_offset;
use crate::edit::{add_preheaders, copy_blocks, redirect, share_definitions};
use crate::{Changed, Context, Pass};

pub const PASS: Pass =
    Pass::function("repeat-loops", "Unrolls loops that shuffle variables or count their depth", &run);

const COPIES: usize = 4;
/// The largest loop in which a move, or the count, is a noticeable share of the work.
const SHUFFLING_SIZE: usize = 12;
const COUNTING_SIZE: usize = 48;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if chosen(function, context).is_empty() {
        return Changed::Nothing;
    }
    add_preheaders(function, context);
    let (mut loops, cfg, homes) = (chosen(function, context), context.cfg(function), function.homes());
    loops.retain(|data| Induction::new(function, cfg, &homes, data).test(function, cfg).is_none());
    share_definitions(function, loops.iter().map(|data| (data.header, data.last)));
    for data in &loops {
        context.done(function[data.last].position, || format!("loop repeated {COPIES} times, with its tests"));
        // The original goes last, so that a short recursion never looks at its count.
        let mut next = data.header;
        for _ in 1..COPIES {
            let header = copy_blocks(function, data.header, data.last);
            for block in (header.index()..function.blocks.len()).map(Block::new) {
                redirect(function, block, data.header, next);
                let mut instructions = std::mem::take(&mut function[block].instructions);
                instructions.retain(|&instruction| !checks_depth(function, instruction));
                function[block].instructions = instructions;
            }
            next = header;
        }
        cfg.predecessors(data.header).for_each(|from| redirect(function, from, data.header, next));
    }
    Changed::Variables.when(!loops.is_empty())
}

fn chosen(function: &Function, context: &Context) -> Vec<LoopData> {
    let shuffles = |data: &LoopData| {
        let parameters = &function[data.header].parameters;
        context.cfg(function).incoming(data.header).iter().any(|&edge| {
            let mut pairs = function.edge(edge).arguments.iter().zip(parameters);
            pairs.any(|(argument, parameter)| argument != parameter && parameters.contains(argument))
        })
    };
    let counts = |data: &LoopData| {
        data.blocks().flat_map(|block| &function[block].instructions).any(|&value| checks_depth(function, value))
    };
    let mut loops = call_free_loops(function, context, COUNTING_SIZE);
    loops.retain(|data| counts(data) || loop_size(function, data) <= SHUFFLING_SIZE && shuffles(data));
    loops
}

/// Whether this is the check that `tail-calls` makes. Once it fails it goes on failing, so it may be made late.
fn checks_depth(function: &Function, instruction: Value) -> bool {
    if let (Op::Check(Fault::StackOverflow), &[has_room]) = (function.op(instruction), function.operands(instruction))
        && let (Op::Compare(Condition::Gt), &[left, _]) = (function.op(has_room), function.operands(has_room))
    {
        return split_offset(function, left).1 == -1;
    }
    false
}
