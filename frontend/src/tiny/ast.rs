//! The syntax tree of Tiny. `Error` nodes stand for what had a syntax error, and never reach lowering.

use ir::{BinaryOp, Condition};

use crate::names::{Identifier, Name};
use crate::parsing::{self, Node, NodeId};
use crate::source::Span;

pub struct Program<'a> {
    pub block: &'a Block<'a>,
    /// The names in what could not be parsed, sorted.
    pub skipped: &'a [Name],
}

#[derive(Default)]
pub struct Block<'a> {
    pub span: Span,
    pub declarations: &'a [Declaration<'a>],
    pub statements: &'a [Statement<'a>],
}

pub struct Declaration<'a> {
    pub id: NodeId,
    pub name: Identifier,
    pub kind: DeclarationKind<'a>,
}

pub enum DeclarationKind<'a> {
    Variable(TypeSyntax<'a>),
    Parameter { ty: TypeSyntax<'a>, by_reference: bool },
    Type(TypeSyntax<'a>),
    Procedure { parameters: &'a [Declaration<'a>], body: &'a Block<'a> },
}

pub type TypeSyntax<'a> = Node<TypeKind<'a>>;

pub enum TypeKind<'a> {
    Int,
    Real,
    Bool,
    String,
    Named(Identifier),
    Pointer(&'a TypeSyntax<'a>),
    /// With the literal that gives its size.
    Array(&'a TypeSyntax<'a>, Span),
    Struct(&'a [(TypeSyntax<'a>, Identifier)]),
}

pub type Statement<'a> = Node<StatementKind<'a>>;

pub enum StatementKind<'a> {
    Simple(Verb, Expression<'a>),
    NewLine,
    If(Expression<'a>, &'a Block<'a>, Option<&'a Block<'a>>),
    While(Expression<'a>, &'a Block<'a>),
    Call(Identifier, &'a [Expression<'a>]),
    Block(&'a Block<'a>),
}

/// What a statement does with its one expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Evaluate,
    Read,
    Write,
    New,
    Delete,
}

pub type Expression<'a> = Node<ExpressionKind<'a>>;
pub type Operation<'a> = parsing::Operation<Operator, ExpressionKind<'a>>;

pub enum ExpressionKind<'a> {
    /// Absent when it is out of range.
    Integer(Option<i32>),
    Real(f64),
    Bool(bool),
    String(&'a str),
    Null,
    Name(Identifier),
    Parenthesized(&'a Expression<'a>),
    Negate(&'a Expression<'a>),
    Not(&'a Expression<'a>),
    Access(&'a Expression<'a>, &'a [Selector<'a>]),
    /// Operations of one precedence. Those of `=`, `and` and `or` group from the right, and the others from the left.
    Chain(&'a Expression<'a>, &'a [Operation<'a>]),
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Assign,
    Compare(Condition),
    Arithmetic(BinaryOp),
    Logical(BinaryOp),
}

pub enum Selector<'a> {
    /// With its `[`.
    Index(Span, Expression<'a>),
    Field(Identifier),
    Dereference(Span),
}

impl Operator {
    pub fn groups_from_the_right(self) -> bool {
        matches!(self, Self::Assign | Self::Logical(_))
    }
}

impl Selector<'_> {
    pub fn span(&self) -> Span {
        match self {
            Self::Index(span, _) | Self::Dereference(span) => *span,
            Self::Field(name) => name.span,
        }
    }
}

impl Expression<'_> {
    pub fn without_parentheses(&self) -> &Self {
        match self.kind {
            ExpressionKind::Parenthesized(inner) => inner.without_parentheses(),
            _ => self,
        }
    }

    /// Whether it stands for a place, which can be assigned to.
    pub fn is_designator(&self) -> bool {
        matches!(self.without_parentheses().kind, ExpressionKind::Name(_) | ExpressionKind::Access(..))
    }

    /// The token of the operation that is done last, where an error about the whole is reported.
    pub fn root(&self) -> Span {
        match self.kind {
            ExpressionKind::Parenthesized(inner) => inner.root(),
            ExpressionKind::Negate(_) => self.span.prefix("-".len() as u32),
            ExpressionKind::Not(_) => self.span.prefix("not".len() as u32),
            ExpressionKind::Access(_, [.., last]) => last.span(),
            ExpressionKind::Chain(_, [first, ..]) if first.operator.groups_from_the_right() => first.span,
            ExpressionKind::Chain(_, [.., last]) => last.span,
            _ => self.span,
        }
    }
}
