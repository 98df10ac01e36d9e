//! Dead code elimination, by marking from the instructions that have effects (Kennedy, 1981).
//!
//! Branches always count as live, so that a loop that never ends is kept.

use ir::{Block, EntityRef, Function, Op, Value};

use crate::{Changed, Context, Pass};

pub const PASS: Pass =
    Pass::function("dead-code", "Removes instructions and parameters that nothing needs", &run).thorough();

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let live = mark(function, context);
    let mut dead = Vec::new();
    for (block, data) in &function.blocks {
        let parameters = if block == Block::ENTRY { &[][..] } else { &data.parameters };
        dead.extend(parameters.iter().chain(&data.instructions).filter(|value| !live[value.index()]));
    }
    dead.iter().for_each(|&value| function.remove(value));
    Changed::Instructions.when(!dead.is_empty())
}

fn mark(function: &Function, context: &Context) -> Vec<bool> {
    let mut live = vec![false; function.value_count()];
    let mut places = vec![(Block::ENTRY, 0); function.value_count()];
    let mut pending: Vec<Value> = Vec::new();
    let mut need = |value: Value, pending: &mut Vec<Value>| {
        if !std::mem::replace(&mut live[value.index()], true) {
            pending.push(value);
        }
    };
    for (block, data) in &function.blocks {
        for (index, parameter) in (0..).zip(&data.parameters) {
            places[parameter.index()] = (block, index as u32);
        }
        let roots = data.instructions.iter().copied().filter(|&value| !context.effects.is_removable(function, value));
        roots.chain(data.terminator.operand()).for_each(|root| need(root, &mut pending));
    }
    while let Some(value) = pending.pop() {
        function.operands(value).iter().for_each(|&operand| need(operand, &mut pending));
        if function.op(value) == Op::Parameter {
            let (block, index) = places[value.index()];
            for &edge in context.cfg(function).incoming(block) {
                need(function.edge(edge).arguments[index as usize], &mut pending);
            }
        }
    }
    live
}
