//! What recursive-descent parsers stand on.
//!
//! A language implements [`Grammar`] on a type of its own, and writes its productions as methods of `Parser<ThatType>`.
//! They build on the [`cursor`], on [`operators`] for expressions, and on [`slips`], [`recovery`] and [`braces`] after
//! an error.
//!
//! Trees live in a `bumpalo` arena. What is flat in the source, such as a run of operators or of `else if`, is a slice,
//! so the nesting limit bounds the depth of a tree, and with it the recursion of every later phase.

mod braces;
mod cursor;
mod operators;
mod recovery;
mod slips;

use bumpalo::Bump;
use bumpalo::collections::{String as ArenaString, Vec as List};
use cranelift_entity::{EntityRef, entity_impl};

use self::braces::Braces;
pub use self::braces::brace_change;
pub use self::operators::{Operation, Operators};
use crate::diagnostic::catalogue::phrase;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lexing::{Category, Token, TokenKind, unescape};
use crate::names::{Identifier, Name, Names};
use crate::source::{Source, Span};

/// How deep brackets, blocks, prefix operators and types may nest.
pub const MAX_NESTING: usize = 1_000;

/// A language's tokens, and the landmarks among them that recovery goes by. A value of it is the state that the
/// language's parser keeps.
pub trait Grammar<'a>: Default {
    type Kind: TokenKind + 'static;

    /// Whether names that differ only in letter case are the same.
    const IGNORES_CASE: bool = false;
    /// The keyword that continues a conditional after its first branch.
    const ELSE: Option<Self::Kind>;
    /// The keywords that are sure to start a statement when they start a line.
    const STATEMENT_KEYWORDS: &'static [Self::Kind];
    /// The tokens that never stand inside brackets, and so show that one was left open.
    const AFTER_BRACKETS: &'static [Self::Kind];
    /// Operators of other languages, each with the one to use instead.
    const FOREIGN_OPERATORS: &'static [(&'static str, &'static str)] = &[];

    /// Whether the file ends here, or something starts that cannot be inside a block.
    fn at_item(parser: &Parser<'a, '_, Self>) -> bool {
        parser.at(Self::Kind::END)
    }

    /// The error for what follows a complete operand in place of the punctuation `wanted`.
    fn unexpected_after_operand(parser: &Parser<'a, '_, Self>, wanted: &str) -> Diagnostic {
        parser.expected(format!("`{wanted}`"))
    }
}

/// A syntax error has been dealt with, and the parser is unwinding to a point where it can resume.
pub struct Reported;

pub type Parsed<T> = Result<T, Reported>;

/// Numbers the nodes about which a checker records what it finds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NodeId(u32);
entity_impl!(NodeId, "node");

/// An expression or a statement.
pub struct Node<K> {
    pub kind: K,
    pub span: Span,
    pub id: NodeId,
}

/// A condition and the statement that it guards.
pub struct Arm<E, S> {
    pub condition: Node<E>,
    pub body: Node<S>,
}

impl<E, S> Arm<E, S> {
    pub fn parts(&self) -> (&Node<E>, &Node<S>) {
        (&self.condition, &self.body)
    }
}

pub struct Parser<'a, 'd, G: Grammar<'a>> {
    pub grammar: G,
    pub arena: &'a Bump,
    pub names: Names<'a>,
    pub braces: Braces,
    /// The names in what could not be parsed. It might have declared them, so a checker does not call them unknown.
    pub skipped: Vec<Name>,
    /// The index of the first token that no correct program could have there.
    pub first_error: Option<usize>,
    source: &'a Source,
    tokens: &'d [Token<G::Kind>],
    diagnostics: &'d mut Diagnostics,
    index: usize,
    depth: usize,
    nodes: usize,
    last_error: Option<usize>,
    /// A keyword that has been reported as a name is not reported again at each use.
    keywords_as_names: Vec<G::Kind>,
    abandoned: bool,
}

impl<'a, 'd, G: Grammar<'a>> Parser<'a, 'd, G> {
    pub fn new(
        source: &'a Source,
        tokens: &'d [Token<G::Kind>],
        arena: &'a Bump,
        diagnostics: &'d mut Diagnostics,
    ) -> Self {
        Self {
            grammar: G::default(),
            arena,
            names: Names::default(),
            braces: Braces::count(source, tokens),
            skipped: Vec::new(),
            first_error: None,
            source,
            tokens,
            diagnostics,
            index: 0,
            depth: 0,
            nodes: 0,
            last_error: None,
            keywords_as_names: Vec::new(),
            abandoned: false,
        }
    }

    pub fn list<T>(&self) -> List<'a, T> {
        List::new_in(self.arena)
    }

    pub fn node(&mut self) -> NodeId {
        self.nodes += 1;
        NodeId::new(self.nodes - 1)
    }

    /// Makes the node for what has been parsed since `start`.
    pub fn finish<K>(&mut self, kind: K, start: Span) -> Node<K> {
        Node { kind, span: self.span_from(start), id: self.node() }
    }

    /// Consumes the current token, whatever it is, as an identifier.
    pub fn identifier(&mut self) -> Identifier {
        let span = self.advance();
        Identifier { name: self.intern(span), span }
    }

    /// Parses an identifier.
    pub fn expect_name(&mut self) -> Parsed<Identifier> {
        match self.peek().category() {
            Category::Identifier => Ok(self.identifier()),
            Category::Keyword if !self.starts_line() => Err(self.keyword_as_name()),
            _ => Err(self.report(self.expected(phrase::a_name()))),
        }
    }

    fn intern(&mut self, span: Span) -> Name {
        let mut text = self.text(span);
        if G::IGNORES_CASE && text.contains(char::is_uppercase) {
            text = self.arena.alloc_str(&text.to_lowercase());
        }
        self.names.intern(text)
    }

    /// The text that a string literal stands for.
    pub fn string_value(&self, literal: &'a str) -> &'a str {
        if literal.contains('\\') {
            ArenaString::from_iter_in(unescape::<G::Kind>(literal), self.arena).into_bump_str()
        } else {
            &literal[1..literal.len() - 1]
        }
    }

    /// Parses `"(" [ element { "," element } ] ")"`.
    pub fn parenthesized_list<T>(&mut self, element: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<&'a [T]> {
        self.bracketed_list("(", ")", element)
    }

    /// Parses `opener [ element { "," element } ] closer`.
    pub fn bracketed_list<T>(
        &mut self,
        opener: &str,
        closer: &str,
        mut element: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<&'a [T]> {
        if !self.at_text(opener) {
            return Err(self.report(self.expected(format!("`{opener}`"))));
        }
        let open = self.advance();
        let mut elements = self.list();
        let is_cut_short = G::AFTER_BRACKETS.contains(&self.peek()) && !self.at_text("{");
        if !self.at_text(closer) && !is_cut_short {
            elements.push(element(self)?);
            while self.at_text(",") && self.comma(closer) {
                elements.push(element(self)?);
            }
        }
        self.close(open, closer)?;
        Ok(elements.into_bump_slice())
    }
}
