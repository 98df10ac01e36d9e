//! What other languages call things, for suggestions that spelling alone would not find.

use super::lexer::KEYWORDS;
use crate::spelling;

pub const OPERATORS: &[(&str, &str)] =
    &[("&&", "&"), ("||", "|"), ("and", "&"), ("or", "|"), ("===", "=="), ("!==", "!="), ("=<", "<="), ("=>", ">=")];

/// The keyword that `word` translates or misspells.
pub fn keyword(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_lowercase().as_str() {
        "int" | "integer" | "long" => "entero",
        "float" | "double" | "real" => "flotante",
        "bool" | "boolean" => "booleano",
        "string" | "str" | "cadena" => "char",
        "true" => "verdadero",
        "false" => "falso",
        "program" => "programa",
        "class" => "Clase",
        "extends" => "hereda",
        "function" | "func" | "def" => "funcion",
        "main" => "principal",
        "if" => "si",
        "then" => "entonces",
        "else" => "sino",
        "while" => "mientras",
        "do" => "hacer",
        "for" | "para" => "desde",
        "to" => "hasta",
        "return" => "regresa",
        "print" | "write" | "imprime" | "imprimir" | "escribir" => "escribe",
        "read" | "input" | "leer" => "lee",
        _ => return spelling::nearest(word, KEYWORDS.iter().map(|&(keyword, _)| keyword)),
    })
}
