//! A syntax tree of any language, printed as JSON or as Graphviz DOT.
//!
//! The nodes are stored in preorder with their depths, so printing and dropping them take no recursion.

use std::borrow::Cow;
use std::fmt::Write;

use super::{document, json};
use crate::source::{Location, Source, Span};

/// Indentation stops growing here, to keep the size of the output linear.
const MAX_INDENTATION: usize = 40;

struct Node<'a> {
    depth: usize,
    kind: &'static str,
    /// The name, operator or literal that tells this node from others of its kind.
    text: Option<Cow<'a, str>>,
    start: u32,
}

#[derive(Default)]
pub struct Tree<'a> {
    nodes: Vec<Node<'a>>,
    depth: usize,
}

impl<'a> Tree<'a> {
    /// Adds a node, which is the parent of those added until the matching [`Self::close`].
    pub fn open(&mut self, kind: &'static str, text: Option<Cow<'a, str>>, span: Span) {
        self.nodes.push(Node { depth: self.depth, kind, text, start: span.start });
        self.depth += 1;
    }

    pub fn close(&mut self) {
        self.depth -= 1;
    }

    pub fn to_json(&self, source: &Source) -> String {
        let mut out = String::new();
        for (index, node) in self.nodes.iter().enumerate() {
            let Location { line, column } = source.location(node.start);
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
        document(source, "root", &out)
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
