//! The syntax tree of SysCompiler. `Error` nodes stand for what had a syntax error.

use super::types::{Operator, Primitive, Type};
use crate::names::{Identifier, Name};
use crate::parsing::{self, Node, NodeId};
use crate::source::Span;

pub struct Program<'a> {
    pub items: &'a [Item<'a>],
    /// The names, sorted, in what could not be parsed.
    pub skipped: &'a [Name],
    /// The statements that have a syntax error, and were parsed as they were evidently meant.
    pub mended: Vec<NodeId>,
    /// If not, statements may have landed in the wrong blocks.
    pub braces_match: bool,
}

pub enum Item<'a> {
    Function(Function<'a>),
    Statement(Statement<'a>),
    /// `start with`, as the statement that makes its call.
    Start(Statement<'a>),
}

pub struct Function<'a> {
    pub result: Type,
    pub result_span: Span,
    pub name: Identifier,
    /// Absent after a syntax error among them.
    pub parameters: Option<&'a [Declarator]>,
    pub body: &'a [Statement<'a>],
    /// The closing brace.
    pub end: Span,
}

/// A variable or a parameter.
pub struct Declarator {
    pub ty: Type,
    pub name: Identifier,
    pub id: NodeId,
}

pub type Statement<'a> = Node<StatementKind<'a>>;

pub enum StatementKind<'a> {
    Empty,
    /// The value is evaluated once, and every variable gets it.
    Declare(&'a [Declarator], Option<&'a Expression<'a>>),
    /// The target is a variable or an element.
    Assign {
        target: &'a Expression<'a>,
        value: &'a Expression<'a>,
    },
    Evaluate(&'a Expression<'a>),
    If {
        arms: &'a [Arm<'a>],
        otherwise: Option<&'a Statement<'a>>,
    },
    Switch(&'a Expression<'a>, &'a [Case<'a>]),
    While(&'a Arm<'a>),
    DoWhile(&'a Arm<'a>),
    For(&'a For<'a>),
    Block(&'a [Statement<'a>]),
    Break,
    Continue,
    Return(Option<&'a Expression<'a>>),
    Error,
}

pub type Arm<'a> = parsing::Arm<ExpressionKind<'a>, StatementKind<'a>>;

pub struct Case<'a> {
    pub keyword: Span,
    /// Absent for `default`.
    pub value: Option<Expression<'a>>,
    pub body: &'a [Statement<'a>],
}

pub struct For<'a> {
    pub first: Option<Statement<'a>>,
    pub condition: Option<Expression<'a>>,
    pub step: Option<Statement<'a>>,
    pub body: Statement<'a>,
}

pub type Expression<'a> = Node<ExpressionKind<'a>>;
pub type Operation<'a> = parsing::Operation<Operator, ExpressionKind<'a>>;

pub enum ExpressionKind<'a> {
    Boolean(bool),
    Integer(i64),
    Real(f64),
    Character(char),
    String(&'a str),
    Variable(Name),
    Element(&'a Element<'a>),
    Call(Identifier, &'a [Expression<'a>]),
    NewVector(Primitive, &'a Expression<'a>),
    NewList(Primitive),
    /// `{ 1, 2 }`, which only a declaration takes.
    Values(&'a [Expression<'a>]),
    Parenthesized(&'a Expression<'a>),
    Negate(&'a Expression<'a>),
    Not(&'a Expression<'a>),
    Cast(Primitive, &'a Expression<'a>),
    /// `++` or `--`, as an addition or a subtraction, on a variable or an element.
    Update(Operator, &'a Expression<'a>),
    /// Operations of one precedence, applied from left to right.
    Binary(&'a Expression<'a>, &'a [Operation<'a>]),
    /// `a ? b : c ? d : e`: conditions with their values, and the value otherwise.
    Choice(&'a [(Expression<'a>, Expression<'a>)], &'a Expression<'a>),
    Error,
}

/// `vector[index]` or `list[[index]]`.
pub struct Element<'a> {
    pub container: Expression<'a>,
    pub index: &'a Expression<'a>,
    pub is_of_list: bool,
    /// From the first bracket to the last.
    pub brackets: Span,
}

impl Expression<'_> {
    pub fn is_target(&self) -> bool {
        matches!(self.kind, ExpressionKind::Variable(_) | ExpressionKind::Element(_))
    }
}
