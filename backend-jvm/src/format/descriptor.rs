//! Types as the format writes them: `I`, `[D`, `Ljava/lang/String;`, `(IJ)V`. The build script reads this file too.

pub fn of_class(name: &str) -> String {
    format!("L{name};")
}

/// What the constant pool calls a reference type, or `None` for any other.
pub fn class_name(descriptor: &str) -> Option<&str> {
    if descriptor.starts_with('[') { Some(descriptor) } else { descriptor.strip_prefix('L')?.strip_suffix(';') }
}

/// How many slots a value takes, among the locals or on the stack.
pub fn width(descriptor: &str) -> i32 {
    match descriptor {
        "V" => 0,
        "J" | "D" => 2,
        _ => 1,
    }
}

/// The parameters and the result of a method.
pub fn split(method: &str) -> (Vec<&str>, &str) {
    let (mut rest, result) = method[1..].split_once(')').expect("a method has a parameter list");
    let mut parameters = Vec::new();
    while !rest.is_empty() {
        let element = rest.trim_start_matches('[');
        let last = element.find(';').filter(|_| element.starts_with('L')).unwrap_or(0);
        let parameter;
        (parameter, rest) = rest.split_at(rest.len() - element.len() + last + 1);
        parameters.push(parameter);
    }
    (parameters, result)
}
