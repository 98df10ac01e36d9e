//! The opcodes, and the one table of their names, types and effects.

use crate::entities::keywords;
use crate::{Class, Declarations, Element, Fault, Field, Func, Global, Routine, Slot, Text, Type, Value, Variable};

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
    // Wide arithmetic has opcodes of its own, so that no rule meant for `i32` can apply to it by accident. The text form
    // spells them alike, and [`Op::for_type`] tells them apart.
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

keywords! {
    /// Wrapping arithmetic. Shifts take their count modulo 32.
    BinaryOp {
        Add "add",
        Sub "sub",
        Mul "mul",
        /// Truncates, and `MIN / -1` wraps. The divisor must not be zero.
        Div "div",
        /// Has the dividend's sign. The divisor must not be zero.
        Rem "rem",
        /// Also on booleans, like `Or` and `Xor`. Negation is `xor` with `true`.
        And "and",
        Or "or",
        Xor "xor",
        Shl "shl",
        /// Shifts zeros in.
        Shr "shr",
        /// Shifts the sign in.
        Sar "sar",
    }
}

keywords! {
    /// Conversions between numbers, and the other operations on one number.
    UnaryOp {
        /// `i32` to `i64`.
        Widen "widen",
        /// `i64` to `i32`, keeping the low bits.
        Narrow "narrow",
        /// `i64` to the nearest `i32`. This is how a wide index or size stays out of range when it is made narrow.
        Clamp "clamp",
        IntToFloat "int_to_float",
        LongToFloat "long_to_float",
        /// Truncates, saturates, and gives 0 for NaN.
        FloatToLong "float_to_long",
        /// Flips the sign of an `f64`, even of zero.
        Negate "negate",
        /// Raw: the encoding of an `f64`, as an `i64`.
        ToBits "to_bits",
        /// Raw: the reverse.
        FromBits "from_bits",
        /// Raw: truncates an `f64`, which must be within the range of `i32`.
        FloatToInt "float_to_int",
        /// Raw: the two words of an `f64`.
        LowWord "low_word",
        HighWord "high_word",
    }
}

/// 64 bits that need only the alignment of 32, which keeps an instruction at sixteen bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bits([u32; 2]);

keywords! {
    /// A comparison: of equality, signed, or unsigned (`Below` and `Above`).
    Condition {
        Eq "eq",
        Ne "ne",
        Lt "lt",
        Le "le",
        Gt "gt",
        Ge "ge",
        Below "below",
        BelowEq "below_eq",
        Above "above",
        AboveEq "above_eq",
    }
}

keywords! {
    /// What a raw access transfers.
    Width {
        /// Loaded with zeros above it.
        Byte "byte",
        Word "word",
        /// A word at any address.
        Unaligned "unaligned",
        /// A byte that is 0 or 1.
        Bool "bool",
        /// At a multiple of eight, like `Float`.
        Long "i64",
        Float "f64",
        Str "str",
        Ref "ref",
    }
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
    /// Memory seen by address. Any `Allocate`, `Io` or `Call` effect may change it.
    Raw,
    /// Where objects are. Any `Allocate`, `Io` or `Call` effect may change it.
    Addresses,
}

/// The operands of an instruction do not have the types that its opcode takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeMismatch;

/// A type in the opcode table.
#[derive(Clone, Copy)]
enum Pattern {
    Is(Type),
    /// Any type, the same wherever this or one of the next two appears in the row.
    Same,
    /// As `Same`, but not wide.
    Narrow,
    /// As `Same`, but only `bool` or `i32`.
    Logical,
    Reference,
    /// An array or a string.
    Sequence,
    /// The type of the field, global, element or width that the opcode names.
    Content,
    /// An array of the element that the opcode names.
    Container,
}

