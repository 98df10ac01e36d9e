//! The dominator tree, by Cooper, Harvey and Kennedy's "A Simple, Fast Dominance Algorithm".
//!
//! Blocks are in reverse postorder and the graph is reducible, so one pass that ignores back edges is exact.

use cranelift_entity::EntityRef;

use crate::{Block, Cfg};

pub struct Dominators {
    nodes: Vec<Node>,
    preorder: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Node {
    parent: Block,
    /// The block's subtree is `preorder[first..][..size]`.
    first: u32,
    size: u32,
}

impl Dominators {
    pub fn new(cfg: &Cfg) -> Self {
        let count = cfg.block_count();
        let mut tree =
            Self { nodes: vec![Node { parent: Block::ENTRY, first: 0, size: 1 }; count], preorder: Vec::new() };
        for block in (1..count).map(Block::new) {
            // Latest first: at the end of a long `else if` chain the candidate then climbs the chain only once.
            let forward = cfg.predecessors(block).rev().filter(|&from| from < block);
            let parent = forward.reduce(|a, b| tree.common(a, b));
            tree.nodes[block.index()].parent = parent.unwrap_or(Block::ENTRY);
        }
        for index in (1..count).rev() {
            let Node { parent, size, .. } = tree.nodes[index];
            tree.nodes[parent.index()].size += size;
        }
        tree.preorder = vec![Block::ENTRY; count];
        let mut next_free = vec![1; count];
        for index in 1..count {
            let node = &mut tree.nodes[index];
            node.first = next_free[node.parent.index()];
            next_free[node.parent.index()] += node.size;
            next_free[index] = node.first + 1;
            tree.preorder[node.first as usize] = Block::new(index);
        }
        tree
    }

    /// The immediate dominator, which only the entry block lacks.
    #[inline]
    pub fn parent(&self, block: Block) -> Option<Block> {
        (block != Block::ENTRY).then(|| self.nodes[block.index()].parent)
    }

    /// Whether every path to `block` passes `ancestor`. A block dominates itself.
    #[inline]
    pub fn dominates(&self, ancestor: Block, block: Block) -> bool {
        let ancestor = self.nodes[ancestor.index()];
        self.nodes[block.index()].first.wrapping_sub(ancestor.first) < ancestor.size
    }

    /// The nearest block that dominates both.
    pub fn common(&self, mut a: Block, mut b: Block) -> Block {
        while a != b {
            let later = if a > b { &mut a } else { &mut b };
            *later = self.nodes[later.index()].parent;
        }
        a
    }

    /// The tree in preorder, siblings in block order. A block comes after all its forward predecessors.
    ///
    /// A scoped walk needs no recursion: before each block, undo the scopes of those that do not dominate it.
    pub fn preorder(&self) -> &[Block] {
        &self.preorder
    }

    /// The blocks that a block dominates, itself first.
    pub fn subtree(&self, block: Block) -> &[Block] {
        let node = self.nodes[block.index()];
        &self.preorder[node.first as usize..][..node.size as usize]
    }

    /// For each block, the joins where its dominance ends.
    pub fn frontiers(&self, cfg: &Cfg) -> Vec<Vec<Block>> {
        let mut frontiers = vec![Vec::new(); self.nodes.len()];
        for join in (1..self.nodes.len()).map(Block::new) {
            for mut runner in cfg.predecessors(join) {
                while runner != self.nodes[join.index()].parent && frontiers[runner.index()].last() != Some(&join) {
                    frontiers[runner.index()].push(join);
                    runner = self.nodes[runner.index()].parent;
                }
            }
        }
        frontiers
    }
}
