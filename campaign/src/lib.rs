//! Differential testing of the compiler on random programs.
//!
//! A seed decides a [`Case`] and a few [`Configuration`]s. The case must behave in each of them as it does on the VM
//! with no optimization. If it does not, it is shrunk to a small program that still does not.
//!
//! Only a [`Generator`] knows a language: to test another, write one and add it to [`GENERATORS`].
//!
//! [`robustness`] and [`long`] are for the other ways to fail: on text that is wrong, and on text that is large.

mod behaviour;
mod configuration;
mod external;
pub mod long;
mod numbers;
mod random;
pub mod robustness;
mod shrink;
mod tinyrust;
mod trial;

pub use configuration::{Configuration, Machine};
pub use random::Random;
use tinyrustc::{Language, Source};
pub use trial::{Failure, Plan, Tally};

/// A program, and the inputs to run it on.
#[derive(Clone)]
pub struct Case {
    pub language: Language,
    /// Shrinking works best with one statement a line.
    pub text: String,
    pub inputs: Vec<String>,
    /// An input on which the reference executes this many instructions is left out.
    pub fuel: u64,
}

/// Makes a program that is well formed and, on nearly every input, ends soon.
pub type Generator = fn(&Random) -> Case;

/// TinyRust+ has half of the programs, since it alone has objects and strings in its generator.
pub const GENERATORS: &[Generator] =
    &[tinyrust::generate, tinyrust::generate, numbers::sys_compiler, numbers::team_plus_plus];

impl Case {
    pub fn from_seed(seed: u64) -> Self {
        let random = Random::new(seed);
        random.pick(GENERATORS)(&random)
    }

    pub fn source(&self) -> Source {
        Source::new("program", self.language, &self.text)
    }
}
