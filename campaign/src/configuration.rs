//! The ways to compile and run a program, and how to say each on the command line.

use tinyrustc::{Compiler, Level, Target};

use crate::Random;

const AMPLE_HEAP_KIB: u32 = 768;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Machine {
    /// The interpreter of the IR
    Vm,
    /// The built-in simulator
    Sim,
    /// The Linux target, under `qemu-mipsel`
    Qemu,
    /// The real SPIM
    Spim,
    /// The JVM target, under `java`
    Jvm,
}

#[derive(Clone)]
pub struct Configuration {
    pub machine: Machine,
    pub level: Level,
    /// Passes to run instead of the level's.
    pub passes: Option<Vec<&'static str>>,
    pub disabled: Vec<&'static str>,
    pub heap_kib: u32,
    pub stack_kib: u32,
    pub gc_stress: bool,
    pub verify_each: bool,
}

impl Configuration {
    /// What every other configuration is compared with.
    pub const REFERENCE: Self = Self {
        machine: Machine::Vm,
        level: Level::O0,
        passes: None,
        disabled: Vec::new(),
        heap_kib: AMPLE_HEAP_KIB,
        // Small enough to overflow at once, and within what SPIM has.
        stack_kib: 128,
        gc_stress: false,
        verify_each: false,
    };

    /// The default pipeline as often as not, and otherwise another level, a pipeline with holes, or any order.
    pub fn random(random: &Random, machine: Machine) -> Self {
        let names: Vec<_> = Compiler::new().list_passes().into_iter().map(|(name, _)| name).collect();
        let mut configuration = Self { machine, level: Level::O2, ..Self::REFERENCE };
        let reorders = if machine == Machine::Vm { 10 } else { 2 };
        match random.below(14 + reorders) {
            0..=7 => {}
            8 if machine != Machine::Vm => configuration.level = Level::O0,
            8..=10 => configuration.level = Level::O1,
            11..=13 => configuration.disabled = names.into_iter().filter(|_| random.percent(20)).collect(),
            _ => configuration.passes = Some((0..=random.below(names.len())).map(|_| random.pick(&names)).collect()),
        }
        // SPIM is too slow to collect at every allocation. A small heap collects with the usual code, and reuses
        // memory.
        match random.below(if machine == Machine::Vm { 20 } else { 5 }) {
            0 | 1 if machine != Machine::Spim => configuration.gc_stress = true,
            2 if machine != Machine::Vm => configuration.heap_kib = random.pick(&[4, 6, 8]),
            _ => {}
        }
        configuration
    }

    pub fn has_small_heap(&self) -> bool {
        self.heap_kib < AMPLE_HEAP_KIB
    }

    pub fn compiler(&self) -> Compiler {
        let compiler = Compiler::new()
            .target(match self.machine {
                Machine::Qemu => Target::MipsLinux,
                Machine::Jvm => Target::Jvm,
                Machine::Vm | Machine::Sim | Machine::Spim => Target::Spim,
            })
            .level(self.level)
            .disable_passes(self.disabled.iter().copied())
            .heap_bytes(self.heap_kib << 10)
            .stack_bytes(self.stack_kib << 10)
            .gc_stress(self.gc_stress)
            .verify_each(self.verify_each);
        match &self.passes {
            Some(passes) => compiler.passes(passes.iter().copied()),
            None => compiler,
        }
    }

    /// Configurations that are one step plainer than this one.
    pub fn simplifications(&self) -> Vec<Self> {
        let without = |names: &[&'static str], index| [&names[..index], &names[index + 1..]].concat();
        let mut simpler = Vec::new();
        if self.machine != Machine::Vm {
            simpler.push(Self { machine: Machine::Vm, ..self.clone() });
        }
        if self.gc_stress || self.has_small_heap() {
            simpler.push(Self { gc_stress: false, heap_kib: AMPLE_HEAP_KIB, ..self.clone() });
        }
        if let Some(passes) = &self.passes {
            simpler
                .extend((0..passes.len()).map(|index| Self { passes: Some(without(passes, index)), ..self.clone() }));
        }
        let enabling = |index| Self { disabled: without(&self.disabled, index), ..self.clone() };
        simpler.extend((0..self.disabled.len()).map(enabling));
        simpler
    }

    /// A shell command that does the same with the file `program`, in `language`, and the file `input`.
    pub fn command(&self, language: &str) -> String {
        let options = [
            Some(format!(
                "--lang {language} -O{} --heap {}K --stack {}K",
                self.level.name(),
                self.heap_kib,
                self.stack_kib
            )),
            self.passes.as_ref().map(|passes| format!("--passes={}", passes.join(","))),
            (!self.disabled.is_empty()).then(|| format!("--disable-pass={}", self.disabled.join(","))),
            self.gc_stress.then(|| "--gc-stress".into()),
            self.verify_each.then(|| "--verify-each".into()),
        ];
        let options = options.into_iter().flatten().collect::<Vec<_>>().join(" ");
        match self.machine {
            Machine::Vm => format!("tinyrustc run --engine vm {options} program < input"),
            Machine::Sim => format!("tinyrustc run {options} program < input"),
            Machine::Qemu => format!("tinyrustc --target mips-linux {options} program out && qemu-mipsel out < input"),
            Machine::Jvm => format!("tinyrustc --target jvm {options} program out && java -jar out < input"),
            Machine::Spim => format!("tinyrustc {options} program out && spim -file out < input"),
        }
    }
}
