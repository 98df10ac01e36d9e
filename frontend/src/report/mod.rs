//! What a front end can show of its work: tokens, the syntax tree and the symbol table.
//!
//! Each language fills in the same neutral data, so the formats are written once.

mod tree;

use std::borrow::Borrow;
use std::fmt::Write;

use serde::Serialize;

pub use self::tree::{Subtree, Tree};
use crate::lexing::{Token, TokenKind};
use crate::source::{Location, Source, Span};

/// The `version` of the JSON documents. It changes when a field is removed or changes its meaning.
const FORMAT_VERSION: u32 = 1;

/// A stage of the front end to print. Each needs the source to be right only up to that stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Tokens,
    /// For the playground, where a token may span lines.
    TokensJson,
    AstJson,
    AstDot,
    SymbolsJson,
}

/// Lists tokens, one a line: position, category and text.
pub fn tokens<K: TokenKind>(source: &Source, tokens: &[Token<K>]) -> String {
    let mut listing = String::new();
    for Token { kind, span, .. } in tokens.iter().filter(|token| token.kind != K::END) {
        let category = kind.category().name();
        let Location { line, column } = source.location(span.start);
        let position = format!("{line}:{column}");
        let _ = writeln!(listing, "{position:<9} {category:<12} {}", source.slice(*span));
    }
    listing
}

/// The rows of [`tokens`] as a JSON array.
pub fn tokens_json<K: TokenKind>(source: &Source, tokens: &[Token<K>]) -> String {
    #[derive(Serialize)]
    struct Row<'a> {
        #[serde(flatten)]
        location: Location,
        category: &'static str,
        text: &'a str,
    }
    let row = |Token { kind, span, .. }: &Token<K>| Row {
        location: source.location(span.start),
        category: kind.category().name(),
        text: source.slice(*span),
    };
    json(&tokens.iter().filter(|token| token.kind != K::END).map(row).collect::<Vec<_>>())
}

/// Something that the program declares.
#[derive(Serialize)]
pub struct Symbol<'a> {
    pub name: &'a str,
    pub kind: &'static str,
    #[serde(rename = "type")]
    pub ty: String,
    /// The dotted path of what encloses the symbol, or [`Symbol::GLOBAL`].
    pub scope: String,
    #[serde(flatten)]
    pub location: Location,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub modifiers: &'static [&'static str],
    /// The superclass of a class.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<&'a str>,
}

impl<'a> Symbol<'a> {
    pub const GLOBAL: &'static str = "global";

    /// The symbol whose name is declared at `span`.
    pub fn new(source: &'a Source, span: Span, kind: &'static str, ty: impl Into<String>, scope: &str) -> Self {
        let (name, location) = (source.slice(span), source.location(span.start));
        Self { name, kind, ty: ty.into(), scope: scope.to_owned(), location, modifiers: &[], parent: None }
    }
}

/// The type of a function, as in `(I32, Str) -> Bool`.
pub fn signature<T: Borrow<str>>(parameters: impl Iterator<Item = T>, result: &str) -> String {
    format!("({}) -> {result}", Vec::from_iter(parameters).join(", "))
}

/// The symbol table as a JSON document, in source order and one symbol a line.
pub fn symbols_json(source: &Source, mut symbols: Vec<Symbol>) -> String {
    symbols.sort_by_key(|symbol| (symbol.location.line, symbol.location.column));
    let rows: Vec<_> = symbols.iter().map(|symbol| format!("\n  {}", json(symbol))).collect();
    document(source, "symbols", &format!("[{}\n]", rows.join(",")))
}

fn document(source: &Source, key: &str, content: &str) -> String {
    format!("{{\"version\":{FORMAT_VERSION},\"file\":{},\"{key}\":{content}}}\n", json(source.name()))
}

fn json(value: &(impl Serialize + ?Sized)) -> String {
    serde_json::to_string(value).expect("a report is plain data")
}
