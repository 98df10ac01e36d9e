//! The support code of a compiled program, which the build script has compiled from `library/` and the runtime's
//! source.

use ir::{EntityRef, EntitySet, Func, Global, Module, Op};
use rustc_hash::FxHashMap;

use crate::natives::{NATIVES, Native};

const TEXT: &str = include_str!(concat!(env!("OUT_DIR"), "/library.ir"));

// The functions that bytecode calls without the IR's knowing.
pub const START: &str = "JvmSystem.start";
pub const EXIT: &str = "JvmSystem.exit";
pub const RAISE: &str = "JvmFault.raise";
pub const EXPLAIN: &str = "JvmFault.explain";

/// The library's functions and globals within a module.
pub struct Library {
    first: Func,
    functions: FxHashMap<String, Func>,
    globals: FxHashMap<String, Global>,
}

impl Library {
    pub fn link(module: &mut Module) -> Self {
        let (first, own_globals) = (module.bodies.next_key(), module.declarations.globals.len());
        ir::parse_into(TEXT, module).expect("the build script printed valid IR");
        let functions = module.declarations.functions.iter().skip(first.index());
        let globals = module.declarations.globals.iter().skip(own_globals);
        Self {
            first,
            functions: functions.map(|(func, data)| (data.name.clone(), func)).collect(),
            globals: globals.map(|(global, data)| (data.name.clone(), global)).collect(),
        }
    }

    pub fn function(&self, name: &str) -> Func {
        *self.functions.get(name).unwrap_or_else(|| panic!("`{name}` needs a replacement in the JVM's library"))
    }

    pub fn global(&self, name: &str) -> Global {
        self.globals[name]
    }

    pub fn has_function(&self, func: Func) -> bool {
        func >= self.first
    }

    pub fn has_global(&self, module: &Module, global: Global) -> bool {
        self.globals.get(&module.declarations.globals[global].name) == Some(&global)
    }

    /// The member of the JDK that a function stands for, if it does.
    pub fn native(&self, module: &Module, func: Func) -> Option<&'static Native> {
        let name = module.declarations.functions[func].name.strip_prefix("Java.")?;
        NATIVES.iter().find(|native| native.name == name).filter(|_| self.has_function(func))
    }

    pub fn drop_unreached(&self, module: &mut Module) {
        let own = module.functions().map(|(func, _)| func).filter(|&func| !self.has_function(func));
        let mut pending: Vec<Func> = own.chain([START, EXIT, RAISE, EXPLAIN].map(|name| self.function(name))).collect();
        let mut reached = EntitySet::new();
        while let Some(func) = pending.pop() {
            if reached.insert(func) {
                let function = module.body(func);
                pending.extend(function.instructions().filter_map(|instruction| match function.op(instruction) {
                    Op::Call(callee) => Some(callee),
                    _ => None,
                }));
            }
        }
        module.bodies.iter_mut().filter(|&(func, _)| !reached.contains(func)).for_each(|(_, body)| *body = None);
    }
}
