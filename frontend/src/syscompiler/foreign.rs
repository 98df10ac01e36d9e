//! What other languages call things, for suggestions that spelling alone would not find.

use super::types::Primitive;

pub const OPERATORS: &[(&str, &str)] = &[
    ("and", "&&"),
    ("or", "||"),
    ("mod", "%"),
    ("**", "^"),
    ("<>", "!="),
    ("===", "=="),
    ("!==", "!="),
    ("=<", "<="),
    ("=>", ">="),
];

pub fn type_name(word: &str) -> Option<Primitive> {
    Some(match word.to_lowercase().as_str() {
        "integer" | "long" | "short" | "entero" => Primitive::Int,
        "float" | "real" | "decimal" | "doble" => Primitive::Double,
        "bool" | "booleano" => Primitive::Boolean,
        "character" | "caracter" => Primitive::Char,
        "str" | "cadena" => Primitive::String,
        _ => return None,
    })
}

pub fn function(word: &str) -> Option<&'static str> {
    Some(match word.to_lowercase().as_str() {
        "print" | "println" | "printf" | "write" | "puts" | "imprimir" => "WriteLine",
        "len" | "size" => "length",
        "add" | "push" => "append",
        "get" => "getValue",
        "set" => "setValue",
        "str" => "toString",
        "trunc" => "truncate",
        _ => return None,
    })
}
