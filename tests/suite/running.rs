//! `tinyrustc run`, which behaves alike on both engines.

use std::io::{Read, Write};

use crate::support::{Finished, Sandbox, drain, finish, start, wait};

const ENGINES: [&str; 2] = ["sim", "vm"];

const CHATTER: &str = "fn main() { while (true) { (IO.out_string(\"y\\n\")); } }";

/// Builds a list as long as its input says, by recursion, and counts it.
const LIST: &str = "class Node {
    Node: next;
    create(I32: length) { if (length > 1) { next = new Node(length - 1); } }
    fn count() -> I32 { if (next == nil) { return 1; } return next.count() + 1; }
}
fn main() { (IO.out_i32(new Node(IO.in_i32()).count())); }";

fn on_each_engine(program: &str, options: &str, input: &str) -> [Finished; 2] {
    let sandbox = Sandbox::new();
    sandbox.write("program.rs", program);
    ENGINES.map(|engine| finish(&mut sandbox.command(&format!("run --engine {engine} program.rs {options}")), input))
}

fn statistic(run: &Finished, line: usize, name: &str) -> u64 {
    let value = run.errors.lines().nth(line).and_then(|line| line.strip_prefix(name)?.strip_prefix(": "));
    value.unwrap_or_else(|| panic!("no {name} in {run:?}")).parse().unwrap()
}

#[test]
fn options_may_come_before_the_command_and_nothing_is_written() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.tinyrustc("-O1 run hello.rs").succeeds(), "hello\n");
    sandbox.tinyrustc("run broken.rs").reports(1, "broken.rs:2:5");
    assert_eq!(sandbox.listing(), ["broken.rs", "hello.rs"]);
}

#[test]
fn statistics_count_allocations_and_collections() {
    for run in on_each_engine(LIST, "--stats", "50\n") {
        assert_eq!(run.output, "50");
        assert!(statistic(&run, 0, "instructions") > 50);
        assert!((50..55).contains(&statistic(&run, 1, "allocations")), "{run:?}");
        assert_eq!(statistic(&run, 2, "collections"), 0);
    }
    for run in on_each_engine(LIST, "--stats --gc-stress", "50\n") {
        // The first allocation may only set the heap up.
        assert!(statistic(&run, 2, "collections") + 1 >= statistic(&run, 1, "allocations"), "{run:?}");
    }
}

#[test]
fn fuel_is_counted_as_the_statistics_count() {
    for (index, run) in on_each_engine(LIST, "--stats", "3\n").iter().enumerate() {
        let needed = statistic(run, 0, "instructions");
        assert_eq!(on_each_engine(LIST, &format!("--fuel {needed}"), "3\n")[index].status, Some(0));
        on_each_engine(LIST, &format!("--fuel {}", needed - 1), "3\n")[index].reports(101, "fuel");
    }
}

