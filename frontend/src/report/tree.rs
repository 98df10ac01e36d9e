//! A syntax tree of any language, printed as JSON or as Graphviz DOT.
//!
//! The nodes are stored in preorder with their depths, so printing and dropping them take no recursion.

use std::borrow::Cow;
use std::fmt::{Display, Write};

use super::{document, json};
use crate::parsing::{self, Arm, Operation};
use crate::source::{Location, Source, Span};

/// Indentation stops growing here, to keep the size of the output linear.
const MAX_INDENTATION: usize = 40;

/// A part of a language's syntax tree, which can describe itself in neutral nodes.
pub trait Subtree {
    fn add_to(&self, tree: &mut Tree);
}

impl<T: Subtree + ?Sized> Subtree for &T {
    fn add_to(&self, tree: &mut Tree) {
        T::add_to(self, tree);
    }
}

impl<T: Subtree> Subtree for [T] {
    fn add_to(&self, tree: &mut Tree) {
        self.iter().for_each(|part| part.add_to(tree));
    }
}

impl<T: Subtree> Subtree for Option<T> {
    fn add_to(&self, tree: &mut Tree) {
        self.as_slice().add_to(tree);
    }
}

/// Chains stay flat: the children of a chain are its operands, with an `operator` between each two.
impl<O, K> Subtree for Operation<O, K>
where
    parsing::Node<K>: Subtree,
{
    fn add_to(&self, tree: &mut Tree) {
        tree.leaf("operator", self.span);
        self.operand.add_to(tree);
    }
}

struct Node<'a> {
    depth: usize,
    kind: &'static str,
    /// The name, operator or literal that tells this node from others of its kind.
    text: Option<Cow<'a, str>>,
    start: u32,
}

pub struct Tree<'a> {
    source: &'a Source,
    nodes: Vec<Node<'a>>,
    depth: usize,
}

impl<'a> Tree<'a> {
    pub fn of(source: &'a Source, root: &impl Subtree) -> Self {
        let mut tree = Self { source, nodes: Vec::new(), depth: 0 };
        root.add_to(&mut tree);
        tree
    }

    fn node(&mut self, kind: &'static str, text: Option<Cow<'a, str>>, span: Span, children: impl FnOnce(&mut Self)) {
        self.nodes.push(Node { depth: self.depth, kind, text, start: span.start });
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    /// Adds a node with no text. Its children are the nodes that `children` adds.
    pub fn branch(&mut self, kind: &'static str, span: Span, children: impl FnOnce(&mut Self)) {
        self.node(kind, None, span, children);
    }

    /// Adds a node whose text is the source at `span`.
    pub fn named(&mut self, kind: &'static str, span: Span, children: impl FnOnce(&mut Self)) {
        self.node(kind, Some(self.source.slice(span).into()), span, children);
    }

    /// Adds a node with a text of its own.
    pub fn labelled(&mut self, kind: &'static str, text: impl Display, span: Span, children: impl FnOnce(&mut Self)) {
        self.node(kind, Some(text.to_string().into()), span, children);
    }

    pub fn leaf(&mut self, kind: &'static str, span: Span) {
        self.named(kind, span, |_| {});
    }

    /// Adds a node with no text, over `children`.
    pub fn over(&mut self, kind: &'static str, span: Span, children: &[&dyn Subtree]) {
        self.branch(kind, span, |tree| children.add_to(tree));
    }

    /// Adds an `if`, over an `arm` for each condition and perhaps an `else`.
    pub fn conditional<E, S>(&mut self, span: Span, arms: &[Arm<E, S>], otherwise: Option<&parsing::Node<S>>)
    where
        parsing::Node<E>: Subtree,
        parsing::Node<S>: Subtree,
    {
        self.branch("if", span, |tree| {
            arms.iter().for_each(|arm| tree.over("arm", arm.condition.span, &[&arm.condition, &arm.body]));
            otherwise.inspect(|body| tree.over("else", body.span, &[body]));
        });
    }

    pub fn to_json(&self) -> String {
        let mut out = String::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let Location { line, column } = self.source.location(node.start);
            let indentation = 2 * node.depth.min(MAX_INDENTATION);
            let _ = write!(out, "\n{:indentation$}{{\"kind\":\"{}\"", "", node.kind);
            if let Some(text) = &node.text {
                let _ = write!(out, ",\"text\":{}", json(text));
            }
            let _ = write!(out, ",\"line\":{line},\"column\":{column}");
            let next_depth = self.nodes.get(index + 1).map_or(0, |next| next.depth);
            if next_depth > node.depth {
                out.push_str(",\"children\":[");
            } else {
                out.push('}');
                out.extend(std::iter::repeat_n("]}", node.depth - next_depth));
                out.push(if next_depth > 0 { ',' } else { '\n' });
            }
        }
        document(self.source, "root", &out)
    }

    pub fn to_dot(&self) -> String {
        let mut out = String::from("digraph ast {\n  ordering=out;\n  node [shape=box, fontname=\"monospace\"];\n");
        let mut ancestors = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let _ = write!(out, "  n{index} [label=\"{}", node.kind);
            if let Some(text) = &node.text {
                out.push_str("\\n");
                push_dot_label(&mut out, text);
            }
            out.push_str("\"];\n");
            ancestors.truncate(node.depth);
            if let Some(parent) = ancestors.last() {
                let _ = writeln!(out, "  n{parent} -> n{index};");
            }
            ancestors.push(index);
        }
        out + "}\n"
    }
}

/// Appends `text` so that Graphviz shows it as it is. Labels interpret both backslashes and HTML entities.
fn push_dot_label(out: &mut String, text: &str) {
    // Graphviz refuses a quoted string of more than 16 KiB, and a box that wide could not be read anyway.
    const MAX_CHARACTERS: usize = 1_000;
    let mut characters = text.chars();
    for character in characters.by_ref().take(MAX_CHARACTERS) {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            '&' => out.push_str("&amp;"),
            _ if character.is_control() => out.extend(std::iter::once('\\').chain(character.escape_default())),
            _ => out.push(character),
        }
    }
    if characters.next().is_some() {
        out.push_str("...");
    }
}
