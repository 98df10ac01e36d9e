//! The JVM back end: IR in, a runnable jar out.
//!
//! Internal to tinyrustc, with no stable interface. It knows no source language.
//!
//! | Step | Module |
//! |---|---|
//! | Link the library, which reaches the JDK through `natives` | `library` |
//! | Turn routines into calls, and drop the checks that the JVM makes anyway | `lower` |
//! | Pass what exceeds the JVM's 255 parameters through globals | `parameters` |
//! | Find a class for each untyped reference | `typing` |
//! | Decide what everything is called, and which class holds it | `names` |
//! | Generate the bytecode of each function | `method` |
//! | Build the classes around it | `classes`, `launcher` |
//! | Encode them, with stack map frames | `format` |

mod classes;
mod format;
mod launcher;
mod library;
mod lower;
mod method;
mod names;
mod natives;
mod parameters;
mod typing;

use std::io::{Cursor, Write};

use format::{Overflow, descriptor};
use ir::{Fault, Module, Position};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

/// The passes that only get in the way here: the JVM unrolls and unswitches loops itself, and does best with plain
/// ones.
pub const NEEDLESS_PASSES: &[&str] = &["unroll", "repeat-loops", "unswitch", "inline-recursion"];

/// The other passes that copy code, which a program must do without if they make a method too long.
pub const COPYING_PASSES: &[&str] =
    &["inline", "guard-calls", "unroll-fully", "rotate-loops", "jump-threading", "version-loops"];

/// HotSpot only ever interprets a method with more bytecode than this.
const LONGEST_COMPILED_METHOD: usize = 8000;

pub struct Options<'a> {
    pub heap_bytes: u32,
    /// Whether the heap's size bounds all that is reachable, at some cost, or only each array.
    pub meters_heap: bool,
    pub stack_bytes: u32,
    /// What the program prints for a fault, before the line number.
    pub fault_message: &'a dyn Fn(Fault) -> String,
}

/// A function or a class that no class file can hold.
#[derive(Debug)]
pub struct TooLarge {
    pub name: String,
    pub position: Position,
}

pub struct Program {
    classes: Vec<(format::Class, format::Encoded)>,
}

pub fn compile(mut module: Module, options: &Options) -> Result<Program, TooLarge> {
    let library = library::Library::link(&mut module);
    let memory_bytes = lower::lower(&mut module, &library, options);
    parameters::limit(&mut module);
    library.drop_unreached(&mut module);
    let names = names::Names::new(&module, &library);

    let mut classes = classes::generate(&names);
    classes.push(launcher::generate(&names, options, memory_bytes));
    let encode = |class: format::Class| match class.encode() {
        Ok(encoded) => Ok((class, encoded)),
        Err(Overflow::Code(method)) => Err(names.blame(&class.name, Some(&method))),
        Err(Overflow::Pool) => Err(names.blame(&class.name, None)),
    };
    Ok(Program { classes: classes.into_iter().map(encode).collect::<Result<_, _>>()? })
}

impl Program {
    /// How many of its methods are too long for HotSpot to compile.
    pub fn interpreted_methods(&self) -> usize {
        let sizes = self.classes.iter().flat_map(|(_, encoded)| &encoded.code_sizes);
        sizes.filter(|&&size| size > LONGEST_COMPILED_METHOD).count()
    }

    pub fn listing(&self) -> String {
        self.classes.iter().map(|(class, _)| class.to_string()).collect::<Vec<_>>().join("\n")
    }

    /// The bytes depend on nothing but the program: entries are stored as they are, with a fixed date.
    pub fn jar(&self) -> Vec<u8> {
        self.write_jar().expect("an archive in memory can be written")
    }

    fn write_jar(&self) -> zip::result::ZipResult<Vec<u8>> {
        let options = SimpleFileOptions::default()
            .compression_method(CompressionMethod::Stored)
            .last_modified_time(DateTime::default())
            .system(System::Unix);
        let mut jar = ZipWriter::new(Cursor::new(Vec::new()));
        jar.start_file("META-INF/MANIFEST.MF", options)?;
        write!(jar, "Manifest-Version: 1.0\r\nMain-Class: {}\r\n\r\n", names::LAUNCHER.replace('/', "."))?;
        for (class, encoded) in &self.classes {
            jar.start_file(format!("{}.class", class.name), options)?;
            jar.write_all(&encoded.bytes)?;
        }
        Ok(jar.finish()?.into_inner())
    }
}
