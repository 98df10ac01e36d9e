//! The library that compiled programs run on: allocation, collection, strings, numbers, input, output and run-time
//! errors.
//!
//! Internal to tinyrustc, with no stable interface.
//!
//! It is written in TinyRust+, in `library/`, with the private class `Raw` for memory and system calls. The build
//! script compiles and optimizes it to IR text, and [`link`] parses only the functions and globals that a program
//! reaches.
//!
//! The classes in `library/numbers/` know nothing of the heap. They use no memory but their own static buffers, and
//! read strings only through `Text.byteAt`.

mod entry;
pub mod layout;

pub use entry::Entry;
use ir::{EntityRef, Func, Module};

/// The system calls that the library is built on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    Spim,
    Linux,
}

struct Library {
    /// The declaration of each.
    globals: &'static [&'static str],
    functions: &'static [Compiled],
}

struct Compiled {
    name: &'static str,
    text: &'static str,
    /// The functions that must be linked with it, as indices.
    needs: &'static [usize],
    /// A bit for each global that it uses.
    globals: u64,
}

include!(concat!(env!("OUT_DIR"), "/libraries.rs"));

/// The library's functions within a module.
pub struct Linked {
    first: Func,
    names: Vec<&'static str>,
}

impl Linked {
    /// The function, if it was asked for or is needed by one that was.
    pub fn find(&self, entry: Entry) -> Option<Func> {
        let index = self.names.iter().position(|&name| name == entry.function_name())?;
        Some(Func::new(self.first.index() + index))
    }

    pub fn contains(&self, func: Func) -> bool {
        func >= self.first
    }
}

/// Adds these entries to a module, with all that they need. Whatever allocates needs [`Entry::Collect`].
///
/// # Panics
/// If the platform lacks one of the entries.
pub fn link(module: &mut Module, platform: Platform, entries: impl IntoIterator<Item = Entry>) -> Linked {
    let Library { globals, functions } = match platform {
        Platform::Spim => SPIM,
        Platform::Linux => LINUX,
    };
    let index = |entry: Entry| functions.iter().position(|function| function.name == entry.function_name());
    let mut pending: Vec<usize> = entries.into_iter().map(|entry| index(entry).expect("the platform has it")).collect();
    let mut is_needed = vec![false; functions.len()];
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut is_needed[index], true) {
            pending.extend(functions[index].needs);
        }
    }
    let needed = || functions.iter().zip(&is_needed).filter_map(|(function, &is_needed)| is_needed.then_some(function));
    let linked = Linked { first: module.bodies.next_key(), names: needed().map(|function| function.name).collect() };
    let used = needed().fold(0, |mask, function| mask | function.globals);
    let mut text = format!("version {}\n", ir::FORMAT_VERSION);
    text.extend(globals.iter().enumerate().filter_map(|(bit, &global)| (used >> bit & 1 == 1).then_some(global)));
    text.extend(needed().map(|function| function.text));
    ir::parse_into(&text, module).expect("the build script printed valid IR");
    linked
}

#[cfg(test)]
mod tests {
    use super::*;

    fn linked_names(entries: &[Entry]) -> Vec<&'static str> {
        link(&mut Module::default(), Platform::Spim, entries.iter().copied()).names
    }

    #[test]
    fn only_what_is_reached_is_linked() {
        let printing = linked_names(&[Entry::Routine(ir::Routine::PrintStr)]);
        assert!(printing.contains(&"Output.text") && !printing.iter().any(|name| name.starts_with("Heap.")));
        assert!(linked_names(&[Entry::NewArray]).contains(&Entry::Collect.function_name()));
        assert!(linked_names(&[Entry::Routine(ir::Routine::LongToStr)]).contains(&Entry::LongDiv.function_name()));
    }

    #[test]
    fn pure_routines_never_reach_the_collector() {
        let pure = ir::Routine::ALL.iter().filter(|routine| routine.describe().2 == ir::Effect::Pure);
        let entries: Vec<Entry> = pure.copied().map(Entry::Routine).collect();
        assert!(!linked_names(&entries).contains(&Entry::Collect.function_name()));
    }

    #[test]
    fn the_whole_library_is_valid_and_names_only_known_symbols() {
        let mut module = ir::parse("version 1\nfunction main() {\nb0:\nreturn\n}").unwrap();
        link(&mut module, Platform::Linux, Entry::all());
        ir::verify(&module).unwrap();
        for (_, function) in module.functions() {
            for &operand in function.instructions().flat_map(|instruction| function.operands(instruction)) {
                if let ir::Op::Symbol(name) = function.op(operand) {
                    assert!(layout::Symbol::from_name(module.declarations.text(name)).is_some());
                }
            }
        }
    }
}
