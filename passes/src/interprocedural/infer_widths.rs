//! Finds the `i64` parameters, results, fields, globals and elements that only ever hold small numbers.
//!
//! `infer-facts` ignores branches and checks, which are what keeps an index small. This is Houdini again, one level up:
//! guess that everything is small, let `prove` walk each function, and weaken the guesses that some value breaks.

use ir::{Element, Func, Function, Module, Op, Terminator, Type, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::pinned;
use crate::analysis::{Facts, Holder, Origins, Range};
use crate::scalar::prove::{Sight, survey};
use crate::{Changed, ModuleContext, Pass};

pub const PASS: Pass = Pass::module("infer-widths", "Finds the 64-bit parameters and memory that stay small", &run);

/// Each side of a guess retreats through these. All contain zero, which memory starts as.
const GUESSES: [Range; 4] = [Range { low: 0, ..Range::MODEST }, Range::MODEST, Range::I32, Range::FULL];

/// After this many rounds the guesses are given up.
const ROUND_LIMIT: usize = 16;

fn run(module: &mut Module, context: &mut ModuleContext) {
    context.keep_facts();
    if context.effects.is_raw() {
        return;
    }
    let funcs: Vec<Func> = module.functions().filter(|(_, body)| body.has_longs()).map(|(func, _)| func).collect();
    let readings = readings(module, &funcs);
    if readings.is_empty() {
        return;
    }
    let mut facts = Facts::infer(module, context);
    // What is certain of each holder, and what is guessed besides.
    let mut ranges: FxHashMap<Holder, (Range, Range)> =
        readings.iter().map(|&(holder, _)| (holder, (*facts.range_mut(holder), GUESSES[0]))).collect();
    let mut pending: FxHashSet<Func> = funcs.iter().copied().collect();
    for _ in 0..ROUND_LIMIT {
        for (&holder, &(certain, guess)) in &ranges {
            *facts.range_mut(holder) = certain.intersection(guess);
        }
        let mut weakened = FxHashSet::default();
        for &func in funcs.iter().filter(|func| pending.contains(func)) {
            for (holder, range) in writings(module, context, &facts, func) {
                if let Some((_, guess)) = ranges.get_mut(&holder).filter(|(_, guess)| !range.is_within(*guess)) {
                    *guess = guess_for(guess.union(range));
                    weakened.insert(holder);
                }
            }
        }
        pending = readings.iter().filter(|(holder, _)| weakened.contains(holder)).map(|&(_, func)| func).collect();
        if pending.is_empty() {
            remark(module, context, &ranges);
            return context.publish(facts);
        }
    }
}

fn guess_for(range: Range) -> Range {
    let first = |holds: &dyn Fn(&Range) -> bool| GUESSES.into_iter().find(holds).unwrap_or(Range::FULL);
    Range { low: first(&|guess| guess.low <= range.low).low, high: first(&|guess| guess.high >= range.high).high }
}

/// The field or global that a load or a store is of.
fn accessed(op: Op) -> Option<Holder> {
    match op {
        Op::LoadField(field) | Op::StoreField(field) => Some(Holder::Field(field)),
        Op::LoadGlobal(global) | Op::StoreGlobal(global) => Some(Holder::Global(global)),
        _ => None,
    }
}

/// The holders of `i64` whose writers are all in sight, each with a function that reads it.
fn readings(module: &Module, funcs: &[Func]) -> Vec<(Holder, Func)> {
    let (is_pinned, mut readings) = (pinned(module), Vec::new());
    for &func in funcs {
        let function = module.body(func);
        let parameters = function.parameters().iter().copied().filter(|_| !is_pinned[func]);
        for value in parameters.chain(function.instructions()).filter(|&value| function.ty(value) == Some(Type::I64)) {
            let holder = match function.op(value) {
                Op::Parameter => Some(Holder::Parameter(func, value)),
                Op::Call(callee) => Some(Holder::Result(callee)),
                op => accessed(op),
            };
            readings.extend(holder.map(|holder| (holder, func)));
        }
        if function.instructions().any(|value| function.op(value) == Op::LoadElement(Element::I64)) {
            readings.extend(Origins::ANY.numbers().map(|number| (Holder::Longs(number), func)));
        }
    }
    readings
}

/// What a function may put in each holder, if the facts are true.
fn writings(module: &mut Module, context: &mut ModuleContext, facts: &Facts, func: Func) -> Vec<(Holder, Range)> {
    let mut flows: FxHashMap<(Sight, usize), Range> = FxHashMap::default();
    context.update(module, func, |function, context| {
        survey(function, &context.with_facts(facts), |function, sight, knowledge| {
            for (index, &value) in written(function, &sight).iter().enumerate() {
                flows.extend((function.ty(value) == Some(Type::I64)).then(|| ((sight, index), knowledge.range(value))));
            }
        });
        Changed::Nothing
    });
    let (function, mut writings) = (module.body(func), Vec::new());
    for ((sight, index), range) in flows {
        let mut write = |holder: Holder| writings.push((holder, range));
        let Sight::After(instruction) = sight else {
            write(Holder::Result(func));
            continue;
        };
        match (function.op(instruction), function.operands(instruction)) {
            (Op::Call(callee), _) => write(Holder::Parameter(callee, module.body(callee).parameters()[index])),
            (Op::StoreElement(_), &[array, ..]) => {
                let origins = facts.of(&module.declarations, func, function, array).origins;
                origins.numbers().map(Holder::Longs).for_each(write);
            }
            (store, _) => accessed(store).into_iter().for_each(write),
        }
    }
    writings
}

/// The values that leave a function at a point.
fn written<'a>(function: &'a Function, sight: &Sight) -> &'a [Value] {
    match *sight {
        Sight::After(instruction) => match function.op(instruction) {
            Op::Call(_) | Op::StoreField(_) | Op::StoreGlobal(_) | Op::StoreElement(_) => {
                function.operands(instruction)
            }
            _ => &[],
        },
        Sight::End(block) if let Terminator::Return(result) = &function[block].terminator => result.as_slice(),
        _ => &[],
    }
}

fn remark(module: &Module, context: &mut ModuleContext, ranges: &FxHashMap<Holder, (Range, Range)>) {
    for (func, function) in module.functions() {
        let context = context.function(&module.declarations, func);
        for (number, &parameter) in (1..).zip(function.parameters()) {
            if ranges.get(&Holder::Parameter(func, parameter)).is_some_and(|(_, guess)| guess.is_within(Range::I32)) {
                context.done(function.position, || format!("parameter {number} always fits 32 bits"));
            }
        }
    }
}
