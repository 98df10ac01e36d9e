//! Loop unrolling, with range-check elimination by versioning (Midkiff, Moreira and Snir, 1998).
//!
//! A counted loop gets a fast copy in front of it, which makes several rounds at a time. `guards` works out how many
//! rounds are certain and that their indices are in bounds, so the copy has one test and none of those checks. The
//! original takes whatever is left: the last few rounds, or all of them if a guard fails. So a fault is still raised by
//! the same instruction in the same round.
//!
//! A loop whose few rounds are known is instead replaced by that many copies of its body.

use ir::{BinaryOp, Block, Condition, EntityRef, Function, Incoming, LoopData, Module, Terminator, Value, eval};

use super::guards::{Guards, Span, is_always_short, spans};
use super::induction::{Induction, Sum, Test};
use super::{call_free_loops, loop_size, preheader};
use crate::analysis::size;
use crate::edit::{Emitter, add_preheaders, copy_blocks, share_definitions};
use crate::{Changed, Context, ModuleContext, Pass};

pub const PASS: Pass = Pass::module("unroll", "Gives counted loops an unrolled copy that needs no bounds checks", &run);
pub const FULLY: Pass =
    Pass::function("unroll-fully", "Replaces a loop of a few known rounds by its rounds", &run_fully);

/// Unrolling may grow a program to this size, which leaves it within SPIM's text segment.
const PROGRAM_SIZE_LIMIT: usize = 7000;
/// A program that is already larger may grow by this fraction.
const LARGE_PROGRAM_SHARE: usize = 32;

const FULL_ROUND_LIMIT: usize = 10;
const FULL_SIZE_LIMIT: usize = 256;

/// The copies that replace or precede one loop.
struct Plan {
    data: LoopData,
    /// The edge that is to lead to the first copy.
    entry: Incoming,
    test: Test,
    copies: usize,
    /// The checks that the copies go without.
    checks: Vec<Value>,
    /// Whether the last copy repeats the first, and if so until what value of the counter and where it goes then.
    repeat: Option<(Value, Block)>,
}

fn copies_for(size: usize) -> usize {
    match size {
        0..=32 => 4,
        33..=64 => 2,
        _ => 1,
    }
}

fn run(module: &mut Module, context: &mut ModuleContext) {
    context.keep_facts();
    // The deepest loops are served first.
    let rank = |data: &LoopData| data.depth.min(3) as usize - 1;
    let cost = |size: usize| copies_for(size) * size + 20;
    let mut allowances = [0; 3];
    context.update_all(module, |function, context| {
        call_free_loops(function, context, FULL_SIZE_LIMIT)
            .iter()
            .for_each(|data| allowances[rank(data)] += cost(loop_size(function, data)));
        Changed::Nothing
    });
    let total: usize = module.functions().map(|(_, function)| size(function)).sum();
    let mut budget = PROGRAM_SIZE_LIMIT.saturating_sub(total).max(total / LARGE_PROGRAM_SHARE);
    for allowance in allowances.iter_mut().rev() {
        *allowance = budget.min(*allowance);
        budget -= *allowance;
    }

    context.update_all(module, |function, context| {
        transform(function, context, |function, context, induction, data, test| {
            let size = loop_size(function, &data);
            let position = function[test.latch].position;
            let spans = spans(function, context, induction, &data, &test);
            let checks: Vec<Value> = spans.iter().flat_map(|span| span.checks.iter().copied()).collect();
            let copies = copies_for(size);
            if !Guards::can_count(&test)
                || is_always_short(function, context, &test)
                || copies == 1 && checks.len() * 32 < size
            {
                return None;
            }
            allowances[rank(&data)] = allowances[rank(&data)].checked_sub(cost(size))?;
            context.done(position, || format!("loop given a fast version that makes {copies} rounds at a time"));
            for &check in &checks {
                context
                    .done(function.position(check), || "bounds check made once before the loop's fast version".into());
            }
            let start = preheader(function, context, &data);
            let (entry, repeat) = lead_in(function, induction, start, &test, &spans, copies);
            Some(Plan { data, entry, test, copies, checks, repeat: Some(repeat) })
        })
    });
}

