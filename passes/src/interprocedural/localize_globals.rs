//! Turns the globals that only `main` uses into its own variables.
//!
//! `main` runs once, unless something calls it, and a variable starts with the same default as a global.

use ir::{Function, Global, Module, Op, SecondaryMap, Variable};

use crate::{Changed, Context, ModuleContext, Pass};

pub const PASS: Pass = Pass::module("localize-globals", "Makes variables of the globals that only `main` uses", &run);

fn run(module: &mut Module, context: &mut ModuleContext) {
    if context.effects.is_raw() || module.declarations.globals.is_empty() {
        return;
    }
    let main = module.main();
    let mut methods = module.declarations.classes.values().flat_map(|class| &class.methods);
    let mut is_called = methods.any(|&(_, method)| method == main);
    let mut is_shared: SecondaryMap<Global, bool> = SecondaryMap::new();
    for (func, function) in module.functions() {
        for instruction in function.instructions() {
            match function.op(instruction) {
                Op::LoadGlobal(global) | Op::StoreGlobal(global) => is_shared[global] |= func != main,
                op => is_called |= op == Op::Call(main),
            }
        }
    }
    if !is_called {
        context.update(module, main, |function, context| localize(function, context, &is_shared));
    }
}

fn localize(function: &mut Function, context: &Context, is_shared: &SecondaryMap<Global, bool>) -> Changed {
    let mut variables: SecondaryMap<Global, Option<Variable>> = SecondaryMap::new();
    let mut changed = Changed::Nothing;
    for access in function.instructions().collect::<Vec<_>>() {
        let (Op::LoadGlobal(global) | Op::StoreGlobal(global)) = function.op(access) else { continue };
        if is_shared[global] {
            continue;
        }
        let variable = *variables[global].get_or_insert_with(|| {
            let data = &context.declarations.globals[global];
            context.done(function.position(access), || format!("`{}` made a variable: only `main` uses it", data.name));
            function.add_variable(data.ty, None)
        });
        match *function.operands(access) {
            [value] => function.rewrite(access, Op::Set(variable), &[value]),
            _ => function.rewrite(access, Op::Get(variable), &[]),
        }
        changed = Changed::Variables;
    }
    changed
}
