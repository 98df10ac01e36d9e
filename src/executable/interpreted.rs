//! Running IR on the VM.

use std::io::{BufRead, Write};

use vm::Stop;

use super::{Ending, Executable, Memory, Statistics};
use crate::Error;
use crate::error::bug;

impl Executable {
    pub(super) fn interpret(
        &self,
        module: &ir::Module,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
    ) -> Result<(Ending, Statistics), Error> {
        let Memory { heap_bytes, stack_bytes, collect_always } = self.memory;
        let limits = vm::Limits { heap_bytes, stack_bytes, collect_always, fuel: self.fuel };
        let outcome = vm::run(module, limits, input, output);
        let ending = match outcome.result {
            Ok(()) => Ending::Exit(0),
            Err(vm::Error { stop, func, position }) => match stop {
                Stop::Fault(fault) => Ending::Fault(fault, position.line),
                Stop::Exit(status) => Ending::Exit(status),
                Stop::OutOfFuel => Ending::OutOfFuel(position.is_known().then_some(position.line)),
                Stop::Output(error) => return Err(Error::Output(error)),
                Stop::Invalid(why) => {
                    let function = func.map(|func| module.declarations.functions[func].name.clone());
                    let message = if position.is_known() { format!("{why}, at line {}", position.line) } else { why };
                    return Err(bug(passes::Bug {
                        pass: "vm".into(),
                        function: function.unwrap_or_default(),
                        message,
                    }));
                }
            },
        };
        let vm::Statistics { instructions, allocations, collections } = outcome.statistics;
        Ok((ending, Statistics { instructions, allocations, collections }))
    }
}
