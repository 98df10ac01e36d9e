//! Computes the program's [`Facts`] for the passes that follow, and substitutes those that are constants.

use ir::{Block, EntityRef, Function, Module, Op, Value};

use crate::analysis::Facts;
use crate::edit::constant_for;
use crate::{Changed, Context, ModuleContext, Pass};

pub const PASS: Pass =
    Pass::module("infer-facts", "Finds the ranges and classes of parameters, results, fields and globals", &run);

fn run(module: &mut Module, context: &mut ModuleContext) {
    if context.effects.is_raw() {
        return;
    }
    let facts = Facts::infer(module, context);
    context.update_all(module, |function, context| substitute(function, context, &facts));
    context.publish(facts);
}

fn substitute(function: &mut Function, context: &Context, facts: &Facts) -> Changed {
    let mut constants: Vec<(Value, Op)> = Vec::new();
    for value in function.parameters().iter().copied().chain(function.instructions()) {
        let subject = match function.op(value) {
            Op::Parameter | Op::LoadField(_) | Op::LoadGlobal(_) | Op::Call(_) => value,
            Op::Length => function.operands(value)[0],
            _ => continue,
        };
        let number = facts.of(context.declarations, context.func, function, subject).range.constant();
        constants.extend(
            number.and_then(|number| constant_for(function.ty(value), number)).map(|constant| (value, constant)),
        );
    }
    if constants.is_empty() {
        return Changed::Nothing;
    }

    // A parameter or a call must stay, so it is the uses that change.
    let mut replacements = vec![None; function.value_count()];
    for (value, constant) in constants {
        replacements[value.index()] = Some(function.constant(constant));
    }
    let mut changed = false;
    let mut replace = |value: Value| {
        let replacement = replacements.get(value.index()).copied().flatten();
        changed |= replacement.is_some();
        replacement.unwrap_or(value)
    };
    for block in function.block_ids() {
        substitute_in(function, block, &mut replace);
    }
    Changed::Instructions.when(changed)
}

fn substitute_in(function: &mut Function, block: Block, replace: &mut impl FnMut(Value) -> Value) {
    for index in 0..function[block].instructions.len() {
        let instruction = function[block].instructions[index];
        function.operands_mut(instruction).iter_mut().for_each(|operand| *operand = replace(*operand));
    }
    function[block].terminator.map_uses(replace);
}
