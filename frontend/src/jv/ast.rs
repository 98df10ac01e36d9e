//! The syntax tree of JV. `Error` nodes stand for what had a syntax error, and never reach lowering.

use std::fmt;

use ir::{BinaryOp, Condition};

use crate::names::{Identifier, Name};
use crate::parsing::{self, Node, NodeId};
use crate::source::Span;

pub struct Program<'a> {
    pub functions: &'a [Function<'a>],
    pub main: Block<'a>,
    /// The names in what could not be parsed, sorted.
    pub skipped: &'a [Name],
}

pub struct Function<'a> {
    pub name: Identifier,
    pub result: Option<Type>,
    pub parameters: &'a [Declaration],
    pub body: Block<'a>,
}

#[derive(Clone, Copy)]
pub struct Declaration {
    pub id: NodeId,
    pub ty: Type,
    pub name: Identifier,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Int,
    Bln,
    Str,
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "int",
            Self::Bln => "bln",
            Self::Str => "str",
        })
    }
}

pub type Block<'a> = &'a [Statement<'a>];
pub type Statement<'a> = Node<StatementKind<'a>>;

pub enum StatementKind<'a> {
    Declare(Declaration, Option<Expression<'a>>),
    Assign(Identifier, Expression<'a>),
    If(Expression<'a>, Block<'a>, Option<Block<'a>>),
    While(Expression<'a>, Block<'a>),
    DoWhile(Block<'a>, Expression<'a>),
    Read(Identifier),
    Write { value: Expression<'a>, ends_line: bool },
    Return(Option<Expression<'a>>),
    Exit(Option<Expression<'a>>),
    Call(Call<'a>),
    Error,
}

pub type Expression<'a> = Node<ExpressionKind<'a>>;
pub type Operation<'a> = parsing::Operation<Operator, ExpressionKind<'a>>;

pub enum ExpressionKind<'a> {
    Integer(i32),
    Bool(bool),
    String(&'a str),
    Name(Identifier),
    Call(Call<'a>),
    Not(Span, &'a Expression<'a>),
    /// The first operand, then the operator with the second.
    Binary(&'a Expression<'a>, &'a Operation<'a>),
    Error,
}

pub struct Call<'a> {
    pub name: Identifier,
    pub arguments: &'a [Expression<'a>],
}

#[derive(Clone, Copy)]
pub enum Operator {
    Arithmetic(BinaryOp),
    Compare(Condition),
    And,
    Or,
}
