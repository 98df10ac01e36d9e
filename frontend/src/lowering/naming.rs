//! What the IR calls the names of the source.

use std::fmt::Write;

/// A name of the source in the ASCII that the IR's names keep to. Different names stay different.
pub fn ir_name(name: &str) -> String {
    let mut spelling = String::with_capacity(name.len());
    for character in name.chars() {
        if character.is_ascii() {
            spelling.push(character);
        } else {
            let _ = write!(spelling, "_.u{:x}_", character as u32);
        }
    }
    spelling
}

/// As [`ir_name`], for a function that is not the one where the program starts.
pub fn function_name(name: &str) -> String {
    if name == "main" { "main.1".to_owned() } else { ir_name(name) }
}
