//! Loop versioning for narrowing: a nest whose 64-bit bounds are unknown gets a copy for when they are small.
//!
//! The copy is exact, and only the tests in front of it tell `narrow` more. Whether they will is found by trial:
//! `prove` walks the function as if the tests had passed, and those that made nothing fit are dropped.

use std::collections::BTreeMap;

use ir::{
    BinaryOp, Block, Condition, Edge, Effect, EntityRef, Function, LoopData, Module, Op, Routine, SecondaryMap,
    Terminator,
};
use ir::{Type, UnaryOp, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Ranges, fits};
use crate::analysis::{Range, has_loops, size};
use crate::edit::{Emitter, add_preheaders, copy_loop, share_definitions};
use crate::loops::{loop_size, preheader, shallow_loops};
use crate::scalar::prove::{Sight, survey};
use crate::{Changed, Context, ModuleContext, Pass};

pub const PASS: Pass = Pass::module("version-loops", "Gives loops with 64-bit bounds a copy for small ones", &run);

/// Copies may grow a program to this size. Wide instructions take several of a machine's, and SPIM has room for few.
const PROGRAM_SIZE_LIMIT: usize = 2500;
/// A program that is already larger may grow by this fraction.
const LARGE_PROGRAM_SHARE: usize = 32;
const NEST_SIZE_LIMIT: usize = 320;
/// How many levels of a nest are tried, from the outside in.
const TRIAL_LIMIT: usize = 3;

/// How many bits are allowed to a row's length, to a term of a sum, and to what only a remainder is taken of.
const FACTOR_BITS: u32 = 15;
const TERM_BITS: u32 = Range::MODEST.high.ilog2();
const DIVIDEND_BITS: u32 = 31;

/// Invariant values, and how many bits each may have.
type Tests = BTreeMap<Value, u32>;

/// A counter, an index or a test that is still wide.
struct Wish {
    value: Value,
    tests: Tests,
    /// Whether it is in a loop that is short enough for it to matter.
    is_hot: bool,
}

struct Trial {
    data: LoopData,
    wishes: Vec<Wish>,
    /// Those of all the wishes, without the ones that are already known to pass.
    tests: Tests,
}

fn run(module: &mut Module, context: &mut ModuleContext) {
    context.keep_facts();
    let total: usize = module.functions().map(|(_, function)| size(function)).sum();
    let mut budget = PROGRAM_SIZE_LIMIT.saturating_sub(total).max(total / LARGE_PROGRAM_SHARE);
    context.update_all(module, |function, context| {
        if !has_loops(function) || !function.has_longs() {
            return Changed::Nothing;
        }
        add_preheaders(function, context);
        let mut nests = choose(function, context);
        nests.retain(|(data, _)| budget.checked_sub(loop_size(function, data)).map(|left| budget = left).is_some());
        if nests.is_empty() {
            return Changed::Nothing;
        }
        // A tested value may come from an earlier nest, so the tests must be in place before definitions are shared.
        let entries: Vec<Block> = nests.iter().map(|(data, tests)| add_tests(function, context, data, tests)).collect();
        share_definitions(function, nests.iter().map(|(data, _)| (data.header, data.last)));
        for ((data, _), entry) in nests.iter().zip(entries) {
            function[entry].terminator.edges_mut()[0].target = copy_loop(function, data);
        }
        Changed::Variables
    });
}

fn choose(function: &mut Function, context: &Context) -> Vec<(LoopData, Tests)> {
    let (mut before, homes) = (Ranges::new(), function.homes());
    survey(function, context, |function, sight, knowledge| before.observe(function, sight, knowledge));
    let mut candidates: Vec<LoopData> = shallow_loops(function, context).into_iter().map(|(_, data)| data).collect();
    candidates.retain(|data| loop_size(function, data) <= NEST_SIZE_LIMIT);
    let mut chosen: Vec<(LoopData, Tests)> = Vec::new();
    for _ in 0..TRIAL_LIMIT {
        let mut trials: Vec<Trial> = Vec::new();
        candidates.retain(|&data| {
            let is_inner = trials.last().is_some_and(|outer| outer.data.contains(data.header));
            if !is_inner {
                let wishes = wishes(function, context, &homes, &before, &data);
                if wishes.iter().any(|wish| wish.is_hot) {
                    trials.push(Trial { data, tests: merge(wishes.iter()), wishes });
                }
            }
            is_inner
        });
        if trials.is_empty() {
            break;
        }
        let after = try_out(function, context, &mut trials);
        let mut is_taken = vec![false; function.blocks.len()];
        for Trial { data, wishes, tests: untested } in trials {
            let granted = || wishes.iter().filter(|wish| !is_wide(function, &after, wish.value));
            let mut tests = merge(granted());
            tests.retain(|value, _| untested.contains_key(value));
            if granted().any(|wish| wish.is_hot) && !tests.is_empty() {
                data.blocks().for_each(|block| is_taken[block.index()] = true);
                chosen.push((data, tests));
            }
        }
        candidates.retain(|data| !is_taken[data.header.index()]);
    }
    chosen
}

fn merge<'a>(wishes: impl Iterator<Item = &'a Wish>) -> Tests {
    let mut tests = Tests::new();
    for (&value, &bits) in wishes.flat_map(|wish| &wish.tests) {
        tests.entry(value).and_modify(|least| *least = bits.min(*least)).or_insert(bits);
    }
    tests
}

