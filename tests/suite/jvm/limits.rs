//! Programs at the limits of the class file format.

use super::{agrees, compiled, run_jar};
use crate::support::Sandbox;

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn far_jumps_and_many_locals() {
    let names = repeated(300, |n| format!("I32: v{n}; "));
    let steps = repeated(2400, |n| format!("v{0} = v{0} + 1; v{1} = v{1} * 3 + v{0};", n % 300, (n + 7) % 300));
    let steps = &steps[..steps[..steps.len() * 3 / 4].rfind(';').unwrap() + 1];
    let program = format!("fn main() {{ I32: i; {names} while (i < 3) {{ {steps} i = i + 1; }} (IO.out_i32(v9)); }}");
    agrees("-O0 program.rs", &program, &[""]).succeeds();
}

#[test]
fn more_parameters_than_a_method_takes() {
    let (parameters, sum) = (repeated(300, |n| format!("I32: p{n}, ")), repeated(300, |n| format!("p{n} * {n} + ")));
    let arguments = repeated(300, |n| format!("{n}, "));
    let program = format!(
        "class A {{ fn f({parameters}Str: s) -> I32 {{ return 0; }} }}
class B : A {{ fn f({parameters}Str: s) -> I32 {{ return {sum}s.length(); }} }}
fn main() {{ A: a; a = new B(); (IO.out_i32(a.f({arguments}\"four\"))); }}"
    );
    assert_eq!(agrees("-O0 program.rs", &program, &[""]).succeeds(), "8955054");
}

#[test]
fn more_constants_than_a_class_takes_a_long_string_and_a_far_line() {
    let print = |function: usize| repeated(1000, |n| format!("print_str \"{function}.{n}\\n\"\n"));
    let functions = repeated(35, |n| format!("function f{n}() {{\nentry:\n{}return\n}}\n", print(n)));
    let (calls, long) = (repeated(35, |n| format!("call f{n}()\n")), "añ😀".repeat(30_000));
    let main = format!("function main() {{\nentry:\n{calls}print_str \"{long}\"\ncheck_nil nil @200000:1\nreturn\n}}");
    agrees("-O0 program.ir", &format!("version 1\n{functions}{main}"), &[""]).reports(101, "at line 200000\n");
}

#[test]
fn names_that_java_has_or_that_differ_only_in_case() {
    let names = ["String", "Main", "Library", "Java", "Thing", "THING", &"Long".repeat(20_000)];
    let methods = |n: usize| format!("fn hashCode() -> I32 {{ return {n}; }} fn notify() -> void {{ }}");
    let classes = repeated(names.len(), |n| format!("class {} {{ {} }}\n", names[n], methods(n)));
    let calls = repeated(names.len(), |n| format!("(IO.out_i32(new {}().hashCode()));", names[n]));
    assert_eq!(agrees("-O0 program.rs", &format!("{classes}fn main() {{ {calls} }}"), &[""]).succeeds(), "0123456");
}

#[test]
fn a_class_named_as_one_of_javas_errors_does_not_change_the_fault() {
    let program = "class StackOverflowError { fn depth() -> I32 { return 1; } }
fn main() { StackOverflowError: error; (IO.out_i32(error.depth())); }";
    agrees("-O0 program.rs", program, &[""]).reports(101, "at line 2\n");
}

#[test]
fn a_deep_hierarchy() {
    let classes = repeated(1000, |n| format!("class C{} : C{n} {{ }}\n", n + 1));
    let main = "fn main() { C0: c; c = new C1000(); (IO.out_i32(c.f())); }";
    let program = format!("class C0 {{ fn f() -> I32 {{ return 7; }} }}\n{classes}{main}");
    assert_eq!(run_jar(&compiled("-O0 --stack 64K program.rs", &program), "").succeeds(), "7");
}

/// `mix` is no larger than a call by the optimizer's measure, but its bytecode is several times as long.
fn calls_in_a_row(count: usize) -> String {
    let mix = "class M { static fn mix(I32: x) -> I32 { return (x * 40000 + 50000) / 60001 * x - 70000; } }";
    let calls = repeated(count, |_| "x = M.mix(x);\n".into());
    format!("{mix}\nfn main() {{ I32: x; x = IO.in_i32();\n{calls}(IO.out_i32(x)); }}")
}

#[test]
fn inlining_makes_no_method_too_long_to_fit_or_to_be_compiled() {
    for (count, is_inlined) in [(10, true), (1000, false), (5000, false)] {
        let sandbox = Sandbox::new();
        sandbox.write("program.rs", calls_in_a_row(count));
        let listing = sandbox.tinyrustc("--target jvm --emit=asm program.rs").succeeds();
        assert_eq!(!listing.contains("M$mix"), is_inlined, "with {count} calls");
    }
}

#[test]
fn the_passes_that_the_back_end_leaves_out_exist() {
    let passes = tinyrustc::Compiler::new().list_passes();
    for name in [backend_jvm::NEEDLESS_PASSES, backend_jvm::COPYING_PASSES].concat() {
        assert!(passes.iter().any(|&(other, _)| other == name), "there is no pass named `{name}`");
    }
}

#[test]
fn a_function_that_cannot_fit_is_an_error_at_its_position() {
    let sandbox = Sandbox::new();
    sandbox.write("program.rs", format!("\nfn main() {{\n{}}}", "(IO.out_i32(IO.in_i32()));\n".repeat(8000)));
    let run = sandbox.tinyrustc("--target jvm program.rs");
    run.reports(1, "`main` is too large for the JVM");
    run.reports(1, "program.rs:2:");
    assert!(!sandbox.path("program.jar").exists());
}
