//! The numerals that only the runtime library may write: `0x7FF`, `12L`, `0x7FFL` and `1.5e-3`.

use logos::Logos;

use super::ast::ExpressionKind;

#[derive(Logos)]
enum Numeral {
    /// Any 32 bits, the sign among them.
    #[regex("0x[0-9A-F]+")]
    Word,
    #[regex("0x[0-9A-F]+L")]
    HexadecimalLong,
    #[regex("[0-9]+L")]
    Long,
    #[regex(r"[0-9]+\.[0-9]+(e-?[0-9]+)?")]
    Float,
}

/// The value and the length of the numeral that `text` starts with, if there is one and it is in range.
pub fn scan(text: &str) -> Option<(ExpressionKind<'static>, usize)> {
    let mut lexer = Numeral::lexer(text);
    let numeral = lexer.next()?.ok()?;
    let digits = lexer.slice().trim_start_matches("0x").trim_end_matches('L');
    let value = match numeral {
        Numeral::Word => ExpressionKind::Integer(u32::from_str_radix(digits, 16).ok()?.cast_signed()),
        Numeral::HexadecimalLong => ExpressionKind::Long(u64::from_str_radix(digits, 16).ok()?.cast_signed()),
        Numeral::Long => ExpressionKind::Long(digits.parse().ok()?),
        Numeral::Float => ExpressionKind::Float(digits.parse().ok()?),
    };
    Some((value, lexer.span().end))
}
