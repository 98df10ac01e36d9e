//! What memory holds, for value numbering.
//!
//! Each block continues its immediate dominator's history of accesses, after one event for all that may happen between
//! the two. That is the chain of memory SSA (Novillo, 2007), and a load walks back along it to the value it will read.
//! At a join it asks each predecessor, and merges their answers with a new parameter.

use ir::{Block, Cfg, Dominators, Effect, EntityRef, Function, Op, Place, Type, Value, Width};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::joins::Gate;
use crate::Context;
use crate::analysis::{Location, Places, Writes, size};
use crate::edit::type_of;

/// How many events one search may pass.
const SEARCH_LIMIT: u32 = 200;
/// How many joins within joins a search may look through, and how many edges each may have.
const JOIN_DEPTH_LIMIT: u32 = 3;
const JOIN_WIDTH_LIMIT: usize = 12;

/// An index into the history, or `None` for the start of the function.
type Moment = Option<u32>;

#[derive(Clone, Copy)]
enum Event {
    /// The location holds the value, and nothing else changed.
    Holds(Location, Value),
    /// A store, with the value that a load gets back if that is the one stored.
    Store(Location, Option<Value>),
    Allocation(Value),
    /// An instruction that may write the places of its summary.
    Clobber(Value),
    /// A call that only reads.
    Query(Value),
    /// The paths from a block's immediate dominator to it.
    Join(Block),
}

/// How to come by the content of a location.
enum Source {
    Value(Value),
    Default,
    /// A source for each edge into the block.
    Merge(Block, Vec<Source>),
}

pub struct Memory<'a> {
    context: &'a Context<'a>,
    cfg: &'a Cfg,
    dominators: &'a Dominators,
    writes: Writes,
    /// Per block, what may be written after its immediate dominator ends and before it starts.
    between: Vec<Places>,
    history: Vec<(Event, Moment)>,
    now: Moment,
    ends: Vec<Moment>,
    /// The earlier gate on the condition that the current block is entered by, and what that condition is.
    arm: Option<(Gate, bool)>,
    /// The locations in the history, so that the first access to one needs no search.
    seen: FxHashSet<Location>,
}

impl<'a> Memory<'a> {
    pub fn new(function: &Function, context: &'a Context) -> Self {
        let (cfg, dominators, loops) = (context.cfg(function), context.dominators(function), context.loops(function));
        let writes = Writes::new(function, loops, context.effects);
        let mut between = vec![Places::NONE; function.blocks.len()];
        let mut counted_for = vec![Block::ENTRY; function.blocks.len()];
        for join in function.block_ids().filter(|&block| cfg.incoming(block).len() > 1) {
            let mut written = loops.headed_by(join).map_or(Places::NONE, |id| writes.of_loop(id));
            for mut block in cfg.predecessors(join).filter(|&from| from < join) {
                while Some(block) != dominators.parent(join) && counted_for[block.index()] != join {
                    counted_for[block.index()] = join;
                    written |= writes.of_block(block);
                    written |= between[block.index()];
                    block = dominators.parent(block).unwrap_or(Block::ENTRY);
                }
            }
            between[join.index()] = written;
        }
        let ends = vec![None; function.blocks.len()];
        Self {
            context,
            cfg,
            dominators,
            writes,
            between,
            history: Vec::new(),
            now: None,
            ends,
            arm: None,
            seen: FxHashSet::with_capacity_and_hasher(size(function) / 4, Default::default()),
        }
    }

    pub fn enter(&mut self, function: &Function, block: Block, arm: Option<(Gate, bool)>) {
        self.arm = arm;
        self.now = self.dominators.parent(block).and_then(|parent| self.ends[parent.index()]);
        let may_be_gate = self.cfg.incoming(block).len() == 2 && !function[block].parameters.is_empty();
        if may_be_gate || !self.between[block.index()].is_empty() {
            self.record(Event::Join(block));
        }
    }

    pub fn leave(&mut self, block: Block) {
        self.ends[block.index()] = self.now;
    }

    /// Takes in an instruction that has to do with memory, and removes it if it is redundant.
    pub fn visit(&mut self, function: &mut Function, instruction: Value) {
        let op = function.op(instruction);
        match (Location::of(function, instruction), op.effect()) {
            (Some(location), Effect::Load(_)) => self.load(function, instruction, location),
            (Some(location), _) => self.store(function, instruction, location),
            (None, effect) => {
                let summary = self.context.effects.of(function, instruction);
                if !summary.writes.is_empty() {
                    self.record(Event::Clobber(instruction));
                }
                if matches!(op, Op::New(_) | Op::NewArray(_)) {
                    self.record(Event::Allocation(instruction));
                } else if effect == Effect::Call && summary.is_repeatable() && function.ty(instruction).is_some() {
                    self.query(function, instruction, summary.reads);
                }
            }
        }
    }

    fn load(&mut self, function: &mut Function, load: Value, location: Location) {
        let mut value = load;
        if let Some(source) = self.content(function, location, JOIN_DEPTH_LIMIT) {
            value = self.materialize(function, source, type_of(function, load));
            self.context.done(function.position(load), || "load removed: its value is already known".into());
            function.replace(load, value);
        }
        self.record(Event::Holds(location, value));
    }

