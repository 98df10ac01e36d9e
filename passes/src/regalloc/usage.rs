//! What the spiller knows of the future: where variables die, how far their next use is, and how crowded loops are.

use std::ops::Range;

use ir::{Block, EntityRef, LoopData, Loops};

use super::liveness::{Accesses, Groups, Liveness};
use super::{Code, RegSet, Var};

/// A call that leaves fewer registers than this is taken to empty them all.
const FEW_REGISTERS: usize = 3;

/// How much further away a use seems for each loop that must end first (Braun and Hack use the same device).
const LOOP_EXIT_DISTANCE: u64 = 1 << 24;

/// Facts about the code after coalescing. A *position* numbers an instruction through the whole function.
pub struct Usage<'a> {
    classes: &'a [Var],
    loops: &'a Loops,
    /// By bank, like `pressure`.
    pub registers: [RegSet; 2],
    pub capacities: [usize; 2],
    pub live: Liveness,
    /// As `live`, but only where a use may come before the next call that empties the registers, if there are such.
    soon_used: Option<Liveness>,
    /// For each block, the most registers that it would need at once.
    pub pressure: Vec<[usize; 2]>,
    /// By position: a bit for each use that is its variable's last, and `DEAD` if what is written is never read.
    deaths: Vec<u32>,
    /// The first position of each block, and the end of the last.
    starts: Vec<u32>,
    /// By variable: the position and frequency of each use.
    uses: Groups<(u32, f32)>,
    definitions: Groups<u32>,
}

const DEAD: u32 = 1 << 31;

impl<'a> Usage<'a> {
    pub fn new<T>(code: &'a Code<T>, classes: &'a [Var], registers: [RegSet; 2]) -> Self {
        let empties = |clobbers: RegSet| !clobbers.is_empty() && (registers[0] - clobbers).len() < FEW_REGISTERS;
        let liveness = |with_barriers: bool| {
            let mut accesses = Accesses::new(classes.len(), &code.cfg);
            for (block, data) in &code.blocks {
                for instruction in &data.instructions {
                    instruction.uses.iter().for_each(|used| accesses.read(block, classes[used.var.index()]));
                    if with_barriers && empties(instruction.clobbers) {
                        accesses.barrier(block);
                    }
                    instruction.definition.iter().for_each(|to| accesses.write(block, classes[to.var.index()]));
                }
            }
            accesses.solve(&code.cfg)
        };

        let (mut starts, mut uses, mut definitions) = (vec![0], Vec::new(), Vec::new());
        let (mut position, mut has_barriers) = (0, false);
        for block in code.blocks.values() {
            for instruction in &block.instructions {
                let class = |var: Var| classes[var.index()].as_u32();
                uses.extend(instruction.uses.iter().map(|used| (class(used.var), (position, block.frequency))));
                definitions.extend(instruction.definition.map(|written| (class(written.var), position)));
                has_barriers |= empties(instruction.clobbers);
                position += 1;
            }
            starts.push(position);
        }
        let mut usage = Self {
            classes,
            loops: &code.loops,
            registers,
            capacities: registers.map(RegSet::len),
            live: liveness(false),
            soon_used: has_barriers.then(|| liveness(true)),
            pressure: Vec::with_capacity(code.blocks.len()),
            deaths: vec![0; position as usize],
            starts,
            uses: Groups::new(classes.len(), &uses),
            definitions: Groups::new(classes.len(), &definitions),
        };
        usage.find_deaths(code);
        usage
    }

