//! The opcodes. `table` gives their names, types and effects.

mod immediates;
mod table;

pub use immediates::{BinaryOp, Bits, Condition, UnaryOp, Width};
pub use table::TypeMismatch;

use crate::{Class, Element, Fault, Field, Func, Global, Routine, Slot, Text, Type, Value, Variable};

/// What a value is, apart from its operands.
///
/// No instruction checks its own operands. Where a variant says *must*, earlier checks or branches have to make it so,
/// and a pass may move the instruction only to where that still holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    // Constants stand in no block. A function interns them, so equal constants are the same value.
    Int(i32),
    /// See [`Op::long`].
    Long(Bits),
    /// See [`Op::float`].
    Float(Bits),
    Bool(bool),
    Nil,
    Str(Text),
    /// The shared array of no elements. It is distinct from every result of `NewArray`.
    EmptyArray(Element),

    /// A block parameter.
    Parameter,

    Binary(BinaryOp),
    /// `Eq` and `Ne` take any one type that is not wide, and compare references by identity. The rest take `i32`.
    Compare(Condition),
    // Wide arithmetic has opcodes of its own, so that no rule meant for `i32` can apply to it by accident. The text
    // form spells them alike, and [`Op::for_type`] tells them apart.
    /// Both operands of a shift are `i64`, and its count is taken modulo 64.
    BinaryLong(BinaryOp),
    CompareLong(Condition),
    /// `Add`, `Sub`, `Mul` or `Div`. A zero divisor gives an infinity or NaN.
    BinaryFloat(BinaryOp),
    /// An equality or a signed order. With NaN only `Ne` holds, so [`Condition::negated`] does not apply.
    CompareFloat(Condition),
    Unary(UnaryOp),
    /// `condition, if_true, if_false`.
    Select,
    /// A boolean as 0 or 1.
    Extend,
    /// The same reference with another type. Casts to anything but `ref` are raw.
    Cast(Type),
    /// The number of elements of an array, or of characters of a string.
    Length,

    /// An object whose fields, inherited ones included, hold their types' defaults.
    New(Class),
    /// Whether an object, which must not be nil, is of exactly this class.
    IsClass(Class),
    /// An array of defaults. The length must not be negative.
    NewArray(Element),
    /// `object`, which must not be nil and must have the field.
    LoadField(Field),
    /// `object, value`, likewise.
    StoreField(Field),
    /// `array, index`, which must be in bounds.
    LoadElement(Element),
    /// `array, index, value`, likewise.
    StoreElement(Element),
    LoadGlobal(Global),
    StoreGlobal(Global),

    /// Faults with `NilAccess` if the operand is nil.
    CheckNil,
    /// `index, length`: faults with `IndexOutOfRange` unless the index is below the length, compared as unsigned.
    CheckBounds,
    /// Faults with `DivisionByZero` if the operand is zero.
    CheckDivisor,
    /// Faults with `Overflow` if `Add`, `Sub`, `Mul` or `Div` of these two `i64` would wrap. A zero divisor passes.
    CheckOverflow(BinaryOp),
    /// Faults unless the operand is true.
    Check(Fault),

    Call(Func),
    /// Calls through the vtable of the first operand, which must be an object of the class or of a subclass.
    CallVirtual(Class, Slot),
    Routine(Routine),

    // Raw operations appear only in the runtime library and on the way to a machine.
    /// A constant that the back end defines by name: a setting, or the address of its own data.
    Symbol(Text),
    /// The constant that the header of a class's objects holds.
    Descriptor(Class),
    /// Where a reference points now. It, and whatever is computed from it, is stale once the collector may have run.
    AddressOf,
    /// `address`, plus an offset.
    Load(Width, i32),
    /// `address, value`, plus an offset.
    Store(Width, i32),
    /// A number of bytes, a multiple of four, that must be given a header before the collector may run again.
    Allocate,
    /// `low, high`: the `f64` of two words.
    JoinWords,
    /// The high word of the unsigned product of two `i32`.
    MulHigh,
    /// A system call's number and four arguments.
    Syscall,

    // Scaffolding, which a valid function no longer has.
    /// Reads a variable, until [`Function::promote_variables`](crate::Function::promote_variables).
    Get(Variable),
    /// Writes a variable, likewise.
    Set(Variable),
    /// A replaced value, until [`Function::sweep`](crate::Function::sweep).
    Alias(Value),
    /// A removed value, likewise.
    Removed,
}