enum Typing {
    Patterns(&'static [Pattern], Option<Pattern>),
    /// By the signature of the function, slot or routine that the opcode names.
    Callee,
    /// The type is given when the value is made.
    Given,
}

impl Op {
    #[inline(always)]
    #[rustfmt::skip]
    fn describe(self) -> (&'static str, Typing, Effect) {
        use BinaryOp::{Add, And, Div, Mul, Or, Rem, Sub, Xor};
        use Condition::{Eq, Ge, Gt, Le, Lt, Ne};
        use Effect::{Allocate, Call, Check, Guarded, Io, Load, Pure, Store};
        use Pattern::{Container, Content, Is, Logical, Narrow, Reference, Same, Sequence};
        use Typing::{Callee, Given, Patterns as P};
        use UnaryOp::{Clamp, FloatToInt, FloatToLong, FromBits, HighWord, IntToFloat, LongToFloat, LowWord};
        use UnaryOp::{Negate, ToBits, Widen};
        const BOOL: Pattern = Is(Type::Bool);
        const I32: Pattern = Is(Type::I32);
        const I64: Pattern = Is(Type::I64);
        const F64: Pattern = Is(Type::F64);
        const REF: Pattern = Is(Type::Ref);
        match self {
            Op::Int(_) | Op::Long(_) | Op::Float(_) | Op::Bool(_) | Op::Nil | Op::Str(_) | Op::EmptyArray(_)
            | Op::Symbol(_) | Op::Descriptor(_)
                                              => ("constant",      Given,                               Pure),
            Op::Parameter                     => ("parameter",     Given,                               Pure),
            Op::Binary(op @ (Div | Rem))      => (op.keyword(),    P(&[I32, I32], Some(I32)),           Guarded),
            Op::Binary(op @ (And | Or | Xor)) => (op.keyword(),    P(&[Logical, Logical], Some(Same)),  Pure),
            Op::Binary(op)                    => (op.keyword(),    P(&[I32, I32], Some(I32)),           Pure),
            Op::Compare(how @ (Eq | Ne))      => (how.keyword(),   P(&[Narrow, Narrow], Some(BOOL)),    Pure),
            Op::Compare(how)                  => (how.keyword(),   P(&[I32, I32], Some(BOOL)),          Pure),
            Op::BinaryLong(op @ (Div | Rem))  => (op.keyword(),    P(&[I64, I64], Some(I64)),           Guarded),
            Op::BinaryLong(op)                => (op.keyword(),    P(&[I64, I64], Some(I64)),           Pure),
            Op::CompareLong(how)              => (how.keyword(),   P(&[I64, I64], Some(BOOL)),          Pure),
            Op::BinaryFloat(op @ (Add | Sub | Mul | Div))
                                              => (op.keyword(),    P(&[F64, F64], Some(F64)),           Pure),
            Op::CompareFloat(how @ (Eq | Ne | Lt | Le | Gt | Ge))
                                              => (how.keyword(),   P(&[F64, F64], Some(BOOL)),          Pure),
            Op::Unary(op @ Widen)             => (op.keyword(),    P(&[I32], Some(I64)),                Pure),
            Op::Unary(op @ (UnaryOp::Narrow | Clamp))
                                              => (op.keyword(),    P(&[I64], Some(I32)),                Pure),
            Op::Unary(op @ IntToFloat)        => (op.keyword(),    P(&[I32], Some(F64)),                Pure),
            Op::Unary(op @ (LongToFloat | FromBits))
                                              => (op.keyword(),    P(&[I64], Some(F64)),                Pure),
            Op::Unary(op @ (FloatToLong | ToBits))
                                              => (op.keyword(),    P(&[F64], Some(I64)),                Pure),
            Op::Unary(op @ Negate)            => (op.keyword(),    P(&[F64], Some(F64)),                Pure),
            Op::Select                        => ("select",        P(&[BOOL, Same, Same], Some(Same)),  Pure),
            Op::Extend                        => ("extend",        P(&[BOOL], Some(I32)),               Pure),
            Op::Cast(ty)                      => ("cast",          P(&[Reference], Some(Is(ty))),       Pure),
            Op::Length                        => ("length",        P(&[Sequence], Some(I32)),           Pure),
            Op::New(_)                        => ("new",           P(&[], Some(REF)),                   Allocate),
            Op::IsClass(_)                    => ("is_class",      P(&[REF], Some(BOOL)),               Guarded),
            Op::NewArray(_)                   => ("new_array",     P(&[I32], Some(Container)),          Allocate),
            Op::LoadField(field)              => ("load_field",    P(&[REF], Some(Content)),            Load(Place::Field(field))),
            Op::StoreField(field)             => ("store_field",   P(&[REF, Content], None),            Store(Place::Field(field))),
            Op::LoadElement(element)          => ("load_element",  P(&[Container, I32], Some(Content)), Load(Place::Element(element))),
            Op::StoreElement(element)         => ("store_element", P(&[Container, I32, Content], None), Store(Place::Element(element))),
            Op::LoadGlobal(global)            => ("load_global",   P(&[], Some(Content)),               Load(Place::Global(global))),
            Op::StoreGlobal(global)           => ("store_global",  P(&[Content], None),                 Store(Place::Global(global))),
            Op::CheckNil                      => ("check_nil",     P(&[REF], None),                     Check),
            Op::CheckBounds                   => ("check_bounds",  P(&[I32, I32], None),                Check),
            Op::CheckDivisor                  => ("check_divisor", P(&[I32], None),                     Check),
            Op::CheckOverflow(Add | Sub | Mul | Div)
                                              => ("check_overflow", P(&[I64, I64], None),                Check),
            Op::Check(_)                      => ("check",         P(&[BOOL], None),                    Check),
            Op::Call(_)                       => ("call",          Callee,                              Call),
            Op::CallVirtual(..)               => ("call_virtual",  Callee,                              Call),
            Op::Routine(routine)              => (routine.keyword(), Callee,                            routine.describe().2),
            Op::AddressOf                     => ("address_of",    P(&[Reference], Some(I32)),          Load(Place::Addresses)),
            Op::Load(..)                      => ("load",          P(&[I32], Some(Content)),            Load(Place::Raw)),
            Op::Store(..)                     => ("store",         P(&[I32, Content], None),            Store(Place::Raw)),
            Op::Allocate                      => ("allocate",      P(&[I32], Some(REF)),                Allocate),
            Op::Unary(op @ FloatToInt)        => (op.keyword(),    P(&[F64], Some(I32)),                Guarded),
            Op::Unary(op @ (LowWord | HighWord))
                                              => (op.keyword(),    P(&[F64], Some(I32)),                Pure),
            Op::JoinWords                     => ("join_words",    P(&[I32, I32], Some(F64)),           Pure),
            Op::MulHigh                       => ("mul_high",      P(&[I32, I32], Some(I32)),           Pure),
            Op::Syscall                       => ("syscall",       P(&[I32; 5], Some(I32)),             Io),
            Op::Get(_)                        => ("get",           Given,                               Call),
            Op::Set(_)                        => ("set",           Given,                               Call),
            Op::BinaryFloat(_) | Op::CompareFloat(_) | Op::CheckOverflow(_)
                                              => ("invalid",       Given,                               Pure),
            Op::Alias(_) | Op::Removed        => ("removed",       Given,                               Pure),
        }
    }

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

