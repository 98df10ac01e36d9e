//! What an instruction may read, write and otherwise do, calls included.
//!
//! Functions are summarized bottom-up on the call graph, as in Banning's side-effect analysis (1979). A summary
//! describes behaviour, so it stays true while passes rewrite the function.

use std::ops::BitOrAssign;

use ir::{Effect, EntityRef, Func, Function, Module, Op, Place, SecondaryMap, Slot, Terminator, Value};

use super::{CallGraph, Callee};

/// A set of places, in constant space. Fields share bits once there are too many, and so do globals, which only makes
/// the set larger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Places([u64; 4]);

impl Places {
    pub const NONE: Self = Self([0; 4]);
    pub const ALL: Self = Self([u64::MAX; 4]);
    const BY_ADDRESS: Self = Self([0b11, 0, 0, 0]);
    const GLOBALS: Self = Self([u64::MAX << 16, 0, 0, 0]);

    /// The bit that stands for a place.
    #[inline]
    fn bit(place: Place) -> usize {
        match place {
            Place::Raw => 0,
            Place::Addresses => 1,
            Place::Element(element) => 2 + element as usize,
            Place::Global(global) => 16 + global.index() % 48,
            Place::Field(field) => 64 + field.index() % 192,
        }
    }

    #[inline]
    pub fn insert(&mut self, place: Place) {
        let bit = Self::bit(place);
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    #[inline]
    pub fn contains(&self, place: Place) -> bool {
        let bit = Self::bit(place);
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        *self == Self::NONE
    }

    #[inline]
    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(ours, theirs)| ours & theirs != 0)
    }
}

impl BitOrAssign for Places {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(ours, theirs)| *ours |= theirs);
    }
}

/// All that running some code may do. What a function does to the objects that it makes is left out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    pub reads: Places,
    pub writes: Places,
    pub allocates: bool,
    /// Does input or output.
    pub talks: bool,
    /// May fault, loop for ever, or exhaust the stack or the heap.
    pub may_not_return: bool,
}

impl Summary {
    const ANYTHING: Self =
        Self { reads: Places::ALL, writes: Places::ALL, allocates: true, talks: true, may_not_return: true };

    /// Takes in an instruction, with no knowledge of what it calls.
    #[inline]
    fn add(&mut self, function: &Function, instruction: Value) {
        let op = function.op(instruction);
        match op.effect() {
            Effect::Pure | Effect::Guarded => {}
            Effect::Load(place) => self.reads.insert(place),
            Effect::Store(place) => self.writes.insert(place),
            Effect::Check => self.may_not_return = true,
            Effect::Allocate => {
                let is_small = |&length| function.as_integer(length).is_some_and(|n| (0..=SMALL_ARRAY).contains(&n));
                self.allocates = true;
                self.may_not_return |= match op {
                    // A part of a string takes no more memory than the whole already does.
                    Op::New(_) | Op::Routine(ir::Routine::StrSlice | ir::Routine::CharToStr) => false,
                    Op::NewArray(_) => !function.operands(instruction).iter().all(is_small),
                    _ => true,
                };
            }
            Effect::Io => self.talks = true,
            Effect::Call => *self = Self::ANYTHING,
        }
    }

    /// Whether running the code again, on the same memory, only gives the same result again.
    pub fn is_repeatable(&self) -> bool {
        !self.allocates && !self.talks && self.writes.is_empty()
    }

    /// Whether a fault may not change places with the code.
    pub fn is_observable(&self) -> bool {
        self.talks || self.may_not_return
    }
}

impl BitOrAssign for Summary {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.reads |= other.reads;
        self.writes |= other.writes;
        self.allocates |= other.allocates;
        self.talks |= other.talks;
        self.may_not_return |= other.may_not_return;
    }
}

/// The longest array whose allocation is taken to succeed, like that of an object.
const SMALL_ARRAY: i32 = 64;

/// What a function does apart from its calls, which holds until it is changed.
#[derive(Default)]
pub struct OwnEffects {
    summary: Summary,
    callees: Vec<Callee>,
    is_raw: bool,
}

