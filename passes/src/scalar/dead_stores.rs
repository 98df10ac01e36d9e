//! Dead store elimination: a store goes if every path overwrites it, or faults, before anything may read it.
//!
//! Each store makes a short search forwards, in place of the backward data-flow problem. A number or a boolean that
//! the whole program never reads is dead too. A reference is not: it keeps memory in use, and that may run out.

use ir::{Block, Effect, Function, Terminator, Value};
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::analysis::Location;
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("dead-stores", "Removes stores that nothing can read", &run);

/// How many instructions and blocks one search may pass.
const SEARCH_LIMIT: usize = 96;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let mut dead = Vec::new();
    // Only a store whose location is stored again later is worth a search.
    let mut later: FxHashSet<Location> = FxHashSet::default();
    for (block, data) in function.blocks.iter().rev() {
        for (index, &store) in data.instructions.iter().enumerate().rev() {
            let Effect::Store(place) = function.op(store).effect() else { continue };
            let Some(location) = Location::of(function, store) else { continue };
            let is_plain = function
                .operands(store)
                .last()
                .and_then(|&value| function.ty(value))
                .is_some_and(|ty| !ty.is_reference());
            if is_plain && !context.effects.is_ever_read(place) {
                dead.push((store, "the program never reads it"));
            } else if !later.insert(location) && is_overwritten(function, context, location, block, index) {
                dead.push((store, "it is overwritten before it is read"));
            }
        }
    }
    for &(store, reason) in &dead {
        context.done(function.position(store), || format!("store removed: {reason}"));
        function.remove(store);
    }
    Changed::Instructions.when(!dead.is_empty())
}

/// No back edge is followed, so each value in the location means the same all the way.
fn is_overwritten(function: &Function, context: &Context, location: Location, block: Block, index: usize) -> bool {
    let may_read = |instruction: Value| match Location::of(function, instruction) {
        Some(other) => function.op(instruction) == other.load && other.may_overlap(&location, function, context),
        None => context.effects.of(function, instruction).reads.contains(location.place()),
    };
    let mut paths: SmallVec<[(Block, usize); 8]> = smallvec![(block, index + 1)];
    let mut steps = 0;
    'paths: while let Some((block, start)) = paths.pop() {
        for &instruction in &function[block].instructions[start..] {
            steps += 1;
            if steps > SEARCH_LIMIT || may_read(instruction) {
                return false;
            }
            if Location::of(function, instruction) == Some(location) {
                continue 'paths;
            }
        }
        steps += 1;
        let leaves = match function[block].terminator {
            Terminator::Fault(_) => context.effects.is_raw(),
            Terminator::Return(_) => true,
            _ => function.successors(block).any(|target| target <= block),
        };
        if leaves || steps > SEARCH_LIMIT {
            return false;
        }
        paths.extend(function.successors(block).map(|target| (target, 0)));
    }
    true
}
