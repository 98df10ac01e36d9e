//! Trying one seed: running its case in several configurations, and cutting down what goes wrong.

use std::collections::BTreeMap;
use std::{fmt, io};

use tinyrustc::{Compilation, Engine, Error};

use crate::behaviour::Behaviour;
use crate::external::{External, spim_flags};
use crate::{Case, Configuration, Machine, Random, shrink};

/// What to do with each seed.
pub struct Plan {
    /// Each machine, with the percentage of programs that run on it.
    pub machines: Vec<(Machine, usize)>,
    /// Whether to compile with `--verify-each`.
    pub checkers: bool,
}

impl Default for Plan {
    /// Generating and checking code takes several times as long as the VM does, and outside tools are slow to start.
    fn default() -> Self {
        let machines =
            vec![(Machine::Vm, 100), (Machine::Sim, 50), (Machine::Qemu, 6), (Machine::Spim, 1), (Machine::Jvm, 1)];
        Self { machines, checkers: true }
    }
}

/// Counts of what has been tried, by name.
#[derive(Default)]
pub struct Tally(pub BTreeMap<String, u64>);

impl Tally {
    pub fn add(&mut self, name: impl Into<String>, count: u64) {
        *self.0.entry(name.into()).or_default() += count;
    }
}

/// A case that goes wrong in a configuration. It displays as a report that is enough to reproduce it.
pub struct Failure {
    case: Case,
    configuration: Configuration,
    symptom: Symptom,
}

struct Symptom {
    /// What must stay the same during shrinking, lest it wander to another fault.
    kind: String,
    details: String,
    input: String,
}

impl From<Error> for Symptom {
    fn from(error: Error) -> Self {
        let kind = if let Error::Bug(bug) = &error { format!("a bug in {}", bug.stage()) } else { "refused".into() };
        Self { kind, details: error.to_string(), input: String::new() }
    }
}

impl From<io::Error> for Symptom {
    fn from(error: io::Error) -> Self {
        Self { kind: "not run".into(), details: error.to_string(), input: String::new() }
    }
}

/// A run of the reference.
struct Expectation {
    input: String,
    behaviour: Behaviour,
    instructions: u64,
}

/// A compiled program, as a function of its input.
type Runner = Box<dyn Fn(&str) -> Result<Behaviour, Symptom>>;

impl Plan {
    pub fn try_seed(&self, seed: u64, tally: &mut Tally) -> Result<(), Box<Failure>> {
        let case = Case::from_seed(seed);
        let fail = |configuration, symptom| Box::new(Failure { case: case.clone(), configuration, symptom });
        let expectations = expectations(&case, Configuration::REFERENCE.stack_kib)
            .map_err(|symptom| fail(Configuration::REFERENCE, symptom))?;
        tally.add("programs", 1);
        tally.add("lines", case.text.lines().count() as u64);
        tally.add("inputs left out as too long", (case.inputs.len() - expectations.len()) as u64);
        for expectation in &expectations {
            tally.add(format!("inputs that end in {}", expectation.behaviour.cause().unwrap_or("success")), 1);
        }
        for &(machine, share) in &self.machines {
            // Each machine has choices of its own, so that a seed fails in the same way whichever others run.
            let random = Random::new(!seed ^ (machine as u64) << 48);
            let configuration = Configuration { verify_each: self.checkers, ..Configuration::random(&random, machine) };
            if random.percent(share) {
                tally.add(format!("programs on {machine:?}"), 1);
                compare(&case, &configuration, &expectations).map_err(|symptom| fail(configuration, symptom))?;
            }
        }
        Ok(())
    }
}

impl Case {
    /// Compares a configuration with the reference, and returns the number of inputs that end in success.
    pub fn try_in(&self, configuration: Configuration) -> Result<usize, Box<Failure>> {
        let outcome = expectations(self, configuration.stack_kib).and_then(|expectations| {
            compare(self, &configuration, &expectations)?;
            Ok(expectations.iter().filter(|expected| expected.behaviour.status == Some(0)).count())
        });
        outcome.map_err(|symptom| Box::new(Failure { case: self.clone(), configuration, symptom }))
    }
}

