//! `--target jvm`, on a real JVM. Starting one is slow, so each program here tries many things.

mod limits;
mod operations;

use std::io::{Read, Write};
use std::process::Command;

use crate::support::{Finished, Sandbox, drain, finish, finish_tool, start, wait};

/// Runs `program.jar`, with settings that would show any use of the locale or the default encoding.
fn java(sandbox: &Sandbox) -> Command {
    let mut command = sandbox.tool("java");
    command.args(["-Xverify:all", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=US-ASCII", "-Duser.language=tr"]);
    command.args(["-Xmx128m", "-jar", "program.jar"]);
    command
}

pub fn run_jar(sandbox: &Sandbox, input: &str) -> Finished {
    finish_tool(&mut java(sandbox), input, "default-jre-headless")
}

/// A sandbox with this program as `program.jar`. `arguments` end in the name of its source.
fn compiled(arguments: &str, text: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(arguments.rsplit(' ').next().unwrap(), text);
    sandbox.tinyrustc(&format!("--target jvm {arguments}")).succeeds();
    sandbox
}

/// Asserts that the JVM does as the VM does with each input, and returns the last run.
#[track_caller]
fn agrees(arguments: &str, text: &str, inputs: &[&str]) -> Finished {
    let sandbox = compiled(arguments, text);
    let mut last = None;
    for input in inputs {
        let expected = finish(&mut sandbox.command(&format!("run --engine vm {arguments}")), input);
        let actual = last.insert(run_jar(&sandbox, input));
        assert_eq!((actual.status, &actual.errors), (expected.status, &expected.errors));
        assert_eq!(actual.output.lines().zip(expected.output.lines()).find(|(ours, theirs)| ours != theirs), None);
        assert_eq!(actual.output.len(), expected.output.len());
    }
    last.expect("there is an input")
}

#[test]
fn the_same_source_gives_the_same_jar() {
    let [first, second] = [(); 2].map(|()| compiled("program.rs", crate::support::HELLO));
    let bytes = |sandbox: &Sandbox| std::fs::read(sandbox.path("program.jar")).unwrap();
    assert!(bytes(&first) == bytes(&second));
}

#[test]
fn temporaries_stay_on_the_stack_and_locals_are_shared() {
    let sandbox = Sandbox::new();
    let program = "class Cell { pub I32: content; }
fn main() { I32: i, j; Cell: cell;
    cell = new Cell();
    while (i < 9) { cell.content = cell.content * 3 + i; i = i + 1; }
    while (j < cell.content) { j = j + 2; }
    (IO.out_i32(j));
}";
    sandbox.write("program.rs", program);
    let listing = sandbox.tinyrustc("-O0 --target jvm --emit=asm program.rs").succeeds();
    let (_, main) = listing.split_once(".method static main@").unwrap();
    insta::assert_snapshot!(main.split("\n\n").next().unwrap());
}

#[test]
fn a_prompt_is_visible_and_a_closed_pipe_ends_quietly() {
    let program = "fn main() { I32: n; (IO.out_string(\"n? \")); n = IO.in_i32(); while (true) { (IO.out_i32(n)); } }";
    let sandbox = compiled("program.rs", program);
    let mut child = start(&mut java(&sandbox));
    let (mut output, mut seen) = (child.stdout.take().unwrap(), [0; 7]);
    output.read_exact(&mut seen[..3]).unwrap();
    child.stdin.as_mut().unwrap().write_all(b"41\n").unwrap();
    output.read_exact(&mut seen[3..]).unwrap();
    drop(output);
    assert_eq!((wait(&mut child), &seen, drain(child.stderr.take().unwrap()).as_str()), (Some(0), b"n? 4141", ""));
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_is_lost_does_not_pass_for_success() {
    let sandbox = compiled("program.rs", crate::support::HELLO);
    let run = java(&sandbox).stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
    assert_eq!((run.status.code(), &run.stderr[..]), (Some(2), &b"error: cannot write to standard output\n"[..]));
}

#[test]
fn recursion_goes_deep_unless_the_stack_is_limited() {
    let program = "class Node { Node: next;
    create(I32: length) { if (length > 1) { next = new Node(length - 1); } }
    fn count() -> I32 { if (next == nil) { return 1; } return next.count() + 1; }
}
fn main() { (IO.out_i32(new Node(IO.in_i32()).count())); }";
    assert_eq!(agrees("-O0 program.rs", program, &["100000\n"]).succeeds(), "100000");
    let run = run_jar(&compiled("-O0 --stack 64K --locale es program.rs", program), "100000\n");
    assert!(run.status == Some(101) && run.errors.ends_with("línea 2\n"), "{run:?}");
}

#[test]
fn filling_the_heap_of_the_jvm_itself_is_an_ordinary_fault() {
    let program = "version 1
class Node {
    field next: ref
    field ballast: [i64]
}
global list: ref
function main() {
entry:
    jump grow
grow:
    node = new Node() @7:1
    ballast = new_array i64(50) @7:9
    store_field Node.ballast(node, ballast)
    rest = load_global list()
    store_field Node.next(node, rest)
    store_global list(node)
    jump grow
}";
    run_jar(&compiled("-O0 program.ir", program), "").reports(101, "run-time error: out of memory, at line 7\n");
}

#[test]
fn a_function_with_loops_stays_a_method_of_its_own() {
    let sandbox = Sandbox::new();
    let count = "class A { static fn count(I32: n) -> void { while (n > 0) { (IO.out_i32(n)); n = n - 1; } } }";
    sandbox.write("count.rs", format!("{count} fn main() {{ (A.count(IO.in_i32())); }}"));
    sandbox.tinyrustc("--remarks count.rs").reports(0, "call to `A.count` inlined");
    sandbox.tinyrustc("--remarks --target jvm count.rs").reports(0, "call to `A.count` not inlined: it has loops");
}