/// What an instruction does besides giving a result, which decides how it may be moved, merged or dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing: it may run anywhere.
    Pure,
    /// Nothing, but it has a precondition.
    Guarded,
    Load(Place),
    Store(Place),
    /// May stop the program with a fault.
    Check,
    /// May run the collector or run out of memory, and writes nothing that existed before.
    Allocate,
    /// Talks to the outside world. May fault or allocate, and touches no field, element or global.
    Io,
    /// Whatever the callee does.
    Call,
}

/// A class of memory. Different places never overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    Field(Field),
    Element(Element),
    Global(Global),
    /// Memory seen by address. Any `Allocate` or `Io` effect may change it.
    Raw,
    /// Where objects are. Any `Allocate` or `Io` effect may change it.
    Addresses,
}

impl Op {
    pub fn long(number: i64) -> Self {
        Self::Long(Bits::new(number as u64))
    }

    /// Every NaN is the same constant.
    pub fn float(number: f64) -> Self {
        Self::Float(Bits::new(if number.is_nan() { f64::NAN } else { number }.to_bits()))
    }

    /// The opcode that does what a `Binary` or a `Compare` does, on operands of this type.
    pub fn for_type(self, operand: Type) -> Self {
        match (self, operand) {
            (Op::Binary(op), Type::I64) => Op::BinaryLong(op),
            (Op::Binary(op), Type::F64) => Op::BinaryFloat(op),
            (Op::Compare(condition), Type::I64) => Op::CompareLong(condition),
            (Op::Compare(condition), Type::F64) => Op::CompareFloat(condition),
            _ => self,
        }
    }

    /// Spells an operation on `i64` as the one on `i32`, for a rule that holds at both widths.
    #[inline]
    pub fn at_any_width(self) -> Self {
        match self {
            Op::BinaryLong(op) => Op::Binary(op),
            Op::CompareLong(condition) => Op::Compare(condition),
            _ => self,
        }
    }

    /// The value of an integer constant of either width.
    #[inline]
    pub fn as_number(self) -> Option<i64> {
        match self {
            Op::Int(number) => Some(number.into()),
            Op::Long(bits) => Some(bits.as_long()),
            _ => None,
        }
    }

    /// The type of a constant, or `None` for any other opcode.
    #[inline]
    pub fn constant_type(self) -> Option<Type> {
        match self {
            Op::Int(_) | Op::Symbol(_) | Op::Descriptor(_) => Some(Type::I32),
            Op::Long(_) => Some(Type::I64),
            Op::Float(_) => Some(Type::F64),
            Op::Bool(_) => Some(Type::Bool),
            Op::Nil => Some(Type::Ref),
            Op::Str(_) => Some(Type::Str),
            Op::EmptyArray(element) => Some(Type::Array(element)),
            _ => None,
        }
    }

    #[inline]
    pub fn is_constant(self) -> bool {
        self.constant_type().is_some()
    }

    #[inline]
    pub(crate) fn is_gone(self) -> bool {
        matches!(self, Op::Alias(_) | Op::Removed)
    }

    /// Whether this sees memory or the machine as the VM cannot.
    pub fn is_raw(self) -> bool {
        match self {
            Op::Cast(ty) => ty != Type::Ref,
            Op::Symbol(_) | Op::Descriptor(_) | Op::AddressOf | Op::Allocate | Op::Syscall => true,
            Op::Load(..) | Op::Store(..) | Op::JoinWords | Op::MulHigh => true,
            Op::Unary(op) => op >= UnaryOp::ToBits,
            _ => false,
        }
    }

    /// The fault that a check raises.
    pub fn fault(self) -> Option<Fault> {
        match self {
            Op::CheckNil => Some(Fault::NilAccess),
            Op::CheckBounds => Some(Fault::IndexOutOfRange),
            Op::CheckDivisor => Some(Fault::DivisionByZero),
            Op::CheckOverflow(_) => Some(Fault::Overflow),
            Op::Check(fault) => Some(fault),
            _ => None,
        }
    }
}
