//! What a caller needs to know about a callee, and an order of compilation in which it does.

use ir::{Func, SecondaryMap, Slot};
use passes::analysis::{CallGraph, Callee};
use passes::regalloc::RegSet;

#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub overwrites: RegSet,
    pub collects: bool,
    /// The stack that it may use before it checks for room.
    pub stack_bytes: u32,
}

impl Summary {
    pub fn or(self, other: Self) -> Self {
        Self {
            overwrites: self.overwrites | other.overwrites,
            collects: self.collects || other.collects,
            stack_bytes: self.stack_bytes.max(other.stack_bytes),
        }
    }
}

pub type Summaries = ByCallee<Summary>;

#[derive(Default)]
pub struct ByCallee<T: Copy + Default> {
    functions: SecondaryMap<Func, T>,
    slots: SecondaryMap<Slot, T>,
}

impl<T: Copy + Default> ByCallee<T> {
    pub fn get(&self, callee: Callee) -> T {
        match callee {
            Callee::Function(func) => self.functions[func],
            Callee::Slot(slot) => self.slots[slot],
        }
    }

    pub fn set(&mut self, callees: &[Callee], value: T) {
        for &callee in callees {
            match callee {
                Callee::Function(func) => self.functions[func] = value,
                Callee::Slot(slot) => self.slots[slot] = value,
            }
        }
    }
}

/// The components of the call graph, in waves. Each calls only itself and earlier waves.
pub fn waves(calls: &CallGraph) -> Vec<Vec<Vec<Callee>>> {
    let mut waves: Vec<Vec<Vec<Callee>>> = Vec::new();
    let mut earliest_caller = ByCallee::<usize>::default();
    for component in calls.bottom_up() {
        let callees = component.iter().flat_map(|&member| calls.callees(member));
        let wave = callees.map(|callee| earliest_caller.get(callee)).max().unwrap_or(0);
        earliest_caller.set(&component, wave + 1);
        waves.resize_with(waves.len().max(wave + 1), Vec::new);
        waves[wave].push(component);
    }
    waves
}
