//! Compiles the library to IR text, which `src/library.rs` includes.
//!
//! The library is the runtime's, in which each `JvmClass.method` of `library/` takes the place of `Class.method`. It is
//! not optimized, since the JVM does that to the little of it that runs often.

use std::path::Path;
use std::{env, fs};

use frontend::{Format, Locale, Source};
use ir::{Func, Module, Op};

#[expect(dead_code, reason = "only signatures are needed here")]
#[path = "src/format/descriptor.rs"]
mod descriptor;
#[expect(dead_code, reason = "only signatures are needed here")]
#[path = "src/natives.rs"]
mod natives;

const FILES: &[&str] = &["text", "numbers", "memory", "system", "faults"];

fn main() {
    println!("cargo::rerun-if-changed=library");
    let shared = env::var("DEP_TINYRUSTC_RUNTIME_SOURCE").expect("the runtime says where its source is");
    println!("cargo::rerun-if-changed={shared}");
    let paths = FILES.iter().map(|name| format!("library/{name}.rs")).chain([shared]);
    let text: String = paths.map(|path| fs::read_to_string(path).expect("the library is there")).collect();
    let source = Source::decode("the JVM's library", (text + &declare_natives()).as_bytes());
    let outcome = frontend::compile_library(&source);
    let mut module = outcome.output.unwrap_or_else(|| {
        let rendered = outcome.diagnostics.iter().map(|error| error.render(&source, Locale::English, Format::Plain));
        panic!("{}", rendered.collect::<String>())
    });
    apply_replacements(&mut module);

    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&out).join("library.ir"), print(&module)).expect("OUT_DIR is writable");
}

/// The class `Java`. The back end gives its methods their real bodies.
fn declare_natives() -> String {
    let source_type = |descriptor: &str| match descriptor {
        "V" => "void",
        "Z" => "Bool",
        "B" | "C" | "I" => "I32",
        "J" => "I64",
        "D" => "F64",
        "Ljava/lang/String;" | "Ljava/lang/CharSequence;" => "Str",
        _ => "Object",
    };
    let methods = natives::NATIVES.iter().map(|native| {
        let (parameters, result) = native.signature();
        let parameters: Vec<_> = (0..).zip(&parameters).map(|(n, ty)| format!("{}: p{n}", source_type(ty))).collect();
        format!(
            "static fn {}({}) -> {} {{ while (true) {{}} }}\n",
            native.name,
            parameters.join(", "),
            source_type(&result)
        )
    });
    format!("class Java {{\n{}}}\n", methods.collect::<String>())
}

fn apply_replacements(module: &mut Module) {
    let functions = &module.declarations.functions;
    for (func, data) in functions {
        let Some(name) = data.name.strip_prefix("Jvm") else { continue };
        if let Some((original, _)) = functions.iter().find(|(_, other)| other.name == name) {
            assert_eq!(functions[original].signature, data.signature, "`{name}` is replaced with another signature");
            module.bodies[original] = module.bodies[func].clone();
        }
    }
}

/// Leaves out the functions that need the runtime's own heap or system calls, and those that call them.
fn print(module: &Module) -> String {
    let mut kept: Vec<Func> = module.functions().map(|(func, _)| func).collect();
    while let Some(index) = kept.iter().position(|&func| {
        module.body(func).instructions().any(|instruction| match module.body(func).op(instruction) {
            Op::AddressOf | Op::Allocate | Op::Syscall | Op::New(_) => true,
            Op::Call(callee) => kept.binary_search(&callee).is_err(),
            _ => false,
        })
    }) {
        let name = &module.declarations.functions[kept.remove(index)].name;
        assert!(!name.starts_with("Jvm"), "`{name}` needs a part of the runtime that has no replacement");
    }
    let declarations = &module.declarations;
    let mut text = format!("version {}\n", ir::FORMAT_VERSION);
    text.extend(declarations.globals.values().map(|global| format!("global {}: {}\n", global.name, global.ty)));
    text.extend(kept.into_iter().map(|func| ir::print_function(declarations, func, module.body(func)).to_string()));
    text
}
