//! Choosing, observing and extending the pipeline.

use std::sync::mpsc;

use ir::{Block, Function, Module, Op, Routine, Terminator};
use tinyrustc_passes::{Bug, Changed, Context, Level, Options, Outcome, Pass, Session};

use crate::harness::{End, only, optimize, run};

const PROGRAM: &str = "version 1
function twice(n: i32) -> i32 {
b0:
    check_divisor n
    result = mul n, 2
    return result
}
function main() {
b0:
    result = call twice(21)
    print_i32 result
    return
}
";

fn program() -> Module {
    ir::parse(PROGRAM).unwrap()
}

fn names(passes: Vec<Pass>) -> Vec<&'static str> {
    passes.iter().map(|pass| pass.name).collect()
}

fn print_twice(function: &mut Function, context: &mut Context) -> Changed {
    let prints: Vec<_> =
        function.instructions().filter(|&value| function.op(value) == Op::Routine(Routine::PrintI32)).collect();
    for &print in &prints {
        let (operands, position) = (function.operands(print).to_vec(), function.position(print));
        function.append(Block::ENTRY, function.op(print), &operands, None, position);
        context.done(position, || "printed twice".into());
    }
    Changed::Instructions.when(!prints.is_empty())
}

const PRINT_TWICE: Pass = Pass::function("print-twice", "Repeats output", &print_twice);

#[test]
fn a_registered_pass_runs_once_after_the_pass_it_names() {
    let (mut module, mut session) = (program(), Session::new(Options { remarks: true, ..Options::default() }));
    session.register(PRINT_TWICE, Some("inline"));
    assert!(names(session.pipeline()).windows(2).any(|pair| pair == ["inline", "print-twice"]));
    session.optimize(&mut module).unwrap();
    assert_eq!(run(&module, "", 100).output, "4242");
    assert!(session.remarks().iter().any(|remark| remark.pass == "print-twice" && remark.function == "main"));
}

#[test]
fn a_registered_pass_can_be_named_in_a_list_of_passes() {
    let mut session = Session::new(only(["print-twice", "simplify", "print-twice"]));
    assert_eq!(session.unknown_pass(), Some("print-twice"));
    session.register(PRINT_TWICE, None);
    assert_eq!(session.unknown_pass(), None);
    let mut module = program();
    session.optimize(&mut module).unwrap();
    assert_eq!(run(&module, "", 100).output, "42424242");
}

#[test]
fn levels_and_disabled_passes_choose_from_one_table() {
    assert!(Session::at(Level::O0).pipeline().is_empty());
    let [first, second] = [Level::O1, Level::O2].map(|level| names(Session::at(level).pipeline()));
    assert!(first.contains(&"inline") && !first.contains(&"hoist") && first.iter().all(|name| second.contains(name)));
    let session = Session::new(Options { disabled: vec!["inline".into()], ..Options::default() });
    assert!(!session.is_enabled("inline") && !names(session.pipeline()).contains(&"inline"));
    assert!(names(session.passes()).contains(&"inline"));
}

#[test]
fn the_ir_is_printed_after_the_named_pass_and_passes_are_timed() {
    let options = Options { print_after: vec!["inline".into()], time_passes: true, ..only(["inline", "simplify"]) };
    let (mut session, (sender, printed)) = (Session::new(options), mpsc::channel());
    session.print_to(move |text| sender.send(text.to_owned()).unwrap());
    session.optimize(&mut program()).unwrap();
    let printed: Vec<String> = printed.try_iter().collect();
    assert!(matches!(&printed[..], [text] if text.starts_with("// after inline\n") && text.contains("mul 21, 2")));
    assert!(["inline", "simplify"].iter().all(|&name| session.timings().iter().any(|timing| timing.name == name)));
}

#[test]
fn a_check_that_a_later_pass_removes_is_not_reported_as_kept() {
    let is_kept = |passes: &[&str]| {
        let (_, remarks) = optimize(&program(), only(passes.iter().copied()));
        remarks.iter().filter(|remark| remark.outcome == Outcome::Missed).count()
    };
    assert_eq!(is_kept(&["prove", "prove"]), 1);
    assert_eq!(is_kept(&["prove", "infer-facts", "simplify"]), 0);
}

fn bug_of(pass: Pass) -> Bug {
    let mut session = Session::new(Options { verify_each: true, ..only([pass.name]) });
    session.register(pass, None);
    session.optimize(&mut program()).unwrap_err()
}

#[test]
fn a_panic_is_blamed_on_its_pass_and_function() {
    fn give_up(_: &mut Function, _: &mut Context) -> Changed {
        panic!("out of ideas")
    }
    let bug = bug_of(Pass::function("give-up", "", &give_up));
    assert_eq!(bug.to_string(), "in pass `give-up`, on function `twice`: out of ideas");
    let staged = Session::at(Level::O0).stage("select", "main", || panic!("no pattern for {}", 7)).unwrap_err();
    assert_eq!(staged.to_string(), "in pass `select`, on function `main`: no pattern for 7");
}

#[test]
fn invalid_ir_is_blamed_on_its_pass_and_function() {
    fn drop_result(function: &mut Function, _: &mut Context) -> Changed {
        function[Block::ENTRY].terminator = Terminator::Return(None);
        Changed::Instructions
    }
    let bug = bug_of(Pass::function("drop-result", "", &drop_result));
    assert_eq!((bug.pass.as_str(), bug.function.as_str()), ("drop-result", "twice"));
    assert!(bug.message.contains("does not match the signature"), "{bug}");
}

#[test]
fn endless_recursion_still_overflows_and_an_endless_loop_still_runs() {
    let main = "function main() {\nb0:\n    call f(1)\n    return\n}\n";
    let end = |body: &str, fuel| {
        let module = ir::parse(&format!("version 1\nfunction f(n: i32) {{\nb0:\n{body}\n}}\n{main}")).unwrap();
        run(&optimize(&module, Options::default()).0, "", fuel).end
    };
    assert!(matches!(end("call f(n)\nreturn", 1 << 27), End::Fault(ir::Fault::StackOverflow, at) if at.line == 2));
    assert_eq!(end("jump b1\nb1:\njump b1", 1_000), End::OutOfFuel);
}

#[test]
fn raw_memory_is_not_remembered_across_a_call_and_exports_keep_their_signatures() {
    let library = "version 1
global top: i32
function nothing(unused: i32) {
b0:
    return
}
function peek(object: ref) -> i32 {
b0:
    store_global top(1)
    address = address_of object
    store word 0(address, 5)
    store byte 4(address, 300)
    known = load word 0(address)
    truncated = load byte 4(address)
    fresh = allocate 8
    moved = address_of object
    again = load word 0(moved)
    store word 0(moved, known)
    store word 4(moved, truncated)
    changed = load_global top()
    sum = add again, changed
    return sum
}
";
    let mut module = Module::default();
    ir::parse_into(library, &mut module).unwrap();
    module.exports = module.bodies.keys().collect();
    insta::assert_snapshot!(optimize(&module, Options::default()).0);
}
