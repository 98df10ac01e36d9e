//! Inlining, bottom-up on the call graph, so that a callee is measured with its own calls already inlined.
//!
//! A call is inlined if that costs no space, or if it runs often and the callee is small. The second kind draws on a
//! budget for the whole program, as in Scheifler's "An Analysis of Inline Substitution" (1977).

use ir::{Block, Func, Function, Module, Op, SecondaryMap, Value};

use super::{calls, pinned, repeated};
use crate::analysis::{CallGraph, Callee, has_loops, size};
use crate::edit::{Splice, splice_calls};
use crate::{Context, ModuleContext, Pass};

pub const PASS: Pass = Pass::module("inline", "Replaces calls by the bodies of small or once-called functions", &run);

/// What a call costs in space, apart from its arguments.
const CALL_SIZE: usize = 5;
/// The largest callee at a call that runs often, and how much larger it may be for each loop around the call.
const FREQUENT_SIZE: usize = 40;
const SIZE_PER_LOOP: usize = 30;
const LOOP_LIMIT: usize = 3;
/// The largest callee for a new object, whose stores then count as its initialization.
const CONSTRUCTOR_SIZE: usize = 40;
/// The largest callee in the runtime library, whose callers are unknown.
const LIBRARY_SIZE: usize = 14;
/// The largest callee at its only call. It also bounds how often a long chain of calls is copied.
const ONLY_CALL_SIZE: usize = 300;
/// A caller beyond this size takes only the callees that do not make it larger.
const CALLER_SIZE: usize = 2_000;
/// A run may grow the program by this much, or by a quarter if that is more.
const BUDGET: usize = 1_200;

#[derive(Clone, Copy, Default)]
struct Profile {
    size: usize,
    calls: usize,
    is_self_recursive: bool,
    has_loops: bool,
}

struct Inliner {
    profiles: SecondaryMap<Func, Profile>,
    is_pinned: SecondaryMap<Func, bool>,
    is_repeated: SecondaryMap<Func, bool>,
    /// The number of each function's component in the call graph.
    cycles: SecondaryMap<Func, usize>,
    budget: usize,
}

fn run(module: &mut Module, context: &mut ModuleContext) {
    let graph = CallGraph::new(module);
    let bottom_up: Vec<Vec<Callee>> = graph.bottom_up().collect();
    let is_repeated = repeated(module, context, &graph, &bottom_up);
    let mut cycles = SecondaryMap::new();
    let mut order = Vec::new();
    for (number, component) in bottom_up.iter().enumerate() {
        for &member in component {
            if let Callee::Function(func) = member {
                cycles[func] = number;
                order.push(func);
            }
        }
    }
    let mut inliner =
        Inliner { profiles: SecondaryMap::new(), is_pinned: pinned(module), is_repeated, cycles, budget: 0 };
    for (func, function) in module.functions() {
        inliner.measure(func, function);
        calls(function).for_each(|(.., callee)| inliner.profiles[callee].calls += 1);
    }
    inliner.budget = BUDGET.max(inliner.profiles.values().map(|profile| profile.size).sum::<usize>() / 4);
    order.into_iter().for_each(|func| inliner.inline_into(module, context, func));
}

impl Inliner {
    fn measure(&mut self, func: Func, function: &Function) {
        let nil_checks = function.instructions().filter(|&value| function.op(value) == Op::CheckNil).count();
        // Most nil checks go once the code is inlined.
        self.profiles[func].size = size(function) - nil_checks;
        self.profiles[func].has_loops = has_loops(function);
        self.profiles[func].is_self_recursive = calls(function).any(|(.., callee)| callee == func);
    }

    fn inline_into(&mut self, module: &mut Module, context: &mut ModuleContext, func: Func) {
        let Some(mut function) = module.bodies[func].take() else { return };
        let mut context = context.function(&module.declarations, func);
        let chosen: Vec<_> = calls(&function)
            .filter(|&(block, call, callee)| self.choose(&function, &context, block, call, callee))
            .collect();
        let splices: Vec<_> =
            chosen.iter().map(|&(block, call, callee)| Splice { block, call, body: module.body(callee) }).collect();
        let changed = splice_calls(&mut function, &splices);
        context.commit(&mut function, changed);
        if !chosen.is_empty() {
            self.measure(func, &function);
        }
        module.define(func, function);

        for &(.., callee) in &chosen {
            calls(module.body(callee)).for_each(|(.., inner)| self.profiles[inner].calls += 1);
        }
        for (.., callee) in chosen {
            self.profiles[callee].calls -= 1;
            if self.profiles[callee].calls == 0 && !self.is_pinned[callee] {
                calls(module.body(callee)).for_each(|(.., inner)| self.profiles[inner].calls -= 1);
                module.bodies[callee] = None;
            }
        }
    }

    fn choose(&mut self, function: &Function, context: &Context, block: Block, call: Value, callee: Func) -> bool {
        let name = &context.declarations.functions[callee].name;
        let verdict = self.judge(function, context, block, call, callee);
        match verdict {
            Ok(reason) => {
                context.done(function.position(call), || format!("call to `{name}` inlined: {reason}"));
                self.profiles[context.func].size += self.profiles[callee].size;
            }
            Err(reason) => context.missed(function, call, || format!("call to `{name}` not inlined: {reason}")),
        }
        verdict.is_ok()
    }

    /// The reason for or against.
    fn judge(
        &mut self,
        function: &Function,
        context: &Context,
        block: Block,
        call: Value,
        callee: Func,
    ) -> Result<&'static str, &'static str> {
        let (profile, arguments) = (self.profiles[callee], function.operands(call));
        if profile.is_self_recursive {
            return Err("it is recursive");
        }
        if profile.has_loops && context.engine.has_compiler {
            return Err("it has loops, which the engine compiles best in a function of their own");
        }
        // Such a callee does much for each call, and is typically the rare path of a caller that is worth inlining
        // itself.
        if profile.has_loops && profile.calls == 1 && self.cycles[callee] == self.cycles[context.func] {
            return Err("it has loops, and leads back to the caller");
        }
        let Some(growth) = profile.size.checked_sub(CALL_SIZE + arguments.len() + 1) else {
            return Ok("it is no larger than the call");
        };
        if self.profiles[context.func].size > CALLER_SIZE {
            return Err("the caller is already too large");
        }
        if profile.calls == 1 && !self.is_pinned[callee] && profile.size <= ONLY_CALL_SIZE {
            return Ok("this is its only call");
        }
        let depth = context.loops(function).depth(block) as usize;
        // What a library exports is carried whole anyway.
        let is_exported = context.effects.is_raw() && self.is_pinned[callee];
        let (limit, reason) = if !is_exported && (depth > 0 || self.is_repeated[context.func]) {
            (FREQUENT_SIZE + SIZE_PER_LOOP * depth.min(LOOP_LIMIT), "it is small, and the call may run often")
        } else if arguments.first().is_some_and(|&receiver| matches!(function.op(receiver), Op::New(_))) {
            (CONSTRUCTOR_SIZE, "it is small, and works on a new object")
        } else if context.effects.is_raw() {
            (LIBRARY_SIZE, "it is small, and a library's functions may be called often")
        } else {
            return Err("the call is in no loop, so it is not worth the space");
        };
        if profile.size > limit {
            return Err("it is too large");
        }
        self.budget = self.budget.checked_sub(growth).ok_or("the program has used up its budget for growth")?;
        Ok(reason)
    }
}
