//! Puts the runtime's short functions in place of the calls that a program's loops make to them.
//!
//! The optimizer cannot, since the runtime is linked after it has run. The passes that follow lowering then fit each
//! copy to its place.

use ir::{Cfg, EntitySet, Func, Function, Loops, Module, Op, Routine};
use passes::analysis::{has_loops, size};
use passes::edit::{Splice, splice_calls};
use runtime::{Entry, Linked};

/// Each is a few instructions, with any longer way in another function.
const SHORT: [Entry; 7] = [
    Entry::Routine(Routine::CharToStr),
    Entry::Routine(Routine::StrCharAt),
    Entry::Routine(Routine::StrEqual),
    Entry::Routine(Routine::StrSliceEquals),
    Entry::LongDiv,
    Entry::LongRem,
    Entry::MulOverflows,
];

/// How much a program may grow, which keeps it within SPIM's text segment.
const BUDGET: usize = 1000;

pub fn inline_runtime(module: &mut Module, runtime: &Linked) {
    let short: Vec<Func> = SHORT.into_iter().filter_map(|entry| runtime.find(entry)).collect();
    let (mut budget, mut inlined) = (BUDGET, EntitySet::new());
    for func in module.bodies.keys().filter(|&func| !short.is_empty() && !runtime.contains(func)) {
        let Some(mut function) = module.bodies[func].take_if(|function| has_loops(function)) else { continue };
        let (loops, mut splices) = (Loops::new(&Cfg::new(&function)), Vec::new());
        for block in function.block_ids().filter(|&block| loops.depth(block) > 0) {
            for &call in &function[block].instructions {
                if let Op::Call(callee) = function.op(call)
                    && short.contains(&callee)
                    && let body = module.body(callee)
                    && let Some(left) = budget.checked_sub(size(body))
                {
                    budget = left;
                    inlined.insert(callee);
                    splices.push(Splice { block, call, body });
                }
            }
        }
        if !splices.is_empty() {
            splice_calls(&mut function, &splices);
            function.order_blocks();
            function.sweep();
        }
        module.define(func, function);
    }
    for callee in inlined.iter() {
        if !module.functions().any(|(_, function)| calls(function, callee)) {
            module.bodies[callee] = None;
        }
    }
}

fn calls(function: &Function, callee: Func) -> bool {
    function.instructions().any(|instruction| function.op(instruction) == Op::Call(callee))
}
