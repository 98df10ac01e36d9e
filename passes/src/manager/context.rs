//! What a pass is given besides the code: cached analyses, and a place for remarks.

use std::cell::{OnceCell, RefCell};

use ir::{Cfg, Declarations, Dominators, EntityRef, Func, Function, Loops, Module, Position, Value};

use super::remarks::{Draft, Subject, check_name};
use super::{Changed, Engine};
use crate::analysis::{Effects, Fact, Facts, OwnEffects};

/// What the manager remembers of one function from pass to pass.
#[derive(Default)]
pub(super) struct Cache {
    cfg: OnceCell<Cfg>,
    dominators: OnceCell<Dominators>,
    loops: OnceCell<Loops>,
    own_effects: OnceCell<OwnEffects>,
    /// The passes that found nothing to do since the function last changed.
    pub settled: Vec<&'static str>,
}

impl Cache {
    pub fn own_effects(&self, function: &Function) -> &OwnEffects {
        self.own_effects.get_or_init(|| OwnEffects::new(function))
    }
}

/// The surroundings of one function.
///
/// An analysis is computed when first asked for, and describes the function as of the last commit. A pass that changes
/// edges therefore asks for its analyses first.
pub struct Context<'a> {
    pub func: Func,
    pub declarations: &'a Declarations,
    /// What instructions and calls may do.
    pub effects: &'a Effects,
    pub facts: &'a Facts,
    pub engine: Engine,
    pub(super) pass: &'static str,
    pub(super) cache: &'a mut Cache,
    pub(super) drafts: Option<&'a RefCell<Vec<Draft>>>,
}

impl Context<'_> {
    pub fn cfg(&self, function: &Function) -> &Cfg {
        self.cache.cfg.get_or_init(|| Cfg::new(function))
    }

    pub fn dominators(&self, function: &Function) -> &Dominators {
        self.cache.dominators.get_or_init(|| Dominators::new(self.cfg(function)))
    }

    pub fn loops(&self, function: &Function) -> &Loops {
        self.cache.loops.get_or_init(|| Loops::new(self.cfg(function)))
    }

    /// What holds of a value wherever it is.
    #[inline]
    pub fn fact(&self, function: &Function, value: Value) -> Fact {
        self.facts.of(self.declarations, self.func, function, value)
    }

    /// Makes the function valid again and drops what the change made stale. The manager does this after every function
    /// pass; a pass that works in rounds does it between them.
    pub fn commit(&mut self, function: &mut Function, changed: Changed) {
        match changed {
            Changed::Nothing => return,
            Changed::Instructions => function.sweep(),
            Changed::ControlFlow => {
                function.order_blocks();
                function.sweep();
            }
            Changed::Variables => function.promote_variables(),
        }
        self.cache.settled.clear();
        self.cache.own_effects.take();
        if changed >= Changed::ControlFlow {
            *self.cache = Cache::default();
        }
    }

    /// The same surroundings, as if these were the facts.
    pub fn with_facts<'a>(&'a mut self, facts: &'a Facts) -> Context<'a> {
        Context { facts, cache: self.cache, ..*self }
    }

    /// Whether anyone reads remarks, for a pass whose explanations take work of their own.
    pub fn wants_remarks(&self) -> bool {
        self.drafts.is_some()
    }

    /// Remarks on an optimization that was made.
    #[inline]
    pub fn done(&self, position: Position, message: impl FnOnce() -> String) {
        self.remark(position, None, message);
    }

    /// Removes a check that cannot fail, with a remark.
    pub fn remove_check(&self, function: &mut Function, check: Value, reason: &str) {
        self.done(function.position(check), || format!("{} removed: {reason}", check_name(function.op(check))));
        function.remove(check);
    }

    /// Says why an instruction stays as it is. The remark is withdrawn if a later pass removes or rewrites it.
    #[inline]
    pub fn missed(&self, function: &Function, instruction: Value, message: impl FnOnce() -> String) {
        let subject = Subject { instruction, op: function.op(instruction) };
        self.remark(function.position(instruction), Some(subject), message);
    }

    #[inline]
    fn remark(&self, position: Position, missed: Option<Subject>, message: impl FnOnce() -> String) {
        if let Some(drafts) = self.drafts.filter(|_| position.is_known()) {
            let message = message();
            drafts.borrow_mut().push(Draft { position, func: self.func, pass: self.pass, missed, message });
        }
    }
}

/// The surroundings of a module pass.
pub struct ModuleContext<'a> {
    /// What instructions and calls may do, as of the last function pass.
    pub effects: &'a Effects,
    pub facts: &'a Facts,
    pub engine: Engine,
    pub(super) pass: &'static str,
    pub(super) caches: &'a mut Vec<Cache>,
    pub(super) drafts: Option<&'a RefCell<Vec<Draft>>>,
    /// The function last looked at, which a panic is blamed on.
    pub(super) focus: Option<Func>,
    pub(super) published: Option<Facts>,
    pub(super) keeps_facts: bool,
}

impl ModuleContext<'_> {
    /// Gives the passes that follow these facts about the module as this pass leaves it.
    pub fn publish(&mut self, facts: Facts) {
        self.caches.iter_mut().for_each(|cache| cache.settled.clear());
        self.published = Some(facts);
    }

    /// Says that this pass, like a function pass, changes nothing that the current facts speak of.
    pub fn keep_facts(&mut self) {
        self.keeps_facts = true;
    }

    /// The analyses and remarks of one function.
    pub fn function<'a>(&'a mut self, declarations: &'a Declarations, func: Func) -> Context<'a> {
        self.focus = Some(func);
        if self.caches.len() <= func.index() {
            self.caches.resize_with(func.index() + 1, Cache::default);
        }
        let cache = &mut self.caches[func.index()];
        Context {
            func,
            declarations,
            effects: self.effects,
            facts: self.facts,
            engine: self.engine,
            pass: self.pass,
            cache,
            drafts: self.drafts,
        }
    }

    /// Makes a body valid again after a change, as [`Context::commit`] does.
    pub fn commit(&mut self, module: &mut Module, func: Func, changed: Changed) {
        self.update(module, func, |_, _| changed);
    }

    /// Runs the equivalent of a function pass on one function, unless that has been deleted.
    pub fn update(
        &mut self,
        module: &mut Module,
        func: Func,
        pass: impl FnOnce(&mut Function, &mut Context) -> Changed,
    ) {
        if let Some(function) = &mut module.bodies[func] {
            let mut context = self.function(&module.declarations, func);
            let changed = pass(function, &mut context);
            context.commit(function, changed);
        }
    }

    /// Likewise on every function.
    pub fn update_all(&mut self, module: &mut Module, mut pass: impl FnMut(&mut Function, &mut Context) -> Changed) {
        for func in module.bodies.keys() {
            self.update(module, func, &mut pass);
        }
    }
}
