//! What value numbering knows about the parameters of joins.
//!
//! Two parameters of one join that receive the same values are equal. So are parameters of two joins that choose the
//! same values by the same condition, like the gating functions of Ballance, Maccabe and Ottenstein (1990). That is how
//! a second copy of an inlined `if` goes.

use std::collections::hash_map::Entry;

use ir::{Block, Cfg, Dominators, Function, Incoming, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::analysis::{edge_condition, entry_condition};

/// How many parameters of an earlier join are compared with.
const PARAMETER_LIMIT: usize = 8;

/// The join of a branch whose arms are each at most one block.
#[derive(Clone, Copy)]
pub struct Gate {
    pub join: Block,
    pub condition: Value,
    /// The edges into the join when the condition is false and when it is true.
    pub edges: [Incoming; 2],
}

impl Gate {
    pub fn at(function: &Function, cfg: &Cfg, join: Block) -> Option<Self> {
        let &[first, second] = cfg.incoming(join) else { return None };
        let side = |edge: Incoming| match (edge_condition(function, edge), cfg.incoming(edge.from)) {
            (Some(tested), _) => Some((edge.from, tested)),
            (None, [entry]) => Some((entry.from, entry_condition(function, cfg, edge.from)?)),
            _ => None,
        };
        if second.from >= join {
            return None;
        }
        let ((fork, (condition, truth)), (other_fork, _)) = (side(first)?, side(second)?);
        (fork == other_fork).then_some(Self {
            join,
            condition,
            edges: if truth { [second, first] } else { [first, second] },
        })
    }

    /// The parameter that is `value` when the condition is `truth`.
    pub fn parameter_for(&self, function: &Function, truth: bool, value: Value) -> Option<Value> {
        let arguments = &function.edge(self.edges[usize::from(truth)]).arguments;
        let pairs = arguments.iter().zip(&function[self.join].parameters).take(PARAMETER_LIMIT);
        pairs.filter(|&(&argument, _)| argument == value).map(|(_, &parameter)| function.resolve(parameter)).next()
    }
}

#[derive(Default)]
pub struct Joins {
    /// By condition, the first gate on the current path.
    gates: FxHashMap<Value, Gate>,
}

impl Joins {
    /// A gate on the condition that dominates the block.
    pub fn gate(&self, dominators: &Dominators, condition: Value, block: Block) -> Option<Gate> {
        self.gates.get(&condition).copied().filter(|gate| dominators.dominates(gate.join, block))
    }

    /// Replaces the block's redundant parameters, and says whether there were any.
    pub fn visit(&mut self, function: &mut Function, cfg: &Cfg, dominators: &Dominators, block: Block) -> bool {
        if function[block].parameters.is_empty() || block == Block::ENTRY {
            return false;
        }
        let mut changed = merge_duplicates(function, cfg, block);
        if let Some(gate) = Gate::at(function, cfg, block) {
            match self.gate(dominators, gate.condition, block) {
                Some(earlier) => changed |= merge_gated(function, &earlier, &gate),
                None => drop(self.gates.insert(gate.condition, gate)),
            }
        }
        changed
    }
}

fn merge_duplicates(function: &mut Function, cfg: &Cfg, block: Block) -> bool {
    let count = function[block].parameters.len();
    let mut seen: FxHashMap<SmallVec<[Value; 4]>, Value> = FxHashMap::default();
    for index in (0..count).filter(|_| count > 1) {
        let arguments = cfg.incoming(block).iter().map(|&edge| function.resolve(function.edge(edge).arguments[index]));
        let parameter = function[block].parameters[index];
        match seen.entry(arguments.collect()) {
            Entry::Occupied(same) => function.replace(parameter, *same.get()),
            Entry::Vacant(free) => drop(free.insert(parameter)),
        }
    }
    count > 1 && seen.len() < count
}

fn merge_gated(function: &mut Function, earlier: &Gate, gate: &Gate) -> bool {
    let mut changed = false;
    for index in 0..function[gate.join].parameters.len() {
        let parameter = function[gate.join].parameters[index];
        let is_same = |&(other_index, other): &(usize, Value)| {
            gate.edges.iter().zip(earlier.edges).all(|(&ours, theirs)| {
                [other, function.edge(theirs).arguments[other_index]].contains(&function.edge(ours).arguments[index])
            })
        };
        let candidates = function[earlier.join].parameters.iter().map(|&other| function.resolve(other));
        if let Some((_, other)) =
            candidates.enumerate().take(PARAMETER_LIMIT).find(is_same).filter(|_| !function.is_gone(parameter))
        {
            function.replace(parameter, other);
            changed = true;
        }
    }
    changed
}
