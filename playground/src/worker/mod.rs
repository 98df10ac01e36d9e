//! One job in a process of its own: a line of JSON in, and the answer out.

mod diff;
mod function;
mod graphs;
mod reports;
mod run;
mod watch;

use std::io::{self, Write};
use std::{process, thread};

use serde_json::Value;
use tinyrustc::{Compiler, Language, Level, Locale, Source};

use crate::job::{Job, Request, Task};
use crate::limits::Limits;
use crate::refusal::{Code, Refusal};

/// The exit status of a worker that has printed a [`Refusal`].
pub const REFUSED: i32 = 3;

type Answer = Result<Value, Refusal>;

pub fn work() -> anyhow::Result<()> {
    let mut line = String::new();
    io::stdin().read_line(&mut line)?;
    let job = serde_json::from_str(&line)?;
    // A server that is killed cannot kill its workers, but its end of the pipe closes.
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(1)
    });
    let (json, status) = match answer(job) {
        Ok(answer) => (serde_json::to_vec(&answer)?, 0),
        Err(refusal) => (serde_json::to_vec(&refusal)?, REFUSED),
    };
    io::stdout().write_all(&json)?;
    io::stdout().flush()?;
    process::exit(status)
}

/// A request, with its source and options as the library takes them.
struct Subject {
    request: Request,
    limits: Limits,
    source: Source,
    compiler: Compiler,
}

fn answer(Job { task, request, limits }: Job) -> Answer {
    let language = find("language", &request.language, Language::from_name)?;
    let compiler = Compiler::new()
        .level(choose("level", &request.level, Level::from_name)?)
        .locale(choose("locale", &request.locale, Locale::from_name)?)
        .disable_passes(&request.disabled)
        .heap_bytes(limits.heap_bytes)
        .stack_bytes(limits.stack_bytes);
    let subject = Subject { source: Source::new("source", language, &request.source), request, limits, compiler };
    match task {
        Task::Check => reports::check(&subject),
        Task::Run => run::run(&subject),
        Task::Tokens => reports::tokens(&subject),
        Task::Ast => reports::ast(&subject),
        Task::Symbols => reports::symbols(&subject),
        Task::Quads => reports::quads(&subject),
        Task::Remarks => reports::remarks(&subject),
        Task::Code => function::code(&subject),
        Task::Passes => function::passes(&subject),
        Task::Cfg => function::cfg(&subject),
        Task::Interference => function::interference(&subject),
    }
}

fn find<T>(field: &str, name: &str, from_name: fn(&str) -> Option<T>) -> Result<T, Refusal> {
    from_name(name).ok_or_else(|| Code::BadRequest.because(format!("there is no {field} named `{name}`")))
}

fn choose<T: Default>(field: &str, name: &Option<String>, from_name: fn(&str) -> Option<T>) -> Result<T, Refusal> {
    name.as_ref().map_or_else(|| Ok(T::default()), |name| find(field, name, from_name))
}
