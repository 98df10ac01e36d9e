//! Interned names: after the parser, an identifier is a small integer that indexes tables directly.

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);
entity_impl!(Name, "name");

/// One occurrence of a name in the source.
#[derive(Clone, Copy)]
pub struct Identifier {
    pub name: Name,
    pub span: Span,
}

#[derive(Default)]
pub struct Names<'a> {
    texts: PrimaryMap<Name, &'a str>,
    by_text: FxHashMap<&'a str, Name>,
}

impl<'a> Names<'a> {
    pub fn intern(&mut self, text: &'a str) -> Name {
        *self.by_text.entry(text).or_insert_with(|| self.texts.push(text))
    }

    pub fn text(&self, name: Name) -> &'a str {
        self.texts[name]
    }
}
