//! What the checker finds out about a program, which is all that lowering and the symbol table need.

use std::ops::Range;

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};

use super::ast::{self, Primitive};
use crate::names::{Identifier, Names};
use crate::parsing::NodeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ClassId(u32);
entity_impl!(ClassId, "class");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FunctionId(u32);
entity_impl!(FunctionId, "function");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct VariableId(u32);
entity_impl!(VariableId, "variable");

/// An array is never a value, so its dimensions belong to its [`Variable`] and to no type.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Type {
    Primitive(Primitive),
    /// An object of exactly this class, since none is ever assigned or passed.
    Object(ClassId),
    Void,
    /// Of whatever has an error. It suits every use, so that the error has no consequences.
    #[default]
    Error,
}

impl Type {
    pub const INTEGER: Self = Self::Primitive(Primitive::Integer);
    pub const FLOAT: Self = Self::Primitive(Primitive::Float);
    pub const BOOLEAN: Self = Self::Primitive(Primitive::Boolean);
    pub const TEXT: Self = Self::Primitive(Primitive::Text);

    pub fn is_number(self) -> bool {
        matches!(self, Self::INTEGER | Self::FLOAT)
    }

    /// Whether the two are known to be different.
    pub fn conflicts_with(self, other: Self) -> bool {
        self != other && self != Self::Error && other != Self::Error
    }
}

pub struct Class {
    pub name: Identifier,
    /// It comes earlier in the table.
    pub parent: Option<ClassId>,
    pub attributes: Vec<VariableId>,
    /// The numbers, in a preorder of the hierarchy, of this class and its descendants.
    pub subtree: Range<u32>,
    /// Whether an error leaves its members uncertain.
    pub in_doubt: bool,
}

pub struct Function<'a> {
    pub syntax: &'a ast::Function<'a>,
    pub class: Option<ClassId>,
    pub parameters: Vec<Type>,
    pub result: Type,
    /// The parameters, then the locals.
    pub variables: Vec<VariableId>,
    pub overrides: Option<FunctionId>,
    pub is_overridden: bool,
    /// Whether an error leaves its parameters uncertain.
    pub in_doubt: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Program,
    Class(ClassId),
    Function(FunctionId),
}

/// A global, an attribute, a parameter or a local.
pub struct Variable {
    pub name: Identifier,
    pub owner: Owner,
    /// Of each element, if it is an array.
    pub ty: Type,
    /// The size of each dimension. Their product is within the range of `i32`.
    pub sizes: Vec<i32>,
    /// Whether it is a global that some function uses. The rest are locals of `principal`.
    pub is_shared: bool,
}

/// What the name in a step refers to.
#[derive(Clone, Copy, Default)]
pub enum Meaning {
    #[default]
    Nothing,
    Variable(VariableId),
    Function(FunctionId),
}

#[derive(Default)]
pub struct Model<'a> {
    pub names: Names<'a>,
    pub classes: PrimaryMap<ClassId, Class>,
    /// A method comes after the one that it overrides.
    pub functions: PrimaryMap<FunctionId, Function<'a>>,
    pub main: Option<FunctionId>,
    pub variables: PrimaryMap<VariableId, Variable>,
    pub types: SecondaryMap<NodeId, Type>,
    pub meanings: SecondaryMap<NodeId, Meaning>,
}

impl<'a> Model<'a> {
    pub fn text(&self, identifier: Identifier) -> &'a str {
        self.names.text(identifier.name)
    }

    pub fn class_name(&self, class: ClassId) -> &'a str {
        self.text(self.classes[class].name)
    }

    /// `Class.method`, or the name of a function.
    pub fn qualified_name(&self, function: &Function) -> String {
        let class = function.class.map(|class| self.class_name(class));
        Vec::from_iter(class.into_iter().chain([self.text(function.syntax.name)])).join(".")
    }

    pub fn type_name(&self, ty: Type) -> &'a str {
        match ty {
            Type::Primitive(primitive) => primitive.name(),
            Type::Object(class) => self.class_name(class),
            Type::Void => "void",
            Type::Error => "_",
        }
    }

    /// `entero`, or `entero[3][4]`.
    pub fn declared_type(&self, variable: &Variable) -> String {
        variable.sizes.iter().fold(self.type_name(variable.ty).to_owned(), |text, size| format!("{text}[{size}]"))
    }

    /// `(entero, char) -> booleano`.
    pub fn signature(&self, function: &Function) -> String {
        crate::report::signature(
            function.parameters.iter().map(|&ty| self.type_name(ty)),
            self.type_name(function.result),
        )
    }
}
