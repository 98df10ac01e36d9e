//! Operations too large for an instruction or two, which each engine provides in its own way.
//!
//! Input is taken a line at a time. A line ends at `\n` or at the end of input, and one `\r` before that end is
//! dropped. A byte that is no part of valid UTF-8 stands for the character with that code, as in Latin-1. To trim is to
//! drop the characters up to U+0020 from both ends.

use crate::entities::keywords;
use crate::{Effect, Type};

keywords! {
    /// A string or I/O operation.
    Routine {
        PrintStr "print_str",
        /// Prints in decimal.
        PrintI32 "print_i32",
        /// Prints a code point as UTF-8.
        PrintChar "print_char",
        /// The next line, or `""` at the end of input.
        ReadLine "read_line",
        /// The next line, trimmed: an optional `+` or `-`, then decimal digits, within the range of `i32`.
        /// Faults with `EndOfInput` or `BadInput`.
        ReadI32 "read_i32",
        /// The next line, trimmed: `true`, `false`, `1` or `0`. Faults with `EndOfInput` or `BadInput`.
        ReadBool "read_bool",
        /// The first character of the next line, or `\n` if it is empty. Faults with `EndOfInput`.
        ReadChar "read_char",
        /// Compares by content. Front ends never compare strings by identity, so engines may share or copy them.
        StrEqual "str_equal",
        StrConcat "str_concat",
        /// Takes a string, a start and a count, in characters. The range must have been checked.
        StrSlice "str_slice",
    }
}

impl Routine {
    /// Operand types, result type and effect.
    pub const fn describe(self) -> (&'static [Type], Option<Type>, Effect) {
        use Type::{Bool, I32, Str};
        match self {
            Self::PrintStr => (&[Str], None, Effect::Io),
            Self::PrintI32 | Self::PrintChar => (&[I32], None, Effect::Io),
            Self::ReadLine => (&[], Some(Str), Effect::Io),
            Self::ReadI32 | Self::ReadChar => (&[], Some(I32), Effect::Io),
            Self::ReadBool => (&[], Some(Bool), Effect::Io),
            Self::StrEqual => (&[Str, Str], Some(Bool), Effect::Pure),
            Self::StrConcat => (&[Str, Str], Some(Str), Effect::Allocate),
            Self::StrSlice => (&[Str, I32, I32], Some(Str), Effect::Allocate),
        }
    }
}
