//! Compiles the library for each platform, and writes its functions as IR text in a table that `src/lib.rs` includes.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use frontend::{Format, Locale, Source};
use ir::{Func, Function, Module, Op, Position};
use passes::{Level, Options, Session};

#[path = "src/entry.rs"]
#[expect(dead_code)]
mod entry;
use entry::Entry;

const COMMON: [&str; 7] = ["memory", "objects", "heap", "frames", "text", "output", "input"];

fn main() {
    println!("cargo::rerun-if-changed=library");
    let tables = ["spim", "linux"].map(|platform| table(platform, &compile(platform)));
    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("libraries.rs"), tables.concat()).expect("OUT_DIR is writable");
}

fn compile(platform: &str) -> Module {
    let read = |name: &&str| fs::read(format!("library/{name}.rs")).expect("the library is in the package");
    let text: Vec<u8> = COMMON.iter().chain([&platform]).flat_map(read).collect();
    let source = Source::decode("the runtime library", &text);
    let outcome = frontend::compile_library(&source);
    let rendered =
        outcome.diagnostics.iter().map(|diagnostic| diagnostic.render(&source, Locale::English, Format::Plain));
    let (Some(mut module), true) = (outcome.output, outcome.diagnostics.is_empty()) else {
        panic!("{}", rendered.collect::<String>());
    };
    module.exports = Entry::all().filter_map(|entry| find(&module, entry)).collect();
    let mut session = Session::new(Options { level: Level::O2, ..Options::default() });
    session.optimize(&mut module).unwrap_or_else(|bug| panic!("{bug}"));
    module.bodies.values_mut().flatten().for_each(forget_positions);
    module
}

fn find(module: &Module, entry: Entry) -> Option<Func> {
    module
        .functions()
        .map(|(func, _)| func)
        .find(|&func| module.declarations.functions[func].name == entry.function_name())
}

/// Errors are reported at the program's lines, never at the library's.
fn forget_positions(function: &mut Function) {
    function.position = Position::NONE;
    function.blocks.values_mut().for_each(|block| block.position = Position::NONE);
    for instruction in function.instructions().collect::<Vec<_>>() {
        assert!(function.op(instruction).fault().is_none(), "the library has no line to report a failed check at");
        function.set_position(instruction, Position::NONE);
    }
}

fn table(platform: &str, module: &Module) -> String {
    let declarations = &module.declarations;
    let mut preamble = format!("version {}\n", ir::FORMAT_VERSION);
    declarations.globals.values().for_each(|global| _ = writeln!(preamble, "global {}: {}", global.name, global.ty));
    let mut table =
        format!("const {}: Library = Library {{ preamble: {preamble:?}, functions: &[\n", platform.to_uppercase());
    for (func, function) in module.functions() {
        let callees = function.instructions().filter_map(|instruction| match function.op(instruction) {
            Op::Call(callee) => Some(callee),
            Op::Allocate => find(module, Entry::Collect),
            _ => None,
        });
        let needs: Vec<usize> =
            callees.filter_map(|callee| module.functions().position(|(func, _)| func == callee)).collect();
        let (name, text) =
            (&declarations.functions[func].name, ir::print_function(declarations, func, function).to_string());
        _ = writeln!(table, "    Compiled {{ name: {name:?}, text: {text:?}, needs: &{needs:?} }},");
    }
    table + "] };\n"
}
