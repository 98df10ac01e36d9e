//! The order that a function keeps its blocks in: a reverse postorder in which every loop is contiguous.
//!
//! With it, a dominator comes before what it dominates, an edge is a back edge exactly when it does not go forward,
//! and a loop is a range of blocks. Loops are found innermost first, as in Tarjan's "Testing flow graph reducibility".

use cranelift_entity::{EntityRef, PrimaryMap};

use crate::{Block, Cfg, Function};

impl Function {
    /// Renumbers the blocks into that order, and drops those that cannot be reached.
    pub fn order_blocks(&mut self) {
        let order = self.block_order();
        if order.iter().copied().eq(self.block_ids()) {
            return;
        }
        let mut renumbered = vec![Block::ENTRY; self.blocks.len()];
        for (number, block) in order.iter().enumerate() {
            renumbered[block.index()] = Block::new(number);
        }
        let mut blocks = PrimaryMap::with_capacity(order.len());
        for block in order {
            let mut data = std::mem::take(&mut self[block]);
            for edge in data.terminator.edges_mut() {
                edge.target = renumbered[edge.target.index()];
            }
            blocks.push(data);
        }
        self.blocks = blocks;
    }

    pub(crate) fn block_order(&self) -> Vec<Block> {
        let order = self.reverse_postorder();
        let mut ranks = vec![usize::MAX; self.blocks.len()];
        for (rank, block) in order.iter().enumerate() {
            ranks[block.index()] = rank;
        }
        let goes_back = |&block: &Block| self.successors(block).any(|to| ranks[to.index()] <= ranks[block.index()]);
        if !order.iter().any(goes_back) {
            return order;
        }

        // Each block goes after the header of the loop around it, and takes its own loop along. The entry block heads
        // no loop, so it stands for the whole function.
        let headers = enclosing_headers(&Cfg::new(self), &order, &ranks);
        let mut sizes = vec![1; order.len()];
        for rank in (1..order.len()).rev() {
            sizes[headers[rank]] += sizes[rank];
        }
        let mut grouped = order.clone();
        let mut next_free = vec![1; order.len()];
        for rank in 1..order.len() {
            let place = next_free[headers[rank]];
            next_free[headers[rank]] += sizes[rank];
            next_free[rank] = place + 1;
            grouped[place] = order[rank];
        }
        grouped
    }

    /// Visits the last successor first, so that the order follows the source: a branch's first target comes first.
    fn reverse_postorder(&self) -> Vec<Block> {
        let mut order = Vec::with_capacity(self.blocks.len());
        let mut seen = vec![false; self.blocks.len()];
        let mut path = vec![(Block::ENTRY, self.successors(Block::ENTRY))];
        seen[0] = true;
        while let Some((block, successors)) = path.last_mut() {
            match successors.rfind(|successor| !seen[successor.index()]) {
                Some(successor) => {
                    seen[successor.index()] = true;
                    path.push((successor, self.successors(successor)));
                }
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order.reverse();
        order
    }
}

/// By rank in `order`, the header of the innermost loop around each block, not counting one that it heads; or 0.
fn enclosing_headers(cfg: &Cfg, order: &[Block], ranks: &[usize]) -> Vec<usize> {
    let predecessors =
        |rank: usize| cfg.predecessors(order[rank]).map(|from| ranks[from.index()]).filter(|&rank| rank < order.len());
    let mut headers = vec![0; order.len()];
    // A union-find forest, whose roots are the headers of the outermost loops found so far.
    let mut outermost: Vec<usize> = (0..order.len()).collect();
    let mut pending = Vec::new();
    for header in (1..order.len()).rev() {
        pending.extend(predecessors(header).filter(|&latch| latch > header));
        while let Some(mut member) = pending.pop() {
            while outermost[member] != member {
                outermost[member] = outermost[outermost[member]];
                member = outermost[member];
            }
            // Only an irreducible graph, which the verifier rejects, leads to a block before the header.
            if member > header {
                outermost[member] = header;
                headers[member] = header;
                pending.extend(predecessors(member));
            }
        }
    }
    headers
}
