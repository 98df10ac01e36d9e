//! One compilation's choice of passes, and all that it records about running them.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use ir::{Func, Module};

use super::{Event, Observer, Pass, Remark, run};
use crate::pipeline::{self, Step};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Level {
    O0,
    O1,
    #[default]
    O2,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub level: Level,
    /// Runs exactly these passes on the high-level IR, instead of the level's.
    pub passes: Option<Vec<String>>,
    pub disabled: Vec<String>,
    /// The passes after which the IR goes to the sink. `all` stands for every pass.
    pub print_after: Vec<String>,
    pub time_passes: bool,
    pub verify_each: bool,
    pub remarks: bool,
}

/// A fault of the compiler's own: a panic, or IR that the verifier rejects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bug {
    pub pass: String,
    /// Empty if the pass was at no function in particular.
    pub function: String,
    pub message: String,
}

impl fmt::Display for Bug {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in pass `{}`", self.pass)?;
        if !self.function.is_empty() {
            write!(f, ", on function `{}`", self.function)?;
        }
        write!(f, ": {}", self.message)
    }
}

impl std::error::Error for Bug {}

/// The time that all runs of one pass or stage took.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub name: &'static str,
    pub runs: u32,
    pub total: Duration,
}

/// More frames than the default stack of any engine holds.
const DEFAULT_DEPTH_LIMIT: i32 = 1 << 24;

/// What passes may know about whatever is to run the program.
#[derive(Clone, Copy)]
pub struct Engine {
    /// How many rounds of a recursion stand for a full stack.
    pub depth_limit: i32,
    /// Whether it compiles the program again as it runs. It does so a function at a time, and knows loops by their
    /// usual form.
    pub has_compiler: bool,
}

pub struct Session {
    pub(super) options: Options,
    /// The passes that are not built in, each with the pass that it follows.
    registered: Vec<(Pass, Option<String>)>,
    pub(super) engine: Engine,
    pub(super) sink: Sink,
    observer: Option<Observer>,
    pub(super) timings: Timings,
    pub(super) remarks: Vec<Remark>,
}

type Sink = Box<dyn FnMut(&str) + Send>;

impl Session {
    pub fn new(options: Options) -> Self {
        let timings = Timings::new(options.time_passes);
        Self {
            options,
            registered: Vec::new(),
            engine: Engine { depth_limit: DEFAULT_DEPTH_LIMIT, has_compiler: false },
            sink: Box::new(|_| ()),
            observer: None,
            timings,
            remarks: Vec::new(),
        }
    }

    /// A session that runs a level's pipeline and records nothing.
    pub fn at(level: Level) -> Self {
        Self::new(Options { level, ..Options::default() })
    }

    /// Says that the program will have no room for more calls than this, so that a recursion which has become a loop
    /// overflows about when it would have.
    pub fn limit_depth(&mut self, calls: u32) {
        self.engine.depth_limit = calls.try_into().unwrap_or(i32::MAX);
    }

    /// See [`Engine::has_compiler`].
    pub fn expect_another_compiler(&mut self) {
        self.engine.has_compiler = true;
    }

    /// Says where the text that [`Options::print_after`] asks for goes.
    pub fn print_to(&mut self, sink: impl FnMut(&str) + Send + 'static) {
        self.sink = Box::new(sink);
    }

    pub fn observe(&mut self, observer: Option<Observer>) {
        self.observer = observer;
    }

    pub fn observer(&self) -> Option<&Observer> {
        self.observer.as_ref()
    }

    pub(super) fn announce(&self, event: Event) {
        if let Some(observer) = &self.observer {
            observer(event);
        }
    }

    /// Makes a pass known by its name. It also runs after the last high-level run of the pass `after`, if there is one.
    pub fn register(&mut self, pass: Pass, after: Option<&str>) {
        self.registered.push((pass, after.map(String::from)));
    }

    /// Every known pass, once: the built-in ones in the order of their first run, then the registered ones.
    pub fn passes(&self) -> Vec<Pass> {
        let mut passes: Vec<Pass> = Vec::new();
        for pass in self.known() {
            if passes.iter().all(|earlier| earlier.name != pass.name) {
                passes.push(pass);
            }
        }
        passes
    }

    /// The first name in the options or registrations that no pass has. Running ignores such names.
    pub fn unknown_pass(&self) -> Option<&str> {
        let Options { passes, disabled, print_after, .. } = &self.options;
        let printed = print_after.iter().filter(|&name| name != "all");
        let anchors = self.registered.iter().filter_map(|(_, after)| after.as_ref());
        let names = passes.iter().flatten().chain(disabled).chain(printed).chain(anchors);
        names.map(String::as_str).find(|name| self.find(name).is_none())
    }

