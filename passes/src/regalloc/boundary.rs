//! Which variables a block with several predecessors starts with in registers.
//!
//! Any choice is correct, since the edges get stores and loads to match. This one weighs them by frequency, which puts
//! them outside loops and on rare paths. It is also what hoists constants: a loop that has room starts with its own.

use ir::{Block, EntityRef, LoopData};

use super::spill::Held;
use super::usage::Usage;
use super::{Code, Var};

pub struct Boundary<'a, T> {
    pub code: &'a Code<T>,
    pub usage: &'a Usage<'a>,
    /// What each earlier block ends with.
    pub exits: &'a [Vec<Held>],
    pub block: Block,
    pub bank: usize,
}

/// How a variable arrives over the forward edges, as sums of their frequencies.
#[derive(Clone, Copy, Default)]
struct Arrival {
    edges: usize,
    in_register: f32,
    unsaved: f32,
    is_unsaved: bool,
}

impl<T> Boundary<'_, T> {
    /// The variables, each with whether its stack slot is up to date.
    pub fn choose(&self) -> Vec<(Var, bool)> {
        let mut chosen = match self.code.loops.headed_by(self.block) {
            Some(id) => self.at_header(&self.code.loops[id]),
            None => self.at_join(),
        };
        chosen.sort_by(|a, b| b.0.total_cmp(&a.0));
        chosen.into_iter().take(self.usage.capacities[self.bank]).map(|(_, var, saved)| (var, saved)).collect()
    }

    fn forward_predecessors(&self) -> impl Iterator<Item = Block> {
        self.code.cfg.predecessors(self.block).filter(|&from| from < self.block)
    }

    fn frequency(&self, block: Block) -> f32 {
        self.code.blocks[block].frequency
    }

    /// The bank's live variables.
    fn arrivals(&self) -> impl Iterator<Item = (Var, Arrival)> {
        let live = self.usage.live.entering(self.block);
        let mut arrivals = vec![Arrival::default(); live.len()];
        for from in self.forward_predecessors() {
            for held in &self.exits[from.index()] {
                if let Ok(index) = live.binary_search(&held.var) {
                    let arrival = &mut arrivals[index];
                    arrival.edges += 1;
                    arrival.in_register += self.frequency(from);
                    if !held.saved {
                        arrival.unsaved += self.frequency(from);
                        arrival.is_unsaved = true;
                    }
                }
            }
        }
        live.iter().copied().zip(arrivals).filter(|&(var, _)| self.code.bank(var) == self.bank)
    }

    /// Keeps a variable if loading it on the edges that lack it costs less than storing it and loading it later.
    fn at_join(&self) -> Vec<(f32, Var, bool)> {
        let (usage, block) = (self.usage, self.block);
        let edges = self.forward_predecessors().count();
        let total: f32 = self.forward_predecessors().map(|from| self.frequency(from)).sum();
        let arrivals = self.arrivals().filter(|(_, arrival)| arrival.edges > 0);
        let worth = |(var, arrival): (Var, Arrival)| {
            let gain = if arrival.edges == edges {
                f32::MAX
            } else if usage.is_used_soon(block, var) {
                let (_, use_frequency) = usage.next_use(block, usage.positions(block).start, var);
                arrival.unsaved + use_frequency.min(total) - (total - arrival.in_register)
            } else {
                0.0
            };
            (gain > 0.0).then_some((gain, var, !arrival.is_unsaved))
        };
        arrivals.filter_map(worth).collect()
    }

    /// Keeps what the loop uses, and what passes through it while there is room. If the loop is too crowded, the
    /// variables that it reads less often than it would evict them stay in memory.
    fn at_header(&self, of: &LoopData) -> Vec<(f32, Var, bool)> {
        let (usage, block) = (self.usage, self.block);
        let capacity = usage.capacities[self.bank];
        let entry: f32 = self.forward_predecessors().map(|from| self.frequency(from)).sum();
        let crowded = || of.blocks().filter(|inner| usage.pressure[inner.index()][self.bank] > capacity);
        let evictions = crowded().map(|inner| self.frequency(inner)).sum::<f32>().min(self.frequency(block));
        let mut excess = crowded().map(|inner| usage.pressure[inner.index()][self.bank] - capacity).max().unwrap_or(0);

        let mut candidates = Vec::new();
        for (var, arrival) in self.arrivals() {
            let (reads, is_written) = (usage.weight_in(of, var), usage.is_written_in(of, var));
            // What staying in memory costs, beyond what being in a register does.
            let cost = reads * if is_written { 2.0 } else { 1.0 } + arrival.unsaved - (entry - arrival.in_register);
            if (cost > 0.0 || arrival.edges > 0) && (evictions == 0.0 || usage.is_used_soon(block, var) || reads == 0.0)
            {
                candidates.push((cost, var, !arrival.is_unsaved && !is_written));
            } else {
                excess = excess.saturating_sub(1);
            }
        }
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let dropped = candidates.iter().take(excess).take_while(|&&(cost, ..)| cost < evictions).count();
        candidates.split_off(dropped)
    }
}
