//! Passes over calls, and over the program as a whole.

pub mod dead_functions;
pub mod dead_parameters;
pub mod devirtualize;
pub mod guard_calls;
pub mod infer_facts;
pub mod infer_widths;
pub mod inline;
pub mod inline_recursion;
pub mod localize_globals;
pub mod tail_calls;

use ir::{Block, Func, Function, Module, Op, SecondaryMap, Value};

use crate::ModuleContext;
use crate::analysis::{CallGraph, Callee, has_loops};

/// The direct calls of a function, in order.
fn calls(function: &Function) -> impl Iterator<Item = (Block, Value, Func)> {
    function.blocks.iter().flat_map(move |(block, data)| {
        data.instructions.iter().filter_map(move |&call| match function.op(call) {
            Op::Call(callee) => Some((block, call, callee)),
            _ => None,
        })
    })
}

/// The functions that are called in other ways than directly: from outside, or through a vtable.
fn pinned(module: &Module) -> SecondaryMap<Func, bool> {
    let mut is_pinned = SecondaryMap::new();
    let methods = module.declarations.classes.values().flat_map(|class| &class.methods).map(|(_, method)| method);
    module.exports.iter().chain(methods).for_each(|&func| is_pinned[func] = true);
    is_pinned
}

/// The functions that may run many times: those that recurse, are called in a loop, or are called by such a function.
fn repeated(
    module: &Module,
    context: &mut ModuleContext,
    graph: &CallGraph,
    bottom_up: &[Vec<Callee>],
) -> SecondaryMap<Func, bool> {
    let mut functions = SecondaryMap::new();
    let mut slots = SecondaryMap::new();
    let mut mark = |callee: Callee, is_repeated: bool| {
        let entry: &mut bool = match callee {
            Callee::Function(func) => &mut functions[func],
            Callee::Slot(slot) => &mut slots[slot],
        };
        *entry |= is_repeated;
        *entry
    };
    for (func, function) in module.functions().filter(|(_, function)| has_loops(function)) {
        let context = context.function(&module.declarations, func);
        let loops = context.loops(function);
        let in_loops = function
            .block_ids()
            .filter(|&block| loops.depth(block) > 0)
            .flat_map(|block| &function[block].instructions);
        for callee in in_loops.filter_map(|&instruction| Callee::of(function.op(instruction))) {
            mark(callee, true);
        }
    }
    for component in bottom_up.iter().rev() {
        if mark(component[0], graph.is_recursive(component)) {
            for callee in component.iter().flat_map(|&member| graph.callees(member)) {
                mark(callee, true);
            }
        }
    }
    functions
}
