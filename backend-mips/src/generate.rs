//! Generating every function, callees first, so that each call knows what it overwrites, whether it may collect, and how
//! much stack it needs (Chow, "Minimizing Register Usage Penalty at Procedure Calls", 1988).

use std::collections::BTreeSet;

use ir::{Func, Module, Op, SecondaryMap, Slot};
use passes::analysis::{CallGraph, Callee};
use passes::regalloc::{self, Allocation, RegSet};
use passes::{Bug, Level, Outcome, Remark, Session};
use runtime::Entry;

use crate::instruction::{Note, Opcode, Owner};
use crate::lower::Lowered;
use crate::machine::{self, Draft, Frame, Unit};
use crate::registers::{BANKS, allocatable};
use crate::select::{self, Selected, Surroundings};
use crate::statics::{Catalogue, Statics};
use crate::{Options, Program, Target, stubs};

/// What a caller needs to know about a callee.
#[derive(Clone, Copy, Default)]
pub struct Summary {
    pub overwrites: RegSet,
    pub collects: bool,
    /// The stack that it may use before it checks for room.
    stack_bytes: u32,
}

impl Summary {
    fn or(self, other: Self) -> Self {
        Self {
            overwrites: self.overwrites | other.overwrites,
            collects: self.collects || other.collects,
            stack_bytes: self.stack_bytes.max(other.stack_bytes),
        }
    }
}

#[derive(Default)]
struct Summaries {
    functions: SecondaryMap<Func, Summary>,
    slots: SecondaryMap<Slot, Summary>,
}

impl Summaries {
    fn get(&self, callee: Callee) -> Summary {
        match callee {
            Callee::Function(func) => self.functions[func],
            Callee::Slot(slot) => self.slots[slot],
        }
    }

    fn set(&mut self, callees: &[Callee], summary: Summary) {
        for &callee in callees {
            match callee {
                Callee::Function(func) => self.functions[func] = summary,
                Callee::Slot(slot) => self.slots[slot] = summary,
            }
        }
    }
}

pub fn generate(
    mut module: Module,
    lowered: &Lowered,
    options: &Options,
    session: &mut Session,
) -> Result<Program, Bug> {
    let Lowered { classes, runtime, .. } = lowered;
    session.stage("select", "", || module.bodies.values_mut().flatten().for_each(select::split_edges))?;
    let catalogue = Catalogue { declarations: &module.declarations, classes, runtime };
    let statics = session.stage("statics", "", || Statics::new(&module, catalogue, options.target))?;
    let mut generator = Generator { module: &module, catalogue, statics: &statics, target: options.target, session };

    let calls = CallGraph::new(&module);
    let mut summaries = Summaries::default();
    let mut functions: Vec<(Func, Unit)> = Vec::new();
    for component in calls.bottom_up() {
        let members = || {
            component.iter().filter_map(|&member| match member {
                Callee::Function(func) => Some((func, module.bodies[func].as_ref()?)),
                Callee::Slot(_) => None,
            })
        };
        let callees = component.iter().flat_map(|&member| calls.callees(member));
        let mut below = callees.fold(Summary::default(), |summary, callee| summary.or(summaries.get(callee)));
        below.collects |= members()
            .any(|(_, body)| body.instructions().any(|value| matches!(body.op(value), Op::New(_) | Op::Allocate)));
        // Within a cycle nothing is known yet, so a call is taken to overwrite everything.
        summaries.set(&component, Summary { overwrites: allocatable(), ..below });
        let is_recursive = calls.is_recursive(&component);
        let mut whole = if members().next().is_some() { Summary { stack_bytes: 0, ..below } } else { below };
        for (func, _) in members() {
            let (unit, summary) = generator.function(func, &summaries, (!is_recursive).then_some(below.stack_bytes))?;
            whole = whole.or(summary);
            functions.push((func, unit));
        }
        summaries.set(&component, whole);
    }
    functions.sort_by_key(|&(func, _)| (func != module.main(), func));

    let units = session.stage("link", "", || with_stubs(functions, module.main(), catalogue, options))?;
    let statics = session.stage("link", "", || crate::output::complete_data(statics, &units, catalogue, options))?;
    let first_of_runtime = module.bodies.keys().find(|&func| runtime.contains(func));
    Ok(Program::new(units, statics, module.declarations, first_of_runtime, options))
}

