//! Functions that a front end writes itself, for operations too long to repeat at each use.

use ir::{Builder, Func, FuncData, Function, Module, Op, Signature, Type, Value};
use rustc_hash::FxHashMap;

/// Helpers are numbered after the program's own functions, which must all have been declared before the first is used.
#[derive(Default)]
pub struct Helpers {
    by_name: FxHashMap<String, Func>,
    bodies: Vec<Function>,
}

impl Helpers {
    /// Calls the helper `name`, which needs a dot so that no source can spell it. The first call has `write` write its
    /// body, and gives it its position. It had best leave what can fault to the caller, whose line is the one to
    /// report.
    pub fn call(
        &mut self,
        caller: &mut Builder,
        name: &str,
        operands: &[Value],
        result: Option<Type>,
        write: impl FnOnce(&mut Builder),
    ) -> Value {
        let func = self.by_name.get(name).copied().unwrap_or_else(|| {
            let parameters = operands.iter().filter_map(|&operand| caller.function.ty(operand)).collect();
            let signature = Signature { parameters, result };
            let func = caller.declarations.functions.push(FuncData { name: name.to_owned(), signature });
            let mut builder = Builder::new(caller.declarations, func, caller.position);
            write(&mut builder);
            self.bodies.push(builder.finish());
            self.by_name.insert(name.to_owned(), func);
            func
        });
        caller.emit(Op::Call(func), operands)
    }

    /// Adds the bodies to the module that they were declared in.
    pub fn define(self, module: &mut Module) {
        for body in self.bodies {
            module.bodies.push(Some(body));
        }
    }
}
