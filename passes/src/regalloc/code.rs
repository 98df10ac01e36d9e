//! What the allocator is given, and what it gives back.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use cranelift_entity::entity_impl;
use ir::{Block, Cfg, EntitySet, Loops, PrimaryMap};
use smallvec::SmallVec;

/// A machine register, numbered below 64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reg(pub u8);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RegSet(pub u64);

/// A virtual register. It may be written many times.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);
entity_impl!(Var, "var");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VarKind {
    Scalar,
    /// The collector must find it, and may change it, at every safepoint that it lives through.
    Reference,
    /// Can be computed again at any point, so it is never stored.
    Constant,
}

/// A function in machine instructions of type `T`, out of SSA.
///
/// Its blocks are ordered as in the IR, and a block with several successors is the only predecessor of each.
pub struct Code<T> {
    pub blocks: PrimaryMap<Block, CodeBlock<T>>,
    pub vars: PrimaryMap<Var, VarKind>,
    /// The variables that belong in the second bank of registers, and take two stack slots.
    pub floats: EntitySet<Var>,
    /// The variables that arrive in registers.
    pub parameters: Vec<(Var, Reg)>,
    pub cfg: Cfg,
    pub loops: Loops,
}

pub struct CodeBlock<T> {
    /// With several successors, the last one is the branch. A jump to the only successor is implied.
    pub instructions: Vec<Instruction<T>>,
    pub successors: SmallVec<[Block; 2]>,
    /// How often it is expected to run, for each call of the function.
    pub frequency: f32,
}

/// Reads its uses, overwrites `clobbers`, and then writes its definition. If it reads and writes the same variable, it
/// gets the same register for both, unless either is fixed.
pub struct Instruction<T> {
    pub kind: Kind<T>,
    pub definition: Option<Operand>,
    pub uses: SmallVec<[Operand; 2]>,
    pub clobbers: RegSet,
    /// Whether the collector may run during it.
    pub is_safepoint: bool,
}

pub enum Kind<T> {
    Machine(T),
    Copy,
    /// Starts the scope of a constant, and computes nothing.
    Declare,
}

#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub var: Var,
    /// The register that the calling convention demands.
    pub fixed: Option<Reg>,
}

/// The allocated function: for each block, its instructions with what must be done between them.
#[derive(Clone, Debug)]
pub struct Allocation {
    pub blocks: PrimaryMap<Block, Vec<Step>>,
    pub slot_count: u32,
    /// The variables that spend part of their life in a stack slot.
    pub spilled: Vec<Var>,
}

/// `R` names a register and `S` a stack slot.
#[derive(Clone, Debug)]
pub enum Step<R = Reg, S = u32> {
    /// The block's next instruction. A copy or a declaration has no registers and does nothing: moves do the work.
    Instruction {
        definition: Option<R>,
        uses: SmallVec<[R; 2]>,
        roots: Option<Box<Roots>>,
    },
    Move {
        to: R,
        from: R,
    },
    Spill {
        to: S,
        from: R,
    },
    Reload {
        to: R,
        from: S,
    },
    Materialize {
        to: R,
        constant: Var,
    },
}

/// Where the references that live through a safepoint are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Roots {
    pub registers: RegSet,
    /// A bit for each stack slot, from the lowest bit of the first word.
    pub slots: Vec<u32>,
}

/// The integer registers and the floating-point ones, each in order of preference.
pub type Banks<'a> = [&'a [Reg]; 2];

impl<T> Code<T> {
    pub(super) fn bank(&self, var: Var) -> usize {
        self.floats.contains(var).into()
    }
}

impl<T> Instruction<T> {
    pub fn new(kind: Kind<T>, definition: Option<Operand>, uses: impl IntoIterator<Item = Operand>) -> Self {
        Self { kind, definition, uses: uses.into_iter().collect(), clobbers: RegSet::EMPTY, is_safepoint: false }
    }

    /// Whether it matters which values live through it.
    pub(super) fn has_survivors(&self) -> bool {
        self.is_safepoint || !self.clobbers.is_empty()
    }

    /// The registers that an unrelated value cannot stay in while this runs.
    pub(super) fn blocked(&self) -> RegSet {
        self.clobbers | self.uses.iter().chain(&self.definition).filter_map(|operand| operand.fixed).collect()
    }
}

impl From<Var> for Operand {
    fn from(var: Var) -> Self {
        Self { var, fixed: None }
    }
}

impl<R: Copy, S> Step<R, S> {
    pub fn written(&self) -> Option<R> {
        match *self {
            Step::Instruction { definition, .. } => definition,
            Step::Move { to, .. } | Step::Reload { to, .. } | Step::Materialize { to, .. } => Some(to),
            Step::Spill { .. } => None,
        }
    }

    pub fn read(&self) -> &[R] {
        match self {
            Step::Instruction { uses, .. } => uses,
            Step::Move { from, .. } | Step::Spill { from, .. } => std::slice::from_ref(from),
            Step::Reload { .. } | Step::Materialize { .. } => &[],
        }
    }

    pub(super) fn for_each_register(&mut self, visit: impl Fn(&mut R)) {
        match self {
            Step::Instruction { definition, uses, .. } => definition.iter_mut().chain(uses).for_each(visit),
            Step::Move { to, from } => [to, from].into_iter().for_each(visit),
            Step::Spill { from: only, .. } | Step::Reload { to: only, .. } | Step::Materialize { to: only, .. } => {
                visit(only)
            }
        }
    }

    pub(super) fn map<Q, U>(self, register: impl Fn(R) -> Q, slot: impl Fn(S) -> U) -> Step<Q, U> {
        match self {
            Step::Instruction { definition, uses, roots } => Step::Instruction {
                definition: definition.map(&register),
                uses: uses.into_iter().map(&register).collect(),
                roots,
            },
            Step::Move { to, from } => Step::Move { to: register(to), from: register(from) },
            Step::Spill { to, from } => Step::Spill { to: slot(to), from: register(from) },
            Step::Reload { to, from } => Step::Reload { to: register(to), from: slot(from) },
            Step::Materialize { to, constant } => Step::Materialize { to: register(to), constant },
        }
    }
}

impl Roots {
    pub fn has_slot(&self, slot: u32) -> bool {
        self.slots.get(slot as usize / 32).is_some_and(|word| word >> (slot % 32) & 1 == 1)
    }

    pub fn set_slot(&mut self, slot: u32, is_root: bool) {
        let index = slot as usize / 32;
        if index >= self.slots.len() {
            self.slots.resize(index + 1, 0);
        }
        self.slots[index] = self.slots[index] & !(1 << (slot % 32)) | u32::from(is_root) << (slot % 32);
        while self.slots.pop_if(|word| *word == 0).is_some() {}
    }
}

impl RegSet {
    pub const EMPTY: Self = Self(0);

    pub const fn of(register: Reg) -> Self {
        Self(1 << register.0)
    }

    pub fn contains(self, register: Reg) -> bool {
        self.0 >> register.0 & 1 == 1
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(mut self) -> impl Iterator<Item = Reg> {
        std::iter::from_fn(move || {
            let lowest = (!self.is_empty()).then(|| Reg(self.0.trailing_zeros() as u8))?;
            self.0 &= self.0 - 1;
            Some(lowest)
        })
    }
}

impl FromIterator<Reg> for RegSet {
    fn from_iter<I: IntoIterator<Item = Reg>>(registers: I) -> Self {
        registers.into_iter().fold(Self::EMPTY, |set, register| set | Self::of(register))
    }
}

impl BitOr for RegSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for RegSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for RegSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for RegSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
