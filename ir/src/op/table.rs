//! The one table of every opcode's name, types and effect.

use super::{BinaryOp, Condition, Effect, Op, Place, UnaryOp};
use crate::{Declarations, Type};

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

    /// The opcode's name in the text form.
    pub fn mnemonic(self) -> &'static str {
        self.describe().0
    }

    #[inline]
    pub fn effect(self) -> Effect {
        self.describe().2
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
