//! What the checker finds out about a program, which is all that lowering and the symbol table need.

use cranelift_entity::{EntitySet, PrimaryMap, SecondaryMap, entity_impl};

use super::ast::{Function, Statement};
use super::types::Type;
use crate::names::Identifier;
use crate::parsing::NodeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VariableId(u32);
entity_impl!(VariableId, "variable");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FunctionId(u32);
entity_impl!(FunctionId, "function");

pub struct Variable {
    pub name: Identifier,
    pub ty: Type,
    /// Absent at the top level.
    pub owner: Option<FunctionId>,
    pub is_parameter: bool,
    /// Whether it is a global that some function uses. The rest are locals of the top level.
    pub is_shared: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Native {
    WriteLine,
    Append,
    GetValue,
    SetValue,
    Length,
    ToLower,
    ToUpper,
    ToString,
    ToCharArray,
    Truncate,
    Round,
    TypeOf,
}

impl Native {
    /// Each with its name and its number of parameters.
    pub const ALL: &[(Self, &str, usize)] = &[
        (Self::WriteLine, "WriteLine", 1),
        (Self::Append, "append", 2),
        (Self::GetValue, "getValue", 2),
        (Self::SetValue, "setValue", 3),
        (Self::Length, "length", 1),
        (Self::ToLower, "toLower", 1),
        (Self::ToUpper, "toUpper", 1),
        (Self::ToString, "toString", 1),
        (Self::ToCharArray, "toCharArray", 1),
        (Self::Truncate, "truncate", 1),
        (Self::Round, "round", 1),
        (Self::TypeOf, "typeof", 1),
    ];

    pub fn named(word: &str) -> Option<(Self, &'static str, usize)> {
        Self::ALL.iter().copied().find(|(_, name, _)| name.eq_ignore_ascii_case(word))
    }
}

/// What a declarator declares, or what the name in an expression refers to.
#[derive(Clone, Copy, Default)]
pub enum Meaning {
    #[default]
    Nothing,
    Variable(VariableId),
    Function(FunctionId),
    Native(Native),
}

#[derive(Default)]
pub struct Model<'a> {
    /// The statements of the top level in the order that they run, which puts `start with` last.
    pub script: Vec<&'a Statement<'a>>,
    pub functions: PrimaryMap<FunctionId, &'a Function<'a>>,
    /// Those that no call can reach, because of an error in their headers.
    pub uncallable: EntitySet<FunctionId>,
    pub variables: PrimaryMap<VariableId, Variable>,
    pub types: SecondaryMap<NodeId, Type>,
    pub meanings: SecondaryMap<NodeId, Meaning>,
    /// The statements that have an error or depend on one, other than in the statements that they hold.
    pub faulty: EntitySet<NodeId>,
}
