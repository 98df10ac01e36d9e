//! Running a sequence of passes.
//!
//! Consecutive function passes form a group, which takes one function at a time through all its passes, while that
//! function is in the processor's cache. A large module is shared between threads; the result is the same.

use std::cell::RefCell;

use ir::{Declarations, EntityRef, Func, Function, Hierarchy, Module};

use super::context::Cache;
use super::pass::Kind;
use super::remarks::{self, Draft};
use super::session::Timings;
use super::{Bug, Context, Engine, Event, ModuleContext, ModulePass, Pass, Session};
use crate::analysis::{Effects, Facts};

/// Runs the passes. `lowered` names the only functions to run on, and says that a back end has lowered them.
pub(super) fn run(
    session: &mut Session,
    passes: &[Pass],
    module: &mut Module,
    lowered: Option<&[Func]>,
) -> Result<(), Bug> {
    let facts = Facts::unknown(&module.declarations);
    let mut runner = Runner { session, lowered, facts, caches: Vec::new(), drafts: RefCell::default() };
    runner.verify("input", module)?;
    // Printing and verifying look at the whole module between passes.
    let observed = runner.session.verifies()
        || runner.session.observer().is_some()
        || !runner.session.options.print_after.is_empty();
    let is_local = |pass: &Pass| !matches!(pass.kind, Kind::Module(_));
    let mut effects = None;
    for group in passes.chunk_by(|first, second| is_local(first) && is_local(second)) {
        if effects.is_none() || is_local(&group[0]) {
            effects = Some(runner.effects(module)?);
        }
        let Some(effects) = &effects else { continue };
        for part in group.chunks(if observed { 1 } else { group.len() }) {
            match part[0].kind {
                Kind::Module(pass) => runner.module_pass(part[0].name, pass, module, effects)?,
                _ => runner.function_passes(part, module, effects)?,
            }
            runner.print(part[0].name, module);
            runner.session.announce(Event::Pass(part[0].name, module));
            runner.verify(part[0].name, module)?;
        }
    }
    if runner.session.wants_remarks() {
        runner.session.remarks.extend(remarks::finalize(runner.drafts.into_inner(), module));
    }
    Ok(())
}

struct Runner<'a> {
    session: &'a mut Session,
    lowered: Option<&'a [Func]>,
    facts: Facts,
    caches: Vec<Cache>,
    drafts: RefCell<Vec<Draft>>,
}

