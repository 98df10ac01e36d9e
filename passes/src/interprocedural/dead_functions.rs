//! Dead function elimination by rapid type analysis (Bacon and Sweeney, 1996).
//!
//! A vtable entry is live only if live code both calls its slot and makes an object that inherits the entry. The other
//! entries are cleared, and with them go the functions that only they led to.

use ir::{Class, Func, Hierarchy, Module, Op, SecondaryMap, Slot};

use crate::analysis::{Instances, Origins};
use crate::{ModuleContext, Pass};

pub const PASS: Pass = Pass::module("dead-functions", "Deletes the functions and vtable entries never reached", &run);

fn run(module: &mut Module, context: &mut ModuleContext) {
    let is_raw = context.effects.is_raw();
    clear_overridden(module, &context.facts.hierarchy, is_raw);

    let hierarchy = &Hierarchy::new(&module.declarations);
    let mut marks = Marks {
        module,
        hierarchy,
        functions: SecondaryMap::new(),
        classes: SecondaryMap::new(),
        slots: SecondaryMap::new(),
        pending: module.exports.clone(),
    };
    if is_raw {
        // Raw code can give an object any header, and call through any entry.
        module.declarations.classes.keys().for_each(|class| marks.instantiate(class));
        module.declarations.slots.keys().for_each(|slot| marks.call(slot));
    }
    marks.run();

    let Marks { functions, classes, slots, .. } = marks;
    for (class, data) in &mut module.declarations.classes {
        data.methods.retain(|&(slot, _)| classes[class] && slots[slot]);
    }
    for (_, body) in module.bodies.iter_mut().filter(|&(func, _)| !functions[func]) {
        *body = None;
    }
}

/// Clears the entries that every instantiated subclass overrides, such as those of an abstract class.
fn clear_overridden(module: &mut Module, hierarchy: &Hierarchy, is_raw: bool) {
    let instances = Instances::new(module, hierarchy, is_raw);
    for (class, data) in &mut module.declarations.classes {
        data.methods.retain(|&(slot, method)| {
            instances.below(class).first() == Some(&class)
                || instances
                    .methods(hierarchy, class, slot, Origins::ANY)
                    .is_none_or(|used| used.iter().any(|&(_, func)| func == method))
        });
    }
}

struct Marks<'a> {
    module: &'a Module,
    hierarchy: &'a Hierarchy,
    functions: SecondaryMap<Func, bool>,
    /// The classes that are instantiated, and their ancestors.
    classes: SecondaryMap<Class, bool>,
    slots: SecondaryMap<Slot, bool>,
    pending: Vec<Func>,
}

impl Marks<'_> {
    fn run(&mut self) {
        while let Some(func) = self.pending.pop() {
            if std::mem::replace(&mut self.functions[func], true) {
                continue;
            }
            let function = self.module.body(func);
            for instruction in function.instructions() {
                match function.op(instruction) {
                    Op::Call(callee) => self.pending.push(callee),
                    Op::CallVirtual(_, slot) => self.call(slot),
                    Op::New(class) => self.instantiate(class),
                    _ => {}
                }
            }
        }
    }

    fn instantiate(&mut self, class: Class) {
        for ancestor in self.module.declarations.ancestry(class) {
            if std::mem::replace(&mut self.classes[ancestor], true) {
                return;
            }
            let methods = &self.module.declarations.classes[ancestor].methods;
            self.pending.extend(methods.iter().filter(|&&(slot, _)| self.slots[slot]).map(|&(_, method)| method));
        }
    }

    fn call(&mut self, slot: Slot) {
        if !std::mem::replace(&mut self.slots[slot], true) {
            let methods = self.hierarchy.methods(slot).iter().filter(|&&(class, _)| self.classes[class]);
            self.pending.extend(methods.map(|&(_, method)| method));
        }
    }
}
