//! Finds inherited members without copying them into subclasses or walking up the hierarchy.
//!
//! With the classes numbered in preorder, a member is visible in one interval of numbers. So what a name means is a step
//! function of the class's number, and a lookup is a search among the steps.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::names::Name;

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
