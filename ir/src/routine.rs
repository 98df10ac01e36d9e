//! Operations too large for an instruction or two, which each engine provides in its own way.
//!
//! Input is taken a line at a time. A line ends at `\n` or at the end of input, and one `\r` before that end is
//! dropped. A byte that is no part of valid UTF-8 stands for the character with that code, as in Latin-1. To trim is to
//! drop the characters up to U+0020 from both ends.

use crate::entities::keywords;
use crate::{Effect, Type};

keywords! {
    /// An operation on strings, numbers or the outside world.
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
        /// Whether such a slice equals a fourth operand.
        StrSliceEquals "str_slice_equals",
        /// -1, 0 or 1, in the order of code points, with a prefix first.
        StrCompare "str_compare",
        /// The code point at an index, which must be in range.
        StrCharAt "str_char_at",
        /// Maps each character as Rust's `char::to_uppercase` does, where that gives one character, and leaves the
        /// rest.
        StrUpper "str_upper",
        /// Likewise with `char::to_lowercase`.
        StrLower "str_lower",
        StrTrim "str_trim",
        /// What a trimmed string has before its first character up to U+0020.
        StrFirstWord "str_first_word",
        /// Whether all of the input has been taken. It waits for input to find out.
        InputEnded "input_ended",
        /// The string of one code point, which must be a Unicode scalar value.
        CharToStr "char_to_str",
        LongToStr "long_to_str",
        /// The shortest digits that read back, as JavaScript lays them out: `16`, `0.000001`, `1e+21`, `1.5e-7`,
        /// `Infinity`, `NaN`, and `0` for both zeros.
        FloatToJavaScript "float_to_javascript",
        /// As Python's `repr` does: `2.0`, `0.0001`, `1e+16`, `1e-05`, `inf`, `nan`, `-0.0`.
        FloatToPython "float_to_python",
        /// As Java does: `5.0`, `0.001`, `1.0E7`, `1.0E-4`, `Infinity`, `NaN`, `-0.0`.
        FloatToJava "float_to_java",
        /// Whether a string is exactly an optional sign and decimal digits, within the range of `i64`.
        IsLong "is_long",
        /// The value of such a string, or 0 for any other.
        ParseLong "parse_long",
        /// Whether a string is exactly an optional sign, digits with an optional point (at least one digit in all), and
        /// an optional exponent: `e` or `E`, an optional sign, and digits.
        IsFloat "is_float",
        /// The double nearest to such a string, which may be an infinity, or 0 for any other.
        ParseFloat "parse_float",
        Floor "floor",
        /// The exact remainder, with the dividend's sign, as C's `fmod`.
        FloatRem "float_rem",
        /// C's `pow`, special cases included, and correctly rounded.
        Pow "pow",
        /// Ends the program, with the low byte of an `i32` as its status.
        Exit "exit",
    }
}

impl Routine {
    /// Operand types, result type and effect.
    pub const fn describe(self) -> (&'static [Type], Option<Type>, Effect) {
        use Type::{Bool, F64, I32, I64, Str};
        match self {
            Self::PrintStr => (&[Str], None, Effect::Io),
            Self::PrintI32 | Self::PrintChar | Self::Exit => (&[I32], None, Effect::Io),
            Self::ReadLine => (&[], Some(Str), Effect::Io),
            Self::ReadI32 | Self::ReadChar => (&[], Some(I32), Effect::Io),
            Self::ReadBool | Self::InputEnded => (&[], Some(Bool), Effect::Io),
            Self::StrEqual => (&[Str, Str], Some(Bool), Effect::Pure),
            Self::StrConcat => (&[Str, Str], Some(Str), Effect::Allocate),
            Self::StrSlice => (&[Str, I32, I32], Some(Str), Effect::Allocate),
            Self::StrSliceEquals => (&[Str, I32, I32, Str], Some(Bool), Effect::Guarded),
            Self::StrCompare => (&[Str, Str], Some(I32), Effect::Pure),
            Self::StrCharAt => (&[Str, I32], Some(I32), Effect::Guarded),
            Self::StrUpper | Self::StrLower | Self::StrTrim | Self::StrFirstWord => {
                (&[Str], Some(Str), Effect::Allocate)
            }
            Self::CharToStr => (&[I32], Some(Str), Effect::Allocate),
            Self::LongToStr => (&[I64], Some(Str), Effect::Allocate),
            Self::FloatToJavaScript | Self::FloatToPython | Self::FloatToJava => (&[F64], Some(Str), Effect::Allocate),
            Self::IsLong | Self::IsFloat => (&[Str], Some(Bool), Effect::Pure),
            Self::ParseLong => (&[Str], Some(I64), Effect::Pure),
            Self::ParseFloat => (&[Str], Some(F64), Effect::Pure),
            Self::Floor => (&[F64], Some(F64), Effect::Pure),
            Self::FloatRem | Self::Pow => (&[F64, F64], Some(F64), Effect::Pure),
        }
    }
}
