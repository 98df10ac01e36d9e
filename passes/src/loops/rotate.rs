//! Loop rotation, or inversion (Muchnick, section 18.5): `while (c) body` becomes `if (c) do body while (c)`.
//!
//! A round then takes one branch instead of a branch and a jump. And the body runs whenever the loop is entered, so its
//! invariant loads and checks can move out.

use ir::{Block, Function, Incoming, LoopData};

use super::{preheader, shallow_loops};
use crate::analysis::has_loops;
use crate::edit::{add_preheaders, copy_blocks, share_definitions};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("rotate-loops", "Moves the test of a loop to its bottom", &run);

/// The most instructions that a copied test may have.
const SIZE_LIMIT: usize = 24;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    if !has_loops(function) || chosen(function, context).is_empty() {
        return Changed::Nothing;
    }
    // Besides one edge to redirect, this gives each rotated loop a new header that no inner loop has.
    add_preheaders(function, context);
    let loops = chosen(function, context);
    share_definitions(function, loops.iter().map(|data| (data.header, data.header)));
    for data in loops {
        context.done(function[data.header].position, || "loop rotated: it now tests at the bottom".into());
        let entry = Incoming { from: preheader(function, context, &data), index: 0 };
        function.edge_mut(entry).target = copy_blocks(function, data.header, data.header);
    }
    Changed::Variables
}

/// The loops that test at the top, and have a way round that ends in no test.
fn chosen(function: &Function, context: &Context) -> Vec<LoopData> {
    let tests_at_top = |data: &LoopData| {
        let exits = |block: Block| function.successors(block).any(|target| !data.contains(target));
        let mut latches = context.cfg(function).predecessors(data.header).filter(|&from| data.contains(from));
        function[data.header].instructions.len() <= SIZE_LIMIT && exits(data.header) && !latches.all(exits)
    };
    shallow_loops(function, context).into_iter().map(|(_, data)| data).filter(tests_at_top).collect()
}