#[test]
fn running_out_of_fuel_keeps_the_output_and_names_the_line() {
    let program = "fn main() { I32: n;
        (IO.out_string(\"start\"));
        n = IO.in_i32(); while (n != 0) { n = n * n % 7; }
    }";
    for run in on_each_engine(program, "--fuel 100000", "2\n") {
        run.reports(101, "line 3\n");
        assert_eq!(run.output, "start");
    }
}

#[test]
fn memory_is_ample_by_default_and_can_be_limited() {
    for run in on_each_engine(LIST, "-O0", "100000\n") {
        assert_eq!(run.succeeds(), "100000");
    }
    for (limit, cause) in [("--stack 64K", "stack overflow"), ("--heap 64K", "out of memory")] {
        for run in on_each_engine(LIST, &format!("-O0 {limit}"), "100000\n") {
            run.reports(101, cause);
        }
    }
}

#[test]
fn a_fault_reads_the_same_on_both_engines_in_each_locale() {
    let program = "fn main() {\n    (1 / IO.in_i32());\n}";
    let messages = ["en", "es"].map(|locale| {
        let [simulated, interpreted] = on_each_engine(program, &format!("--locale {locale}"), "0\n");
        assert_eq!(simulated, interpreted);
        simulated.errors
    });
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn ir_that_breaks_a_precondition_is_a_compiler_bug_in_its_function() {
    let sandbox = Sandbox::new();
    sandbox.write("unchecked.ir", "version 1\nfunction main() {\nb0:\n    q = div 1, 0\n    return\n}\n");
    sandbox.tinyrustc("run -O0 --engine vm unchecked.ir").reports(70, "function `main`: the divisor is zero");
}

#[test]
fn a_prompt_is_visible_before_the_program_waits() {
    let sandbox = Sandbox::new();
    sandbox.write("ask.rs", "fn main() { (IO.out_string(\"n? \")); (IO.out_i32(IO.in_i32() + 1)); }");
    for engine in ENGINES {
        let mut child = start(&mut sandbox.command(&format!("run --engine {engine} ask.rs")));
        let mut output = child.stdout.take().unwrap();
        let mut prompt = [0; 3];
        output.read_exact(&mut prompt).unwrap();
        child.stdin.as_mut().unwrap().write_all(b"41\n").unwrap();
        assert_eq!((wait(&mut child), &prompt, drain(output).as_str()), (Some(0), b"n? ", "42"));
    }
}

#[test]
fn a_program_that_prints_for_ever_ends_quietly_when_the_pipe_closes() {
    let sandbox = Sandbox::new();
    sandbox.write("chatter.rs", CHATTER);
    for engine in ENGINES {
        let mut child = start(&mut sandbox.command(&format!("run --engine {engine} chatter.rs")));
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        assert_eq!((wait(&mut child), drain(child.stderr.take().unwrap()).as_str()), (Some(0), ""));
    }
}

#[test]
fn keeping_going_leaves_out_only_the_faulty_statements() {
    const FAULTY: &str = "
        int kept = $7;
        boolean defaulted = 1.5;
        int lost = ;
        void broken(int) { WriteLine(\"never\"); }
        void main() {
            WriteLine(kept + \" \" + defaulted);
            WriteLine(lost);
            broken(1);
            if (kept) { WriteLine(\"never\"); } else { WriteLine(\"never\"); }
            for (int i = 0; i < 2; i = \"one\") { WriteLine(\"never\"); }
            for (int i = 0; i < 2; i++) {
                WriteLine(\"never\")
                WriteLine(i);
                i = i - missing;
            }
        }
        start with main();";
    let sandbox = Sandbox::new();
    sandbox.write("faulty.sc", FAULTY);
    for engine in ENGINES {
        let run = sandbox.tinyrustc(&format!("run --keep-going --verify-each --engine {engine} faulty.sc"));
        assert_eq!(
            (run.status, run.output.as_str(), run.errors.matches("error[").count()),
            (Some(1), "7 true\n0\n1\n", 8)
        );
    }
    let stopped = sandbox.tinyrustc("run faulty.sc");
    assert_eq!((stopped.status, stopped.output.as_str()), (Some(1), ""));
}

#[test]
fn keeping_going_changes_no_other_status() {
    let sandbox = Sandbox::new();
    for (name, program, status, output) in [
        ("correct.sc", "WriteLine(1);", 0, "1\n"),
        ("faults.sc", "x = 1; WriteLine(1); WriteLine(1 / 0);", 101, "1\n"),
        ("other.rs", "fn main() { (IO.out_i32(1)); x = 1; }", 1, ""),
    ] {
        sandbox.write(name, program);
        let run = sandbox.tinyrustc(&format!("run --keep-going {name}"));
        assert_eq!((run.status, run.output.as_str()), (Some(status), output), "{name}");
    }
}

#[test]
fn a_recursion_that_became_a_loop_overflows_as_soon_as_the_stack_is_small() {
    let sandbox = Sandbox::new();
    sandbox.write("down.rs", "class A { static fn f(I32: n) -> I32 { return A.f(n + 1); } } fn main() { (A.f(0)); }");
    for engine in ["sim", "vm"] {
        let line = format!("run down.rs --engine {engine} --stack 64K --fuel 200000");
        sandbox.tinyrustc(&line).reports(101, "stack overflow");
    }
}