fn expectations(case: &Case, stack_kib: u32) -> Result<Vec<Expectation>, Symptom> {
    // Unlike compiled code, the VM keeps all that a frame still mentions, so it may need a larger heap.
    let reference = Configuration { heap_kib: 128 << 10, stack_kib, ..Configuration::REFERENCE }
        .compiler()
        .build(&case.source(), Engine::Vm);
    let reference = accept(reference)?.fuel(case.fuel).statistics(true);
    let mut expectations = Vec::new();
    for input in &case.inputs {
        let (behaviour, instructions) =
            Behaviour::of(&reference, input).map_err(|error| Symptom::from(error).on(input))?;
        if instructions < case.fuel {
            expectations.push(Expectation { input: input.clone(), behaviour, instructions });
        }
    }
    Ok(expectations)
}

fn accept<T>(compilation: Compilation<T>) -> Result<T, Symptom> {
    match compilation.diagnostics().iter().find(|diagnostic| diagnostic.is_error()) {
        Some(error) => Err(Symptom { details: error.to_string(), ..Error::Rejected.into() }),
        None => Ok(compilation.into_result()?),
    }
}

fn compare(case: &Case, configuration: &Configuration, expectations: &[Expectation]) -> Result<(), Symptom> {
    let (compiler, source) = (configuration.compiler(), case.source());
    let run: Runner = match configuration.machine {
        machine @ (Machine::Vm | Machine::Sim) => {
            // Enough for any collection and output that one instruction of the reference can stand for.
            let fuel = 3000 * expectations.iter().map(|expected| expected.instructions + 500).max().unwrap_or(0);
            let engine = if machine == Machine::Vm { Engine::Vm } else { Engine::Simulator };
            let executable = accept(compiler.build(&source, engine))?.fuel(fuel);
            Box::new(move |input| Ok(Behaviour::of(&executable, input)?.0))
        }
        machine @ (Machine::Qemu | Machine::Spim | Machine::Jvm) => {
            let compilation = compiler.compile(&source);
            let flags = spim_flags(compilation.diagnostics());
            let program = accept(compilation)?;
            let external = match machine {
                Machine::Qemu => External::qemu(&program)?,
                Machine::Jvm => External::java(&program)?,
                _ => External::spim(&program, &flags)?,
            };
            Box::new(move |input| Ok(external.run(input)?))
        }
    };
    for Expectation { input, behaviour: expected, .. } in expectations {
        let actual = run(input).map_err(|symptom| symptom.on(input))?;
        let outgrew_heap =
            configuration.has_small_heap() && actual.is_out_of_memory() && expected.output.starts_with(&actual.output);
        if !actual.agrees_with(expected) && !outgrew_heap {
            let details = format!("expected {expected}\n but got {actual}");
            return Err(Symptom { kind: "a difference".into(), details, input: input.clone() });
        }
    }
    Ok(())
}

impl Symptom {
    fn on(self, input: &str) -> Self {
        Self { input: input.into(), ..self }
    }
}

impl Failure {
    /// The symptom in one line.
    pub fn summary(&self) -> String {
        let details = self.symptom.details.lines().last().unwrap_or_default().trim();
        format!("{} on {:?}: {details}", self.symptom.kind, self.configuration.machine)
    }

    /// Cuts down the configuration and the program for as long as they still fail in the same way.
    pub fn shrink(&mut self) {
        if self.symptom.kind == "refused" {
            return;
        }
        self.case.inputs = vec![self.symptom.input.clone()];
        self.simplify_configuration();
        shrink::text(self.case.text.clone(), |text| {
            self.adopt(Case { text: text.into(), ..self.case.clone() }, self.configuration.clone())
        });
        self.simplify_configuration();
    }

    fn simplify_configuration(&mut self) {
        while self.configuration.simplifications().into_iter().any(|simpler| self.adopt(self.case.clone(), simpler)) {}
    }

    fn adopt(&mut self, case: Case, configuration: Configuration) -> bool {
        match case.try_in(configuration) {
            Err(failure) if failure.symptom.kind == self.symptom.kind => *self = *failure,
            _ => return false,
        }
        true
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { case, configuration, symptom } = self;
        writeln!(f, "{} on {:?}\n{}\n", symptom.kind, configuration.machine, symptom.details)?;
        writeln!(f, "cat > program <<'END'\n{}END\ncat > input <<'END'\n{}END", case.text, symptom.input)?;
        writeln!(f, "{}", configuration.command(case.language.name()))
    }
}