    /// The opcode's name in the text form.
    pub fn mnemonic(self) -> &'static str {
        self.describe().0
    }

    #[inline]
    pub fn effect(self) -> Effect {
        self.describe().2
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

    /// The type of this instruction's result, if it has one, given the types of its operands.
    pub fn result_type(self, operands: &[Type], declarations: &Declarations) -> Result<Option<Type>, TypeMismatch> {
        let (patterns, result) = match self.describe().1 {
            Typing::Patterns(patterns, result) if patterns.len() == operands.len() => (patterns, result),
            Typing::Patterns(..) | Typing::Given => return Err(TypeMismatch),
            Typing::Callee => {
                let (parameters, result) = self.callee_types(declarations);
                return if parameters == operands { Ok(result) } else { Err(TypeMismatch) };
            }
        };
        let (content, container) = match self {
            Op::LoadField(field) | Op::StoreField(field) => (Some(declarations.fields[field].ty), None),
            Op::LoadGlobal(global) | Op::StoreGlobal(global) => (Some(declarations.globals[global].ty), None),
            Op::NewArray(element) | Op::LoadElement(element) | Op::StoreElement(element) => {
                (Some(element.ty()), Some(Type::Array(element)))
            }
            Op::Load(width, _) | Op::Store(width, _) => (Some(width.ty()), None),
            Op::Cast(ty) if !ty.is_reference() => return Err(TypeMismatch),
            _ => (None, None),
        };
        let same =
            patterns.iter().position(|pattern| matches!(pattern, Pattern::Same | Pattern::Narrow | Pattern::Logical));
        let exact = |pattern| match pattern {
            Pattern::Is(ty) => Some(ty),
            Pattern::Same | Pattern::Narrow | Pattern::Logical => same.map(|index| operands[index]),
            Pattern::Content => content,
            Pattern::Container => container,
            Pattern::Reference | Pattern::Sequence => None,
        };
        let fits = patterns.iter().zip(operands).all(|(&pattern, &ty)| match pattern {
            Pattern::Reference => ty.is_reference(),
            Pattern::Sequence => matches!(ty, Type::Array(_) | Type::Str),
            Pattern::Logical if !matches!(ty, Type::Bool | Type::I32) => false,
            Pattern::Narrow if ty.is_wide() => false,
            _ => exact(pattern) == Some(ty),
        });
        if fits { Ok(result.and_then(exact)) } else { Err(TypeMismatch) }
    }

    fn callee_types(self, declarations: &Declarations) -> (&[Type], Option<Type>) {
        let signature = match self {
            Op::Call(func) => &declarations.functions[func].signature,
            Op::CallVirtual(_, slot) => &declarations.slots[slot].signature,
            Op::Routine(routine) => return (routine.describe().0, routine.describe().1),
            _ => unreachable!("{self:?} calls nothing"),
        };
        (&signature.parameters, signature.result)
    }
}

impl Bits {
    fn new(bits: u64) -> Self {
        Self([bits as u32, (bits >> 32) as u32])
    }

