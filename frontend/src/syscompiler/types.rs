//! The types, and the tables of what operators, casts and assignments do with them.

use std::fmt;

use ir::Condition;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    Int,
    Double,
    Boolean,
    Char,
    String,
}

impl Primitive {
    pub const ALL: [Self; 5] = [Self::Int, Self::Double, Self::Boolean, Self::Char, Self::String];

    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Double => "double",
            Self::Boolean => "boolean",
            Self::Char => "char",
            Self::String => "string",
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Type {
    Primitive(Primitive),
    Vector(Primitive),
    List(Primitive),
    Void,
    /// Of whatever has an error. It suits every use, so that the error has no consequences.
    #[default]
    Error,
}

impl Type {
    pub const INT: Self = Self::Primitive(Primitive::Int);
    pub const DOUBLE: Self = Self::Primitive(Primitive::Double);
    pub const BOOLEAN: Self = Self::Primitive(Primitive::Boolean);
    pub const CHAR: Self = Self::Primitive(Primitive::Char);
    pub const STRING: Self = Self::Primitive(Primitive::String);

    pub fn is_number(self) -> bool {
        matches!(self, Self::INT | Self::DOUBLE)
    }

    /// Whether a `found` can be assigned, passed or returned as one of these.
    pub fn accepts(self, found: Self) -> bool {
        match (self, found) {
            (Self::Error, _) | (_, Self::Error) | (Self::INT, Self::BOOLEAN) => true,
            _ => self == found || self.is_number() && found.is_number(),
        }
    }

    pub fn casts_to(self, target: Self) -> bool {
        target.accepts(self)
            || matches!(
                (self, target),
                (Self::Primitive(_), Self::STRING) | (Self::INT, Self::CHAR) | (Self::CHAR, Self::INT | Self::DOUBLE)
            )
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Primitive(primitive) => f.write_str(primitive.name()),
            Self::Vector(element) => write!(f, "{}[]", element.name()),
            Self::List(element) => write!(f, "DynamicList<{}>", element.name()),
            Self::Void => f.write_str("void"),
            Self::Error => f.write_str("_"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Compare(Condition),
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

impl Operator {
    /// The type that both operands are converted to, if the operator takes them.
    pub fn operand_type(self, left: Type, right: Type) -> Option<Type> {
        let (Type::Primitive(_), Type::Primitive(_)) = (left, right) else { return None };
        let either = |ty| left == ty || right == ty;
        let has_number = left.is_number() || right.is_number();
        let is_arithmetic = match self {
            Self::Or | Self::And => return (left == Type::BOOLEAN && right == left).then_some(left),
            Self::Compare(_) if left == right => return Some(left),
            Self::Add if either(Type::STRING) || left == Type::CHAR && right == left => return Some(Type::STRING),
            Self::Add | Self::Subtract => has_number && !either(Type::STRING),
            Self::Compare(_) | Self::Multiply | Self::Divide => {
                has_number && !either(Type::STRING) && !either(Type::BOOLEAN)
            }
            Self::Remainder | Self::Power => left.is_number() && right.is_number(),
        };
        is_arithmetic.then_some(if either(Type::DOUBLE) { Type::DOUBLE } else { Type::INT })
    }

    pub fn result_type(self, operands: Type) -> Type {
        match self {
            Self::Compare(_) => Type::BOOLEAN,
            Self::Divide | Self::Remainder => Type::DOUBLE,
            _ => operands,
        }
    }
}
