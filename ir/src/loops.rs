//! The loop forest. Block order keeps each loop contiguous, so it can be read off the back edges.

use std::ops::Index;

use cranelift_entity::{EntityRef, Keys, PrimaryMap};

use crate::{Block, Cfg, Loop};

/// The loops of a function. Indexing it by a [`Loop`] gives that loop.
pub struct Loops {
    loops: PrimaryMap<Loop, LoopData>,
    innermost: Vec<Option<Loop>>,
}

#[derive(Clone, Copy, Debug)]
pub struct LoopData {
    /// The first block, and the only one with an edge from outside.
    pub header: Block,
    pub last: Block,
    pub parent: Option<Loop>,
    /// 1 for an outermost loop.
    pub depth: u32,
    /// Whether no other loop is inside it.
    pub is_innermost: bool,
}

impl LoopData {
    #[inline]
    pub fn contains(&self, block: Block) -> bool {
        (self.header..=self.last).contains(&block)
    }

    /// Its blocks, those of inner loops included.
    pub fn blocks(&self) -> impl DoubleEndedIterator<Item = Block> + ExactSizeIterator + Clone + use<> {
        (self.header.index()..self.last.index() + 1).map(Block::new)
    }
}

impl Loops {
    pub fn new(cfg: &Cfg) -> Self {
        let mut loops: PrimaryMap<Loop, LoopData> = PrimaryMap::new();
        let mut innermost = Vec::with_capacity(cfg.block_count());
        let mut open: Option<Loop> = None;
        for block in (0..cfg.block_count()).map(Block::new) {
            if let Some(last) = cfg.predecessors(block).next_back().filter(|&latch| latch >= block) {
                let depth = open.map_or(1, |parent| loops[parent].depth + 1);
                open = Some(loops.push(LoopData { header: block, last, parent: open, depth, is_innermost: true }));
            }
            innermost.push(open);
            while let Some(ending) = open.filter(|&id| loops[id].last == block) {
                open = loops[ending].parent;
                if let Some(parent) = open {
                    // The parent's last latch may be inside this loop.
                    loops[parent].last = loops[parent].last.max(block);
                    loops[parent].is_innermost = false;
                }
            }
        }
        Self { loops, innermost }
    }

    /// Every loop, before those inside it.
    pub fn ids(&self) -> Keys<Loop> {
        self.loops.keys()
    }

    pub fn is_empty(&self) -> bool {
        self.loops.is_empty()
    }

    #[inline]
    pub fn innermost(&self, block: Block) -> Option<Loop> {
        self.innermost[block.index()]
    }

    /// The loop that a block is the header of.
    pub fn headed_by(&self, block: Block) -> Option<Loop> {
        self.innermost(block).filter(|&id| self[id].header == block)
    }

    /// How many loops a block is in.
    pub fn depth(&self, block: Block) -> u32 {
        self.innermost(block).map_or(0, |id| self[id].depth)
    }
}

impl Index<Loop> for Loops {
    type Output = LoopData;

    fn index(&self, id: Loop) -> &LoopData {
        &self.loops[id]
    }
}
