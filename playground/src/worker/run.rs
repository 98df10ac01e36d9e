//! Running a program within the limits.

use std::io::{self, Write};

use serde_json::json;
use tinyrustc::{Engine, Error};

use super::{Answer, Subject, choose, reports};

pub fn run(Subject { request, limits, source, compiler }: &Subject) -> Answer {
    let engine = choose("engine", &request.engine, Engine::from_name)?;
    let compilation = compiler.clone().keep_going(true).build(source, engine);
    let diagnostics = reports::diagnostics(&compilation)?;
    let (mut output, mut errors) = (Bounded::new(limits.output_bytes), Bounded::new(limits.output_bytes));
    let outcome = compilation.into_result().and_then(|executable| {
        executable.fuel(limits.fuel).statistics(true).run(request.input.as_bytes(), &mut output, &mut errors)
    });
    let (ending, run) = match outcome {
        Ok(run) => ("exited", Some(run)),
        Err(Error::Rejected) => ("rejected", None),
        Err(Error::Output(_)) => ("output_limit", None),
        Err(error) => return Err(error.into()),
    };
    Ok(json!({
        "ending": ending,
        "diagnostics": diagnostics,
        "output": String::from_utf8_lossy(&output.bytes),
        "errors": String::from_utf8_lossy(&errors.bytes),
        "status": run.as_ref().map(|run| run.status()),
        "instructions": run.and_then(|run| run.statistics()).map(|statistics| statistics.instructions),
    }))
}

/// A buffer that fails when it is full, which ends the program that prints to it.
struct Bounded {
    bytes: Vec<u8>,
    capacity: usize,
}

impl Bounded {
    fn new(capacity: usize) -> Self {
        Self { bytes: Vec::new(), capacity }
    }
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.capacity - self.bytes.len() {
            0 if !bytes.is_empty() => Err(io::ErrorKind::StorageFull.into()),
            room => self.bytes.write(&bytes[..bytes.len().min(room)]),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
