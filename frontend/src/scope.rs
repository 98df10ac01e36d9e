//! Nested lexical scopes, with lookup in constant time.
//!
//! Bindings form one stack. Each name points at its innermost binding, and each binding at the one that it hides.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

use crate::diagnostic::Diagnostics;
use crate::names::Name;

struct Binding<T> {
    name: Name,
    value: T,
    hidden: Option<u32>,
}

pub struct Scopes<T> {
    bindings: Vec<Binding<T>>,
    innermost: SecondaryMap<Name, Option<u32>>,
    /// Where each open scope starts in `bindings`.
    starts: Vec<usize>,
}

impl<T: Copy> Scopes<T> {
    pub fn new() -> Self {
        Self { bindings: Vec::new(), innermost: SecondaryMap::new(), starts: Vec::new() }
    }

    pub fn open(&mut self) {
        self.starts.push(self.bindings.len());
    }

    pub fn close(&mut self) {
        let start = self.starts.pop().expect("a scope is open");
        for binding in self.bindings.drain(start..) {
            self.innermost[binding.name] = binding.hidden;
        }
    }

    /// Binds `name` in the innermost scope, or fails with the value that it already has there.
    pub fn declare(&mut self, name: Name, value: T) -> Result<(), T> {
        let hidden = self.innermost[name];
        if let Some(index) = hidden
            && index as usize >= self.starts.last().copied().unwrap_or(0)
        {
            return Err(self.bindings[index as usize].value);
        }
        self.innermost[name] = Some(self.bindings.len() as u32);
        self.bindings.push(Binding { name, value, hidden });
        Ok(())
    }

    pub fn lookup(&self, name: Name) -> Option<T> {
        self.innermost[name].map(|index| self.bindings[index as usize].value)
    }

    /// The names in scope, innermost first.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.bindings.iter().rev().map(|binding| binding.name)
    }

    /// What those names are bound to.
    pub fn values(&self) -> impl Iterator<Item = T> {
        self.bindings.iter().rev().map(|binding| binding.value)
    }
}

/// Decides which of the names that are not found deserve an error.
pub struct Unknowns<'a> {
    /// Sorted. What the parser skipped may have declared them.
    skipped: &'a [Name],
    reported: FxHashSet<Name>,
}

impl<'a> Unknowns<'a> {
    pub fn new(skipped: &'a [Name]) -> Self {
        Self { skipped, reported: FxHashSet::default() }
    }

    /// Whether to report `name`, which then counts as reported.
    pub fn is_news(&mut self, name: Name, diagnostics: &Diagnostics) -> bool {
        !diagnostics.is_full() && self.skipped.binary_search(&name).is_err() && self.reported.insert(name)
    }

    /// Starts on another function, where each name is news again.
    pub fn forget(&mut self) {
        self.reported.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::names::Names;

    #[test]
    fn an_inner_binding_hides_an_outer_one_until_its_scope_closes() {
        let name = Names::default().intern("x");
        let mut scopes = Scopes::new();
        assert_eq!(scopes.declare(name, 1), Ok(()));
        scopes.open();
        assert_eq!(scopes.declare(name, 2), Ok(()));
        assert_eq!(scopes.declare(name, 3), Err(2));
        assert_eq!(scopes.lookup(name), Some(2));
        scopes.close();
        assert_eq!(scopes.lookup(name), Some(1));
    }
}
