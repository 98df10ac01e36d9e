//! The syntax tree of Team++. `Error` nodes stand for what had a syntax error, and never reach lowering.

use ir::{BinaryOp, Condition};

use crate::names::{Identifier, Name};
use crate::parsing::{self, Node, NodeId};
use crate::source::Span;

pub struct Program<'a> {
    pub name: Option<Identifier>,
    pub classes: &'a [Class<'a>],
    pub globals: &'a [Declarator<'a>],
    pub functions: &'a [Function<'a>],
    pub main: Option<&'a Function<'a>>,
    /// The names, sorted, in what could not be parsed.
    pub skipped: &'a [Name],
    /// If not, functions and statements may have landed in the wrong places.
    pub braces_match: bool,
}

pub struct Class<'a> {
    pub name: Identifier,
    pub parent: Option<Identifier>,
    pub attributes: &'a [Declarator<'a>],
    pub methods: &'a [Function<'a>],
}

/// A function, a method or `principal`.
pub struct Function<'a> {
    pub result: WrittenType,
    pub name: Identifier,
    /// Absent after a syntax error among them.
    pub parameters: Option<&'a [Declarator<'a>]>,
    pub locals: &'a [Declarator<'a>],
    pub body: &'a [Statement<'a>],
    /// The closing brace.
    pub end: Span,
}

/// A variable, an attribute or a parameter.
pub struct Declarator<'a> {
    pub name: Identifier,
    /// The size of each dimension.
    pub sizes: &'a [Node<i64>],
    pub ty: WrittenType,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primitive {
    Integer,
    Float,
    Boolean,
    /// `char`, which holds a whole string.
    Text,
}

impl Primitive {
    pub fn name(self) -> &'static str {
        match self {
            Self::Integer => "entero",
            Self::Float => "flotante",
            Self::Boolean => "booleano",
            Self::Text => "char",
        }
    }
}

#[derive(Clone, Copy)]
pub struct WrittenType {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum TypeKind {
    Primitive(Primitive),
    Class(Name),
    Void,
    Error,
}

pub type Statement<'a> = Node<StatementKind<'a>>;
/// Its body is a block.
pub type Arm<'a> = parsing::Arm<ExpressionKind<'a>, StatementKind<'a>>;

pub enum StatementKind<'a> {
    Assign(&'a Assignment<'a>),
    /// A path that ends in a call.
    Call(&'a Expression<'a>),
    /// Into paths that do not end in calls.
    Read(&'a [Expression<'a>]),
    Write(&'a [Expression<'a>]),
    Return(Option<&'a Expression<'a>>),
    If {
        arms: &'a [Arm<'a>],
        otherwise: Option<&'a Statement<'a>>,
    },
    While(&'a Arm<'a>),
    /// `desde`. The target of the assignment is the counter.
    Count {
        start: &'a Assignment<'a>,
        bound: &'a Expression<'a>,
        body: &'a Statement<'a>,
    },
    Block(&'a [Statement<'a>]),
    Error,
}

pub struct Assignment<'a> {
    /// A path that does not end in a call.
    pub target: Expression<'a>,
    pub value: Expression<'a>,
}

pub type Expression<'a> = Node<ExpressionKind<'a>>;
pub type Operation<'a> = parsing::Operation<Operator, ExpressionKind<'a>>;

pub enum ExpressionKind<'a> {
    Boolean(bool),
    Integer(i64),
    Real(f64),
    Text(&'a str),
    /// `a`, `a[i][j]`, `f(x)` or `o.p.f(x)`: one step, or several with dots between them.
    Path(&'a [Step<'a>]),
    Parenthesized(&'a Expression<'a>),
    Negate(&'a Expression<'a>),
    /// Operations of one precedence, applied from left to right.
    Binary(&'a Expression<'a>, &'a [Operation<'a>]),
    Error,
}

pub struct Step<'a> {
    pub name: Identifier,
    pub is_call: bool,
    /// The arguments of a call, or else the indices.
    pub operands: &'a [Expression<'a>],
    pub id: NodeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// `And` or `Or`, which evaluate both sides.
    Logical(BinaryOp),
    Compare(Condition),
    Arithmetic(BinaryOp),
}

impl Expression<'_> {
    pub fn is_call(&self) -> bool {
        matches!(self.kind, ExpressionKind::Path([.., Step { is_call: true, .. }]))
    }

    pub fn is_target(&self) -> bool {
        matches!(self.kind, ExpressionKind::Path([.., Step { is_call: false, .. }]))
    }

    /// The value of an integer literal, with or without a sign.
    pub fn as_integer(&self) -> Option<i64> {
        match self.kind {
            ExpressionKind::Integer(number) => Some(number),
            ExpressionKind::Negate(Self { kind: ExpressionKind::Integer(number), .. }) => Some(-number),
            _ => None,
        }
    }
}
