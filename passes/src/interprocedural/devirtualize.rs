//! Devirtualization: a virtual call that can reach only one method becomes a direct call.
//!
//! It uses class hierarchy analysis (Dean, Grove and Chambers, 1995), narrowed to the classes that are instantiated and
//! to those that facts allow the receiver.

use ir::{Class, Func, Function, Hierarchy, Module, Op, Slot, Value};

use crate::analysis::{Classes, Fact, Instances, Origins};
use crate::{Changed, Context, ModuleContext, Pass};

pub const PASS: Pass = Pass::module("devirtualize", "Calls directly the methods that have no alternative", &run);

fn run(module: &mut Module, context: &mut ModuleContext) {
    let instances = Instances::new(module, &context.facts.hierarchy, context.effects.is_raw());
    context.keep_facts();
    context.update_all(module, |function, context| {
        let is_virtual = |&call: &Value| matches!(function.op(call), Op::CallVirtual(..));
        let mut changed = false;
        for call in function.instructions().filter(is_virtual).collect::<Vec<_>>() {
            changed |= devirtualize(function, context, &instances, call);
        }
        Changed::Instructions.when(changed)
    });
}

fn devirtualize(function: &mut Function, context: &Context, instances: &Instances, call: Value) -> bool {
    let Op::CallVirtual(declared, slot) = function.op(call) else { return false };
    let (hierarchy, arguments) = (&context.facts.hierarchy, function.operands(call).to_vec());
    let Fact { classes, origins, .. } = context.fact(function, arguments[0]);
    let class = classes.ancestor().filter(|&known| hierarchy.is_subclass(known, declared)).unwrap_or(declared);
    let target = match classes == Classes::Exactly(class) {
        true => hierarchy.resolve(class, slot).map(|method| (method, "the receiver's class is known")),
        false => only_method(hierarchy, instances, class, slot, origins),
    };
    let declarations = context.declarations;
    if let Some((method, reason)) = target {
        context.done(function.position(call), || {
            format!("call to `{}` devirtualized: {reason}", declarations.functions[method].name)
        });
        function.rewrite(call, Op::Call(method), &arguments);
        return true;
    }
    function.rewrite(call, Op::CallVirtual(class, slot), &arguments);
    context.missed(function, call, || {
        let name = declarations.slot_name(slot);
        let count = instances.below(class).iter().filter(|&&receiver| origins.allows(receiver)).count();
        format!("call to `{name}` not devirtualized: the receiver may be of {count} classes, with different methods")
    });
    class != declared
}

fn only_method(
    hierarchy: &Hierarchy,
    instances: &Instances,
    class: Class,
    slot: Slot,
    origins: Origins,
) -> Option<(Func, &'static str)> {
    if hierarchy.overrides(class, slot).is_empty() {
        return Some((hierarchy.resolve(class, slot)?, "no subclass overrides it"));
    }
    let methods = instances.methods(hierarchy, class, slot, origins)?;
    let &(_, first) = methods.first()?;
    methods.iter().all(|&(_, method)| method == first).then_some((first, "no object with another method can get here"))
}
