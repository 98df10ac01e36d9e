//! Algebraic simplification: one walk that applies the identities of [`algebra`] to every instruction.
//!
//! Blocks are in reverse postorder, so operands are simplified before their users.

use ir::Function;

use super::algebra;
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("simplify", "Folds constants and applies algebraic identities", &run);

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let mut changed = false;
    let mut kept = Vec::new();
    for block in function.block_ids() {
        for index in 0..function[block].instructions.len() {
            let instruction = function[block].instructions[index];
            function.resolve_operands(instruction);
            changed |= algebra::simplify(function, context, instruction, &mut kept);
            kept.push(instruction);
        }
        function[block].instructions.clear();
        function[block].instructions.append(&mut kept);
    }
    Changed::Instructions.when(changed)
}
