//! What other languages call things, for suggestions that spelling alone would not find.

pub fn keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "else" => "ls",
        "while" => "whl",
        "return" => "ret",
        "def" => "fn",
        "bool" | "boolean" => "bln",
        "string" => "str",
        _ => return None,
    })
}

pub fn literal(word: &str) -> Option<&'static str> {
    Some(match word.to_ascii_lowercase().as_str() {
        "true" | "yes" => "YES",
        "false" | "no" => "NO",
        _ => return None,
    })
}
