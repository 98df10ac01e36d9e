//! Loop peeling, for the invariant checks and loads that cannot be hoisted because something else may fault first.
//!
//! With the first round copied in front of the loop they repeat an earlier instruction, and value numbering removes
//! them (Ardö, Bolz and Fijałkowski, "Loop-Aware Optimizations in PyPy's Tracing JIT").

use std::cell::LazyCell;

use ir::{Effect, Function, Incoming, LoopData};

use super::{Footprint, last_common_block, preheader, shallow_loops};
use crate::analysis::{has_loops, initializing_stores};
use crate::edit::{add_preheaders, copy_blocks, share_definitions};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("peel", "Copies a loop's first round so that the rest need fewer checks", &run);

/// The most instructions and blocks that a peeled loop may have.
const SIZE_LIMIT: usize = 64;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if !has_loops(function) || chosen(function, context).is_empty() {
        return Changed::Nothing;
    }
    add_preheaders(function, context);
    let loops = chosen(function, context);
    share_definitions(function, loops.iter().map(|data| (data.header, data.last)));
    for data in loops {
        context.done(function[data.last].position, || {
            "loop peeled: only its first round makes the invariant checks".into()
        });
        let entry = Incoming { from: preheader(function, context, &data), index: 0 };
        function.edge_mut(entry).target = copy_blocks(function, data.header, data.last);
    }
    Changed::Variables
}

fn chosen(function: &Function, context: &Context) -> Vec<LoopData> {
    let (homes, initializing) = (function.homes(), initializing_stores(function));
    let gains = |data: &LoopData| {
        let size: usize = data.blocks().map(|block| function[block].instructions.len() + 1).sum();
        let footprint = LazyCell::new(|| Footprint::new(function, context, data, &initializing));
        let common = last_common_block(function, context, data);
        let every_round = data.blocks().filter(|&block| context.dominators(function).dominates(block, common));
        size <= SIZE_LIMIT
            && every_round.flat_map(|block| &function[block].instructions).any(|&instruction| {
                function.op(instruction).effect() != Effect::Pure
                    && function.operands(instruction).iter().all(|&operand| homes[operand] < data.header)
                    && footprint.leaves_alone(function, context, instruction)
            })
    };
    shallow_loops(function, context)
        .into_iter()
        .map(|(_, data)| data)
        .filter(|data| data.is_innermost && gains(data))
        .collect()
}
