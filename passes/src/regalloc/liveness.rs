//! Liveness by walking up from each read until a write, one variable at a time (Brandner et al., "Computing Liveness
//! Sets for SSA-Form Programs", 2011). The work is proportional to the answer.

use ir::{Block, Cfg, EntityRef};

use super::Var;

/// Lists of items, one for each small number, in one allocation.
pub struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// Keeps the order of the items within each group.
    pub fn new(count: usize, pairs: &[(u32, T)]) -> Self {
        let mut starts = vec![0; count + 1];
        pairs.iter().for_each(|&(key, _)| starts[key as usize] += 1);
        for key in 1..=count {
            starts[key] += starts[key - 1];
        }
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(key, item) in pairs.iter().rev() {
            starts[key as usize] -= 1;
            items[starts[key as usize] as usize] = item;
        }
        Self { starts, items }
    }

    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

/// Collects the reads and writes of each block, in the order they happen.
pub struct Accesses {
    /// For each variable, the last block that touched it.
    touched: Vec<Option<Block>>,
    written: Vec<Option<Block>>,
    exposed_reads: Vec<(u32, Block)>,
    writes: Vec<(u32, Block)>,
    barriers: Vec<bool>,
}

impl Accesses {
    pub fn new(var_count: usize, cfg: &Cfg) -> Self {
        Self {
            touched: vec![None; var_count],
            written: vec![None; var_count],
            exposed_reads: Vec::new(),
            writes: Vec::new(),
            barriers: vec![false; cfg.block_count()],
        }
    }

    pub fn read(&mut self, block: Block, var: Var) {
        if self.touched[var.index()].replace(block) != Some(block) && !self.barriers[block.index()] {
            self.exposed_reads.push((var.as_u32(), block));
        }
    }

    pub fn write(&mut self, block: Block, var: Var) {
        self.touched[var.index()] = Some(block);
        if self.written[var.index()].replace(block) != Some(block) {
            self.writes.push((var.as_u32(), block));
        }
    }

    /// Counts as a write of every variable.
    pub fn barrier(&mut self, block: Block) {
        self.barriers[block.index()] = true;
    }

    pub fn solve(mut self, cfg: &Cfg) -> Liveness {
        let writes = Groups::new(self.touched.len(), &self.writes);
        self.exposed_reads.sort_unstable();
        let mut live = Vec::new();
        let mut reached = vec![u32::MAX; cfg.block_count()];
        let mut overwritten = reached.clone();
        let mut pending = Vec::new();
        for reads in self.exposed_reads.chunk_by(|a, b| a.0 == b.0) {
            let mark = reads[0].0;
            let var = Var::from_u32(mark);
            writes.get(var.index()).iter().for_each(|block| overwritten[block.index()] = mark);
            pending.extend(reads.iter().map(|&(_, block)| block));
            while let Some(block) = pending.pop() {
                if std::mem::replace(&mut reached[block.index()], mark) != mark {
                    live.push((block.as_u32(), var));
                    let passes = |from: &Block| overwritten[from.index()] != mark && !self.barriers[from.index()];
                    pending.extend(cfg.predecessors(block).filter(passes));
                }
            }
        }
        Liveness(Groups::new(cfg.block_count(), &live))
    }
}

pub struct Liveness(Groups<Var>);

impl Liveness {
    /// The variables that are live on entry to a block, in order.
    pub fn entering(&self, block: Block) -> &[Var] {
        self.0.get(block.index())
    }

    pub fn enters(&self, block: Block, var: Var) -> bool {
        self.entering(block).binary_search(&var).is_ok()
    }

    /// The variables that are live into any of the blocks, some perhaps twice.
    pub fn entering_any(&self, blocks: &[Block]) -> impl Iterator<Item = Var> {
        blocks.iter().flat_map(|&block| self.entering(block).iter().copied())
    }
}
