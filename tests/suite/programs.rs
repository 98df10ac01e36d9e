//! The programs under `tests/programs`, on every engine at every level.
//!
//! A program states what it should do in comments, each of which runs to the end of its line:
//!
//! - `//< text` is the next line of its input.
//! - `//> text` is the next line of its output.
//! - `//! text` says that it stops on this line, with a run-time error of this cause.
//!
//! Each language's own comment mark stands in place of `//`. Those under `memory`
//! run with about as little memory as unconfigured SPIM has, and are too long for `--gc-stress`.

use std::fs;
use std::path::PathBuf;

use crate::support::{Finished, Sandbox, finish, finish_tool, programs_in};

const LEVELS: [&str; 3] = ["-O0", "-O1", "-O2"];
const SMALL_MEMORY: &str = "--heap 896K --stack 256K";

struct Program {
    path: PathBuf,
    input: String,
    output: String,
    /// The line and the cause.
    fault: Option<(usize, String)>,
}

impl Program {
    fn load(path: PathBuf) -> Self {
        let text = fs::read_to_string(&path).unwrap();
        let comment = match path.extension().unwrap().to_str() {
            Some("tpp") => "#",
            Some("tiny") => "##",
            Some("jv") => "~",
            _ => "//",
        };
        let marked = |sign: char| {
            let marker = format!("{comment}{sign}");
            let lines =
                (1..).zip(text.lines()).filter_map(move |(number, line)| Some((number, line.split_once(&marker)?.1)));
            lines.map(|(number, rest)| (number, rest.strip_prefix(' ').unwrap_or(rest).to_owned()))
        };
        let [input, output] = ['<', '>'].map(|sign| marked(sign).map(|(_, line)| line + "\n").collect());
        Self { input, output, fault: marked('!').next(), path }
    }

    /// What is wrong with a run of this program, if anything.
    fn complaint(&self, how: &str, run: &Finished) -> Option<String> {
        let ends_rightly = match &self.fault {
            Some((line, cause)) => {
                run.status == Some(101) && run.errors == format!("run-time error: {cause}, at line {line}\n")
            }
            None => run.status == Some(0) && run.errors.is_empty(),
        };
        let Self { path, output, fault, .. } = self;
        (!ends_rightly || run.output != *output).then(|| {
            format!("{} with {how}\nexpected {output:?} and fault {fault:?}\n     got {run:?}", path.display())
        })
    }
}

fn load(directories: &[&str]) -> Vec<Program> {
    directories.iter().flat_map(|name| programs_in(&format!("tests/programs/{name}"))).map(Program::load).collect()
}

/// Runs every program at every level, and fails once with all that went wrong.
fn check(programs: &[Program], run: impl Fn(&Sandbox, &Program, &str) -> Finished) {
    check_at(&LEVELS, programs, run);
}

fn check_at(levels: &[&str], programs: &[Program], run: impl Fn(&Sandbox, &Program, &str) -> Finished) {
    let sandbox = Sandbox::new();
    let cases = programs.iter().flat_map(|program| levels.iter().map(move |&level| (program, level)));
    let complaints: Vec<_> =
        cases.filter_map(|(program, level)| program.complaint(level, &run(&sandbox, program, level))).collect();
    assert!(complaints.is_empty(), "{}", complaints.join("\n\n"));
}

fn check_with(options: &str, programs: &[Program]) {
    check(programs, |sandbox, program, level| {
        finish(sandbox.command(&format!("run --verify-each {options} {level}")).arg(&program.path), &program.input)
    });
}

fn check_engine(engine: &str) {
    check_with(&format!("--engine {engine}"), &load(&["language", "faults"]));
    check_with(&format!("--engine {engine} {SMALL_MEMORY}"), &load(&["memory"]));
}

#[test]
fn on_the_vm() {
    check_engine("vm");
}

#[test]
fn on_the_simulator() {
    check_engine("sim");
}

#[test]
fn collecting_at_every_allocation() {
    for engine in ["vm", "sim"] {
        check_with(&format!("--engine {engine} --gc-stress"), &load(&["language", "faults"]));
    }
}

#[test]
fn with_crlf_input_that_lacks_its_last_line_end() {
    let mut programs = load(&["language", "faults"]);
    programs.retain(|program| !program.input.is_empty());
    for program in &mut programs {
        program.input = program.input.lines().collect::<Vec<_>>().join("\r\n");
    }
    for engine in ["vm", "sim"] {
        check_with(&format!("--engine {engine}"), &programs);
    }
}

#[test]
fn through_the_text_form_of_the_ir() {
    check(&load(&["language", "faults"]), |sandbox, program, level| {
        finish(sandbox.command(&format!("{level} --emit=ir -o program.ir")).arg(&program.path), "").succeeds();
        finish(&mut sandbox.command("run --engine vm -O0 program.ir"), &program.input)
    });
}

/// A JVM is slow to start, so it takes fewer levels.
#[test]
fn on_the_jvm() {
    for (levels, options, directory) in
        [(&["-O0", "-O2"][..], "", "language"), (&["-O2"], "", "faults"), (&["-O2"], SMALL_MEMORY, "memory")]
    {
        check_at(levels, &load(&[directory]), |sandbox, program, level| {
            let compile = format!("--target jvm {options} {level} -o program.jar");
            finish(sandbox.command(&compile).arg(&program.path), "").succeeds();
            crate::jvm::run_jar(sandbox, &program.input)
        });
    }
}

fn run_on_spim(sandbox: &Sandbox, program: &Program, level: &str) -> Finished {
    finish(sandbox.command(&format!("{level} -o program.asm")).arg(&program.path), "").succeeds();
    let mut run = finish_tool(sandbox.tool("spim").args(["-file", "program.asm"]), &program.input, "spim");
    let after_banner = run.output.split_once("Loaded: ").and_then(|(_, rest)| rest.split_once('\n'));
    run.output = after_banner.expect("SPIM prints a banner").1.to_owned();
    run
}

#[test]
fn on_spim() {
    check(&load(&["language", "faults"]), run_on_spim);
}

#[test]
fn within_the_memory_of_spim() {
    check(&load(&["memory"]), run_on_spim);
}

#[test]
#[cfg(target_os = "linux")]
fn on_linux_under_qemu() {
    for (options, directories) in
        [("", &["language", "faults"][..]), ("--gc-stress", &["language", "faults"]), (SMALL_MEMORY, &["memory"])]
    {
        check(&load(directories), |sandbox, program, level| {
            let compile = format!("--target mips-linux {options} {level} -o program");
            finish(sandbox.command(&compile).arg(&program.path), "").succeeds();
            finish_tool(sandbox.tool("qemu-mipsel").arg("program"), &program.input, "qemu-user")
        });
    }
}
