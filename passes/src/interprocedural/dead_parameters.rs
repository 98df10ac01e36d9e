//! Dead argument elimination: a function that is only called directly loses the parameters that it does not use, and
//! its result if no caller uses that. Handing either on to the same place in a recursive call is no use.

use ir::{Block, Func, Function, Module, Op, SecondaryMap, Terminator, Value};

use super::{calls, pinned};
use crate::{Changed, Context, ModuleContext, Pass};

pub const PASS: Pass = Pass::module("dead-parameters", "Drops the parameters and results that nothing uses", &run);

#[derive(Clone, Default)]
struct Usage {
    parameters: Vec<bool>,
    result: bool,
}

fn run(module: &mut Module, context: &mut ModuleContext) {
    let (usages, is_pinned) = (find_usages(module), pinned(module));
    let mut trimmed: SecondaryMap<Func, Option<&Usage>> = SecondaryMap::new();
    for (func, data) in &mut module.declarations.functions {
        let (usage, signature) = (&usages[func], &mut data.signature);
        let has_waste = usage.parameters.contains(&false) || (signature.result.is_some() && !usage.result);
        if has_waste && !is_pinned[func] && module.bodies[func].is_some() {
            signature.parameters = kept(&signature.parameters, usage);
            signature.result = signature.result.filter(|_| usage.result);
            trimmed[func] = Some(usage);
        }
    }
    context.update_all(module, |function, context| trim(function, context, &trimmed));
}

fn find_usages(module: &Module) -> SecondaryMap<Func, Usage> {
    let mut usages: SecondaryMap<Func, Usage> = SecondaryMap::new();
    for (func, function) in module.functions() {
        let mut counts = function.use_counts();
        for data in function.blocks.values() {
            if let Terminator::Return(Some(result)) = data.terminator
                && function.op(result) == Op::Call(func)
            {
                counts[result] -= 1;
            }
        }
        for (_, call, callee) in calls(function) {
            usages[callee].result |= counts[call] > 0;
            let pairs = function.operands(call).iter().zip(function.parameters());
            pairs
                .filter(|(argument, parameter)| callee == func && argument == parameter)
                .for_each(|(&same, _)| counts[same] -= 1);
        }
        usages[func].parameters = function.parameters().iter().map(|&parameter| counts[parameter] > 0).collect();
    }
    usages
}

fn kept<T: Copy>(items: &[T], usage: &Usage) -> Vec<T> {
    items.iter().zip(&usage.parameters).filter(|&(_, &is_used)| is_used).map(|(&item, _)| item).collect()
}

fn trim(function: &mut Function, context: &Context, trimmed: &SecondaryMap<Func, Option<&Usage>>) -> Changed {
    let mut changed = false;
    if let Some(usage) = trimmed[context.func] {
        context.done(function.position, || "unused parameters or result removed".into());
        function[Block::ENTRY].parameters = kept(function.parameters(), usage);
        for data in function.blocks.values_mut() {
            if let Terminator::Return(result) = &mut data.terminator {
                *result = result.filter(|_| usage.result);
            }
        }
        changed = true;
    }
    for block in function.block_ids() {
        for index in 0..function[block].instructions.len() {
            let call = function[block].instructions[index];
            let op @ Op::Call(callee) = function.op(call) else { continue };
            let Some(usage) = trimmed[callee] else { continue };
            let arguments: Vec<Value> = kept(function.operands(call), usage);
            match usage.result {
                true => function.rewrite(call, op, &arguments),
                false => {
                    function[block].instructions[index] = function.create(op, &arguments, None, function.position(call))
                }
            }
            changed = true;
        }
    }
    Changed::Instructions.when(changed)
}
