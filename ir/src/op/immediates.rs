//! What an opcode carries that is no entity: its operator, its condition, its width or its bits.

use crate::entities::keywords;
use crate::{Element, Type};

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

impl Bits {
    pub(super) fn new(bits: u64) -> Self {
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
