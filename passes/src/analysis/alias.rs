//! Which accesses may touch the same memory.
//!
//! Places separate accesses by field and element type, as in Diwan, McKinley and Moss's "Type-Based Alias Analysis".
//! Within a place, origins and constant offsets tell more apart.

use ir::{Block, Effect, EntityRef, EntitySet, Function, Loop, Loops, Op, Place, Value, Width};
use smallvec::SmallVec;

use super::{Effects, Places, split_offset};
use crate::Context;

/// What a load or a store accesses. Equal locations are the same memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    /// The opcode that reads it.
    pub load: Op,
    /// The object, array or address, which only a global lacks.
    pub base: Option<Value>,
    pub index: Option<Value>,
}

impl Location {
    #[inline]
    pub fn of(function: &Function, access: Value) -> Option<Self> {
        let (load, count) = match function.op(access) {
            Op::LoadGlobal(global) | Op::StoreGlobal(global) => (Op::LoadGlobal(global), 0),
            Op::LoadField(field) | Op::StoreField(field) => (Op::LoadField(field), 1),
            Op::LoadElement(element) | Op::StoreElement(element) => (Op::LoadElement(element), 2),
            Op::Load(width, offset) | Op::Store(width, offset) => (Op::Load(width, offset), 1),
            Op::AddressOf => (Op::AddressOf, 1),
            _ => return None,
        };
        let operands = &function.operands(access)[..count];
        Some(Self { load, base: operands.first().copied(), index: operands.get(1).copied() })
    }

    #[inline]
    pub fn place(&self) -> Place {
        let Effect::Load(place) = self.load.effect() else { unreachable!("a location is read by a load") };
        place
    }

    /// The operands of a load from it.
    pub fn operands(&self) -> impl Iterator<Item = Value> + use<> {
        self.base.into_iter().chain(self.index)
    }

    /// Whether two locations may overlap, given that each value in them is the same in both.
    #[inline]
    pub fn may_overlap(&self, other: &Self, function: &Function, context: &Context) -> bool {
        if let (Op::Load(width, start), Op::Load(other_width, other_start)) = (self.load, other.load) {
            let end = |width: Width, start| i64::from(start) + i64::from(width.bytes());
            let apart = end(width, start) <= other_start.into() || end(other_width, other_start) <= start.into();
            return self.base != other.base || !apart;
        }
        let split = |index| function.as_integer(index).map_or_else(|| Err(split_offset(function, index)), Ok);
        let may_index_meet = || match self.index.map(split).zip(other.index.map(split)) {
            Some((Ok(ours), Ok(theirs))) => ours == theirs,
            Some((Err(ours), Err(theirs))) => ours.0 != theirs.0 || ours.1 == theirs.1,
            _ => true,
        };
        self.load == other.load && may_index_meet() && self.may_ever_overlap(other, function, context)
    }

    /// Whether they may overlap even when they are from different rounds of a loop.
    #[inline]
    pub fn may_ever_overlap(&self, other: &Self, function: &Function, context: &Context) -> bool {
        let is_new = |value| matches!(function.op(value), Op::New(_) | Op::NewArray(_));
        let is_newer = |ours, theirs| is_new(ours) && (is_new(theirs) || function.parameters().contains(&theirs));
        let origins = |value| context.fact(function, value).origins;
        let differ = |(ours, theirs)| {
            ours != theirs
                && (is_newer(ours, theirs) || is_newer(theirs, ours) || !origins(ours).intersects(origins(theirs)))
        };
        self.place() == other.place() && (self.load.is_raw() || !self.base.zip(other.base).is_some_and(differ))
    }
}

/// The stores that fill in an object in the block that makes it, before it is used in any other way. No other value
/// refers to the object yet, so they change nothing that is reached through one.
pub fn initializing_stores(function: &Function) -> EntitySet<Value> {
    /// How many objects under construction are tracked at once.
    const TRACKED: usize = 8;
    let mut stores = EntitySet::new();
    for data in function.blocks.values() {
        let mut unshared: SmallVec<[Value; TRACKED]> = SmallVec::new();
        for &instruction in &data.instructions {
            let op = function.op(instruction);
            if let Op::New(_) = op {
                if unshared.len() == TRACKED {
                    unshared.remove(0);
                }
                unshared.push(instruction);
            } else if !unshared.is_empty() && op != Op::CheckNil {
                let operands = function.operands(instruction);
                let is_store = matches!(op, Op::StoreField(_));
                unshared.retain(|object| !operands[usize::from(is_store)..].contains(object));
                if is_store && unshared.contains(&operands[0]) {
                    stores.insert(instruction);
                }
            }
        }
    }
    stores
}

/// The places that each block and each loop may write, apart from initializing stores.
pub struct Writes {
    pub initializing: EntitySet<Value>,
    blocks: Vec<Places>,
    loops: Vec<Places>,
}

impl Writes {
    pub fn new(function: &Function, loops: &Loops, effects: &Effects) -> Self {
        let initializing = initializing_stores(function);
        let mut writes = Self {
            initializing,
            blocks: vec![Places::NONE; function.blocks.len()],
            loops: vec![Places::NONE; loops.ids().len()],
        };
        for (block, data) in &function.blocks {
            let written = &mut writes.blocks[block.index()];
            for &instruction in &data.instructions {
                match function.op(instruction).effect() {
                    Effect::Pure | Effect::Guarded | Effect::Load(_) | Effect::Check => {}
                    Effect::Store(_) if writes.initializing.contains(instruction) => {}
                    Effect::Store(place) => written.insert(place),
                    _ => *written |= effects.of(function, instruction).writes,
                }
            }
            if let Some(id) = loops.innermost(block) {
                writes.loops[id.index()] |= *written;
            }
        }
        for id in loops.ids().rev() {
            if let Some(parent) = loops[id].parent {
                let inner = writes.loops[id.index()];
                writes.loops[parent.index()] |= inner;
            }
        }
        writes
    }

    pub fn of_block(&self, block: Block) -> Places {
        self.blocks[block.index()]
    }

    pub fn of_loop(&self, id: Loop) -> Places {
        self.loops[id.index()]
    }
}
