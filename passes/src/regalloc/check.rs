//! A symbolic checker for allocations and their stack maps, in the manner of regalloc2's.
//!
//! It shares no analysis with the allocator. It runs the steps on abstract values, tracking for every register and
//! slot the set of variables whose current value it holds on all paths, and demands that:
//!
//! - each block's instructions are all there, with their operands in the registers that they require;
//! - each operand's register holds the operand;
//! - every root of a safepoint holds a reference. Copies of references that are not roots go stale there, so a root
//!   that is missing shows up at the next use.

use std::collections::{BTreeMap, BTreeSet};

use ir::{Block, EntityRef};

use super::{Allocation, Code, Instruction, Kind, Reg, Roots, Step, Var, VarKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Location {
    Register(Reg),
    Slot(u32),
}

/// Which locations hold which variables, searchable from either side.
#[derive(Clone, Default, PartialEq)]
struct State {
    by_location: BTreeSet<(Location, Var)>,
    by_var: BTreeSet<(Var, Location)>,
}

/// Says what is wrong with an allocation, if anything.
pub fn check<T>(code: &Code<T>, allocation: &Allocation) -> Result<(), String> {
    let horizons = horizons(code);
    let mut start = State::default();
    code.parameters.iter().for_each(|&(var, register)| start.insert(Location::Register(register), var));
    let mut entries = BTreeMap::from([(Block::ENTRY, start)]);
    let mut pending = BTreeSet::from([Block::ENTRY]);
    // States only shrink as more paths are seen, so what fails on the way would also fail at the fixed point.
    while let Some(block) = pending.pop_first() {
        let mut state = entries[&block].clone();
        run(code, allocation, block, &mut state).map_err(|problem| format!("in {block}, {problem}"))?;
        for &successor in &code.blocks[block].successors {
            let known = entries.get(&successor);
            let mut merged = State::default();
            for &(location, var) in &state.by_location {
                if horizons[var.index()] >= successor && known.is_none_or(|known| known.holds(location, var)) {
                    merged.insert(location, var);
                }
            }
            if known != Some(&merged) {
                entries.insert(successor, merged);
                pending.insert(successor);
            }
        }
    }
    Ok(())
}

/// For each variable, a block after which it cannot be needed. Forgetting it there keeps states small, and forgetting
/// can only make the checker stricter.
fn horizons<T>(code: &Code<T>) -> Vec<Block> {
    let mut horizons = vec![Block::ENTRY; code.vars.len()];
    let mut horizon = Block::ENTRY;
    for (block, data) in &code.blocks {
        horizon = horizon.max(code.loops.innermost(block).map_or(block, |id| code.loops[id].last));
        for operand in data.instructions.iter().flat_map(|instruction| &instruction.uses) {
            horizons[operand.var.index()] = horizon;
        }
    }
    horizons
}

fn run<T>(code: &Code<T>, allocation: &Allocation, block: Block, state: &mut State) -> Result<(), String> {
    let mut instructions = code.blocks[block].instructions.iter();
    let mut has_branched = false;
    for step in &allocation.blocks[block] {
        if has_branched {
            return Err("a step follows the branch".into());
        }
        if let Step::Spill { to: slot, .. } | Step::Reload { from: slot, .. } = *step
            && slot >= allocation.slot_count
        {
            return Err(format!("slot {slot} is outside the frame"));
        }
        match *step {
            Step::Move { to, from } => state.copy(Location::Register(to), Location::Register(from)),
            Step::Spill { to, from } => {
                // A double covers the slot after its own, which is therefore odd.
                let is_double = |state: &State, at| state.contents(at).iter().any(|&var| code.floats.contains(var));
                let is_wide = is_double(state, Location::Register(from));
                if is_wide && (to % 2 == 1 || to + 1 >= allocation.slot_count) {
                    return Err(format!("a double does not fit slot {to}"));
                }
                if is_wide || is_double(state, Location::Slot(to ^ 1)) {
                    state.overwrite(Location::Slot(to ^ 1), &[]);
                }
                state.copy(Location::Slot(to), Location::Register(from));
            }
            Step::Reload { to, from } => state.copy(Location::Register(to), Location::Slot(from)),
            Step::Materialize { to, constant } if code.vars[constant] == VarKind::Constant => {
                state.overwrite(Location::Register(to), &[constant]);
            }
            Step::Materialize { constant, .. } => return Err(format!("{constant} is not a constant")),
            Step::Instruction { definition, ref uses, ref roots } => {
                let instruction = instructions.next().ok_or("there is an instruction too many")?;
                execute(code, instruction, definition, uses, roots.as_deref(), state)?;
                has_branched = instructions.len() == 0 && code.blocks[block].successors.len() > 1;
            }
        }
    }
    if instructions.len() == 0 { Ok(()) } else { Err("an instruction is missing".into()) }
}

fn execute<T>(
    code: &Code<T>,
    instruction: &Instruction<T>,
    definition: Option<Reg>,
    uses: &[Reg],
    roots: Option<&Roots>,
    state: &mut State,
) -> Result<(), String> {
    match (&instruction.kind, instruction.definition) {
        (Kind::Machine(_), _) => {}
        (Kind::Copy, Some(to)) => {
            let holders = state.holders(instruction.uses[0].var);
            state.forget(to.var);
            holders.into_iter().for_each(|location| state.insert(location, to.var));
            return Ok(());
        }
        _ => return Ok(()),
    }
    if uses.len() != instruction.uses.len() || definition.is_some() != instruction.definition.is_some() {
        return Err("an instruction has the wrong number of registers".into());
    }
    let written = instruction.definition.zip(definition);
    for (operand, register) in instruction.uses.iter().copied().zip(uses.iter().copied()) {
        if !state.holds(Location::Register(register), operand.var) {
            return Err(format!("{register:?} does not hold {}", operand.var));
        }
        if written.is_some_and(|(to, other)| {
            to.var == operand.var && to.fixed.or(operand.fixed).is_none() && other != register
        }) {
            return Err(format!("{} is read and written in different registers", operand.var));
        }
    }
    for (operand, register) in instruction.uses.iter().copied().zip(uses.iter().copied()).chain(written) {
        if operand.fixed.is_some_and(|fixed| fixed != register) {
            return Err(format!("{} is not in the register that it is fixed to", operand.var));
        }
    }
    instruction.clobbers.iter().for_each(|register| state.overwrite(Location::Register(register), &[]));
    if instruction.is_safepoint {
        collect(code, roots.ok_or("a safepoint has no stack map")?, state)?;
    }
    if let Some((to, register)) = written {
        state.forget(to.var);
        state.overwrite(Location::Register(register), &[to.var]);
    }
    Ok(())
}

/// The collector moves every object, and updates only the roots.
fn collect<T>(code: &Code<T>, roots: &Roots, state: &mut State) -> Result<(), String> {
    let is_reference = |var: Var| code.vars[var] == VarKind::Reference;
    let slots = (0..roots.slots.len() as u32 * 32).filter(|&slot| roots.has_slot(slot)).map(Location::Slot);
    for root in roots.registers.iter().map(Location::Register).chain(slots) {
        if !state.contents(root).into_iter().any(is_reference) {
            return Err(format!("the root {root:?} does not hold a reference"));
        }
    }
    let is_root = |location| match location {
        Location::Register(register) => roots.registers.contains(register),
        Location::Slot(slot) => roots.has_slot(slot),
    };
    let is_stale = |&(location, var): &(Location, Var)| match code.vars[var] {
        VarKind::Reference => !is_root(location),
        VarKind::Scalar => is_root(location),
        VarKind::Constant => false,
    };
    let stale: Vec<_> = state.by_location.iter().copied().filter(is_stale).collect();
    stale.into_iter().for_each(|(location, var)| state.remove(location, var));
    Ok(())
}

impl State {
    fn holds(&self, location: Location, var: Var) -> bool {
        self.by_location.contains(&(location, var))
    }

    fn contents(&self, location: Location) -> Vec<Var> {
        let from_first = self.by_location.range((location, Var::new(0))..);
        from_first.take_while(|pair| pair.0 == location).map(|pair| pair.1).collect()
    }

    fn holders(&self, var: Var) -> Vec<Location> {
        let from_first = self.by_var.range((var, Location::Register(Reg(0)))..);
        from_first.take_while(|pair| pair.0 == var).map(|pair| pair.1).collect()
    }

    fn insert(&mut self, location: Location, var: Var) {
        self.by_location.insert((location, var));
        self.by_var.insert((var, location));
    }

    fn remove(&mut self, location: Location, var: Var) {
        self.by_location.remove(&(location, var));
        self.by_var.remove(&(var, location));
    }

    fn forget(&mut self, var: Var) {
        self.holders(var).into_iter().for_each(|location| self.remove(location, var));
    }

    fn overwrite(&mut self, location: Location, vars: &[Var]) {
        self.contents(location).into_iter().for_each(|var| self.remove(location, var));
        vars.iter().for_each(|&var| self.insert(location, var));
    }

    fn copy(&mut self, to: Location, from: Location) {
        self.overwrite(to, &self.contents(from));
    }
}
