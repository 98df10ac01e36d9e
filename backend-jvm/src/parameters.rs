//! Keeps signatures within the 255 slots that a method's parameters may take.
//!
//! The caller stores the surplus arguments in globals, and the callee loads them before it does anything else.

use ir::{Block, Global, Module, Op, Type};
use rustc_hash::FxHashMap;

const MOST_SLOTS: usize = 255;

pub fn limit(module: &mut Module) {
    let declarations = &mut module.declarations;
    let functions = declarations.functions.values_mut().map(|function| &mut function.signature);
    let mut globals: FxHashMap<(usize, Type), Global> = FxHashMap::default();
    for signature in functions.chain(declarations.slots.values_mut().map(|slot| &mut slot.signature)) {
        let kept = fitting(signature.parameters.iter().copied());
        for (index, ty) in (kept..).zip(signature.parameters.drain(kept..)) {
            globals.entry((index, ty)).or_insert_with(|| {
                let name = format!("argument.{}", declarations.globals.len());
                declarations.globals.push(ir::GlobalData { name, ty })
            });
        }
    }
    if globals.is_empty() {
        return;
    }

    for function in module.bodies.values_mut().flatten() {
        // The values past those that fit, each with its global.
        let surplus = |function: &ir::Function, values: &[ir::Value]| {
            let types = || values.iter().filter_map(|&value| function.ty(value));
            let all = values.iter().zip(types().enumerate()).skip(fitting(types()));
            all.map(|(&value, place)| (value, globals[&place])).collect::<Vec<_>>()
        };
        for block in function.block_ids() {
            let instructions = std::mem::take(&mut function[block].instructions);
            if block == Block::ENTRY {
                for (parameter, global) in surplus(function, function.parameters()) {
                    function[block].parameters.pop();
                    function.rewrite(parameter, Op::LoadGlobal(global), &[]);
                    function[block].instructions.push(parameter);
                }
            }
            for instruction in instructions {
                let mut arguments = function.operands(instruction).to_vec();
                for (argument, global) in surplus(function, &arguments) {
                    arguments.pop();
                    function.append(block, Op::StoreGlobal(global), &[argument], None, function.position(instruction));
                }
                function.rewrite(instruction, function.op(instruction), &arguments);
                function[block].instructions.push(instruction);
            }
        }
    }
}

/// How many of these parameters fit.
fn fitting(types: impl Iterator<Item = Type>) -> usize {
    let totals = types.scan(0, |slots, ty| {
        *slots += 1 + usize::from(ty.is_wide());
        Some(*slots)
    });
    totals.take_while(|&slots| slots <= MOST_SLOTS).count()
}
