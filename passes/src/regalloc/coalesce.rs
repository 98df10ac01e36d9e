//! Aggressive coalescing on live intervals, hottest copies first, as in LLVM's joiner.
//!
//! It runs before spilling so that a source variable and the block parameters it flows through are one variable: they
//! then share a stack slot as well as a register, and a loop has no copies in either.

use std::collections::BTreeMap;

use ir::{Block, EntityRef};
use petgraph::unionfind::UnionFind;

use super::liveness::Accesses;
use super::{Code, Kind, Var, VarKind};

/// Disjoint half-open ranges of positions, as a map from start to end. An instruction reads just before its position.
type Lifetime = BTreeMap<u32, u32>;

/// For each variable, the one that stands for all that it was merged with.
pub fn coalesce<T>(code: &Code<T>) -> Vec<Var> {
    let mut copies = Vec::new();
    for block in code.blocks.values() {
        for instruction in &block.instructions {
            if let (Kind::Copy, Some(to), [from]) = (&instruction.kind, instruction.definition, &instruction.uses[..])
                && code.vars[to.var] == code.vars[from.var]
                && code.vars[to.var] != VarKind::Constant
            {
                copies.push((block.frequency, to.var, from.var));
            }
        }
    }
    if copies.is_empty() {
        return code.vars.keys().collect();
    }
    copies.sort_by(|a, b| b.0.total_cmp(&a.0));

    let mut is_copied = vec![false; code.vars.len()];
    for &(_, to, from) in &copies {
        (is_copied[to.index()], is_copied[from.index()]) = (true, true);
    }
    let mut lifetimes = lifetimes(code, |var| is_copied[var.index()]);
    let mut classes = UnionFind::<u32>::new(code.vars.len());
    for (_, to, from) in copies {
        let mut pair = [to, from].map(|var| classes.find_mut(var.as_u32()) as usize);
        pair.sort_by_key(|&class| lifetimes[class].len());
        let [small, large] = pair;
        if small != large && !lifetimes[small].iter().any(|(&start, &end)| overlaps(&lifetimes[large], start, end)) {
            let mut merged = std::mem::take(&mut lifetimes[large]);
            merged.extend(std::mem::take(&mut lifetimes[small]));
            classes.union(small as u32, large as u32);
            lifetimes[classes.find_mut(large as u32) as usize] = merged;
        }
    }
    classes.into_labeling().into_iter().map(Var::from_u32).collect()
}

fn overlaps(lifetime: &Lifetime, start: u32, end: u32) -> bool {
    lifetime.range(..end).next_back().is_some_and(|(_, &latest_end)| latest_end > start)
}

fn lifetimes<T>(code: &Code<T>, matters: impl Fn(Var) -> bool) -> Vec<Lifetime> {
    let mut accesses = Accesses::new(code.vars.len(), &code.cfg);
    for (block, data) in &code.blocks {
        for instruction in &data.instructions {
            instruction.uses.iter().filter(|used| matters(used.var)).for_each(|used| accesses.read(block, used.var));
            instruction.definition.iter().filter(|to| matters(to.var)).for_each(|to| accesses.write(block, to.var));
        }
    }
    let liveness = accesses.solve(&code.cfg);

    let mut lifetimes = vec![Lifetime::new(); code.vars.len()];
    let mut add = |var: Var, start: u32, end: u32| {
        // Ranges come last first, so one that touches the range before it extends it.
        let lifetime = &mut lifetimes[var.index()];
        let end = lifetime.first_entry().filter(|next| *next.key() == end).map_or(end, |next| next.remove());
        lifetime.insert(start, end);
    };
    let mut ends: Vec<Option<u32>> = vec![None; code.vars.len()];
    let mut position: u32 = code.blocks.values().map(|block| block.instructions.len() as u32 + 1).sum();
    for (block, data) in code.blocks.iter().rev() {
        liveness.entering_any(&data.successors).for_each(|var| ends[var.index()] = Some(position));
        for instruction in data.instructions.iter().rev() {
            position -= 1;
            if let Some(written) = instruction.definition.filter(|written| matters(written.var)) {
                add(written.var, position, ends[written.var.index()].take().unwrap_or(position + 1));
            }
            for used in instruction.uses.iter().filter(|used| matters(used.var)) {
                ends[used.var.index()].get_or_insert(position);
            }
        }
        position -= 1;
        let arriving = code.parameters.iter().map(|&(var, _)| var).filter(|&var| block == Block::ENTRY && matters(var));
        for var in liveness.entering(block).iter().copied().chain(arriving.filter(|&var| !liveness.enters(block, var)))
        {
            add(var, position, ends[var.index()].take().unwrap_or(position + 1));
        }
    }
    lifetimes
}
