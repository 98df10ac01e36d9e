//! One function's way from lowered IR to a finished unit.

use std::collections::BTreeSet;

use ir::{Func, Module, Op};
use passes::regalloc::{self, Allocation, Interference, Kind, RegSet};
use passes::{Bug, Coloured, Event, Observer, Outcome, Remark, Timings};

use super::summaries::{Summaries, Summary};
use crate::instruction::Owner;
use crate::machine::{self, Draft, Frame, Unit};
use crate::registers::{self, BANKS};
use crate::select::{self, Selected, Surroundings};
use crate::statics::{Catalogue, Statics};
use crate::{Target, stubs};

pub struct Generator<'a> {
    pub module: &'a Module,
    pub catalogue: Catalogue<'a>,
    pub statics: &'a Statics,
    pub target: Target,
    pub optimizes: bool,
    pub verifies: bool,
    pub wants_remarks: bool,
    pub observer: Option<Observer>,
}

pub struct Generated {
    pub unit: Unit,
    /// Of the function's own instructions.
    pub summary: Summary,
    pub remarks: Vec<Remark>,
}

impl Generator<'_> {
    /// `stack_below` is what the function's callees may use unchecked, or `None` if it is recursive.
    pub fn generate(
        &self,
        func: Func,
        summaries: &Summaries,
        stack_below: Option<u32>,
        timings: &mut Timings,
    ) -> Result<Generated, Bug> {
        let Self { module, catalogue, statics, target, .. } = *self;
        let (function, name) = (module.body(func), &module.declarations.functions[func].name);
        let surroundings = Surroundings { target, catalogue, statics, summaries };
        let selected = timings.stage("select", name, || select::select(func, function, surroundings))?;
        let allocation = timings.stage("regalloc", name, || regalloc::allocate(&selected.code, BANKS))?;
        if self.verifies {
            let verdict = timings.stage("check-regalloc", name, || regalloc::check(&selected.code, &allocation))?;
            verdict.map_err(|message| Bug { pass: "regalloc".into(), function: name.clone(), message })?;
        }
        let is_runtime = catalogue.runtime.contains(func);
        let remarks =
            if self.wants_remarks && !is_runtime { self.spills(func, &selected, &allocation) } else { Vec::new() };
        if let Some(observer) = self.observer.as_ref().filter(|_| !is_runtime) {
            observer(Event::Allocated(name, &|| self.interference(func, &selected, &allocation)));
        }

        timings.stage("layout", name, || {
            let mut frame = Frame::new(&selected, &allocation);
            let unchecked = stack_below.map(|below| below + frame.bytes as u32);
            let unchecked = unchecked.filter(|&bytes| bytes <= stubs::UNCHECKED_STACK_BYTES || is_runtime);
            frame.is_checked = unchecked.is_none() && target == Target::Spim;
            let overwrites = overwritten(&selected, &allocation);

            let mut draft = Draft::new(Owner::Function(func), function.position.line);
            let blocks = machine::build_blocks(&selected, allocation, &frame, target, &mut draft);
            machine::arrange(blocks, self.optimizes || is_runtime, &mut draft);
            let summary = Summary { overwrites, collects: false, stack_bytes: unchecked.unwrap_or(0) };
            Generated { unit: machine::finish(draft, target), summary, remarks }
        })
    }

    fn interference(&self, func: Func, selected: &Selected, allocation: &Allocation) -> Interference<Coloured> {
        let (declarations, function) = (&self.module.declarations, self.module.body(func));
        let spilled: BTreeSet<_> = allocation.spilled.iter().collect();
        Interference::of(&selected.code, BANKS, |vars, register| {
            let values = || vars.iter().filter_map(|&var| selected.values[var]);
            let operation = values().map(|value| function.op(value)).find(|&op| op != Op::Parameter);
            let is_constant = vars.iter().any(|&var| selected.constants[var].is_some());
            let name = match (values().find_map(|value| function.name(value)), operation) {
                (Some(name), _) => declarations.text(name).into(),
                (None, Some(op)) => format!("({})", op.mnemonic()),
                (None, None) => if is_constant { "(constant)" } else { "(temporary)" }.into(),
            };
            let register = match registers::is_float(register) {
                true => format!("$f{}", registers::number(register)),
                false => registers::name(register).into(),
            };
            Coloured { name, register, is_spilled: vars.iter().any(|var| spilled.contains(var)) }
        })
    }

    fn spills(&self, func: Func, selected: &Selected, allocation: &Allocation) -> Vec<Remark> {
        let (declarations, function) = (&self.module.declarations, self.module.body(func));
        let remark = |value| {
            let what =
                function.name(value).map_or("a temporary".into(), |name| format!("`{}`", declarations.text(name)));
            Remark {
                position: Some(function.position(value)).filter(|own| own.is_known()).unwrap_or(function.position),
                function: declarations.functions[func].name.clone(),
                pass: "regalloc",
                outcome: Outcome::Missed,
                message: format!("{what} spilled: a call needs its register, or too many values are live"),
            }
        };
        allocation.spilled.iter().filter_map(|&var| selected.values[var]).map(remark).collect()
    }
}

/// Leaves out what callees overwrite, which the call graph accounts for.
fn overwritten(selected: &Selected, allocation: &Allocation) -> RegSet {
    let written: RegSet = allocation.blocks.values().flatten().filter_map(|step| step.written()).collect();
    let instructions = selected.code.blocks.values().flat_map(|block| &block.instructions);
    let others =
        instructions.filter(|instruction| matches!(&instruction.kind, Kind::Machine(inst) if !inst.opcode.is_call()));
    others.fold(written, |all, instruction| all | instruction.clobbers)
}
