//! Running machine code on the simulator.

use backend_mips::Program;
use simulator::{Cause, Image, Limits, Machine, Streams};

use super::{Ending, Executable, Statistics};
use crate::Error;
use crate::error::bug;

impl Executable {
    pub(super) fn simulate(&self, program: &Program, streams: Streams) -> Result<(Ending, Statistics), Error> {
        let backend_mips::Image { text, data } = &program.image();
        let limits =
            Limits { heap_bytes: self.memory.heap_bytes, stack_bytes: self.memory.stack_bytes, fuel: self.fuel };
        let mut machine =
            Machine::new(Image { text, data }, limits).map_err(|error| Error::Options(error.to_string()))?;
        if self.wants_statistics {
            machine.enable_profile();
        }
        let ending = match machine.run(streams) {
            Ok(status) => Ending::Exit(status),
            Err(simulator::Error { cause: Cause::OutOfFuel, pc }) => Ending::OutOfFuel(program.line_at(pc)),
            Err(simulator::Error { cause: Cause::Output(error), .. }) => return Err(Error::Output(error)),
            Err(error) => {
                let line = program.line_at(error.pc).map(|line| format!(", from line {line}")).unwrap_or_default();
                let message = format!("{error}{line}");
                return Err(bug(passes::Bug { pass: "simulator".into(), function: String::new(), message }));
            }
        };
        let statistics = Statistics {
            instructions: machine.executed(),
            allocations: program.allocation_sites().into_iter().filter_map(|site| machine.executions_at(site)).sum(),
            collections: program.collection_counter().and_then(|counter| machine.word_at(counter)).map_or(0, u64::from),
        };
        Ok((ending, statistics))
    }
}
