//! Leaving SSA: block arguments become copies on edges, which the register allocator then mostly coalesces.

use ir::{Cfg, Edge, Function, Terminator};
use passes::regalloc::Var;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Selector;

/// Gives a block of its own to every edge of a branch that may need copies, spills or reloads.
pub fn split_edges(function: &mut Function) {
    let cfg = Cfg::new(function);
    for block in function.block_ids() {
        let Terminator::Branch(..) = function[block].terminator else { continue };
        for index in 0..2 {
            let edge = &function[block].terminator.edges()[index];
            if cfg.incoming(edge.target).len() > 1 || !edge.arguments.is_empty() {
                let between = function.add_block();
                let edge = std::mem::replace(&mut function[block].terminator.edges_mut()[index], between.into());
                function[between].terminator = Terminator::Jump(edge);
            }
        }
    }
    if function.blocks.len() > cfg.block_count() {
        function.order_blocks();
    }
}

impl Selector<'_> {
    /// The copies happen at once, so each waits until nothing else needs what it overwrites, and a cycle is broken with
    /// a temporary (Boissinot et al., "Revisiting Out-of-SSA Translation", 2009).
    pub(super) fn pass_arguments(&mut self, edge: &Edge) {
        let pairs = self.function[edge.target].parameters.iter().zip(&edge.arguments);
        let copies: SmallVec<[(Var, Var); 8]> =
            pairs.map(|(&to, &from)| (self.var(to), self.copied(from))).filter(|(to, from)| to != from).collect();
        let is_parameter = |var: Var| self.values[var].is_some_and(|value| self.homes[value] == edge.target);
        if !copies.iter().any(|&(_, from)| is_parameter(from)) {
            return copies.into_iter().for_each(|(to, from)| self.emit_copy(to, from));
        }

        let mut sources: FxHashMap<Var, Var> = copies.iter().copied().collect();
        let mut readers: FxHashMap<Var, u32> = FxHashMap::default();
        copies.iter().for_each(|&(_, from)| *readers.entry(from).or_default() += 1);
        for &(mut to, _) in &copies {
            while readers.get(&to).is_none_or(|&count| count == 0)
                && let Some(from) = sources.remove(&to)
            {
                self.emit_copy(to, from);
                readers.entry(from).and_modify(|count| *count -= 1);
                to = from;
            }
        }
        for &(start, _) in &copies {
            if sources.contains_key(&start) {
                let saved = self.vars.push(self.vars[start]);
                self.floats.extend(self.floats.contains(start).then_some(saved));
                self.emit_copy(saved, start);
                let mut to = start;
                while let Some(from) = sources.remove(&to) {
                    self.emit_copy(to, if from == start { saved } else { from });
                    to = from;
                }
            }
        }
    }
}
