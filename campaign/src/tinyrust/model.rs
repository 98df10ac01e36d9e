//! What the generator knows of the program so far: types with their invariants, classes and method signatures.

pub type ClassId = usize;

/// A type of the language, refined by an invariant that every value of it keeps. The invariants are what keep a
/// program from faulting, and the compiler can often prove them, but is never told them.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    /// An integer that is an index into any array.
    Small,
    /// How much deeper a recursion may go. It is never assigned.
    Depth,
    /// Which hazard is to strike in this run, or 0. It comes from the input and is never assigned.
    Risk,
    Bool,
    Char,
    Str,
    /// Never nil, and no shorter than the program's shortest length.
    Array(&'static Type),
    /// Never nil.
    Object(ClassId),
    /// An object or nil.
    Link(ClassId),
    /// The language's `Object`.
    Any,
}

impl Type {
    pub fn name(self) -> String {
        match self {
            Self::Int | Self::Small | Self::Depth | Self::Risk => "I32".into(),
            Self::Bool => "Bool".into(),
            Self::Char => "Char".into(),
            Self::Str => "Str".into(),
            Self::Array(element) => format!("Array {}", element.name()),
            Self::Object(class) | Self::Link(class) => format!("C{class}"),
            Self::Any => "Object".into(),
        }
    }

    /// What the names of its variables start with.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Int => "n",
            Self::Small => "k",
            Self::Depth => "depth",
            Self::Risk => "risk",
            Self::Bool => "flag",
            Self::Char => "letter",
            Self::Str => "text",
            Self::Array(_) => "array",
            Self::Object(_) => "object",
            Self::Link(_) => "link",
            Self::Any => "any",
        }
    }

    /// Whether the value that a variable starts with keeps the invariant.
    pub fn has_default(self) -> bool {
        !matches!(self, Self::Array(_) | Self::Object(_))
    }

    pub fn is_array(self) -> bool {
        matches!(self, Self::Array(_))
    }

    pub fn is_reference(self) -> bool {
        matches!(self, Self::Array(_) | Self::Object(_) | Self::Link(_) | Self::Any)
    }
}

/// A local, a parameter, an attribute, or a path such as `object1.object2.n3`.
#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    /// Whether something relies on its staying as it is.
    pub frozen: bool,
}

#[derive(Default)]
pub struct Class {
    pub parent: Option<ClassId>,
    /// The inherited ones too.
    pub fields: Vec<Variable>,
    /// An array attribute and an attribute that holds its length.
    pub sized: Option<(String, String)>,
    /// The parameters of `create`.
    pub parameters: Vec<Type>,
    pub construction_cost: usize,
    pub text: String,
}

/// A method together with its overrides.
#[derive(Clone)]
pub struct Method {
    pub name: String,
    /// Where it is first declared, unless it is static.
    pub class: Option<ClassId>,
    pub parameters: Vec<Type>,
    pub result: Option<Type>,
    /// A bound on the statements that a call executes.
    pub cost: usize,
    pub is_called: bool,
}

/// An element that is known to exist.
#[derive(Clone)]
pub struct Element {
    pub array: Variable,
    pub index: String,
}

/// The source text of any integer.
pub fn literal(number: i32) -> String {
    if number == i32::MIN { "(-2147483647 - 1)".into() } else { number.to_string() }
}

/// The source text of `base + offset`.
pub fn plus(base: &str, offset: i32) -> String {
    match (base.parse::<i32>(), offset) {
        (Ok(number), _) => literal(number.wrapping_add(offset)),
        (_, 0) => base.into(),
        (_, 1..) => format!("({base} + {offset})"),
        _ => format!("({base} - {})", -offset),
    }
}
