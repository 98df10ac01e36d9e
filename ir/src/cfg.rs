//! The edges into each block. Those out of it are in its terminator.

use cranelift_entity::EntityRef;

use crate::{Block, Edge, Function};

/// An edge, named by where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Incoming {
    pub from: Block,
    /// Which of the terminator's edges it is.
    pub index: u32,
}

pub struct Cfg {
    /// Where each block's run starts in `incoming`, and where the last one ends.
    starts: Vec<u32>,
    incoming: Vec<Incoming>,
}

impl Cfg {
    pub fn new(function: &Function) -> Self {
        let mut starts = vec![0; function.blocks.len() + 1];
        for target in function.block_ids().flat_map(|block| function.successors(block)) {
            starts[target.index()] += 1;
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut incoming = vec![Incoming { from: Block::ENTRY, index: 0 }; total as usize];
        for from in function.block_ids().rev() {
            for (index, target) in function.successors(from).enumerate().rev() {
                starts[target.index()] -= 1;
                incoming[starts[target.index()] as usize] = Incoming { from, index: index as u32 };
            }
        }
        Self { starts, incoming }
    }

    pub fn block_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The edges into a block, in the order of their sources, so that back edges come last.
    #[inline]
    pub fn incoming(&self, block: Block) -> &[Incoming] {
        &self.incoming[self.starts[block.index()] as usize..self.starts[block.index() + 1] as usize]
    }

    /// The source of each edge into a block. One that has two such edges comes twice.
    #[inline]
    pub fn predecessors(&self, block: Block) -> impl DoubleEndedIterator<Item = Block> + ExactSizeIterator {
        self.incoming(block).iter().map(|edge| edge.from)
    }
}

impl Function {
    #[inline]
    pub fn edge(&self, edge: Incoming) -> &Edge {
        &self[edge.from].terminator.edges()[edge.index as usize]
    }

    #[inline]
    pub fn edge_mut(&mut self, edge: Incoming) -> &mut Edge {
        &mut self[edge.from].terminator.edges_mut()[edge.index as usize]
    }
}
