//! What the checker learns about a program: its classes and members, and the type and meaning of each expression.

use std::ops::Range;

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};
use smallvec::SmallVec;

use super::ast::{self, Form, Primitive};
use super::builtins::Builtin;
use crate::names::{Identifier, Name, Names};
use crate::parsing::NodeId;
use crate::report;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ClassId(u32);
entity_impl!(ClassId, "class");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct AttributeId(u32);
entity_impl!(AttributeId, "attribute");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MethodId(u32);
entity_impl!(MethodId, "method");

/// The built-in classes come first. `Str` and `Array` are here only to hold their methods.
impl ClassId {
    pub const OBJECT: Self = Self(0);
    pub const IO: Self = Self(1);
    pub const STR: Self = Self(2);
    pub const ARRAY: Self = Self(3);
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Type {
    Primitive(Primitive),
    Array(Primitive),
    Class(ClassId),
    Nil,
    Void,
    /// Only the parameters of built-in methods have this type and the next two.
    AnyArray,
    /// A string, an array or an object, taken as it is.
    AnyReference,
    StrLiteral,
    /// Of something whose error has been reported. It suits every use, so that nothing follows from that error.
    #[default]
    Error,
}

impl Type {
    pub const I32: Self = Self::Primitive(Primitive::I32);
    pub const I64: Self = Self::Primitive(Primitive::I64);
    pub const F64: Self = Self::Primitive(Primitive::F64);
    pub const BOOL: Self = Self::Primitive(Primitive::Bool);
    pub const CHAR: Self = Self::Primitive(Primitive::Char);
    pub const STR: Self = Self::Primitive(Primitive::Str);
    pub const OBJECT: Self = Self::Class(ClassId::OBJECT);
}

pub struct Class {
    pub name: Name,
    /// Of the name. A built-in class has none.
    pub span: Option<Span>,
    pub parent: Option<ClassId>,
    pub constructor: Option<MethodId>,
    /// The numbers, in a preorder walk of the hierarchy, of this class and all its descendants.
    pub subtree: Range<u32>,
    /// An error has left it unknown what this class inherits or contains.
    pub in_doubt: bool,
}

pub struct Attribute {
    pub name: Identifier,
    pub owner: ClassId,
    pub ty: Type,
    pub public: bool,
}

pub struct Method<'a> {
    pub name: Name,
    /// `main` has none.
    pub owner: Option<ClassId>,
    pub form: Form,
    pub parameters: SmallVec<[Type; 4]>,
    pub result: Type,
    pub overrides: Option<MethodId>,
    pub body: Body<'a>,
    /// The parameters, then the locals.
    pub variables: Vec<Variable>,
    /// An error has left the signature unknown, so calls are not checked against it.
    pub in_doubt: bool,
}

#[derive(Clone, Copy)]
pub enum Body<'a> {
    Source(&'a ast::Method<'a>),
    Builtin(&'static Builtin),
}

impl<'a> Method<'a> {
    pub fn syntax(&self) -> Option<&'a ast::Method<'a>> {
        match self.body {
            Body::Source(syntax) => Some(syntax),
            Body::Builtin(_) => None,
        }
    }

    /// Of the name.
    pub fn span(&self) -> Option<Span> {
        self.syntax().map(|syntax| syntax.name.span)
    }

    pub fn has_self(&self) -> bool {
        matches!(self.form, Form::Instance | Form::Constructor)
    }
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub name: Identifier,
    pub ty: Type,
}

/// What a name in an expression refers to.
#[derive(Clone, Copy, Default)]
pub enum Meaning {
    #[default]
    Nothing,
    /// An index into [`Method::variables`].
    Variable(u32),
    Attribute(AttributeId),
    Method(MethodId),
}

#[derive(Default)]
pub struct Model<'a> {
    pub names: Names<'a>,
    pub classes: PrimaryMap<ClassId, Class>,
    /// Like the methods, in preorder of their classes: what is inherited comes first.
    pub attributes: PrimaryMap<AttributeId, Attribute>,
    pub methods: PrimaryMap<MethodId, Method<'a>>,
    pub types: SecondaryMap<NodeId, Type>,
    pub meanings: SecondaryMap<NodeId, Meaning>,
}

impl<'a> Model<'a> {
    pub fn class_name(&self, class: ClassId) -> &'a str {
        self.names.text(self.classes[class].name)
    }

    /// `Class.method`, or `main`.
    pub fn qualified_name(&self, method: &Method) -> String {
        let name = self.names.text(method.name);
        method.owner.map_or_else(|| name.to_owned(), |owner| [self.class_name(owner), name].join("."))
    }

    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        self.classes[ancestor].subtree.contains(&self.classes[class].subtree.start)
    }

    /// Whether a value of type `found` may stand where one of type `wanted` is needed.
    pub fn accepts(&self, wanted: Type, found: Type) -> bool {
        match (wanted, found) {
            (Type::Error, _) | (_, Type::Error) => true,
            (_, Type::Void) => false,
            (Type::OBJECT, _) | (Type::Class(_) | Type::Array(_) | Type::AnyArray, Type::Nil) => true,
            (Type::AnyArray, Type::Array(_)) => true,
            (Type::AnyReference, Type::STR | Type::Array(_) | Type::Class(_) | Type::Nil) => true,
            (Type::Class(wanted), Type::Class(found)) => {
                self.is_subclass(found, wanted) || self.classes[found].in_doubt
            }
            _ => wanted == found,
        }
    }

    /// A type as it is written.
    pub fn type_name(&self, ty: Type) -> String {
        match ty {
            Type::Primitive(primitive) => primitive.name(),
            Type::Array(element) => return format!("Array {}", element.name()),
            Type::Class(class) => self.class_name(class),
            Type::Nil => "nil",
            Type::Void => "void",
            Type::AnyArray => "Array",
            Type::AnyReference => "Str | Array | Object",
            Type::StrLiteral => "\"...\"",
            Type::Error => "_",
        }
        .to_owned()
    }

    /// `(I32, Str) -> Bool`.
    pub fn signature(&self, method: &Method) -> String {
        report::signature(method.parameters.iter().map(|&ty| self.type_name(ty)), &self.type_name(method.result))
    }
}
