//! The types of values.

use std::fmt;

use crate::entities::keywords;
use crate::{Op, Text};

/// The type of a value. Only [`Type::Ref`] has nil among its values: strings and arrays need no nil check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    Bool,
    /// A 32-bit integer that wraps. Characters are their code points.
    I32,
    /// A 64-bit integer that wraps.
    I64,
    /// An IEEE 754 double, rounded to nearest. One NaN cannot be told from another.
    F64,
    /// An immutable Unicode string.
    Str,
    /// A collected object of any class, or nil.
    Ref,
    /// A collected array of fixed length.
    Array(Element),
}

keywords! {
    /// What an array holds.
    Element {
        Bool "bool",
        I32 "i32",
        I64 "i64",
        F64 "f64",
        Str "str",
        Ref "ref",
    }
}

impl Type {
    /// Whether the collector must know about values of this type.
    pub fn is_reference(self) -> bool {
        matches!(self, Self::Str | Self::Ref | Self::Array(_))
    }

    /// Whether it takes 64 bits.
    pub fn is_wide(self) -> bool {
        matches!(self, Self::I64 | Self::F64)
    }

    /// The constant that fields, elements, globals and variables start as.
    pub fn default_value(self) -> Op {
        match self {
            Self::Bool => Op::Bool(false),
            Self::I32 => Op::Int(0),
            Self::I64 => Op::long(0),
            Self::F64 => Op::float(0.0),
            Self::Str => Op::Str(Text::EMPTY),
            Self::Ref => Op::Nil,
            Self::Array(element) => Op::EmptyArray(element),
        }
    }
}

impl Element {
    pub const fn ty(self) -> Type {
        match self {
            Self::Bool => Type::Bool,
            Self::I32 => Type::I32,
            Self::I64 => Type::I64,
            Self::F64 => Type::F64,
            Self::Str => Type::Str,
            Self::Ref => Type::Ref,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool => f.write_str("bool"),
            Self::I32 => f.write_str("i32"),
            Self::I64 => f.write_str("i64"),
            Self::F64 => f.write_str("f64"),
            Self::Str => f.write_str("str"),
            Self::Ref => f.write_str("ref"),
            Self::Array(element) => write!(f, "[{}]", element.keyword()),
        }
    }
}
