//! Passes over the loops of one function.

mod guards;
pub mod hoist;
mod induction;
pub mod promote;
pub mod repeat;
pub mod rotate;
pub mod strength;
pub mod unroll;
pub mod unswitch;

use ir::{Block, Effect, EntitySet, Function, Loop, LoopData, Op, Value};

use crate::Context;
use crate::analysis::{Location, Places, Summary, has_loops};

/// Loops nested deeper than this are left as they are. Work on a loop is linear in all that it contains, and a variable
/// costs a parameter in every loop around it.
pub const DEPTH_LIMIT: u32 = 12;

/// How many stores one load is compared with.
const STORE_LIMIT: usize = 32;

/// The loops to work on, each before those inside it.
pub fn shallow_loops(function: &Function, context: &Context) -> Vec<(Loop, LoopData)> {
    let loops = context.loops(function);
    loops.ids().map(|id| (id, loops[id])).filter(|(_, data)| data.depth <= DEPTH_LIMIT).collect()
}

/// As [`size`](crate::analysis::size), for one loop.
pub fn loop_size(function: &Function, data: &LoopData) -> usize {
    data.blocks().map(|block| function[block].instructions.len() + 1).sum()
}

/// The innermost loops up to a size that call nothing, beside which their own overhead would not count.
fn call_free_loops(function: &Function, context: &Context, size_limit: usize) -> Vec<LoopData> {
    if !has_loops(function) {
        return Vec::new();
    }
    let is_cheap = |&value: &Value| {
        let op = function.op(value);
        matches!(op, Op::New(_)) || !matches!(op.effect(), Effect::Call | Effect::Io | Effect::Allocate)
    };
    let qualifies = |data: &LoopData| {
        data.is_innermost
            && loop_size(function, data) <= size_limit
            && data.blocks().flat_map(|block| &function[block].instructions).all(is_cheap)
    };
    shallow_loops(function, context).into_iter().map(|(_, data)| data).filter(qualifies).collect()
}

/// The block that a loop is entered from, after [`add_preheaders`](crate::edit::add_preheaders).
pub fn preheader(function: &Function, context: &Context, data: &LoopData) -> Block {
    context.cfg(function).incoming(data.header)[0].from
}

/// The last block that every full round of a loop passes.
fn last_common_block(function: &Function, context: &Context, data: &LoopData) -> Block {
    let latches = context.cfg(function).predecessors(data.header).rev().filter(|&from| data.contains(from));
    latches.reduce(|a, b| context.dominators(function).common(a, b)).unwrap_or(data.header)
}

/// A load or a store in a loop.
#[derive(Clone, Copy)]
struct Access {
    block: Block,
    instruction: Value,
    location: Location,
}

/// All that a loop does to memory, apart from initializing the objects that it makes.
#[derive(Default)]
struct Footprint {
    loads: Vec<Access>,
    stores: Vec<Access>,
    stored: Places,
    /// Of the instructions that are neither loads nor stores.
    others: Summary,
    /// Whether it calls anything, which leaves few registers to keep values in.
    has_calls: bool,
}

impl Footprint {
    fn new(function: &Function, context: &Context, data: &LoopData, initializing: &EntitySet<Value>) -> Self {
        let mut footprint = Self::default();
        for block in data.blocks() {
            for &instruction in &function[block].instructions {
                let op = function.op(instruction);
                let access =
                    || Location::of(function, instruction).map(|location| Access { block, instruction, location });
                match op.effect() {
                    _ if matches!(op, Op::Get(_) | Op::Set(_)) => {}
                    Effect::Pure | Effect::Guarded | Effect::Check => {}
                    Effect::Load(_) => footprint.loads.extend(access()),
                    Effect::Store(_) if initializing.contains(instruction) => {}
                    Effect::Store(place) => {
                        footprint.stores.extend(access());
                        footprint.stored.insert(place);
                    }
                    effect => {
                        footprint.others |= context.effects.of(function, instruction);
                        footprint.has_calls |= effect != Effect::Allocate;
                    }
                }
            }
        }
        footprint
    }

    /// Whether an instruction whose operands are the same in every round also does the same in every round.
    fn leaves_alone(&self, function: &Function, context: &Context, instruction: Value) -> bool {
        match (function.op(instruction).effect(), Location::of(function, instruction)) {
            (Effect::Pure | Effect::Guarded | Effect::Check, _) => true,
            (Effect::Load(place), Some(location)) => {
                let misses = |store: &Access| !store.location.may_ever_overlap(&location, function, context);
                !self.others.writes.contains(place)
                    && (!self.stored.contains(place)
                        || self.stores.len() <= STORE_LIMIT && self.stores.iter().all(misses))
            }
            (Effect::Call, _) => {
                let call = context.effects.of(function, instruction);
                call.is_repeatable()
                    && !call.reads.intersects(&self.stored)
                    && !call.reads.intersects(&self.others.writes)
            }
            _ => false,
        }
    }
}
