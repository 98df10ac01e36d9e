//! Passes of your own.
//!
//! A [`Pass`] sees one [`Function`] at a time. It names instructions as the IR's text form does (`add`, `lt`,
//! `check_bounds`: see `docs/ir.md`), so it depends on that versioned format and on nothing inside the compiler.
//!
//! ```
//! use tinyrustc::pass::{Function, Pass};
//! use tinyrustc::{Compiler, Emit, Language, Source};
//!
//! struct Trusting;
//!
//! impl Pass for Trusting {
//!     fn name(&self) -> &'static str {
//!         "trusting"
//!     }
//!
//!     fn run(&self, function: &mut Function) {
//!         for instruction in function.instructions() {
//!             if function.opcode(instruction) == "check_divisor" {
//!                 function.remove(instruction);
//!             }
//!         }
//!     }
//! }
//!
//! let source = Source::new("ratio.rs", Language::TINY_RUST, "fn main() { (IO.out_i32(100 / IO.in_i32())); }");
//! let compiler = Compiler::new().register_pass(Trusting).passes(["trusting"]);
//! let ir = String::from_utf8(compiler.emit(&source, Emit::Ir).into_result()?)?;
//! assert!(ir.contains("div") && !ir.contains("check_divisor"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::collections::HashMap;
use std::fmt;

use ir::{BinaryOp, Condition, Op};
use passes::{Changed, Context};

/// A rewrite of one function at a time, for [`Compiler::register_pass`](crate::Compiler::register_pass).
///
/// It may be run on several functions at once, and is not run again on one that it has left unchanged until
/// something else changes it. If it panics or leaves invalid IR, compilation ends with a [`Bug`](crate::Bug) that
/// names it.
pub trait Pass: Send + Sync + 'static {
    /// The name that chooses, disables or prints it, like those of the built-in passes.
    fn name(&self) -> &'static str;

    /// What it does, in one line.
    fn summary(&self) -> &'static str {
        ""
    }

    /// Inspects or rewrites `function`.
    fn run(&self, function: &mut Function);
}

/// A constant, a block parameter or an instruction. It has meaning only in the call of [`Pass::run`] that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(ir::Value);

/// A function in SSA form.
pub struct Function<'a> {
    body: &'a mut ir::Function,
    context: &'a Context<'a>,
    /// The new instructions that go before each old one. They are spliced in together, when the pass ends.
    insertions: HashMap<ir::Value, Vec<ir::Value>>,
    changed: bool,
}

impl Function<'_> {
    /// The function's name in the IR, such as `main` or `List.push`.
    pub fn name(&self) -> &str {
        &self.context.declarations.functions[self.context.func].name
    }

    /// The instructions that the function had when the pass began and has still, each after those that it uses.
    pub fn instructions(&self) -> Vec<Value> {
        self.body.instructions().filter(|&value| !self.body.is_gone(value)).map(Value).collect()
    }

    /// The name of an instruction's operation, or else `constant` or `parameter`.
    pub fn opcode(&self, value: Value) -> &'static str {
        self.body.op(value.0).mnemonic()
    }

    /// An instruction's operands, with the replacements made so far.
    pub fn operands(&self, value: Value) -> Vec<Value> {
        self.body.operands(value.0).iter().map(|&operand| Value(self.body.resolve(operand))).collect()
    }

    /// A value's type, such as `i32`, `f64` or `[ref]`. An instruction without a result has none.
    ///
    /// One opcode serves several types, and what holds of `add` on integers need not hold on doubles.
    pub fn type_of(&self, value: Value) -> Option<String> {
        self.body.ty(value.0).map(|ty| ty.to_string())
    }

    /// The number that a value is, if it is a constant of type `i32`.
    pub fn as_integer(&self, value: Value) -> Option<i32> {
        if let Op::Int(number) = self.body.op(value.0) { Some(number) } else { None }
    }

    /// A constant of type `i32`.
    pub fn integer(&mut self, number: i32) -> Value {
        Value(self.body.int(number))
    }

    /// Adds an arithmetic instruction, a comparison or a `select` just before `instruction`, which must be one
    /// of [`Function::instructions`].
    ///
    /// # Panics
    /// If `opcode` is none of those, or does not take these operands.
    pub fn insert_before(&mut self, instruction: Value, opcode: &str, operands: &[Value]) -> Value {
        let op = (BinaryOp::from_keyword(opcode).map(Op::Binary))
            .or_else(|| Condition::from_keyword(opcode).map(Op::Compare))
            .or_else(|| (opcode == Op::Select.mnemonic()).then_some(Op::Select))
            .unwrap_or_else(|| panic!("`{opcode}` is not an instruction that can be inserted"));
        let operands: Vec<_> = operands.iter().map(|operand| operand.0).collect();
        let types: Vec<_> = operands.iter().filter_map(|&operand| self.body.ty(operand)).collect();
        let op = types.first().map_or(op, |&ty| op.for_type(ty));
        let Ok(ty) = op.result_type(&types, self.context.declarations) else {
            panic!("`{opcode}` does not take operands of types {types:?}")
        };
        let inserted = self.body.create(op, &operands, ty, self.body.position(instruction.0));
        self.insertions.entry(instruction.0).or_default().push(inserted);
        self.changed = true;
        Value(inserted)
    }

    /// Deletes `instruction`, and makes whatever used its result use `replacement`.
    ///
    /// # Panics
    /// If `instruction` is a constant, or is `replacement` itself.
    pub fn replace(&mut self, instruction: Value, replacement: Value) {
        assert!(self.body.resolve(replacement.0) != instruction.0, "an instruction cannot replace itself");
        self.remove(instruction);
        self.body.replace(instruction.0, replacement.0);
    }

    /// Deletes an instruction whose result, if it has one, is unused.
    ///
    /// # Panics
    /// If `instruction` is a constant.
    pub fn remove(&mut self, instruction: Value) {
        assert!(!self.body.op(instruction.0).is_constant(), "a constant is not an instruction");
        self.body.remove(instruction.0);
        self.changed = true;
    }

    /// Makes a [`Remark`](crate::Remark) at the place in the source that `instruction` came from.
    pub fn remark(&self, instruction: Value, message: impl Into<String>) {
        self.context.done(self.body.position(instruction.0), || message.into());
    }

    fn finish(mut self) -> Changed {
        for block in self.body.blocks.values_mut() {
            let with_insertions = |value| self.insertions.remove(&value).into_iter().flatten().chain([value]);
            block.instructions = block.instructions.iter().copied().flat_map(with_insertions).collect();
        }
        Changed::Instructions.when(self.changed)
    }
}

impl fmt::Debug for Function<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function").field("name", &self.name()).finish_non_exhaustive()
    }
}

/// Presents a user's pass to the pass manager, which knows only passes that live as long as the process.
pub(crate) fn adapt(pass: impl Pass) -> passes::Pass {
    let (name, summary) = (pass.name(), pass.summary());
    let run = move |body: &mut ir::Function, context: &mut Context| {
        let mut function = Function { body, context, insertions: HashMap::new(), changed: false };
        pass.run(&mut function);
        function.finish()
    };
    passes::Pass::function(name, summary, Box::leak(Box::new(run)))
}
