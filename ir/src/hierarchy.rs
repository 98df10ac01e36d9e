//! Subclass tests and method lookup, without walking up the hierarchy.
//!
//! Classes are numbered in preorder, which makes the subclasses of a class a range (Schubert, Papalaskaris and
//! Taugher, 1983).

use std::ops::Range;

use cranelift_entity::SecondaryMap;

use crate::{Class, Declarations, Func, Slot};

pub struct Hierarchy {
    preorder: Vec<Class>,
    subtrees: SecondaryMap<Class, Range<usize>>,
    /// Per slot, the classes that fill it, in preorder.
    methods: SecondaryMap<Slot, Vec<(Class, Func)>>,
}

impl Hierarchy {
    pub fn new(declarations: &Declarations) -> Self {
        let mut children: SecondaryMap<Class, Vec<Class>> = SecondaryMap::new();
        let mut pending = Vec::new();
        for (class, data) in declarations.classes.iter().rev() {
            match data.parent {
                Some(parent) => children[parent].push(class),
                None => pending.push(class),
            }
        }
        let mut hierarchy = Self { preorder: vec![], subtrees: SecondaryMap::new(), methods: SecondaryMap::new() };
        while let Some(class) = pending.pop() {
            let number = hierarchy.preorder.len();
            hierarchy.preorder.push(class);
            hierarchy.subtrees[class] = number..number + 1;
            for &(slot, func) in &declarations.classes[class].methods {
                hierarchy.methods[slot].push((class, func));
            }
            pending.extend(&children[class]);
        }
        for &class in hierarchy.preorder.iter().rev() {
            if let Some(parent) = declarations.classes[class].parent {
                hierarchy.subtrees[parent].end = hierarchy.subtrees[parent].end.max(hierarchy.subtrees[class].end);
            }
        }
        hierarchy
    }

    /// Every class, after its parent. Those that inherit from a cycle, which the verifier rejects, are missing.
    pub fn preorder(&self) -> &[Class] {
        &self.preorder
    }

    /// A class and all that inherit from it.
    pub fn subclasses(&self, class: Class) -> &[Class] {
        &self.preorder[self.subtrees[class].clone()]
    }

    /// Whether `class` is `ancestor` or inherits from it.
    pub fn is_subclass(&self, class: Class, ancestor: Class) -> bool {
        self.subtrees[ancestor].contains(&self.subtrees[class].start)
    }

    /// The vtable entry of objects of exactly this class.
    pub fn resolve(&self, class: Class, slot: Slot) -> Option<Func> {
        let earlier = &self.methods[slot][..self.methods_before(slot, self.subtrees[class].start + 1)];
        earlier.iter().rev().find(|&&(owner, _)| self.is_subclass(class, owner)).map(|&(_, func)| func)
    }

    /// The entries that proper subclasses of `class` put in the slot.
    pub fn overrides(&self, class: Class, slot: Slot) -> &[(Class, Func)] {
        let Range { start, end } = self.subtrees[class];
        &self.methods[slot][self.methods_before(slot, start + 1)..self.methods_before(slot, end)]
    }

    /// Every class that fills the slot, with its entry.
    pub fn methods(&self, slot: Slot) -> &[(Class, Func)] {
        &self.methods[slot]
    }

    fn methods_before(&self, slot: Slot, number: usize) -> usize {
        self.methods[slot].partition_point(|&(owner, _)| self.subtrees[owner].start < number)
    }
}
