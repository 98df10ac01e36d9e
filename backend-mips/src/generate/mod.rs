//! Generating every function, callees first, so that each call knows what it overwrites, whether it may collect, and
//! how much stack it needs (Chow, "Minimizing Register Usage Penalty at Procedure Calls", 1988).

mod function;
mod summaries;

use std::collections::BTreeSet;

use function::Generator;
use ir::{Func, Function, Module, Op};
use passes::analysis::{CallGraph, Callee};
use passes::{Bug, Level, Session};
use runtime::Entry;
pub use summaries::Summaries;
use summaries::Summary;

use crate::instruction::{Note, Opcode};
use crate::lower::Lowered;
use crate::machine::Unit;
use crate::registers::allocatable;
use crate::statics::{Catalogue, Statics};
use crate::{Options, Program, Target, select, stubs};

pub fn generate(
    mut module: Module,
    lowered: &Lowered,
    options: &Options,
    session: &mut Session,
) -> Result<Program, Bug> {
    let Lowered { classes, runtime, .. } = lowered;
    let bodies: Vec<&mut Function> = module.bodies.values_mut().flatten().collect();
    let size = bodies.iter().map(|body| body.value_count()).sum();
    let split =
        session.in_parallel(bodies, size, |body, timings| timings.stage("select", "", || select::split_edges(body)));
    split.into_iter().collect::<Result<(), Bug>>()?;

    let catalogue = Catalogue { declarations: &module.declarations, classes, runtime };
    let statics = session.stage("statics", "", || Statics::new(&module, catalogue, options.target))?;
    let generator = Generator {
        module: &module,
        catalogue,
        statics: &statics,
        target: options.target,
        optimizes: session.level() > Level::O0,
        verifies: session.verifies(),
        wants_remarks: session.wants_remarks(),
        observer: session.observer().cloned(),
    };
    let mut functions = generate_functions(&generator, session)?;
    functions.sort_by_key(|&(func, _)| (func != module.main(), func));

    let units = session.stage("link", "", || with_stubs(functions, module.main(), catalogue, options))?;
    let statics = session.stage("link", "", || crate::output::complete_data(statics, &units, catalogue, options))?;
    let first_of_runtime = module.bodies.keys().find(|&func| runtime.contains(func));
    let program = Program::new(units, statics, module.declarations, first_of_runtime, options);
    if let Some(observer) = session.observer() {
        program.announce(observer);
    }
    Ok(program)
}

fn generate_functions(generator: &Generator, session: &mut Session) -> Result<Vec<(Func, Unit)>, Bug> {
    let module = generator.module;
    let calls = CallGraph::new(module);
    let mut summaries = Summaries::default();
    let mut functions = Vec::new();
    for wave in summaries::waves(&calls) {
        let (mut jobs, mut totals) = (Vec::new(), Vec::new());
        for (index, component) in wave.iter().enumerate() {
            let callees = component.iter().flat_map(|&member| calls.callees(member));
            let mut below = callees.fold(Summary::default(), |summary, callee| summary.or(summaries.get(callee)));
            let stack_below = (!calls.is_recursive(component)).then_some(below.stack_bytes);
            for &member in component {
                if let Callee::Function(func) = member
                    && let Some(body) = &module.bodies[func]
                {
                    below.collects |=
                        body.instructions().any(|value| matches!(body.op(value), Op::New(_) | Op::Allocate));
                    // A function's own figure takes in its callees', unless it checks for room.
                    below.stack_bytes = 0;
                    jobs.push((index, func, stack_below));
                }
            }
            // Within a cycle nothing is known yet, so a call is taken to overwrite everything.
            summaries.set(component, Summary { overwrites: allocatable(), ..below });
            totals.push(below);
        }

        let size = jobs.iter().map(|&(_, func, _)| module.body(func).value_count()).sum();
        let work = |(index, func, stack_below), timings: &mut _| {
            (index, func, generator.generate(func, &summaries, stack_below, timings))
        };
        for (index, func, generated) in session.in_parallel(jobs, size, work) {
            let generated = generated?;
            totals[index] = totals[index].or(generated.summary);
            generated.remarks.into_iter().for_each(|remark| session.remark(|| remark));
            functions.push((func, generated.unit));
        }
        wave.iter().zip(totals).for_each(|(component, total)| summaries.set(component, total));
    }
    Ok(functions)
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
