//! Finds inherited members without copying them into subclasses or walking up the hierarchy.
//!
//! With the classes numbered in preorder, a member is visible in one interval of numbers. So what a name means is a
//! step function of the class's number, and a lookup is a search among the steps.

use std::collections::BTreeMap;
use std::ops::Range;

use cranelift_entity::{EntityRef, SecondaryMap};

use crate::names::Name;

/// Lists a forest of classes, each given with its parent, in preorder. With each class come the numbers of itself and
/// its descendants.
pub fn preorder<C: EntityRef>(classes: impl DoubleEndedIterator<Item = (C, Option<C>)>) -> Vec<(C, Range<u32>)> {
    // The walk keeps a stack of its own, since a hierarchy may be too deep for recursion.
    enum Step<C> {
        Enter(C),
        /// With the class's number.
        Leave(usize),
    }

    let (mut steps, mut children) = (Vec::new(), SecondaryMap::<C, Vec<C>>::new());
    for (class, parent) in classes.rev() {
        match parent {
            Some(parent) => children[parent].push(class),
            None => steps.push(Step::Enter(class)),
        }
    }
    let mut order = Vec::new();
    while let Some(step) = steps.pop() {
        let next = order.len() as u32;
        match step {
            Step::Enter(class) => {
                steps.push(Step::Leave(order.len()));
                steps.extend(children[class].iter().copied().map(Step::Enter));
                order.push((class, next..next));
            }
            Step::Leave(number) => order[number].1.end = next,
        }
    }
    order
}

pub struct Members<T> {
    /// What a name means from the class with a number on.
    steps: BTreeMap<(Name, u32), Option<T>>,
}

impl<T> Default for Members<T> {
    fn default() -> Self {
        Self { steps: BTreeMap::new() }
    }
}

impl<T: Copy> Members<T> {
    /// Gives `name` a meaning in a class and its descendants, which must not have declared anything yet.
    pub fn declare(&mut self, subtree: Range<u32>, name: Name, member: T) {
        self.steps.insert((name, subtree.end), self.find(subtree.end, name));
        self.steps.insert((name, subtree.start), Some(member));
    }

    /// What `name` means in the class numbered `number`.
    pub fn find(&self, number: u32, name: Name) -> Option<T> {
        *self.steps.range((name, 0)..=(name, number)).next_back()?.1
    }
}
