//! The options of a compilation, and the four things to ask for.

use std::fmt;
use std::sync::Arc;

use passes::Session;

use crate::pass::{self, Pass};
use crate::stages::Stages;
use crate::{Compilation, Emit, Engine, Executable, Level, Locale, Source, Target};

/// A set of options, with which any number of sources can be compiled.
///
/// The same source and options always give the same bytes.
#[derive(Clone, Default)]
#[must_use]
pub struct Compiler {
    pub(crate) target: Target,
    pub(crate) locale: Locale,
    pub(crate) heap_bytes: Option<u32>,
    pub(crate) stack_bytes: Option<u32>,
    pub(crate) gc_stress: bool,
    pub(crate) keep_going: bool,
    pipeline: passes::Options,
    /// The user's passes, each with the pass that it follows.
    registered: Vec<(passes::Pass, Option<String>)>,
    sink: Option<Sink>,
    observer: Option<passes::Observer>,
}

type Sink = Arc<dyn Fn(&str) + Send + Sync>;

impl Compiler {
    /// A compiler with the default of every option.
    pub fn new() -> Self {
        Self::default()
    }

    /// Looks for errors and warnings, and makes nothing.
    pub fn check(&self, source: &Source) -> Compilation<()> {
        Stages::run(self, source, Stages::check)
    }

    /// Makes the program for the target: the contents of the file that [`Target::extension`] names.
    pub fn compile(&self, source: &Source) -> Compilation<Vec<u8>> {
        Stages::run(self, source, Stages::compile)
    }

    /// Makes an artefact. The source need be right only up to the stage that makes it.
    pub fn emit(&self, source: &Source, kind: Emit) -> Compilation<Vec<u8>> {
        Stages::run(self, source, |stages| stages.emit(kind).map(String::into_bytes))
    }

    /// Makes a program that runs in this process, on `engine`.
    pub fn build(&self, source: &Source, engine: Engine) -> Compilation<Executable> {
        Stages::run(self, source, |stages| stages.build(engine))
    }

    /// The name and summary of every pass, built in or registered.
    pub fn list_passes(&self) -> Vec<(&'static str, &'static str)> {
        self.session().passes().iter().map(|pass| (pass.name, pass.summary)).collect()
    }

    /// Sets how hard to optimize.
    pub fn level(mut self, level: Level) -> Self {
        self.pipeline.level = level.inner();
        self
    }

    /// Sets the machine to compile for.
    pub fn target(self, target: Target) -> Self {
        Self { target, ..self }
    }

    /// Sets the language of diagnostics and run-time errors.
    pub fn locale(self, locale: Locale) -> Self {
        Self { locale, ..self }
    }

    /// Sets the size of the program's heap: by default 256 MiB unless the target has less.
    pub fn heap_bytes(self, bytes: u32) -> Self {
        Self { heap_bytes: Some(bytes), ..self }
    }

    /// Sets the size of the program's stack: by default 64 MiB unless the target has less.
    pub fn stack_bytes(self, bytes: u32) -> Self {
        Self { stack_bytes: Some(bytes), ..self }
    }

    /// Makes the program collect garbage at every allocation, which exposes a lost reference at once.
    pub fn gc_stress(self, enabled: bool) -> Self {
        Self { gc_stress: enabled, ..self }
    }

    /// Makes [`Compiler::build`] leave out the statements that have errors, in a language that defines how, rather than
    /// reject the source. The errors are still among the diagnostics, and a run that reaches its end has the status 1.
    pub fn keep_going(self, enabled: bool) -> Self {
        Self { keep_going: enabled, ..self }
    }

    /// Runs exactly these passes on the IR, in this order, instead of those of the level.
    pub fn passes(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.pipeline.passes = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Leaves these passes out, as well as any that were left out before.
    pub fn disable_passes(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.pipeline.disabled.extend(names.into_iter().map(Into::into));
        self
    }

    /// Hands `sink` the text of the IR after each run of these passes. The name `all` stands for every pass.
    pub fn print_after(
        mut self,
        names: impl IntoIterator<Item: Into<String>>,
        sink: impl Fn(&str) + Send + Sync + 'static,
    ) -> Self {
        self.pipeline.print_after = names.into_iter().map(Into::into).collect();
        Self { sink: Some(Arc::new(sink)), ..self }
    }

    /// Measures each pass and stage, for [`Compilation::timings`].
    pub fn time_passes(mut self, enabled: bool) -> Self {
        self.pipeline.time_passes = enabled;
        self
    }

    /// Verifies the IR after every pass, as is always done once a pass has been registered.
    pub fn verify_each(mut self, enabled: bool) -> Self {
        self.pipeline.verify_each = enabled;
        self
    }

    /// Has passes explain themselves, for [`Compilation::remarks`].
    pub fn remarks(mut self, enabled: bool) -> Self {
        self.pipeline.remarks = enabled;
        self
    }

    /// Makes `pass` known by its name, so that [`Compiler::passes`] can choose it. It is never dropped.
    pub fn register_pass(mut self, pass: impl Pass) -> Self {
        self.registered.push((pass::adapt(pass), None));
        self
    }

    /// As [`Compiler::register_pass`], and it runs after the last run of `predecessor` at each level that has one.
    pub fn register_pass_after(mut self, predecessor: impl Into<String>, pass: impl Pass) -> Self {
        self.registered.push((pass::adapt(pass), Some(predecessor.into())));
        self
    }

    /// For the playground. It exposes the inner crates, and so is no part of the stable interface.
    #[doc(hidden)]
    pub fn observer(self, observer: passes::Observer) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Whether the passes are the level's, and not a list of the user's.
    pub(crate) fn follows_level(&self) -> bool {
        self.pipeline.passes.is_none()
    }

    pub(crate) fn session(&self) -> Session {
        let verify_each = self.pipeline.verify_each || !self.registered.is_empty();
        let mut session = Session::new(passes::Options { verify_each, ..self.pipeline.clone() });
        for (pass, predecessor) in &self.registered {
            session.register(*pass, predecessor.as_deref());
        }
        if let Some(sink) = self.sink.clone() {
            session.print_to(move |text| sink(text));
        }
        session.observe(self.observer.clone());
        session
    }
}

impl fmt::Debug for Compiler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Compiler").field("target", &self.target).field("locale", &self.locale).finish_non_exhaustive()
    }
}
