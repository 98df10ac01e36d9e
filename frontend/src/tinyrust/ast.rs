//! The syntax tree of TinyRust+, which lives in a `bumpalo` arena.
//!
//! What is flat in the source is flat here: a run of operators of one precedence, a chain of member accesses and the
//! arms of an `else if` are slices. The depth of a tree is therefore bounded by the nesting limit.
//!
//! `Error` nodes and the `skipped` lists stand for what had a syntax error. They keep the checker from reporting the
//! consequences, and never reach lowering.

use crate::names::{Identifier, Name};
use crate::parsing::{self, Node, NodeId};
use crate::source::Span;

pub struct Program<'a> {
    pub classes: &'a [Class<'a>],
    pub main: Option<&'a Method<'a>>,
    /// The names, sorted, in the classes and members that could not be parsed.
    pub skipped: &'a [Name],
    /// If not, statements may have landed in the wrong blocks.
    pub braces_match: bool,
}

pub struct Class<'a> {
    pub name: Identifier,
    pub parent: Option<Type>,
    pub members: &'a [Member<'a>],
}

pub enum Member<'a> {
    Attributes { public: bool, declaration: Declaration<'a> },
    Method(Method<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Instance,
    Static,
    Constructor,
    Main,
}

pub struct Method<'a> {
    pub form: Form,
    pub name: Identifier,
    /// Absent after a syntax error among them.
    pub parameters: Option<&'a [Parameter]>,
    /// Absent for `create` and `main`.
    pub result: Option<Type>,
    pub locals: &'a [Declaration<'a>],
    pub statements: &'a [Statement<'a>],
    /// The closing brace.
    pub end: Span,
    /// The names, sorted, in the parts of the method that could not be parsed.
    pub skipped: &'a [Name],
}

pub struct Parameter {
    pub ty: Type,
    pub name: Identifier,
}

pub struct Declaration<'a> {
    pub ty: Type,
    pub names: &'a [Identifier],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    I32,
    Bool,
    Char,
    Str,
    /// In the runtime library only, like `F64`.
    I64,
    F64,
}

impl Primitive {
    pub fn name(self) -> &'static str {
        match self {
            Self::I32 => "I32",
            Self::Bool => "Bool",
            Self::Char => "Char",
            Self::Str => "Str",
            Self::I64 => "I64",
            Self::F64 => "F64",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum TypeKind {
    Primitive(Primitive),
    Array(Primitive),
    Class(Name),
    Void,
    Error,
}

pub type Statement<'a> = Node<StatementKind<'a>>;

pub enum StatementKind<'a> {
    Empty,
    /// The target is `self`, a variable, or a chain that ends in an attribute or an index.
    Assign {
        target: &'a Expression<'a>,
        value: &'a Expression<'a>,
    },
    Evaluate(&'a Expression<'a>),
    If {
        arms: &'a [Arm<'a>],
        otherwise: Option<&'a Statement<'a>>,
    },
    While(&'a Arm<'a>),
    Block(&'a [Statement<'a>]),
    Return(Option<&'a Expression<'a>>),
    Error,
}

pub type Arm<'a> = parsing::Arm<ExpressionKind<'a>, StatementKind<'a>>;

pub type Expression<'a> = Node<ExpressionKind<'a>>;

pub enum ExpressionKind<'a> {
    Nil,
    Bool(bool),
    Integer(i32),
    Long(i64),
    Float(f64),
    Character(char),
    String(&'a str),
    SelfValue,
    Variable(Name),
    /// A call on no object: `method(..)` or `Class.method(..)`.
    Call(Option<Identifier>, &'a Call<'a>),
    /// The name in the call is that of the class.
    New(&'a Call<'a>),
    NewArray(Primitive, &'a Expression<'a>),
    Parenthesized(&'a Expression<'a>),
    Unary(UnaryOperator, &'a Expression<'a>),
    /// Operations of one precedence, applied from left to right.
    Binary(&'a Expression<'a>, &'a [Operation<'a>]),
    Chain(&'a Expression<'a>, &'a [Link<'a>]),
    Error,
}

impl Expression<'_> {
    pub fn without_parentheses(&self) -> &Self {
        let mut expression = self;
        while let ExpressionKind::Parenthesized(inner) = expression.kind {
            expression = inner;
        }
        expression
    }
}

pub struct Call<'a> {
    pub name: Identifier,
    pub arguments: &'a [Expression<'a>],
}

pub type Operation<'a> = parsing::Operation<BinaryOperator, ExpressionKind<'a>>;

/// One step of a chain, applied to the value of the steps before it.
pub struct Link<'a> {
    pub kind: LinkKind<'a>,
    /// Without the dot.
    pub span: Span,
    pub id: NodeId,
}

pub enum LinkKind<'a> {
    Attribute(Name),
    Call(&'a Call<'a>),
    Index(&'a Expression<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnaryOperator {
    Plus,
    Negate,
    Not,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BinaryOperator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Or,
    And,
    Equality,
    Ordering,
    Sum,
    Product,
}

impl BinaryOperator {
    pub fn precedence(self) -> Precedence {
        match self {
            Self::Or => Precedence::Or,
            Self::And => Precedence::And,
            Self::Equal | Self::NotEqual => Precedence::Equality,
            Self::Less | Self::LessEqual | Self::Greater | Self::GreaterEqual => Precedence::Ordering,
            Self::Add | Self::Subtract => Precedence::Sum,
            Self::Multiply | Self::Divide | Self::Remainder => Precedence::Product,
        }
    }
}