fn with_stubs(functions: Vec<(Func, Unit)>, main: Func, catalogue: Catalogue, options: &Options) -> Vec<Unit> {
    let mut raised = BTreeSet::new();
    if options.target == Target::Spim {
        let notes = functions.iter().flat_map(|(_, unit)| unit.instructions()).map(|inst| inst.note);
        raised.extend(notes.filter_map(|note| if let Note::Raises(fault) = note { Some(fault) } else { None }));
    }
    let has_floats = functions.iter().flat_map(|(_, unit)| unit.instructions()).any(|inst| inst.opcode == Opcode::Sdc1);
    let mut units =
        vec![stubs::start(main, raised.contains(&ir::Fault::StackOverflow), has_floats, catalogue, options)];
    units.extend(functions.into_iter().map(|(_, unit)| unit));
    units.extend(catalogue.runtime.find(Entry::Collect).map(|_| stubs::collect(catalogue, options.target)));
    units.extend(raised.into_iter().map(|fault| stubs::raise(fault, catalogue, options.target)));
    units
}

struct Generator<'a> {
    module: &'a Module,
    catalogue: Catalogue<'a>,
    statics: &'a Statics,
    target: Target,
    session: &'a mut Session,
}

impl Generator<'_> {
    /// `stack_below` is what the function's callees may use unchecked, or `None` if it is recursive. The summary is of
    /// the function's own instructions.
    fn function(
        &mut self,
        func: Func,
        summaries: &Summaries,
        stack_below: Option<u32>,
    ) -> Result<(Unit, Summary), Bug> {
        let Self { module, catalogue, statics, target, .. } = *self;
        let (function, name) = (module.body(func), &module.declarations.functions[func].name);
        let surroundings = Surroundings { target, catalogue, statics, summary: &|callee| summaries.get(callee) };
        let selected = self.session.stage("select", name, || select::select(func, function, surroundings))?;
        let allocation = self.session.stage("regalloc", name, || regalloc::allocate(&selected.code, BANKS))?;
        if self.session.verifies() {
            let verdict =
                self.session.stage("check-regalloc", name, || regalloc::check(&selected.code, &allocation))?;
            verdict.map_err(|message| Bug { pass: "regalloc".into(), function: name.clone(), message })?;
        }
        if self.session.wants_remarks() {
            self.remark_on_spills(func, &selected, &allocation);
        }

        let is_runtime = catalogue.runtime.contains(func);
        let optimize = is_runtime || self.session.level() > Level::O0;
        self.session.stage("layout", name, || {
            let mut frame = Frame::new(&selected, &allocation);
            let unchecked = stack_below.map(|below| below + frame.bytes as u32);
            let unchecked = unchecked.filter(|&bytes| bytes <= stubs::UNCHECKED_STACK_BYTES || is_runtime);
            frame.is_checked = unchecked.is_none() && target == Target::Spim;
            let overwrites = allocation.blocks.values().flatten().filter_map(|step| step.written()).collect::<RegSet>()
                | selected.code.blocks.values().flat_map(|block| &block.instructions).fold(
                    RegSet::EMPTY,
                    |all, instruction| {
                        // Calls are accounted for by the call graph.
                        let is_syscall =
                            matches!(instruction.kind, regalloc::Kind::Machine(inst) if !inst.opcode.is_call());
                        if is_syscall { all | instruction.clobbers } else { all }
                    },
                );

            let mut draft = Draft::new(Owner::Function(func), function.position.line);
            let blocks = machine::build_blocks(&selected, allocation, &frame, target, &mut draft);
            machine::arrange(blocks, optimize, &mut draft);
            (
                machine::finish(draft, target),
                Summary { overwrites, collects: false, stack_bytes: unchecked.unwrap_or(0) },
            )
        })
    }

    fn remark_on_spills(&mut self, func: Func, selected: &Selected, allocation: &Allocation) {
        let (declarations, function) = (&self.module.declarations, self.module.body(func));
        for value in allocation.spilled.iter().filter_map(|&var| selected.values[var]) {
            let position =
                Some(function.position(value)).filter(|position| position.is_known()).unwrap_or(function.position);
            let what =
                function.name(value).map_or("a temporary".into(), |name| format!("`{}`", declarations.text(name)));
            if position.is_known() {
                self.session.remark(|| Remark {
                    position,
                    function: declarations.functions[func].name.clone(),
                    pass: "regalloc",
                    outcome: Outcome::Missed,
                    message: format!(
                        "{what} spilled: it outlives a call that needs its register, or too many values are live"
                    ),
                });
            }
        }
    }
}
