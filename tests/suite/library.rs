//! What only a user of the library can do: read diagnostics as data, and register passes.

use std::sync::{Arc, Mutex};

use tinyrustc::pass::{Function, Pass};
use tinyrustc::{Compilation, Compiler, Emit, Engine, Error, Executable, Language, Level, Locale, Run, Source};

use crate::support::BROKEN;

struct Custom<F>(F);

impl<F: Fn(&mut Function) + Send + Sync + 'static> Pass for Custom<F> {
    fn name(&self) -> &'static str {
        "custom"
    }

    fn run(&self, function: &mut Function) {
        self.0(function);
    }
}

fn custom(pass: impl Fn(&mut Function) + Send + Sync + 'static) -> impl Pass {
    Custom(pass)
}

fn emit_ir(compiler: &Compiler) -> Result<String, Error> {
    let source = Source::new("sum.rs", Language::TINY_RUST, "fn main() { (IO.out_i32(IO.in_i32() + 7)); }");
    compiler.emit(&source, Emit::Ir).into_result().map(|bytes| String::from_utf8(bytes).unwrap())
}

/// That these can cross threads is a part of the interface, which a private field could take away.
const _: () = {
    const fn is_shareable<T: Send + Sync + 'static>() {}
    is_shareable::<(Compiler, Source, Compilation<Executable>, Run)>();
};

#[test]
fn any_size_of_memory_gives_a_run_or_a_refusal() {
    let program = "fn main() { (IO.out_array(new I32[IO.in_i32()])); }";
    let source = Source::new("zeros.rs", Language::TINY_RUST, program);
    for (engine, bytes) in Engine::all().flat_map(|engine| [0, 1, 1001, u32::MAX].map(|bytes| (engine, bytes))) {
        for compiler in [Compiler::new().heap_bytes(bytes), Compiler::new().stack_bytes(bytes)] {
            let mut output = Vec::new();
            let executable = compiler.build(&source, engine).into_result();
            match executable.and_then(|executable| executable.run(&b"2"[..], &mut output, std::io::sink())) {
                Ok(run) => assert!(run.status() == 101 || output == b"[0, 0]", "{engine:?}, {bytes}: {run:?}"),
                Err(error) => assert!(matches!(error, Error::Options(_)), "{engine:?}, {bytes}: {error}"),
            }
        }
    }
}

#[test]
fn diagnostics_are_data() {
    let source = Source::new("broken.rs", Language::TINY_RUST, BROKEN);
    let [english, spanish] =
        [Locale::English, Locale::Spanish].map(|locale| Compiler::new().locale(locale).check(&source));
    let ([error], [translated]) = (english.diagnostics(), spanish.diagnostics()) else { panic!("{english:?}") };
    assert!(error.is_error() && error.message().contains("missing"));
    assert_eq!((error.line(), error.column()), (2, 5));
    assert!(error.code() == translated.code() && error.message() != translated.message());
    assert!(matches!(english.into_result(), Err(Error::Rejected)));
}

#[test]
fn a_registered_pass_is_listed_placed_and_disabled_like_any_other() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let pass = custom(move |function| log.lock().unwrap().push(function.name().to_owned()));
    let compiler = Compiler::new().register_pass_after("dead-code", pass);
    assert!(compiler.list_passes().contains(&("custom", "")));

    let visited = |compiler: Compiler| {
        emit_ir(&compiler).unwrap();
        std::mem::take(&mut *seen.lock().unwrap())
    };
    assert_eq!(visited(compiler.clone()), ["main"]);
    assert_eq!(visited(compiler.clone().level(Level::O0).passes(["custom"])), ["main"]);
    assert!(visited(compiler.clone().level(Level::O0)).is_empty());
    assert!(visited(compiler.disable_passes(["custom"])).is_empty());
}

#[test]
fn a_pass_cannot_follow_one_that_does_not_exist() {
    let outcome = emit_ir(&Compiler::new().register_pass_after("magic", custom(|_| {})));
    assert!(matches!(outcome, Err(Error::Options(reason)) if reason.contains("`magic`")));
}

#[test]
fn a_pass_inserts_and_replaces_instructions() {
    let subtract_the_opposite = custom(|function| {
        let sum = function.instructions().into_iter().find(|&value| function.opcode(value) == "add").unwrap();
        let [left, right] = function.operands(sum)[..] else { panic!("`add` has two operands") };
        let opposite = function.integer(-function.as_integer(right).unwrap());
        let difference = function.insert_before(sum, "sub", &[left, opposite]);
        function.replace(sum, difference);
    });
    let ir = emit_ir(&Compiler::new().register_pass(subtract_the_opposite).passes(["custom"])).unwrap();
    assert!(ir.contains("v1 = sub v0, -7") && ir.contains("print_i32 v1") && !ir.contains("add"), "{ir}");
}

#[test]
fn a_pass_sees_types_and_inserts_arithmetic_on_each() {
    let square_the_doubles = custom(|function| {
        for instruction in function.instructions() {
            if function.opcode(instruction) == "add" && function.type_of(instruction).as_deref() == Some("f64") {
                let product = function.insert_before(instruction, "mul", &function.operands(instruction));
                function.replace(instruction, product);
            }
        }
    });
    let source = Source::new(
        "sums.tiny",
        Language::TINY,
        "{ int i; real x && @ i = 3; @ x = 3.0; write i + i; nl; write x + x }",
    );
    let compiler = Compiler::new().register_pass(square_the_doubles).passes(["custom"]);
    let (executable, mut output) = (compiler.build(&source, Engine::Vm).into_result().unwrap(), Vec::new());
    executable.run(std::io::empty(), &mut output, std::io::sink()).unwrap();
    assert_eq!(output, b"6\n9.0");
}

#[test]
fn a_pass_that_panics_or_breaks_the_ir_is_a_bug_that_names_it() {
    let passes: [fn(&mut Function); 3] = [
        |_| panic!("lost my way"),
        |function| function.remove(function.instructions()[0]),
        |function| _ = function.insert_before(function.instructions()[0], "add", &[]),
    ];
    for pass in passes {
        let outcome = emit_ir(&Compiler::new().register_pass(custom(pass)).passes(["custom"]));
        let Err(Error::Bug(bug)) = outcome else { panic!("{outcome:?}") };
        assert_eq!((bug.stage(), bug.function()), ("custom", Some("main")));
    }
}
