//! Lowers calls to built-in methods, and writes the functions behind `IO.out_array`.

use ir::{BinaryOp, Builder, Condition, Fault, Op, Routine, Terminator, UnaryOp, Value};

use super::Lowering;
use crate::lowering::{Emit, Place};
use crate::tinyrust::Mode;
use crate::tinyrust::ast::{Call, ExpressionKind, Primitive};
use crate::tinyrust::builtins::{Builtin, Expansion};
use crate::tinyrust::model::Type;

impl<'a> Lowering<'a> {
    pub(super) fn builtin(&mut self, builtin: &Builtin, call: &Call<'a>, operands: &[Value]) -> Value {
        match builtin.expansion {
            Expansion::Instruction(op) => self.builder.emit(op, operands),
            Expansion::PrintBool => print(&mut self.builder, self.mode, Primitive::Bool, operands[0]),
            Expansion::PrintArray => match self.model.types[call.arguments[0].id] {
                Type::Array(primitive) => {
                    let name = format!("IO.out_array.{}", primitive.name());
                    let print = |builder: &mut Builder| print_array(builder, self.mode, primitive);
                    self.layout.helpers.call(&mut self.builder, &name, operands, None, print)
                }
                _ => self.builder.print_text("[]"),
            },
            Expansion::Substring => {
                // Unsigned comparisons reject negative numbers too, and unlike `start + count`, nothing here wraps.
                let (length, start, count) = (self.builder.emit(Op::Length, &operands[..1]), operands[1], operands[2]);
                self.builder.check(Fault::SubstringOutOfRange, Condition::BelowEq, start, length);
                let available = self.builder.binary(BinaryOp::Sub, length, start);
                self.builder.check(Fault::SubstringOutOfRange, Condition::BelowEq, count, available);
                self.builder.routine(Routine::StrSlice, operands)
            }
            Expansion::LongShift(op) => {
                let count = self.builder.unary(UnaryOp::Widen, operands[1]);
                self.builder.binary(op, operands[0], count)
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
}

/// `[1, 2, 3]`.
fn print_array(builder: &mut Builder, mode: Mode, primitive: Primitive) {
    let array = builder.function.parameters()[0];
    let separator = builder.variable(ir::Type::Str, Some("separator"));
    builder.print_text("[");
    let length = builder.emit(Op::Length, &[array]);
    builder.count_up_to(length, |builder, index| {
        let prefix = builder.get(separator);
        print(builder, mode, Primitive::Str, prefix);
        let value = Place::Element(array, index).load(builder);
        print(builder, mode, primitive, value);
        let comma = builder.string(", ");
        builder.set(separator, comma);
    });
    builder.print_text("]");
    builder.terminate(Terminator::Return(None));
}

fn print(builder: &mut Builder, mode: Mode, primitive: Primitive, value: Value) -> Value {
    match primitive {
        Primitive::Char => builder.routine(Routine::PrintChar, &[value]),
        Primitive::Bool if mode == Mode::Course => {
            let digit = builder.choose_text(value, "1", "0");
            builder.print(digit)
        }
        _ => builder.print(value),
    }
}
