//! Compiles the library for each platform, and writes its functions as IR text in a table that `src/lib.rs` includes.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use frontend::{Format, Locale, Source};
use ir::{Func, Function, Module, Op, Position};
use passes::{Level, Options, Session};

#[path = "build/case_tables.rs"]
mod case_tables;
#[path = "src/entry.rs"]
mod entry;
use entry::Entry;

const COMMON: &[&str] = &["memory", "objects", "heap", "frames", "text", "case", "numerals", "output", "input"];
const NUMBERS: &[&str] =
    &["long", "float", "big", "digits", "shortest", "notation", "parse", "pair", "precise", "power"];

/// These are exported only to keep them from being inlined: rare paths, whose callers are then short enough to copy,
/// and functions that are called from too many places.
const OUT_OF_LINE: &[&str] = &[
    "Frames.find",
    "Heap.forwardMasked",
    "Heap.forwardRange",
    "Input.rarePeek",
    "Input.take",
    "Input.takeSequence",
    "Input.skipBlanks",
    "Long.rareProductOverflows",
    "System.rarePrint",
    "Text.rareCharacterAt",
    "Text.rareOfCharacter",
];

fn main() {
    println!("cargo::rerun-if-changed=library");
    let tables = ["spim", "linux"].map(|platform| table(platform, &compile(platform)));
    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("libraries.rs"), tables.concat()).expect("OUT_DIR is writable");

    // The JVM back end replaces the heap and the system calls, and keeps the rest.
    let shared = Path::new(&out).join("source.txt");
    fs::write(&shared, text("spim")).expect("OUT_DIR is writable");
    println!("cargo::metadata=source={}", shared.display());
}

fn text(platform: &str) -> Vec<u8> {
    let paths = COMMON.iter().chain([&platform]).map(|name| format!("library/{name}.rs"));
    let paths = paths.chain(NUMBERS.iter().map(|name| format!("library/numbers/{name}.rs")));
    let mut text: Vec<u8> = paths.flat_map(|path| fs::read(path).expect("the library is in the package")).collect();
    text.extend(case_tables::class().bytes());
    text
}

fn compile(platform: &str) -> Module {
    let source = Source::decode("the runtime library", &text(platform));
    let outcome = frontend::compile_library(&source);
    let rendered =
        outcome.diagnostics.iter().map(|diagnostic| diagnostic.render(&source, Locale::English, Format::Plain));
    let (Some(mut module), true) = (outcome.output, outcome.diagnostics.is_empty()) else {
        panic!("{}", rendered.collect::<String>());
    };
    module.exports = Entry::all().filter_map(|entry| find(&module, entry)).collect();
    let names = module.declarations.functions.iter();
    module.exports.extend(names.filter(|(_, data)| OUT_OF_LINE.contains(&&*data.name)).map(|(func, _)| func));
    module.exports.sort_unstable();
    module.exports.dedup();
    // Every program carries this code, and its loops make too few rounds to repay copying them.
    let disabled = ["unroll", "unroll-fully", "repeat-loops", "unswitch"].map(String::from).into();
    let mut session = Session::new(Options { level: Level::O2, disabled, ..Options::default() });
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
        assert!(!matches!(function.op(instruction), Op::Routine(_)), "the library calls its functions by name");
        assert!(function.op(instruction).fault().is_none(), "the library has no line to report a failed check at");
        function.set_position(instruction, Position::NONE);
    }
}

fn table(platform: &str, module: &Module) -> String {
    let declarations = &module.declarations;
    let globals: Vec<String> =
        declarations.globals.values().map(|global| format!("global {}: {}\n", global.name, global.ty)).collect();
    let mut table =
        format!("const {}: Library = Library {{ globals: &{globals:?}, functions: &[\n", platform.to_uppercase());
    for (func, function) in module.functions() {
        let callees = function.instructions().filter_map(|instruction| match function.op(instruction) {
            Op::Call(callee) => Some(callee),
            Op::Allocate => find(module, Entry::Collect),
            op => find(module, Entry::for_arithmetic(op)?),
        });
        let globals = function.instructions().fold(0_u64, |mask, instruction| match function.op(instruction) {
            Op::LoadGlobal(global) | Op::StoreGlobal(global) => mask | 1 << global.as_u32(),
            _ => mask,
        });
        let needs: Vec<usize> =
            callees.filter_map(|callee| module.functions().position(|(func, _)| func == callee)).collect();
        let (name, text) =
            (&declarations.functions[func].name, ir::print_function(declarations, func, function).to_string());
        _ = writeln!(
            table,
            "    Compiled {{ name: {name:?}, text: {text:?}, needs: &{needs:?}, globals: {globals} }},"
        );
    }
    table + "] };\n"
}
