//! The functions of the library that compiled code calls. The build script reads this file too.

use ir::{BinaryOp, Op, Routine, UnaryOp};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Entry {
    /// One that reads and can fault takes the source line as an extra argument.
    Routine(Routine),
    /// `(i64, i64) -> i64`, as the operation of that name.
    LongDiv,
    /// Likewise.
    LongRem,
    /// `(f64) -> i64`, as the operation of that name.
    FloatToLong,
    /// `(i64, i64) -> bool`
    MulOverflows,
    /// `(kind, length, initial element) -> ref`
    NewArray,
    /// `(descriptor) -> ref`
    NewInstance,
    /// `(bytes, saved registers)`
    Collect,
    /// `(address of the message, line)`, and does not return.
    Fault,
    /// `(status)`, and does not return.
    Exit,
    /// Linux only: runs before `main`.
    InstallTraps,
    /// Linux only: the signal handler.
    HandleTrap,
}

impl Entry {
    pub fn all() -> impl Iterator<Item = Self> {
        use Entry::{Collect, Exit, Fault, HandleTrap, InstallTraps, NewArray, NewInstance};
        let routines = Routine::ALL.iter().copied().map(Self::Routine);
        let arithmetic = [Self::LongDiv, Self::LongRem, Self::FloatToLong, Self::MulOverflows];
        routines.chain(arithmetic).chain([NewArray, NewInstance, Collect, Fault, Exit, InstallTraps, HandleTrap])
    }

    /// The function behind an arithmetic operation that is too long to expand in place. The library uses these too.
    pub fn for_arithmetic(op: Op) -> Option<Self> {
        match op {
            Op::BinaryLong(BinaryOp::Div) => Some(Self::LongDiv),
            Op::BinaryLong(BinaryOp::Rem) => Some(Self::LongRem),
            Op::Unary(UnaryOp::FloatToLong) => Some(Self::FloatToLong),
            Op::CheckOverflow(BinaryOp::Mul) => Some(Self::MulOverflows),
            _ => None,
        }
    }

    pub fn function_name(self) -> &'static str {
        match self {
            Self::Routine(Routine::PrintStr) => "Output.text",
            Self::Routine(Routine::PrintI32) => "Output.integer",
            Self::Routine(Routine::PrintChar) => "Output.character",
            Self::Routine(Routine::ReadLine) => "Input.text",
            Self::Routine(Routine::ReadI32) => "Input.integer",
            Self::Routine(Routine::ReadBool) => "Input.boolean",
            Self::Routine(Routine::ReadChar) => "Input.character",
            Self::Routine(Routine::StrEqual) => "Text.equal",
            Self::Routine(Routine::StrConcat) => "Text.concat",
            Self::Routine(Routine::StrSlice) => "Text.slice",
            Self::Routine(Routine::StrSliceEquals) => "Text.sliceEquals",
            Self::Routine(Routine::StrCompare) => "Text.compare",
            Self::Routine(Routine::StrCharAt) => "Text.characterAt",
            Self::Routine(Routine::StrUpper) => "Case.upper",
            Self::Routine(Routine::StrLower) => "Case.lower",
            Self::Routine(Routine::StrTrim) => "Text.trim",
            Self::Routine(Routine::StrFirstWord) => "Text.firstWord",
            Self::Routine(Routine::InputEnded) => "Input.hasEnded",
            Self::Routine(Routine::CharToStr) => "Text.ofCharacter",
            Self::Routine(Routine::LongToStr) => "Numerals.long",
            Self::Routine(Routine::FloatToJavaScript) => "Numerals.javaScript",
            Self::Routine(Routine::FloatToPython) => "Numerals.python",
            Self::Routine(Routine::FloatToJava) => "Numerals.java",
            Self::Routine(Routine::IsLong) => "Parse.isLong",
            Self::Routine(Routine::ParseLong) => "Parse.long",
            Self::Routine(Routine::IsFloat) => "Parse.isFloat",
            Self::Routine(Routine::ParseFloat) => "Parse.float",
            Self::Routine(Routine::Floor) => "Float.floor",
            Self::Routine(Routine::FloatRem) => "Float.remainder",
            Self::Routine(Routine::Pow) => "Power.raise",
            Self::LongDiv => "Long.quotient",
            Self::LongRem => "Long.remainder",
            Self::FloatToLong => "Float.toLong",
            Self::MulOverflows => "Long.productOverflows",
            Self::NewArray => "Objects.newArray",
            Self::NewInstance => "Objects.newInstance",
            Self::Collect => "Heap.collect",
            Self::Fault => "Fault.raise",
            Self::Exit | Self::Routine(Routine::Exit) => "System.exit",
            Self::InstallTraps => "Traps.install",
            Self::HandleTrap => "Traps.handle",
        }
    }
}