/// The ranges that would hold if every test passed.
fn try_out(function: &mut Function, context: &Context, trials: &mut [Trial]) -> Ranges {
    let mut by_preheader: FxHashMap<Block, (Tests, &mut Trial)> = (trials.iter_mut())
        .map(|trial| (preheader(function, context, &trial.data), (std::mem::take(&mut trial.tests), trial)))
        .collect();
    let mut ranges = Ranges::new();
    survey(function, context, |function, sight, knowledge| {
        ranges.observe(function, sight, knowledge);
        if let Sight::End(block) = sight
            && let Some((wished, trial)) = by_preheader.get_mut(&block)
        {
            trial.tests.clone_from(wished);
            trial.tests.retain(|&value, &mut bits| {
                let Range { low, high } = knowledge.range(value);
                (low < -1 << bits || high > 1 << bits) && high >= 0 && low < 1 << bits
            });
            trial.tests.iter().for_each(|(&value, &bits)| knowledge.narrow(value, Range::unsigned(bits)));
        }
    });
    ranges
}

fn is_wide(function: &Function, ranges: &Ranges, value: Value) -> bool {
    match function.op(value) {
        Op::Parameter => function.ty(value) == Some(Type::I64) && !fits(ranges.of(value)),
        Op::CompareLong(_) => !ranges.of_operands(value).into_iter().all(fits),
        Op::Unary(UnaryOp::Clamp) => !fits(ranges.of_operands(value)[0]),
        _ => false,
    }
}

fn wishes(
    function: &Function,
    context: &Context,
    homes: &SecondaryMap<Value, Block>,
    ranges: &Ranges,
    nest: &LoopData,
) -> Vec<Wish> {
    let (loops, mut wishes) = (context.loops(function), Vec::new());
    let is_slow = |&value: &Value| matches!(function.op(value).effect(), Effect::Io | Effect::Allocate);
    for (block, data) in nest.blocks().filter_map(|block| Some((block, loops[loops.innermost(block)?]))) {
        let variables = function[block].parameters.iter().filter(|_| block == data.header);
        let indices = function[block].instructions.iter().filter(|&&it| function.op(it) == Op::Unary(UnaryOp::Clamp));
        let leaves = function.successors(block).any(|target| !data.contains(target));
        let test = function[block].terminator.operand().filter(|_| leaves);
        for value in variables.chain(indices).copied().chain(test).filter(|&value| is_wide(function, ranges, value)) {
            let is_hot = data.is_innermost && !data.blocks().flat_map(|it| &function[it].instructions).any(is_slow);
            wishes.push(Wish { value, tests: sources(function, context, homes, nest, value), is_hot });
        }
    }
    wishes.retain(|wish| !wish.tests.is_empty());
    wishes
}

/// The invariant integers that a value is computed from.
fn sources(
    function: &Function,
    context: &Context,
    homes: &SecondaryMap<Value, Block>,
    nest: &LoopData,
    root: Value,
) -> Tests {
    let (mut pending, mut seen) = (vec![root], FxHashSet::default());
    let (mut sources, mut factors, mut has_remainder) = (Vec::new(), Vec::new(), false);
    while let Some(value) = pending.pop() {
        let (op, operands, home) = (function.op(value), function.operands(value), homes[value]);
        match op {
            _ if op.is_constant() || seen.len() > NEST_SIZE_LIMIT || !seen.insert(value) => {}
            _ if !nest.contains(home) && function.ty(value) == Some(Type::I64) => sources.push(value),
            Op::Parameter if function.ty(value) == Some(Type::I64) => {
                let index = function[home].parameters.iter().position(|&parameter| parameter == value);
                let edges = context.cfg(function).incoming(home).iter();
                pending.extend(edges.filter_map(|&edge| Some(function.edge(edge).arguments[index?])));
            }
            Op::BinaryLong(_)
            | Op::CompareLong(_)
            | Op::BinaryFloat(_)
            | Op::Unary(_)
            | Op::Routine(Routine::FloatRem) => {
                has_remainder |= matches!(op, Op::BinaryLong(BinaryOp::Rem) | Op::Routine(_));
                if op == Op::BinaryLong(BinaryOp::Mul) && !function.op(operands[1]).is_constant() {
                    factors.extend_from_slice(operands);
                }
                pending.extend(operands);
            }
            _ => {}
        }
    }
    let is_index = function.op(root) == Op::Unary(UnaryOp::Clamp);
    let bits = |source: Value| match (has_remainder, is_index && factors.contains(&source)) {
        (true, _) => DIVIDEND_BITS,
        (false, true) => FACTOR_BITS,
        (false, false) => TERM_BITS,
    };
    sources.into_iter().map(|source| (source, bits(source))).collect()
}

/// Gives the block where all the tests have passed, which still leads to the original.
fn add_tests(function: &mut Function, context: &Context, data: &LoopData, tests: &Tests) -> Block {
    let (block, position) = (preheader(function, context, data), function[data.last].position);
    context.done(position, || "loop given a copy for when its 64-bit bounds are small".into());
    let original = function[block].terminator.edges()[0].clone();
    let mut emitter = Emitter { function, block, position };
    tests.iter().for_each(|(&value, &bits)| require_bits(&mut emitter, value, bits, original.clone()));
    emitter.function[emitter.block].terminator = Terminator::Jump(original);
    emitter.block
}

/// Goes on only if an `i64` is in [`Range::unsigned`]. On pairs of words this form costs less than an order does.
fn require_bits(emitter: &mut Emitter, value: Value, bits: u32, otherwise: Edge) {
    let mask = emitter.function.long(Range::unsigned(bits).high);
    let masked = emitter.emit(Op::BinaryLong(BinaryOp::And), &[value, mask], Type::I64);
    let is_same = emitter.emit(Op::CompareLong(Condition::Eq), &[value, masked], Type::Bool);
    emitter.require(is_same, otherwise);
}