impl Runner<'_> {
    fn effects(&mut self, module: &Module) -> Result<Effects, Bug> {
        self.caches.resize_with(module.bodies.len(), Cache::default);
        let own = |func: Func| self.caches[func.index()].own_effects(module.body(func));
        self.session.stage("effects", "", || Effects::new(module, self.lowered.is_some(), own))
    }

    fn module_pass(
        &mut self,
        name: &'static str,
        pass: &dyn ModulePass,
        module: &mut Module,
        effects: &Effects,
    ) -> Result<(), Bug> {
        let drafts = self.session.wants_remarks().then_some(&self.drafts);
        let engine = self.session.engine;
        let Self { facts, caches, .. } = self;
        let mut context = ModuleContext {
            effects,
            facts,
            engine,
            pass: name,
            caches,
            drafts,
            focus: None,
            published: None,
            keeps_facts: false,
        };
        let result = self.session.timings.guard(name, || pass.run(module, &mut context));
        result.map_err(|message| bug(name, &module.declarations, context.focus, message))?;
        match context.published {
            Some(facts) => self.facts = facts,
            None if context.keeps_facts => {}
            None => self.facts = Facts::unknown(&module.declarations),
        }
        Ok(())
    }

    fn function_passes(&mut self, passes: &[Pass], module: &mut Module, effects: &Effects) -> Result<(), Bug> {
        let mut chosen = vec![self.lowered.is_none(); module.bodies.len()];
        self.lowered.into_iter().flatten().for_each(|func| chosen[func.index()] = true);
        let jobs: Vec<Job> = (module.bodies.iter_mut().zip(&mut self.caches))
            .filter(|((func, _), _)| chosen[func.index()])
            .filter_map(|((func, body), cache)| Some(Job { func, function: body.as_mut()?, cache }))
            .collect();

        let (wants_remarks, engine) = (self.session.wants_remarks(), self.session.engine);
        let group =
            Group { passes, declarations: &module.declarations, effects, facts: &self.facts, engine, wants_remarks };
        let size = jobs.iter().map(|job| job.function.value_count()).sum();
        for drafts in self.session.in_parallel(jobs, size, |job, timings| group.run(job, timings)) {
            self.drafts.get_mut().extend(drafts?);
        }
        Ok(())
    }

    fn print(&mut self, pass: &str, module: &Module) {
        if !self.session.options.print_after.iter().any(|name| name == pass || name == "all") {
            return;
        }
        let print = |&func: &Func| format!("\n{}", ir::print_function(&module.declarations, func, module.body(func)));
        let text = self.lowered.map_or_else(|| module.to_string(), |functions| functions.iter().map(print).collect());
        (self.session.sink)(&format!("// after {pass}\n{text}\n"));
    }

    /// A library has no `main`, so only a program's declarations are verified.
    fn verify(&mut self, pass: &'static str, module: &Module) -> Result<(), Bug> {
        if !self.session.verifies() {
            return Ok(());
        }
        let lowered = self.lowered;
        let verdict = self.session.stage("verify", "", || {
            let hierarchy = Hierarchy::new(&module.declarations);
            let verify = |func| ir::verify_function(module, &hierarchy, func);
            match lowered {
                Some(functions) => functions.iter().copied().try_for_each(verify),
                None if module.exports.len() == 1 => ir::verify(module),
                None => module.functions().try_for_each(|(func, _)| verify(func)),
            }
        });
        let verdict = verdict.map_err(|panic| Bug { pass: pass.into(), ..panic })?;
        verdict.map_err(|error| bug(pass, &module.declarations, error.func, error.message))
    }
}

struct Job<'a> {
    func: Func,
    function: &'a mut Function,
    cache: &'a mut Cache,
}

struct Group<'a> {
    passes: &'a [Pass],
    declarations: &'a Declarations,
    effects: &'a Effects,
    facts: &'a Facts,
    engine: Engine,
    wants_remarks: bool,
}

impl Group<'_> {
    fn run(&self, Job { func, function, cache }: Job, timings: &mut Timings) -> Result<Vec<Draft>, Bug> {
        let Self { declarations, effects, facts, engine, wants_remarks, .. } = *self;
        let all_drafts = RefCell::default();
        let drafts = wants_remarks.then_some(&all_drafts);
        for &Pass { name, kind, needs_longs, is_thorough, .. } in self.passes {
            let Kind::Function(pass) = kind else { continue };
            if cache.settled.contains(&name) || needs_longs && !function.has_longs() {
                continue;
            }
            let mut context = Context { func, declarations, effects, facts, engine, pass: name, cache, drafts };
            let work = || {
                // Any commit takes this back, the pass's own included.
                context.cache.settled.push(name);
                let changed = pass.run(function, &mut context);
                context.commit(function, changed);
                if is_thorough && context.cache.settled.is_empty() {
                    context.cache.settled.push(name);
                }
            };
            timings.guard(name, work).map_err(|message| bug(name, declarations, Some(func), message))?;
        }
        // Now, while the function is in the processor's cache and the work is shared.
        cache.own_effects(function);
        Ok(all_drafts.into_inner())
    }
}

fn bug(pass: &str, declarations: &Declarations, func: Option<Func>, message: String) -> Bug {
    let function = func.map(|func| declarations.functions[func].name.clone()).unwrap_or_default();
    Bug { pass: pass.into(), function, message }
}
