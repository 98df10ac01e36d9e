//! The classes that a program makes objects of, which are the only ones that a virtual call can meet.

use ir::{Class, Func, Hierarchy, Module, Op, SecondaryMap, Slot};

use super::Origins;

pub struct Instances {
    /// The instantiated classes, in the hierarchy's preorder.
    classes: Vec<Class>,
    /// Which of them are each class or inherit from it.
    subtrees: SecondaryMap<Class, std::ops::Range<usize>>,
}

impl Instances {
    pub fn new(module: &Module, hierarchy: &Hierarchy, is_raw: bool) -> Self {
        // Raw code can give an object any header.
        let mut is_made = SecondaryMap::with_default(is_raw);
        for (_, function) in module.functions() {
            for instruction in function.instructions() {
                if let Op::New(class) = function.op(instruction) {
                    is_made[class] = true;
                }
            }
        }
        let mut instances = Self { classes: Vec::new(), subtrees: SecondaryMap::new() };
        let mut counts = Vec::new();
        for &class in hierarchy.preorder() {
            counts.push(instances.classes.len());
            instances.classes.extend(is_made[class].then_some(class));
        }
        counts.push(instances.classes.len());
        for (number, &class) in hierarchy.preorder().iter().enumerate() {
            instances.subtrees[class] = counts[number]..counts[number + hierarchy.subclasses(class).len()];
        }
        instances
    }

    /// The instantiated classes among a class and its subclasses.
    pub fn below(&self, class: Class) -> &[Class] {
        &self.classes[self.subtrees[class].clone()]
    }

    /// Each of those classes that `origins` allow, with its method for a slot, unless they are too many to look
    /// through.
    pub fn methods(
        &self,
        hierarchy: &Hierarchy,
        class: Class,
        slot: Slot,
        origins: Origins,
    ) -> Option<Vec<(Class, Func)>> {
        const SEARCH_LIMIT: usize = 32;
        let receivers = Some(self.below(class)).filter(|receivers| receivers.len() <= SEARCH_LIMIT)?;
        let allowed = receivers.iter().filter(|&&receiver| origins.allows(receiver));
        Some(allowed.filter_map(|&receiver| Some((receiver, hierarchy.resolve(receiver, slot)?))).collect())
    }
}
