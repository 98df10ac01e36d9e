//! The built-in classes: the signature of each method, and what it lowers to.

use ir::{BinaryOp, Condition, Op, Routine, UnaryOp, Width};

use super::ast::Form;
use super::model::Type;

pub struct BuiltinClass {
    pub name: &'static str,
    /// Whether a program can use the name as a class. `Str` and `Array` are keywords instead.
    pub nameable: bool,
    pub form: Form,
    pub methods: &'static [Builtin],
}

pub struct Builtin {
    pub name: &'static str,
    pub parameters: &'static [Type],
    pub result: Type,
    pub expansion: Expansion,
}

#[derive(Clone, Copy)]
pub enum Expansion {
    /// One instruction, whose operands are the receiver, if there is one, and the arguments.
    Instruction(Op),
    PrintBool,
    PrintArray,
    Substring,
    /// A shift of an `I64` by an `I32`.
    LongShift(BinaryOp),
    /// The argument itself.
    Identity,
    /// The constant that the argument names.
    Symbol,
}

const fn method(name: &'static str, parameters: &'static [Type], result: Type, expansion: Expansion) -> Builtin {
    Builtin { name, parameters, result, expansion }
}

const fn instruction(name: &'static str, parameters: &'static [Type], result: Type, op: Op) -> Builtin {
    method(name, parameters, result, Expansion::Instruction(op))
}

const fn routine(name: &'static str, parameters: &'static [Type], result: Type, routine: Routine) -> Builtin {
    instruction(name, parameters, result, Op::Routine(routine))
}

const fn bitwise(name: &'static str, op: BinaryOp) -> Builtin {
    instruction(name, &[Type::I32, Type::I32], Type::I32, Op::Binary(op))
}

const fn long_shift(name: &'static str, op: BinaryOp) -> Builtin {
    method(name, &[Type::I64, Type::I32], Type::I64, Expansion::LongShift(op))
}

const fn unary(name: &'static str, operand: &'static [Type; 1], result: Type, op: UnaryOp) -> Builtin {
    instruction(name, operand, result, Op::Unary(op))
}

/// In the order of the constants of [`ClassId`](super::model::ClassId).
pub const CLASSES: &[BuiltinClass] = &[
    BuiltinClass { name: "Object", nameable: true, form: Form::Instance, methods: &[] },
    BuiltinClass { name: "IO", nameable: true, form: Form::Static, methods: IO },
    BuiltinClass { name: "Str", nameable: false, form: Form::Instance, methods: STR },
    BuiltinClass { name: "Array", nameable: false, form: Form::Instance, methods: &[LENGTH] },
];

const IO: &[Builtin] = &[
    routine("out_string", &[Type::STR], Type::Void, Routine::PrintStr),
    routine("out_str", &[Type::STR], Type::Void, Routine::PrintStr),
    routine("out_i32", &[Type::I32], Type::Void, Routine::PrintI32),
    routine("out_char", &[Type::CHAR], Type::Void, Routine::PrintChar),
    method("out_bool", &[Type::BOOL], Type::Void, Expansion::PrintBool),
    method("out_array", &[Type::AnyArray], Type::Void, Expansion::PrintArray),
    routine("in_string", &[], Type::STR, Routine::ReadLine),
    routine("in_str", &[], Type::STR, Routine::ReadLine),
    routine("in_i32", &[], Type::I32, Routine::ReadI32),
    routine("in_char", &[], Type::CHAR, Routine::ReadChar),
    routine("in_bool", &[], Type::BOOL, Routine::ReadBool),
];

const LENGTH: Builtin = instruction("length", &[], Type::I32, Op::Length);

const STR: &[Builtin] = &[
    LENGTH,
    routine("concat", &[Type::STR], Type::STR, Routine::StrConcat),
    method("substr", &[Type::I32, Type::I32], Type::STR, Expansion::Substring),
];

/// Memory and the machine, for the runtime library alone.
pub const RAW: BuiltinClass = BuiltinClass {
    name: "Raw",
    nameable: true,
    form: Form::Static,
    methods: &[
        bitwise("and", BinaryOp::And),
        bitwise("or", BinaryOp::Or),
        bitwise("xor", BinaryOp::Xor),
        bitwise("shl", BinaryOp::Shl),
        bitwise("shr", BinaryOp::Shr),
        bitwise("sar", BinaryOp::Sar),
        instruction("below", &[Type::I32, Type::I32], Type::BOOL, Op::Compare(Condition::Below)),
        instruction("and_long", &[Type::I64, Type::I64], Type::I64, Op::BinaryLong(BinaryOp::And)),
        instruction("or_long", &[Type::I64, Type::I64], Type::I64, Op::BinaryLong(BinaryOp::Or)),
        long_shift("shl_long", BinaryOp::Shl),
        long_shift("shr_long", BinaryOp::Shr),
        instruction("below_long", &[Type::I64, Type::I64], Type::BOOL, Op::CompareLong(Condition::Below)),
        unary("widen", &[Type::I32], Type::I64, UnaryOp::Widen),
        unary("narrow", &[Type::I64], Type::I32, UnaryOp::Narrow),
        unary("int_to_float", &[Type::I32], Type::F64, UnaryOp::IntToFloat),
        unary("float_to_int", &[Type::F64], Type::I32, UnaryOp::FloatToInt),
        unary("long_to_float", &[Type::I64], Type::F64, UnaryOp::LongToFloat),
        unary("float_to_long", &[Type::F64], Type::I64, UnaryOp::FloatToLong),
        unary("to_bits", &[Type::F64], Type::I64, UnaryOp::ToBits),
        unary("from_bits", &[Type::I64], Type::F64, UnaryOp::FromBits),
        unary("high_word", &[Type::F64], Type::I32, UnaryOp::HighWord),
        instruction("load", &[Type::I32], Type::I32, Op::Load(Width::Word, 0)),
        instruction("load_unaligned", &[Type::I32], Type::I32, Op::Load(Width::Unaligned, 0)),
        instruction("store_unaligned", &[Type::I32, Type::I32], Type::Void, Op::Store(Width::Unaligned, 0)),
        instruction("load_byte", &[Type::I32], Type::I32, Op::Load(Width::Byte, 0)),
        instruction("store", &[Type::I32, Type::I32], Type::Void, Op::Store(Width::Word, 0)),
        instruction("store_byte", &[Type::I32, Type::I32], Type::Void, Op::Store(Width::Byte, 0)),
        instruction("address", &[Type::AnyReference], Type::I32, Op::AddressOf),
        instruction("allocate", &[Type::I32], Type::OBJECT, Op::Allocate),
        instruction("as_str", &[Type::OBJECT], Type::STR, Op::Cast(ir::Type::Str)),
        instruction("syscall", &[Type::I32; 5], Type::I32, Op::Syscall),
        method("code", &[Type::CHAR], Type::I32, Expansion::Identity),
        method("symbol", &[Type::StrLiteral], Type::I32, Expansion::Symbol),
    ],
};