impl OwnEffects {
    pub fn new(function: &Function) -> Self {
        let mut own = Self::default();
        let is_new = |object: Value| matches!(function.op(object), Op::New(_) | Op::NewArray(_));
        for (block, data) in &function.blocks {
            for &instruction in &data.instructions {
                let op = function.op(instruction);
                own.is_raw |= op.is_raw();
                match op.effect() {
                    Effect::Store(Place::Field(_) | Place::Element(_)) if is_new(function.operands(instruction)[0]) => {
                    }
                    Effect::Call if let Some(callee) = Callee::of(op) => own.callees.push(callee),
                    _ => own.summary.add(function, instruction),
                }
            }
            let loops = function.successors(block).any(|target| target <= block);
            own.summary.may_not_return |=
                loops || matches!(data.terminator, Terminator::Fault(_) | Terminator::Unreachable);
        }
        own
    }
}

pub struct Effects {
    functions: SecondaryMap<Func, Summary>,
    slots: SecondaryMap<Slot, Summary>,
    /// By any function.
    reads: Places,
    is_raw: bool,
}

impl Effects {
    /// `own` gives that of any function that has a body.
    pub fn new<'a>(module: &Module, lowered: bool, own: impl Fn(Func) -> &'a OwnEffects) -> Self {
        let owns = || module.functions().map(|(func, _)| (func, own(func)));
        let mut effects = Self {
            functions: SecondaryMap::with_default(Summary::ANYTHING),
            slots: SecondaryMap::with_default(Summary::ANYTHING),
            reads: Places::NONE,
            is_raw: lowered || module.exports.len() != 1 || owns().any(|(_, own)| own.is_raw),
        };
        let pairs = owns().flat_map(|(func, own)| own.callees.iter().map(move |&callee| (func, callee)));
        let calls = CallGraph::with_calls(&module.declarations, pairs);
        for component in calls.bottom_up() {
            let mut summary = Summary { may_not_return: calls.is_recursive(&component), ..Summary::default() };
            component.iter().for_each(|&member| *effects.summary_mut(member) = summary);
            for &member in &component {
                calls.callees(member).for_each(|callee| summary |= *effects.summary_mut(callee));
                if let Callee::Function(func) = member {
                    summary |= module.bodies[func].as_ref().map_or(Summary::ANYTHING, |_| own(func).summary);
                }
            }
            component.iter().for_each(|&member| *effects.summary_mut(member) = summary);
        }
        module.functions().for_each(|(func, _)| effects.reads |= effects.functions[func].reads);
        effects
    }

    /// Whether this is the runtime library or a lowered program. Code that no pass sees, such as the collector, then
    /// reads the module's objects and shares its globals.
    pub fn is_raw(&self) -> bool {
        self.is_raw
    }

    pub fn is_ever_read(&self, place: Place) -> bool {
        self.is_raw || self.reads.contains(place)
    }

    #[inline]
    pub fn of(&self, function: &Function, instruction: Value) -> Summary {
        let mut summary = Summary::default();
        match function.op(instruction) {
            Op::Call(func) => summary = self.functions[func],
            Op::CallVirtual(_, slot) => summary = self.slots[slot],
            _ => summary.add(function, instruction),
        }
        // The collector and the system are code that no pass sees.
        if self.is_raw && (summary.allocates || summary.talks) {
            summary.reads = Places::ALL;
            summary.writes |= Places::BY_ADDRESS;
            summary.writes |= Places::GLOBALS;
        }
        summary
    }

    /// Whether an instruction may go if nothing uses its result.
    #[inline]
    pub fn is_removable(&self, function: &Function, instruction: Value) -> bool {
        match function.op(instruction).effect() {
            Effect::Pure | Effect::Guarded | Effect::Load(_) => true,
            Effect::Store(_) | Effect::Check | Effect::Io => false,
            Effect::Allocate | Effect::Call => {
                let summary = self.of(function, instruction);
                !summary.is_observable() && summary.writes.is_empty()
            }
        }
    }

    fn summary_mut(&mut self, callee: Callee) -> &mut Summary {
        match callee {
            Callee::Function(func) => &mut self.functions[func],
            Callee::Slot(slot) => &mut self.slots[slot],
        }
    }
}