/// Builds the guards before the fast loop, and the block after it that decides whether any rounds are left.
fn lead_in(
    function: &mut Function,
    induction: &Induction,
    preheader: Block,
    test: &Test,
    spans: &[Span],
    copies: usize,
) -> (Incoming, (Value, Block)) {
    let position = function[test.latch].position;
    let mut guards = Guards::new(Emitter { function, block: preheader, position });
    let rounds = guards.count_rounds(test, copies);
    spans.iter().for_each(|span| guards.require_in_bounds(span, rounds));
    let (mut emitter, entry) = guards.finish();

    // Leaving with values computed afresh, rather than carried out of the loop, lets its counter die.
    let last_value = |emitter: &mut Emitter, value: Value| match induction.of(value) {
        Some(progression) => {
            let (before, stride) = (progression.first.clone().plus(-1, &progression.stride), &progression.stride);
            let before = before.emit(emitter);
            let stride = stride.emit(emitter);
            let travelled = emitter.binary(BinaryOp::Mul, rounds, stride);
            emitter.binary(BinaryOp::Add, before, travelled)
        }
        None => value,
    };
    let end = last_value(&mut emitter, test.counter);

    let after = emitter.function.add_block();
    emitter.block = after;
    let goes_on = if test.back == 0 { test.condition } else { test.condition.negated() };
    let truth = emitter.compare(goes_on, end, test.bound);
    let mut edges = [0, 1].map(|index| emitter.function[test.latch].terminator.edges()[index].clone());
    for argument in edges.iter_mut().flat_map(|edge| &mut edge.arguments) {
        *argument = last_value(&mut emitter, *argument);
    }
    (function[after].terminator, function[after].position) = (Terminator::Branch(truth, edges), position);
    (entry, (end, after))
}

fn run_fully(function: &mut Function, context: &mut Context) -> Changed {
    let mut allowance = 2 * FULL_SIZE_LIMIT + size(function) / 2;
    transform(function, context, |function, context, _, data, test| {
        let constant = |sum: &Sum| sum.as_constant();
        let (first, stride) = (constant(&test.progression.first)?, constant(&test.progression.stride)?);
        let bound = function.as_integer(test.bound)?;
        let counters = std::iter::successors(Some(first), |counter| Some(counter.wrapping_add(stride)));
        let copies =
            1 + counters.take(FULL_ROUND_LIMIT).position(|counter| !eval::compare(test.condition, counter, bound))?;
        let grown = Some(copies * loop_size(function, &data)).filter(|&grown| grown <= FULL_SIZE_LIMIT)?;
        allowance = allowance.checked_sub(grown)?;
        context.done(function[test.latch].position, || format!("loop replaced by its {copies} rounds"));
        let entry = Incoming { from: preheader(function, context, &data), index: 0 };
        Some(Plan { data, entry, test, copies, checks: Vec::new(), repeat: None })
    })
}

/// Asks `plan` about each candidate with a counted test, and then makes all the copies.
fn transform(
    function: &mut Function,
    context: &mut Context,
    mut plan: impl FnMut(&mut Function, &Context, &Induction, LoopData, Test) -> Option<Plan>,
) -> Changed {
    if call_free_loops(function, context, FULL_SIZE_LIMIT).is_empty() {
        return Changed::Nothing;
    }
    add_preheaders(function, context);
    let (homes, loops) = (function.homes(), call_free_loops(function, context, FULL_SIZE_LIMIT));
    // Plans add blocks, so the analyses must be at hand before the first.
    let (cfg, _) = (context.cfg(function), context.dominators(function));
    let mut plans = Vec::new();
    for data in loops {
        let induction = Induction::new(function, cfg, &homes, &data);
        if let Some(test) = induction.test(function, cfg) {
            plans.extend(plan(function, context, &induction, data, test));
        }
    }
    if plans.is_empty() {
        return Changed::Nothing;
    }
    share_definitions(function, plans.iter().map(|plan| (plan.data.header, plan.data.last)));
    plans.iter().for_each(|plan| copy_rounds(function, plan));
    Changed::Variables
}

fn copy_rounds(function: &mut Function, plan: &Plan) {
    let Plan { data, test, .. } = plan;
    let headers: Vec<Block> = (0..plan.copies).map(|_| copy_blocks(function, data.header, data.last)).collect();
    function.edge_mut(plan.entry).target = headers[0];
    for (round, &header) in headers.iter().enumerate() {
        let twin = |block: Block| Block::new(header.index() + block.index() - data.header.index());
        let mut counter = test.counter;
        for block in data.blocks() {
            let values = |block: Block| function[block].parameters.iter().chain(&function[block].instructions).copied();
            for (original, copy) in values(block).zip(values(twin(block))).collect::<Vec<_>>() {
                if plan.checks.contains(&original) {
                    function.remove(copy);
                } else if original == test.counter {
                    counter = copy;
                }
            }
        }
        let latch = twin(test.latch);
        let [mut back, exit] =
            [test.back, 1 - test.back].map(|index| function[latch].terminator.edges()[index].clone());
        back.target = headers[(round + 1) % plan.copies];
        function[latch].terminator = match plan.repeat {
            _ if round + 1 < plan.copies => Terminator::Jump(back),
            Some((end, after)) => {
                let mut emitter = Emitter { position: function[latch].position, function, block: latch };
                Terminator::Branch(emitter.compare(Condition::Ne, counter, end), [back, after.into()])
            }
            None => Terminator::Jump(exit),
        };
    }
}
