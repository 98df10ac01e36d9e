//! Lowers calls to built-in methods, and writes the functions behind `IO.out_array`.

use ir::{
    BinaryOp, Builder, Condition, Fault, Func, FuncData, Module, Op, Position, Routine, Signature, Terminator, Value,
};

use super::{Layout, Lowering, element};
use crate::tinyrust::ast::{Call, ExpressionKind, Primitive};
use crate::tinyrust::builtins::{Builtin, Expansion};
use crate::tinyrust::model::Type;

impl Lowering<'_> {
    pub(super) fn builtin(&mut self, builtin: &Builtin, call: &Call, operands: &[Value]) -> Value {
        match builtin.expansion {
            Expansion::Instruction(op) => self.builder.emit(op, operands),
            Expansion::PrintBool => print(&mut self.builder, Primitive::Bool, operands[0]),
            Expansion::PrintArray => match self.model.types[call.arguments[0].id] {
                Type::Array(primitive) => {
                    let printer = self.array_printer(primitive);
                    self.builder.emit(Op::Call(printer), operands)
                }
                _ => print_text(&mut self.builder, "[]"),
            },
            Expansion::Substring => {
                // Unsigned comparisons reject negative numbers too, and unlike `start + count`, nothing here wraps.
                let (length, start, count) = (self.builder.emit(Op::Length, &operands[..1]), operands[1], operands[2]);
                self.check(Fault::SubstringOutOfRange, Condition::BelowEq, start, length);
                let available = self.builder.binary(BinaryOp::Sub, length, start);
                self.check(Fault::SubstringOutOfRange, Condition::BelowEq, count, available);
                self.builder.emit(Op::Routine(Routine::StrSlice), operands)
            }
            Expansion::Identity => operands[0],
            Expansion::Symbol => {
                let ExpressionKind::String(name) = call.arguments[0].kind else {
                    unreachable!("a literal is required")
                };
                let name = self.builder.declarations.intern(name);
                self.builder.function.constant(Op::Symbol(name))
            }
        }
    }

    fn array_printer(&mut self, primitive: Primitive) -> Func {
        if let Some(&(_, printer)) = self.layout.array_printers.iter().find(|(known, _)| *known == primitive) {
            return printer;
        }
        let signature = Signature { parameters: vec![ir::Type::Array(element(primitive))], result: None };
        let name = format!("IO.out_array.{}", primitive.name());
        let printer = self.builder.declarations.functions.push(FuncData { name, signature });
        self.layout.array_printers.push((primitive, printer));
        printer
    }
}

/// Gives their bodies to the printers, which were declared last and in this order.
pub(super) fn define_array_printers(layout: &Layout, module: &mut Module) {
    for &(primitive, printer) in &layout.array_printers {
        let mut builder = Builder::new(&mut module.declarations, printer, Position::NONE);
        print_array(&mut builder, primitive);
        module.bodies.push(Some(builder.finish()));
    }
}

/// `[1, 2, 3]`.
fn print_array(builder: &mut Builder, primitive: Primitive) {
    let array = builder.function.parameters()[0];
    let [header, body, exit] = std::array::from_fn(|_| builder.function.add_block());
    let (index, separator) =
        (builder.variable(ir::Type::I32, Some("index")), builder.variable(ir::Type::Str, Some("separator")));
    print_text(builder, "[");
    let length = builder.emit(Op::Length, &[array]);
    builder.jump(header);

    builder.switch_to(header);
    let (current, prefix) = (builder.get(index), builder.get(separator));
    let remains = builder.compare(Condition::Lt, current, length);
    builder.branch(remains, body, exit);

    builder.switch_to(body);
    print(builder, Primitive::Str, prefix);
    let value = builder.emit(Op::LoadElement(element(primitive)), &[array, current]);
    print(builder, primitive, value);
    let (one, comma) = (builder.function.int(1), builder.string(", "));
    let next = builder.binary(BinaryOp::Add, current, one);
    builder.set(index, next);
    builder.set(separator, comma);
    builder.jump(header);

    builder.switch_to(exit);
    print_text(builder, "]");
    builder.terminate(Terminator::Return(None));
}

fn print_text(builder: &mut Builder, text: &str) -> Value {
    let text = builder.string(text);
    print(builder, Primitive::Str, text)
}

fn print(builder: &mut Builder, primitive: Primitive, value: Value) -> Value {
    let (routine, value) = match primitive {
        Primitive::I32 => (Routine::PrintI32, value),
        Primitive::Char => (Routine::PrintChar, value),
        Primitive::Str => (Routine::PrintStr, value),
        Primitive::Bool => {
            let operands = [value, builder.string("true"), builder.string("false")];
            (Routine::PrintStr, builder.emit(Op::Select, &operands))
        }
    };
    builder.emit(Op::Routine(routine), &[value])
}
