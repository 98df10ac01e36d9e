//! Stack slots: packed by linear scan (Poletto and Sarkar, 1999), and listed at the safepoints that they live through.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ir::{Block, EntityRef, PrimaryMap};

use super::liveness::{Accesses, Liveness};
use super::{Allocation, Code, Reg, Roots, Step, Var, VarKind};

/// Code whose registers are final, and whose slots are still named by their variables.
pub type Steps = PrimaryMap<Block, Vec<Step<Reg, Var>>>;

pub fn assign<T>(code: &Code<T>, mut blocks: Steps) -> Allocation {
    let (mut slots, mut spilled, mut slot_count) = (Vec::new(), Vec::new(), 0);
    if blocks.values().flatten().any(|step| matches!(step, Step::Spill { .. })) {
        let liveness = slot_liveness(code, &blocks);
        (slots, spilled, slot_count) = pack(code, &blocks, &liveness);
        record_roots(code, &mut blocks, &liveness, &slots);
    }
    let number = |step: Step<Reg, Var>| step.map(|register| register, |var| slots[var.index()]);
    let blocks = blocks.into_iter().map(|(_, steps)| steps.into_iter().map(number).collect()).collect();
    Allocation { blocks, slot_count, spilled }
}

fn slot_liveness<T>(code: &Code<T>, blocks: &Steps) -> Liveness {
    let mut accesses = Accesses::new(code.vars.len(), &code.cfg);
    for (block, steps) in blocks {
        for step in steps {
            match *step {
                Step::Spill { to, .. } => accesses.write(block, to),
                Step::Reload { from, .. } => accesses.read(block, from),
                _ => {}
            }
        }
    }
    accesses.solve(&code.cfg)
}

/// Each variable's slot, the variables that have one, and the number of slots.
fn pack<T>(code: &Code<T>, blocks: &Steps, liveness: &Liveness) -> (Vec<u32>, Vec<Var>, u32) {
    let mut last_seen: Vec<Option<u32>> = vec![None; code.vars.len()];
    let mut starts: Vec<(u32, Var)> = Vec::new();
    let mut position = 0;
    let mut see = |var: Var, position: u32| {
        if last_seen[var.index()].replace(position).is_none() {
            starts.push((position, var));
        }
    };
    for (block, steps) in blocks {
        liveness.entering(block).iter().for_each(|&var| see(var, position));
        for step in steps {
            position += 1;
            if let Step::Spill { to: var, .. } | Step::Reload { from: var, .. } = *step {
                see(var, position);
            }
        }
        liveness.entering_any(&code.blocks[block].successors).for_each(|var| see(var, position));
        position += 1;
    }

    let mut slots = vec![0; code.vars.len()];
    let mut slot_count = 0;
    // Doubles come first, which puts each at an even slot.
    for (bank, width) in [(1, 2), (0, 1)] {
        let mut busy_until = BinaryHeap::new();
        for &(start, var) in starts.iter().filter(|&&(_, var)| code.bank(var) == bank) {
            let is_free = busy_until.peek().is_some_and(|&Reverse((end, _))| end < Some(start));
            let reused = if is_free { busy_until.pop() } else { None };
            slots[var.index()] = reused.map_or(slot_count + width * busy_until.len() as u32, |Reverse((_, slot))| slot);
            busy_until.push(Reverse((last_seen[var.index()], slots[var.index()])));
        }
        slot_count += width * busy_until.len() as u32;
    }
    (slots, starts.into_iter().map(|(_, var)| var).collect(), slot_count)
}

/// A slot is a root if it will be loaded again. A reference may be a root in a register and in its slot at once.
fn record_roots<T>(code: &Code<T>, blocks: &mut Steps, liveness: &Liveness, slots: &[u32]) {
    for (block, steps) in blocks {
        let mut live = Roots::default();
        let mark = |live: &mut Roots, var: Var, is_live: bool| {
            if code.vars[var] == VarKind::Reference {
                live.set_slot(slots[var.index()], is_live);
            }
        };
        liveness.entering_any(&code.blocks[block].successors).for_each(|var| mark(&mut live, var, true));
        for step in steps.iter_mut().rev() {
            match step {
                Step::Spill { to, .. } => mark(&mut live, *to, false),
                Step::Reload { from, .. } => mark(&mut live, *from, true),
                Step::Instruction { roots: Some(roots), .. } => roots.slots.clone_from(&live.slots),
                _ => {}
            }
        }
    }
}
