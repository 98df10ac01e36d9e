//! Objects, arrays and strings, in one vector of words that is collected by copying (Cheney, 1970).
//!
//! A reference is an index into the vector. There stand the referent's shape, its length, and then that many cells:
//! fields, elements or code points. A wide value takes two cells, the low one first. Constants come first; they refer
//! to nothing and never move.

use ir::{Class, Element, EntityRef, Type};

use crate::Word;
use crate::classes::Classes;

/// No referent starts at index 0.
pub(crate) const NIL: Word = 0;

/// The shape and the length.
pub(crate) const HEADER_WORDS: usize = 2;

/// Replaces the shape of a referent that has been copied. Its length is then its new index.
const FORWARDED: Word = Word::MIN;

pub(crate) fn cell_count(ty: Type) -> usize {
    1 + usize::from(ty.is_wide())
}

/// What a referent is, which says which of its cells are references.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Object(Class),
    Array(Element),
    Str,
}

impl Shape {
    fn encode(self) -> Word {
        match self {
            Self::Object(class) => class.index() as Word,
            Self::Str => -1,
            Self::Array(element) => -2 - element as Word,
        }
    }

    fn decode(word: Word) -> Self {
        match word {
            0.. => Self::Object(Class::new(word as usize)),
            -1 => Self::Str,
            _ => Self::Array(Element::ALL[(-2 - word) as usize]),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Heap {
    words: Vec<Word>,
    /// How many of the words belong to constants.
    constant_words: usize,
}

impl Heap {
    pub(crate) fn new() -> Self {
        Self { words: vec![NIL], constant_words: 1 }
    }

    pub(crate) fn push(&mut self, shape: Shape, cells: impl IntoIterator<Item = Word>) -> Word {
        let start = self.words.len();
        self.words.extend([shape.encode(), 0]);
        self.words.extend(cells);
        self.words[start + 1] = (self.words.len() - start - HEADER_WORDS) as Word;
        start as Word
    }

    /// Adds a referent that is never collected. All constants must be added before anything else.
    pub(crate) fn push_constant(&mut self, shape: Shape, cells: impl IntoIterator<Item = Word>) -> Word {
        let reference = self.push(shape, cells);
        self.constant_words = self.words.len();
        reference
    }

    /// The size of all but the constants.
    pub(crate) fn used_words(&self) -> usize {
        self.words.len() - self.constant_words
    }

    /// The class of an object; `None` for nil, an array or a string.
    pub(crate) fn class_of(&self, reference: Word) -> Option<Class> {
        match Shape::decode(self.words[reference as usize]) {
            Shape::Object(class) if reference != NIL => Some(class),
            _ => None,
        }
    }

    pub(crate) fn cells(&self, reference: Word) -> &[Word] {
        &self.words[self.cell_range(reference as usize)]
    }

    pub(crate) fn cells_mut(&mut self, reference: Word) -> &mut [Word] {
        let range = self.cell_range(reference as usize);
        &mut self.words[range]
    }

    fn cell_range(&self, start: usize) -> std::ops::Range<usize> {
        start + HEADER_WORDS..start + HEADER_WORDS + self.words[start + 1] as usize
    }

    /// Keeps only what the roots reach. `update_roots` must replace each root with what its argument makes of it.
    pub(crate) fn collect(&mut self, classes: &Classes, update_roots: impl FnOnce(&mut dyn FnMut(Word) -> Word)) {
        let constants = Self { words: self.words[..self.constant_words].to_vec(), ..*self };
        let mut old = std::mem::replace(self, constants);
        update_roots(&mut |root| self.evacuate(&mut old, root));

        let mut scanned = self.constant_words;
        while scanned < self.words.len() {
            let (shape, cells) = (Shape::decode(self.words[scanned]), self.cell_range(scanned));
            scanned = cells.end;
            let mut update = |cell: usize| self.words[cell] = self.evacuate(&mut old, self.words[cell]);
            match shape {
                Shape::Object(class) => {
                    let fields = cells.zip(classes.cell_types(class));
                    fields.filter(|(_, ty)| ty.is_reference()).for_each(|(cell, _)| update(cell));
                }
                Shape::Array(element) if element.ty().is_reference() => cells.for_each(update),
                Shape::Array(_) | Shape::Str => {}
            }
        }
    }

    /// Where a referent of the `old` heap is in this one, copying it here the first time.
    fn evacuate(&mut self, old: &mut Self, reference: Word) -> Word {
        let start = reference as usize;
        if start < self.constant_words {
            return reference;
        }
        if old.words[start] != FORWARDED {
            let copy = self.words.len() as Word;
            self.words.extend_from_slice(&old.words[start..old.cell_range(start).end]);
            old.words[start..][..HEADER_WORDS].copy_from_slice(&[FORWARDED, copy]);
        }
        old.words[start + 1]
    }
}
