//! Adds a pass to the pipeline, shows its remarks, and runs the program that it has rewritten.
//!
//!     cargo run --example custom_pass

use std::error::Error;
use std::io::{self, Write};

use tinyrustc::pass::{Function, Pass};
use tinyrustc::{Compiler, Engine, Language, Source};

/// Computes `x * 3` as `x + x + x`.
struct Triple;

impl Pass for Triple {
    fn name(&self) -> &'static str {
        "triple"
    }

    fn summary(&self) -> &'static str {
        "Multiplies by three with two additions"
    }

    fn run(&self, function: &mut Function) {
        for instruction in function.instructions() {
            if let ("mul", &[x, factor]) = (function.opcode(instruction), &function.operands(instruction)[..])
                && function.as_integer(factor) == Some(3)
            {
                let twice = function.insert_before(instruction, "add", &[x, x]);
                let thrice = function.insert_before(instruction, "add", &[twice, x]);
                function.remark(instruction, "added instead of multiplying");
                function.replace(instruction, thrice);
            }
        }
    }
}

const PROGRAM: &str = r"
fn main() {
    (IO.out_i32(IO.in_i32() * 3));
    (IO.out_char('\n'));
}";

fn demonstrate(mut output: impl Write) -> Result<(), Box<dyn Error>> {
    let source = Source::new("triple.rs", Language::TINY_RUST, PROGRAM);
    let compiler = Compiler::new().register_pass_after("dead-code", Triple).remarks(true);
    let compilation = compiler.build(&source, Engine::default());
    for remark in compilation.remarks().iter().filter(|remark| remark.pass() == Triple.name()) {
        writeln!(output, "line {}: {}", remark.line(), remark.message())?;
    }
    compilation.into_result()?.run("14\n".as_bytes(), output, io::stderr())?;
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    demonstrate(io::stdout())
}

#[test]
fn the_pass_runs_and_keeps_the_meaning() {
    let mut output = Vec::new();
    demonstrate(&mut output).unwrap();
    assert_eq!(String::from_utf8(output).unwrap(), "line 3: added instead of multiplying\n42\n");
}
