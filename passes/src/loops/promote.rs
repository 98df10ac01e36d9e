//! Register promotion (Cooper and Lu, 1997): a location that a loop keeps writing lives in a variable meanwhile.
//!
//! It is loaded before the loop and stored on the ways out. A fault needs no store, since nothing sees memory after
//! one. If something else in the loop may read the location, the stores stay and only the loads go.

use ir::{Block, Function, Incoming, LoopData, Op, SecondaryMap, Terminator, Value};
use smallvec::SmallVec;

use super::{Access, Footprint, last_common_block, preheader, shallow_loops};
use crate::analysis::{Evidence, Location, Point, has_loops, initializing_stores};
use crate::edit::{add_preheaders, split_edge, type_of};
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("promote", "Keeps fields, elements and globals in variables across loops", &run);

/// How many locations one loop may keep in variables, and how many are considered.
const PROMOTION_LIMIT: usize = 8;
const CANDIDATE_LIMIT: usize = 32;
/// How many ways out a loop may have for its stores to move to them.
const EXIT_LIMIT: usize = 8;

struct Promotion {
    /// One of the stores.
    model: Access,
    keeps_stores: bool,
}

fn run(function: &mut Function, context: &mut Context) -> Changed {
    let stores = |data: &LoopData| {
        data.blocks().flat_map(|block| &function[block].instructions).any(|&value| is_store(function, value))
    };
    if !has_loops(function) || !shallow_loops(function, context).iter().any(|(_, data)| data.depth == 1 && stores(data))
    {
        return Changed::Nothing;
    }
    add_preheaders(function, context);
    let (evidence, initializing, homes) =
        (Evidence::new(function, context), initializing_stores(function), function.homes());
    let mut changed = Changed::Nothing;
    for (_, data) in shallow_loops(function, context) {
        let footprint = Footprint::new(function, context, &data, &initializing);
        for promotion in choose(function, context, &data, &footprint, &evidence, &homes) {
            promote(function, context, &data, &footprint, &promotion);
            changed = Changed::Variables;
        }
    }
    changed
}

fn is_store(function: &Function, instruction: Value) -> bool {
    matches!(function.op(instruction), Op::StoreField(_) | Op::StoreElement(_) | Op::StoreGlobal(_))
}

fn choose(
    function: &Function,
    context: &Context,
    data: &LoopData,
    footprint: &Footprint,
    evidence: &Evidence,
    homes: &SecondaryMap<Value, Block>,
) -> Vec<Promotion> {
    let mut candidates: Vec<Access> = Vec::new();
    for store in &footprint.stores {
        let is_fixed = store.location.operands().all(|operand| homes[operand] < data.header);
        if is_fixed
            && candidates.len() < CANDIDATE_LIMIT
            && candidates.iter().all(|known| known.location != store.location)
        {
            candidates.push(*store);
        }
    }
    let (entry, common) =
        (Point::end_of(preheader(function, context, data)), last_common_block(function, context, data));
    let plan = |model: Access| {
        let Access { location, .. } = model;
        let overlaps = |other: &Access| {
            let is_fixed = other.location.operands().all(|operand| homes[operand] < data.header);
            let test = if is_fixed { Location::may_overlap } else { Location::may_ever_overlap };
            other.location != location && test(&other.location, &location, function, context)
        };
        let is_frequent = |access: &Access| {
            access.location == location
                && (!footprint.has_calls || context.dominators(function).dominates(access.block, common))
        };
        let keeps_stores = footprint.others.reads.contains(location.place())
            || footprint.loads.iter().any(overlaps)
            || exits(function, data).len() > EXIT_LIMIT;
        let gains =
            footprint.loads.iter().any(is_frequent) || !keeps_stores && footprint.stores.iter().any(is_frequent);
        let is_private = !footprint.others.writes.contains(location.place()) && !footprint.stores.iter().any(overlaps);
        (gains && is_private && evidence.allows_access(function, context, location, entry))
            .then_some(Promotion { model, keeps_stores })
    };
    candidates.into_iter().filter_map(plan).take(PROMOTION_LIMIT).collect()
}

fn exits(function: &Function, data: &LoopData) -> Vec<Incoming> {
    let edges = data
        .blocks()
        .flat_map(|from| (0..).zip(function.successors(from)).map(move |(index, to)| (Incoming { from, index }, to)));
    let goes_on = |target: Block| {
        !matches!(function[target].terminator, Terminator::Fault(_)) || !function[target].instructions.is_empty()
    };
    edges.filter(|&(_, target)| !data.contains(target) && goes_on(target)).map(|(edge, _)| edge).collect()
}

fn promote(function: &mut Function, context: &Context, data: &LoopData, footprint: &Footprint, promotion: &Promotion) {
    let Promotion { model: Access { instruction: model, location, .. }, keeps_stores } = *promotion;
    let stored = |function: &Function, store: Value| function.operands(store)[location.operands().count()];
    let (store, position) = (function.op(model), function.position(model));
    let ty = type_of(function, stored(function, model));
    context.done(position, || "memory kept in a register throughout its loop".into());

    let (variable, entry) = (function.add_variable(ty, None), preheader(function, context, data));
    let operands: SmallVec<[Value; 3]> = location.operands().collect();
    let initial = function.append(entry, location.load, &operands, Some(ty), position);
    let set = function.create_set(variable, initial);
    function[entry].instructions.push(set);

    for load in footprint.loads.iter().filter(|load| load.location == location) {
        function.rewrite(load.instruction, Op::Get(variable), &[]);
    }
    let stores: Vec<&Access> = footprint.stores.iter().filter(|store| store.location == location).collect();
    for group in stores.chunk_by(|first, second| first.block == second.block) {
        let (block, mut pending) = (group[0].block, group.iter().peekable());
        for instruction in std::mem::take(&mut function[block].instructions) {
            if pending.next_if(|store| store.instruction == instruction).is_some() {
                let set = function.create_set(variable, stored(function, instruction));
                function[block].instructions.push(set);
                if !keeps_stores {
                    continue;
                }
            }
            function[block].instructions.push(instruction);
        }
    }
    for exit in if keeps_stores { Vec::new() } else { exits(function, data) } {
        let (block, last) = (split_edge(function, exit), function.create_get(variable));
        function[block].instructions.push(last);
        function.append(block, store, &[&operands[..], &[last]].concat(), None, position);
    }
}
