//! The way to the JVM, which optimizes less if that is what it takes for the methods to be short enough.

use backend_jvm::{COPYING_PASSES, NEEDLESS_PASSES, Options, Program, TooLarge};
use ir::Module;

use super::Stages;
use crate::error::bug;
use crate::executable::Memory;
use crate::{Compiler, Error};

impl Stages<'_> {
    pub(super) fn jvm(&mut self) -> Result<Program, Error> {
        let needless = NEEDLESS_PASSES.iter().copied().filter(|_| self.compiler.follows_level());
        let full = self.compiler.clone().disable_passes(needless);
        let modest = full.clone().disable_passes(COPYING_PASSES.iter().copied());
        let plain = full.clone().passes(Vec::<String>::new());

        self.session = full.session();
        let module = self.front_end(self.lowering)?;
        let mut best = self.attempt(module.clone())?;
        if badness(&best) > 0 {
            best = self.retry(&modest, module.clone(), best)?;
        }
        if best.is_err() {
            best = self.retry(&plain, module, best)?;
        }
        best.map_err(|TooLarge { name, position }| {
            self.diagnostics.push(frontend::jvm_size_error(&self.source.decoded, &name, position));
            Error::Rejected
        })
    }

    /// Keeps the better of two attempts, with its remarks and timings.
    fn retry(&mut self, compiler: &Compiler, module: Module, earlier: Attempt) -> Result<Attempt, Error> {
        let earlier_session = std::mem::replace(&mut self.session, compiler.session());
        let later = self.attempt(module)?;
        if earlier.is_err() || badness(&later) < badness(&earlier) {
            return Ok(later);
        }
        self.session = earlier_session;
        Ok(earlier)
    }

    fn attempt(&mut self, mut module: Module) -> Result<Attempt, Error> {
        self.session.expect_another_compiler();
        self.session.optimize(&mut module).map_err(bug)?;
        let (Memory { heap_bytes, stack_bytes, .. }, locale) = (self.memory(Memory::AMPLE), self.compiler.locale);
        let options = Options {
            heap_bytes,
            meters_heap: self.compiler.heap_bytes.is_some(),
            stack_bytes,
            fault_message: &|fault| frontend::fault_message(fault, locale.inner()),
        };
        self.stage("bytecode", || backend_jvm::compile(module, &options))
    }
}

type Attempt = Result<Program, TooLarge>;

fn badness(attempt: &Attempt) -> usize {
    attempt.as_ref().map_or(usize::MAX, Program::interpreted_methods)
}