    pub fn as_long(self) -> i64 {
        i64::from(self.0[1]) << 32 | i64::from(self.0[0])
    }

    pub fn as_float(self) -> f64 {
        f64::from_bits(self.as_long() as u64)
    }
}

impl Width {
    pub fn ty(self) -> Type {
        match self {
            Self::Byte | Self::Word | Self::Unaligned => Type::I32,
            Self::Bool => Type::Bool,
            Self::Long => Type::I64,
            Self::Float => Type::F64,
            Self::Str => Type::Str,
            Self::Ref => Type::Ref,
        }
    }

    pub fn bytes(self) -> i32 {
        match self {
            Self::Byte | Self::Bool => 1,
            Self::Word | Self::Unaligned | Self::Str | Self::Ref => 4,
            Self::Long | Self::Float => 8,
        }
    }
}

impl From<Element> for Width {
    fn from(element: Element) -> Self {
        match element {
            Element::Bool => Self::Bool,
            Element::I32 => Self::Word,
            Element::I64 => Self::Long,
            Element::F64 => Self::Float,
            Element::Str => Self::Str,
            Element::Ref => Self::Ref,
        }
    }
}

impl BinaryOp {
    pub fn is_commutative(self) -> bool {
        matches!(self, Self::Add | Self::Mul | Self::And | Self::Or | Self::Xor)
    }
}

impl Condition {
    /// The condition that holds exactly when this one does not.
    pub fn negated(self) -> Self {
        self.relatives().0
    }

    /// The same comparison with its operands exchanged.
    pub fn swapped(self) -> Self {
        self.relatives().1
    }

    fn relatives(self) -> (Self, Self) {
        match self {
            Self::Eq => (Self::Ne, Self::Eq),
            Self::Ne => (Self::Eq, Self::Ne),
            Self::Lt => (Self::Ge, Self::Gt),
            Self::Le => (Self::Gt, Self::Ge),
            Self::Gt => (Self::Le, Self::Lt),
            Self::Ge => (Self::Lt, Self::Le),
            Self::Below => (Self::AboveEq, Self::Above),
            Self::BelowEq => (Self::Above, Self::AboveEq),
            Self::Above => (Self::BelowEq, Self::Below),
            Self::AboveEq => (Self::Below, Self::BelowEq),
        }
    }
}
