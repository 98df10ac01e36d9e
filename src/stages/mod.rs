//! One source's way through the front end, the passes and a back end.
//!
//! Every stage runs inside the session, which times it and turns its panic into a bug that names it.

mod jvm;

use frontend::{Outcome, Report, Severity};
use ir::Module;
use passes::Session;

use crate::error::bug;
use crate::executable::{Code, Memory};
use crate::{Compilation, Compiler, Diagnostic, Emit, Engine, Error, Executable, Remark, Source, Target, Timing};

pub(crate) struct Stages<'a> {
    compiler: &'a Compiler,
    source: &'a Source,
    session: Session,
    diagnostics: Vec<frontend::Diagnostic>,
    /// How the source becomes IR.
    pub(crate) lowering: fn(&frontend::Source, frontend::Language) -> Outcome<Module>,
}

impl<'a> Stages<'a> {
    /// Does `work`, and gathers what was said meanwhile.
    pub(crate) fn run<T>(
        compiler: &'a Compiler,
        source: &'a Source,
        work: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Compilation<T> {
        let mut stages = Self {
            compiler,
            source,
            session: compiler.session(),
            diagnostics: Vec::new(),
            lowering: frontend::compile,
        };
        let result = match stages.session.unknown_pass() {
            Some(name) => Err(Error::Options(format!("there is no pass named `{name}`; see `--list-passes`"))),
            None => work(&mut stages),
        };
        let diagnostic = |inner| Diagnostic { inner, source: source.clone(), locale: compiler.locale };
        let timing = |&passes::Timing { name, runs, total }| Timing { name, runs, total };
        Compilation {
            result,
            diagnostics: stages.diagnostics.into_iter().map(diagnostic).collect(),
            remarks: stages.session.remarks().into_iter().map(Remark).collect(),
            timings: stages.session.timings().iter().map(timing).collect(),
        }
    }

    pub(crate) fn check(&mut self) -> Result<(), Error> {
        self.front_end(frontend::check)
    }

    pub(crate) fn compile(&mut self) -> Result<Vec<u8>, Error> {
        match self.compiler.target {
            Target::Spim => self.assembly().map(String::into_bytes),
            Target::MipsLinux => {
                let program = self.for_target()?;
                self.stage("assemble", || program.executable())
            }
            Target::Jvm => {
                let program = self.jvm()?;
                self.stage("archive", || program.jar())
            }
        }
    }

    pub(crate) fn emit(&mut self, kind: Emit) -> Result<String, Error> {
        match kind {
            Emit::Tokens => self.report(Report::Tokens),
            Emit::AstJson => self.report(Report::AstJson),
            Emit::AstDot => self.report(Report::AstDot),
            Emit::SymbolsJson => self.report(Report::SymbolsJson),
            Emit::Quads => self.print(|module| ir::quads(module).to_string()),
            Emit::Ir => self.print(Module::to_string),
            Emit::CfgDot => self.print(|module| ir::cfg_dot(module).to_string()),
            Emit::Asm if self.compiler.target == Target::Jvm => {
                let program = self.jvm()?;
                self.stage("print", || program.listing())
            }
            Emit::Asm => self.assembly(),
        }
    }

    pub(crate) fn build(&mut self, engine: Engine) -> Result<Executable, Error> {
        if self.compiler.keep_going {
            self.lowering = frontend::compile_despite_errors;
        }
        let memory = self.memory(Memory::AMPLE);
        let code = match engine {
            Engine::Simulator => Code::Mips(Box::new(self.mips(backend_mips::Target::Spim, memory)?)),
            Engine::Vm => Code::Ir(Box::new(self.optimized_for(memory)?)),
        };
        let has_errors = self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error);
        Ok(Executable::new(code, memory, self.compiler.locale, has_errors))
    }

    fn stage<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> Result<T, Error> {
        self.session.stage(name, "", work).map_err(bug)
    }

    fn front_end<T>(
        &mut self,
        work: impl FnOnce(&frontend::Source, frontend::Language) -> Outcome<T>,
    ) -> Result<T, Error> {
        let source = self.source;
        let outcome = self.stage("front-end", || work(&source.decoded, source.language().0))?;
        self.diagnostics = outcome.diagnostics;
        outcome.output.ok_or(Error::Rejected)
    }

    fn report(&mut self, report: Report) -> Result<String, Error> {
        self.front_end(|source, language| frontend::report(source, language, report))
    }

    fn optimized(&mut self) -> Result<Module, Error> {
        let mut module = self.front_end(self.lowering)?;
        self.session.optimize(&mut module).map_err(bug)?;
        Ok(module)
    }

    /// A recursion that becomes a loop then overflows about when this stack would have.
    fn optimized_for(&mut self, memory: Memory) -> Result<Module, Error> {
        self.session.limit_depth(memory.stack_bytes / backend_mips::SMALLEST_FRAME_BYTES);
        self.optimized()
    }

    fn print(&mut self, print: impl FnOnce(&Module) -> String) -> Result<String, Error> {
        let module = self.optimized()?;
        self.stage("print", || print(&module))
    }

    fn for_target(&mut self) -> Result<backend_mips::Program, Error> {
        let (heap_bytes, stack_bytes) = (backend_mips::SPIM_HEAP_BYTES, backend_mips::SPIM_STACK_BYTES);
        let (target, memory) = match self.compiler.target {
            Target::MipsLinux => (backend_mips::Target::Linux, Memory::AMPLE),
            _ => (backend_mips::Target::Spim, Memory { heap_bytes, stack_bytes, ..Memory::AMPLE }),
        };
        let memory = self.memory(memory);
        if u64::from(memory.heap_bytes) + u64::from(memory.stack_bytes) > backend_mips::MOST_MEMORY_BYTES.into() {
            return Err(Error::Options("the heap and the stack together may take at most 1280M".into()));
        }
        self.mips(target, memory)
    }

    fn assembly(&mut self) -> Result<String, Error> {
        let program = self.for_target()?;
        self.diagnostics.extend(program.spim_flags().as_deref().map(frontend::spim_size_warning));

        // The positions in a file of IR are those of the source that it came from, which is not at hand.
        let source = self.source;
        let text = (source.language() != crate::Language::IR).then(|| source.decoded.text());
        self.stage("print", || program.assembly(text))
    }

    fn mips(&mut self, target: backend_mips::Target, memory: Memory) -> Result<backend_mips::Program, Error> {
        let module = self.optimized_for(memory)?;
        let locale = self.compiler.locale.inner();
        let options = backend_mips::Options {
            target,
            heap_bytes: memory.heap_bytes,
            stack_bytes: memory.stack_bytes,
            collect_always: memory.collect_always,
            fault_message: &|fault| frontend::fault_message(fault, locale),
        };
        backend_mips::compile(module, &options, &mut self.session).map_err(bug)
    }

    /// What the options ask for, and otherwise the default.
    fn memory(&self, default: Memory) -> Memory {
        Memory {
            heap_bytes: self.compiler.heap_bytes.unwrap_or(default.heap_bytes),
            stack_bytes: self.compiler.stack_bytes.unwrap_or(default.stack_bytes),
            collect_always: self.compiler.gc_stress,
        }
    }
}
