//! What a run shows to the outside, and when two runs count as the same.

use std::fmt;

use tinyrustc::Executable;

pub struct Behaviour {
    /// `None` if the run was killed.
    pub status: Option<i32>,
    pub output: Vec<u8>,
    /// The cause and line of a run-time error.
    pub errors: String,
}

impl Behaviour {
    /// Runs in this process. Also returns the number of instructions, if the executable keeps statistics.
    pub fn of(executable: &Executable, input: &str) -> Result<(Self, u64), tinyrustc::Error> {
        let (mut output, mut errors) = (Vec::new(), Vec::new());
        let run = executable.run(input.as_bytes(), &mut output, &mut errors)?;
        let errors = String::from_utf8_lossy(&errors).into();
        let instructions = run.statistics().map_or(0, |statistics| statistics.instructions);
        Ok((Self { status: Some(run.status().into()), output, errors }, instructions))
    }

    /// The cause of the run-time error, if there was one.
    pub fn cause(&self) -> Option<&str> {
        Some(self.errors.strip_prefix("run-time error: ")?.rsplit_once(", at line")?.0)
    }

    pub fn is_out_of_memory(&self) -> bool {
        self.cause() == Some("out of memory")
    }

    /// Only the point at which the stack runs out is left to the compiler: its line, and how far the output had got.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let says_the_same = match [self, other].iter().all(|run| run.cause() == Some("stack overflow")) {
            true => self.output.starts_with(&other.output) || other.output.starts_with(&self.output),
            false => self.output == other.output && self.errors == other.errors,
        };
        self.status == other.status && says_the_same
    }
}

impl fmt::Display for Behaviour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN_BYTES: usize = 400;
        match self.status {
            Some(status) => write!(f, "status {status}")?,
            None => f.write_str("killed")?,
        }
        let output = String::from_utf8_lossy(&self.output[..self.output.len().min(SHOWN_BYTES)]);
        write!(f, ", output {output:?}, errors {:?}", self.errors.lines().next().unwrap_or_default())
    }
}