    fn find_deaths<T>(&mut self, code: &Code<T>) {
        let mut live_in: Vec<Option<Block>> = vec![None; self.classes.len()];
        for (block, data) in &code.blocks {
            let revive = |live_in: &mut [Option<Block>], var: Var| live_in[var.index()].replace(block) != Some(block);
            let mut counts = [0; 2];
            let leaving = self.live.entering_any(&data.successors).filter(|&var| revive(&mut live_in, var));
            leaving.for_each(|var| counts[code.bank(var)] += 1);
            let mut pressure = counts;
            for (instruction, position) in data.instructions.iter().zip(self.positions(block)).rev() {
                let mut deaths = 0;
                if let Some(written) = instruction.definition {
                    if live_in[self.class(written.var).index()].take() == Some(block) {
                        counts[code.bank(written.var)] -= 1;
                    } else {
                        deaths |= DEAD;
                    }
                }
                let across = counts;
                for (index, used) in instruction.uses.iter().enumerate() {
                    if revive(&mut live_in, self.class(used.var)) {
                        deaths |= 1 << index;
                        counts[code.bank(used.var)] += 1;
                    }
                }
                let blocked = instruction.blocked();
                for (bank, pressure) in pressure.iter_mut().enumerate() {
                    let fixed = if blocked.is_empty() { 0 } else { (blocked & self.registers[bank]).len() };
                    *pressure = counts[bank].max(across[bank] + fixed).max(*pressure);
                }
                self.deaths[position as usize] = deaths;
            }
            self.pressure.push(pressure);
        }
    }

    /// The variable that stands for this one since coalescing.
    pub fn class(&self, var: Var) -> Var {
        self.classes[var.index()]
    }

    pub fn positions(&self, block: Block) -> Range<u32> {
        self.starts[block.index()]..self.starts[block.index() + 1]
    }

    fn extent(&self, of: &LoopData) -> Range<u32> {
        self.starts[of.header.index()]..self.starts[of.last.index() + 1]
    }

    pub fn is_last_use(&self, position: u32, index: usize) -> bool {
        self.deaths[position as usize] >> index & 1 == 1
    }

    pub fn is_result_dead(&self, position: u32) -> bool {
        self.deaths[position as usize] & DEAD != 0
    }

    /// Whether a register that holds the variable on entry to the block may be read before a call overwrites it.
    pub fn is_used_soon(&self, block: Block, var: Var) -> bool {
        self.soon_used.as_ref().is_none_or(|soon_used| soon_used.enters(block, var))
    }

    fn uses_within(&self, var: Var, range: Range<u32>) -> &[(u32, f32)] {
        let uses = self.uses.get(var.index());
        &uses[uses.partition_point(|used| used.0 < range.start)..uses.partition_point(|used| used.0 < range.end)]
    }

    /// How often a loop is expected to read the variable.
    pub fn weight_in(&self, of: &LoopData, var: Var) -> f32 {
        self.uses_within(var, self.extent(of)).iter().map(|&(_, frequency)| frequency).sum()
    }

    pub fn is_written_in(&self, of: &LoopData, var: Var) -> bool {
        let (definitions, extent) = (self.definitions.get(var.index()), self.extent(of));
        definitions.get(definitions.partition_point(|&at| at < extent.start)).is_some_and(|&at| at < extent.end)
    }

    /// An estimate of the distance to the variable's next use, with that use's frequency. It follows the order of the
    /// blocks, and goes round each enclosing loop before it leaves it.
    pub fn next_use(&self, block: Block, position: u32, var: Var) -> (u64, f32) {
        let mut travelled = 0;
        let mut enclosing = self.loops.innermost(block);
        loop {
            let extent = enclosing.map_or(0..u32::MAX, |id| self.extent(&self.loops[id]));
            if let Some(&(at, frequency)) = self.uses_within(var, position..extent.end).first() {
                return (travelled + u64::from(at - position), frequency);
            }
            let Some(id) = enclosing else { return (u64::MAX / 4, 0.0) };
            if let Some(&(at, frequency)) = self.uses_within(var, extent.start..position).first() {
                return (travelled + u64::from(extent.end - position + at - extent.start), frequency);
            }
            travelled += LOOP_EXIT_DISTANCE;
            enclosing = self.loops[id].parent;
        }
    }
}
