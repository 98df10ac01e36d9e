//! What other languages call things, for suggestions that spelling alone would not find.

pub fn type_name(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_lowercase().as_str() {
        "i32" | "int" | "integer" | "int32" | "i64" | "u32" | "usize" | "long" => "I32",
        "str" | "string" => "Str",
        "bool" | "boolean" => "Bool",
        "char" | "character" => "Char",
        "void" => "void",
        "object" => "Object",
        _ => return None,
    })
}

/// A keyword, for a word that stands where an operand should.
pub fn word(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_lowercase().as_str() {
        "null" | "nil" | "none" | "nullptr" => "nil",
        "true" => "true",
        "false" => "false",
        "this" | "self" => "self",
        "new" => "new",
        "if" => "if",
        "else" => "else",
        "while" => "while",
        "return" => "return",
        _ => return None,
    })
}

pub const OPERATORS: &[(&str, &str)] = &[
    ("and", "&&"),
    ("or", "||"),
    ("mod", "%"),
    ("div", "/"),
    ("<>", "!="),
    ("!==", "!="),
    ("===", "=="),
    ("=<", "<="),
    ("=>", ">="),
];

/// A built-in method, which the receiver may or may not have.
pub fn method(word: &str) -> Option<&'static str> {
    Some(match word {
        "len" | "size" | "count" => "length",
        "substring" | "slice" => "substr",
        "append" | "push_str" => "concat",
        "out_int" | "out_integer" => "out_i32",
        "in_int" | "in_integer" => "in_i32",
        "print" | "println" | "out" => "out_string",
        _ => return None,
    })
}