    /// The passes that [`Session::optimize`] runs, in order.
    pub fn pipeline(&self) -> Vec<Pass> {
        let mut passes = match &self.options.passes {
            Some(names) => names.iter().filter_map(|name| self.find(name)).collect(),
            None => {
                let mut passes = self.select(pipeline::HIGH_LEVEL);
                for (pass, after) in &self.registered {
                    if let Some(index) = passes.iter().rposition(|anchor| Some(anchor.name) == after.as_deref()) {
                        passes.insert(index + 1, *pass);
                    }
                }
                passes
            }
        };
        passes.retain(|pass| self.is_enabled(pass.name));
        passes
    }

    /// Optimizes a whole program, or a library with several exports. It adds no raw operations.
    pub fn optimize(&mut self, module: &mut Module) -> Result<(), Bug> {
        let passes = self.pipeline();
        self.announce(Event::Translated(module));
        run::run(self, &passes, module, None)?;
        self.announce(Event::Optimized(module));
        Ok(())
    }

    /// Optimizes the given functions after a back end has lowered them to raw operations.
    pub fn optimize_lowered(&mut self, module: &mut Module, functions: &[Func]) -> Result<(), Bug> {
        let mut passes = self.select(pipeline::LOWERED);
        passes.retain(|pass| self.is_enabled(pass.name));
        self.announce(Event::Lowered(module));
        run::run(self, &passes, module, Some(functions))
    }

    /// Times a piece of a back end's work, and turns its panic into a [`Bug`].
    pub fn stage<T>(&mut self, name: &'static str, function: &str, work: impl FnOnce() -> T) -> Result<T, Bug> {
        self.timings.stage(name, function, work)
    }

    pub fn level(&self) -> Level {
        self.options.level
    }

    pub fn is_enabled(&self, name: &str) -> bool {
        self.options.disabled.iter().all(|disabled| disabled != name)
    }

    pub fn verifies(&self) -> bool {
        self.options.verify_each
    }

    pub fn wants_remarks(&self) -> bool {
        self.options.remarks
    }

    /// Adds a back end's remark, which is made only if remarks are wanted.
    pub fn remark(&mut self, remark: impl FnOnce() -> Remark) {
        if self.wants_remarks() {
            self.remarks.push(remark());
        }
    }

    /// The remarks so far, in source order and without repeats.
    pub fn remarks(&self) -> Vec<Remark> {
        let mut remarks = self.remarks.clone();
        remarks.sort();
        remarks.dedup();
        remarks
    }

    /// The time spent so far, in the order of first runs. Empty without [`Options::time_passes`].
    pub fn timings(&self) -> &[Timing] {
        self.timings.0.as_deref().unwrap_or_default()
    }

    fn known(&self) -> impl Iterator<Item = Pass> {
        let built_in = pipeline::HIGH_LEVEL.iter().chain(pipeline::LOWERED).flat_map(|&(_, passes)| passes).copied();
        built_in.chain(self.registered.iter().map(|&(pass, _)| pass))
    }

    /// A pass that is named runs on every function, even if some row of the table spares those without `i64`.
    fn find(&self, name: &str) -> Option<Pass> {
        self.known().filter(|pass| pass.name == name).min_by_key(|pass| pass.needs_longs)
    }

    fn select(&self, steps: &[Step]) -> Vec<Pass> {
        steps.iter().filter(|&&(from, _)| from <= self.level()).flat_map(|&(_, passes)| passes).copied().collect()
    }
}

/// One thread's record of its work, which is `None` when nothing is timed.
pub struct Timings(Option<Vec<Timing>>);

impl Timings {
    pub(super) fn new(enabled: bool) -> Self {
        Self(enabled.then(Vec::new))
    }

    /// As [`Session::stage`].
    pub fn stage<T>(&mut self, name: &'static str, function: &str, work: impl FnOnce() -> T) -> Result<T, Bug> {
        self.guard(name, work).map_err(|message| Bug { pass: name.into(), function: function.into(), message })
    }

    /// Does the work under a name. The error is the message of its panic.
    pub(super) fn guard<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> Result<T, String> {
        let start = self.0.is_some().then(Instant::now);
        let result = catch_unwind(AssertUnwindSafe(work));
        if let Some(start) = start {
            self.add(Timing { name, runs: 1, total: start.elapsed() });
        }
        result.map_err(|panic| match panic.downcast::<String>() {
            Ok(message) => *message,
            Err(panic) => panic.downcast_ref::<&str>().copied().unwrap_or("a panic without a message").into(),
        })
    }

    pub(super) fn merge(&mut self, other: Self) {
        other.0.into_iter().flatten().for_each(|timing| self.add(timing));
    }

    fn add(&mut self, timing: Timing) {
        let Some(timings) = &mut self.0 else { return };
        match timings.iter_mut().find(|known| known.name == timing.name) {
            Some(known) => {
                known.runs += timing.runs;
                known.total += timing.total;
            }
            None => timings.push(timing),
        }
    }
}