    fn store(&mut self, function: &mut Function, store: Value, location: Location) {
        let operands = function.operands(store);
        let value = operands[operands.len() - 1];
        let is_there = match self.content(function, location, 0) {
            Some(Source::Value(content)) => content == value,
            Some(Source::Default) => function.op(value) == type_of(function, value).default_value(),
            _ => false,
        };
        if is_there {
            self.context.done(function.position(store), || "store removed: the value is already there".into());
            function.remove(store);
        } else if self.writes.initializing.contains(store) {
            self.record(Event::Holds(location, value));
        } else {
            let is_truncated = matches!(location.load, Op::Load(Width::Byte, _));
            self.record(Event::Store(location, (!is_truncated).then_some(value)));
        }
    }

    /// A call that only reads gives what it gave before, even if it recurses: the first one returned.
    fn query(&mut self, function: &mut Function, call: Value, reads: Places) {
        for event in self.events_before(self.now).take(SEARCH_LIMIT as usize) {
            let is_stale = match event {
                Event::Query(earlier)
                    if function.op(earlier) == function.op(call)
                        && function.operands(earlier) == function.operands(call) =>
                {
                    self.context.done(function.position(call), || "call removed: it repeats an earlier one".into());
                    return function.replace(call, earlier);
                }
                Event::Store(location, _) => reads.contains(location.place()),
                Event::Clobber(writer) => self.context.effects.of(function, writer).writes.intersects(&reads),
                Event::Join(block) => self.between[block.index()].intersects(&reads),
                Event::Holds(..) | Event::Allocation(_) | Event::Query(_) => false,
            };
            if is_stale {
                break;
            }
        }
        self.record(Event::Query(call));
    }

    fn content(&mut self, function: &Function, location: Location, depth: u32) -> Option<Source> {
        let is_new = location.base.is_some_and(|base| matches!(function.op(base), Op::New(_) | Op::NewArray(_)));
        if self.seen.insert(location) && !is_new {
            return None;
        }
        self.search(function, location, self.now, depth, &mut { SEARCH_LIMIT })
    }

    fn search(
        &self,
        function: &Function,
        location: Location,
        from: Moment,
        depth: u32,
        fuel: &mut u32,
    ) -> Option<Source> {
        let place = location.place();
        for event in self.events_before(from) {
            *fuel = fuel.checked_sub(1)?;
            match event {
                Event::Holds(known, value) | Event::Store(known, Some(value)) if known == location => {
                    return Some(Source::Value(value));
                }
                Event::Store(other, _) if other.may_overlap(&location, function, self.context) => return None,
                Event::Allocation(object) if location.base == Some(object) => {
                    return matches!(place, Place::Field(_) | Place::Element(_)).then_some(Source::Default);
                }
                Event::Clobber(writer) if self.context.effects.of(function, writer).writes.contains(place) => {
                    return None;
                }
                Event::Join(block)
                    if let Some(parameter) = self.through_gate(function, location, block, depth, fuel) =>
                {
                    return Some(Source::Value(parameter));
                }
                Event::Join(block) if self.between[block.index()].contains(place) => {
                    let incoming = self.cfg.incoming(block);
                    let is_simple = incoming.len() <= JOIN_WIDTH_LIMIT && incoming.iter().all(|edge| edge.from < block);
                    // An address in a parameter would outlive the reference that it was taken from.
                    let depth = depth.checked_sub(1).filter(|_| is_simple && place != Place::Addresses)?;
                    let ends = incoming.iter().map(|edge| self.ends[edge.from.index()]);
                    let sources = ends.map(|end| self.search(function, location, end, depth, fuel));
                    return Some(Source::Merge(block, sources.collect::<Option<_>>()?));
                }
                _ => {}
            }
        }
        None
    }

    /// The parameter of a gate that holds the location's content, given the side that the current block is on.
    fn through_gate(
        &self,
        function: &Function,
        location: Location,
        join: Block,
        depth: u32,
        fuel: &mut u32,
    ) -> Option<Value> {
        // Within a merge the search speaks of paths that need not lead to the current block.
        let (gate, truth) = self.arm.filter(|(gate, _)| gate.join == join && depth == JOIN_DEPTH_LIMIT)?;
        match self.search(function, location, self.ends[gate.edges[usize::from(truth)].from.index()], 0, fuel)? {
            Source::Value(value) => gate.parameter_for(function, truth, value),
            _ => None,
        }
    }

    fn materialize(&self, function: &mut Function, source: Source, ty: Type) -> Value {
        match source {
            Source::Value(value) => value,
            Source::Default => function.constant(ty.default_value()),
            Source::Merge(block, sources) => {
                let values: SmallVec<[Value; 4]> =
                    sources.into_iter().map(|source| self.materialize(function, source, ty)).collect();
                if values.iter().all(|&value| value == values[0]) {
                    return values[0];
                }
                let edges = || self.cfg.incoming(block).iter().zip(&values);
                let merges_them =
                    |&index: &usize| edges().all(|(&edge, &value)| function.edge(edge).arguments[index] == value);
                if let Some(index) =
                    (0..function[block].parameters.len()).rev().take(JOIN_WIDTH_LIMIT).find(merges_them)
                {
                    return function[block].parameters[index];
                }
                edges().for_each(|(&edge, &value)| function.edge_mut(edge).arguments.push(value));
                function.add_parameter(block, ty)
            }
        }
    }

    fn events_before(&self, moment: Moment) -> impl Iterator<Item = Event> {
        let entry = |moment: Moment| moment.map(|index| &self.history[index as usize]);
        std::iter::successors(entry(moment), move |&&(_, before)| entry(before)).map(|&(event, _)| event)
    }

    fn record(&mut self, event: Event) {
        let before = self.now.replace(self.history.len() as u32);
        self.history.push((event, before));
    }
}
