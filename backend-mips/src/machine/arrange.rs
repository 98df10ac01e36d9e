//! Ordering the blocks so that few jumps are executed, by Pettis and Hansen's greedy chaining (1990).
//!
//! A taken branch costs no more than one that is not, so all that counts is the jumps that falling through saves.

use ir::{Block, EntityRef, PrimaryMap};
use petgraph::unionfind::UnionFind;

use super::{Draft, Exit, Item, MachineBlock};
use crate::instruction::{Inst, Label, Note, Opcode};

type Blocks = PrimaryMap<Block, MachineBlock>;

/// How many blocks may be copied to the end of one.
const COPY_LIMIT: usize = 3;

/// Puts the blocks into the draft. Without `optimize` they stay in source order.
pub fn arrange(mut blocks: Blocks, optimize: bool, draft: &mut Draft) {
    let is_reached = skip_empty_blocks(&mut blocks);
    let order =
        if optimize { chain(&blocks, &is_reached) } else { blocks.keys().filter(|b| is_reached[b.index()]).collect() };
    let mut writer = Writer { draft, is_named: vec![false; blocks.len()] };
    let mut followers = vec![None; blocks.len()];
    order.windows(2).for_each(|pair| followers[pair[0].index()] = Some(pair[1]));
    for &block in &order {
        let next = followers[block.index()];
        writer.draft.items.push(Item::Label(block.as_u32()));
        let mut onward = writer.block(&blocks[block], next);
        for _ in 0..if optimize { COPY_LIMIT } else { 0 } {
            let pays = |&(to, chance): &(Block, f32)| {
                is_worth_copying(&blocks[to], followers[to.index()], chance * blocks[block].frequency)
            };
            let Some((to, _)) = onward.filter(pays) else { break };
            onward = writer.block(&blocks[to], next);
        }
        if let Some((to, _)) = onward {
            writer.transfer(Inst::bare(Opcode::J), to);
        }
    }

    // Only labels that are used stay, numbered in order.
    let Writer { draft, is_named } = writer;
    let mut numbers = vec![0; blocks.len()];
    for &block in order.iter().filter(|block| is_named[block.index()]) {
        numbers[block.index()] = draft.new_label();
    }
    draft.items.retain_mut(|item| match item {
        Item::Label(label) => {
            *label = numbers[*label as usize];
            *label != 0
        }
        Item::Inst(inst) => {
            if let Some(label) = inst.local_target() {
                *inst = inst.aimed_at(Label::Code(draft.owner, numbers[label as usize]));
            }
            true
        }
    });
}

/// A copy of a short block saves the jump to it, unless the original falls through where the copy must jump.
fn is_worth_copying(block: &MachineBlock, follower: Option<Block>, frequency: f32) -> bool {
    let longest = match frequency {
        1.0.. => 8,
        0.02.. => 5,
        _ => 1,
    };
    let falls_through = matches!(block.exit, Exit::Jump(to) if Some(to) == follower);
    !falls_through && block.body.len() <= longest
}

/// Aims edges past blocks that only jump, and says which blocks are still reached.
fn skip_empty_blocks(blocks: &mut Blocks) -> Vec<bool> {
    let mut finals: Vec<Block> = blocks.keys().collect();
    for (block, data) in blocks.iter().rev() {
        if let (true, Exit::Jump(to)) = (data.body.is_empty(), data.exit) {
            finals[block.index()] = finals[to.index()];
        }
    }
    for data in blocks.values_mut() {
        data.exit = match data.exit {
            Exit::Jump(to) => Exit::Jump(finals[to.index()]),
            Exit::Branch(branch, targets, chance) => match targets.map(|to| finals[to.index()]) {
                [taken, other] if taken == other => Exit::Jump(taken),
                targets => Exit::Branch(branch, targets, chance),
            },
            Exit::None => Exit::None,
        };
    }
    let mut is_reached = vec![false; blocks.len()];
    let mut pending = vec![Block::ENTRY];
    while let Some(block) = pending.pop() {
        if !std::mem::replace(&mut is_reached[block.index()], true) {
            pending.extend(blocks[block].exit.successors());
        }
    }
    is_reached
}

fn chain(blocks: &Blocks, is_reached: &[bool]) -> Vec<Block> {
    let mut edges: Vec<(f32, Block, Block)> = Vec::new();
    for (from, data) in blocks.iter().filter(|(block, _)| is_reached[block.index()]) {
        // A branch with neither target after it needs a jump only on its rarer side. Ties keep the source's order.
        let (saved, backwards) = match data.exit {
            Exit::Branch(_, _, chance) => (data.frequency * chance.min(1.0 - chance), 0.01),
            _ => (data.frequency, 0.99),
        };
        edges.extend(
            data.exit.successors().iter().map(|&to| (saved * if to > from { 1.0 } else { backwards }, from, to)),
        );
    }
    edges.sort_by(|a, b| b.0.total_cmp(&a.0).then((a.2, b.1).cmp(&(b.2, a.1))));

    let mut next: Vec<Option<Block>> = vec![None; blocks.len()];
    let mut is_head = is_reached.to_vec();
    let mut chains = UnionFind::<u32>::new(blocks.len());
    for (_, from, to) in edges {
        if next[from.index()].is_none() && is_head[to.index()] && chains.union(from.as_u32(), to.as_u32()) {
            (next[from.index()], is_head[to.index()]) = (Some(to), false);
        }
    }
    let heads = blocks.keys().filter(|block| is_head[block.index()]);
    heads.flat_map(|head| std::iter::successors(Some(head), |block| next[block.index()])).collect()
}

/// Until the end, a block's label is its number.
struct Writer<'a> {
    draft: &'a mut Draft,
    is_named: Vec<bool>,
}

impl Writer<'_> {
    /// Writes all but a final jump. If one is needed, this gives its target and the chance of getting to it.
    fn block(&mut self, block: &MachineBlock, next: Option<Block>) -> Option<(Block, f32)> {
        self.draft.items.extend(block.body.iter().copied().map(Item::Inst));
        let onward = match block.exit {
            Exit::None => return None,
            Exit::Jump(to) => (to, 1.0),
            Exit::Branch(mut branch, [mut taken, mut other], mut chance) => {
                if Some(taken) == next || Some(other) != next && chance < 0.5 {
                    (branch.opcode, taken, other, chance) = (branch.opcode.negated(), other, taken, 1.0 - chance);
                }
                self.transfer(branch.noted(Note::Taken { percent: (chance * 100.0) as u8 }), taken);
                (other, 1.0 - chance)
            }
        };
        Some(onward).filter(|&(to, _)| Some(to) != next)
    }

    fn transfer(&mut self, inst: Inst, to: Block) {
        self.is_named[to.index()] = true;
        self.draft.push(inst.aimed_at(Label::Code(self.draft.owner, to.as_u32())));
    }
}
