//! Register allocation by graph colouring, for any target that describes its registers.
//!
//! Chaitin's allocator finds out what to spill by failing to colour, and then spills it everywhere. Here the two
//! decisions are apart, which keeps the graph linear in size and lets a value be in memory only where it has to be:
//!
//! 1. `coalesce` merges variables that a copy joins and whose lifetimes do not overlap.
//! 2. `spill` decides where each variable is in a register, so that there are never more than fit. Each connected
//!    stretch in a register is a *web*.
//! 3. `colour` gives each web of the `interference` graph a register. Where that fails, which is rare, a variable is
//!    banished to memory and step 2 runs again.
//! 4. `slots` packs the stack slots and records which hold references at each safepoint.
//!
//! No register is saved by callees. A call instead says exactly which registers it overwrites, and values stay in the
//! others. So the collector never has to unwind saved registers: a register that is live in any frame still holds
//! that frame's value.
//!
//! [`check`] proves the result right, knowing none of the above.

mod boundary;
mod check;
mod coalesce;
mod code;
mod colour;
mod inspect;
mod interference;
mod liveness;
mod slots;
mod spill;
#[cfg(test)]
mod tests;
mod usage;

pub use check::check;
pub use code::{
    Allocation, Banks, Code, CodeBlock, Instruction, Kind, Operand, Reg, RegSet, Roots, Step, Var, VarKind,
};
pub use inspect::Interference;

use ir::EntitySet;

/// After this many failures to colour this many webs, or at once with more, whole neighbourhoods are banished, so that
/// huge functions end soon. A smaller function gets more rounds in proportion.
const CAREFUL_ROUNDS: usize = 4;
const CAREFUL_WEBS: usize = 4096;

pub fn allocate<T>(code: &Code<T>, banks: Banks) -> Allocation {
    allocate_and_inspect(code, banks, |_, _, _| ())
}

/// `inspect` sees the class of each variable, the class of each web, and the coloured graph.
fn allocate_and_inspect<T>(
    code: &Code<T>,
    banks: Banks,
    mut inspect: impl FnMut(&[Var], &[Var], &interference::Graph),
) -> Allocation {
    let classes = coalesce::coalesce(code);
    let usage = usage::Usage::new(code, &classes, banks.map(|bank| bank.iter().copied().collect()));
    let mut banished = EntitySet::new();
    for round in 0.. {
        let webs = spill::form_webs(code, &usage, &banished);
        let is_impatient = webs.vars.len() > CAREFUL_WEBS || round * webs.vars.len() >= CAREFUL_ROUNDS * CAREFUL_WEBS;
        match colour::colour(code, webs, banks, &banished, is_impatient, |webs, graph| inspect(&classes, webs, graph)) {
            Ok(blocks) => return slots::assign(code, blocks),
            Err(victims) => {
                assert!(!victims.is_empty(), "an instruction needs more registers than the target has");
                banished.extend(victims);
            }
        }
    }
    unreachable!("every round banishes another variable")
}
