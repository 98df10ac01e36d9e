//! The constant pool of one class.

use rustc_hash::FxHashMap;

use super::{Constant, Member};

/// Appends big-endian numbers. What does not fit is cut short: limits are checked once, on the totals.
pub(super) trait Put {
    fn u16(&mut self, number: usize);
    fn u32(&mut self, number: usize);
}

impl Put for Vec<u8> {
    fn u16(&mut self, number: usize) {
        self.extend((number as u16).to_be_bytes());
    }

    fn u32(&mut self, number: usize) {
        self.extend((number as u32).to_be_bytes());
    }
}

#[derive(Clone, Copy)]
enum Tag {
    Utf8 = 1,
    Integer = 3,
    Long = 5,
    Double = 6,
    Class = 7,
    String = 8,
    Field = 9,
    Method = 10,
    NameAndType = 12,
}

#[derive(Default)]
pub(super) struct Pool {
    pub(super) bytes: Vec<u8>,
    /// The last index that is taken. They start at 1.
    pub(super) last: usize,
    indices: FxHashMap<Vec<u8>, usize>,
}

impl Pool {
    /// In modified UTF-8, which encodes each unit of UTF-16 by itself and has no zero byte.
    pub(super) fn text(&mut self, text: &str) -> usize {
        let mut encoded = Vec::with_capacity(text.len());
        for unit in text.encode_utf16() {
            let continuation = |shift: u16| 0x80 | (unit >> shift & 0x3F) as u8;
            match unit {
                1..0x80 => encoded.push(unit as u8),
                0 | 0x80..0x800 => encoded.extend([0xC0 | (unit >> 6) as u8, continuation(0)]),
                _ => encoded.extend([0xE0 | (unit >> 12) as u8, continuation(6), continuation(0)]),
            }
        }
        let length = u16::try_from(encoded.len()).expect("long strings are split, and long names cut");
        self.entry(Tag::Utf8, &[&length.to_be_bytes(), encoded.as_slice()].concat())
    }

    pub(super) fn class(&mut self, name: &str) -> usize {
        let name = self.text(name);
        self.references(Tag::Class, &[name])
    }

    pub(super) fn member(&mut self, member: &Member) -> usize {
        let parts = [self.text(&member.name), self.text(&member.descriptor)];
        let parts = [self.class(&member.class), self.references(Tag::NameAndType, &parts)];
        self.references(if member.descriptor.starts_with('(') { Tag::Method } else { Tag::Field }, &parts)
    }

    pub(super) fn constant(&mut self, constant: &Constant) -> usize {
        match constant {
            Constant::Int(number) => self.entry(Tag::Integer, &number.to_be_bytes()),
            Constant::Long(number) => self.entry(Tag::Long, &number.to_be_bytes()),
            Constant::Double(bits) => self.entry(Tag::Double, &bits.to_be_bytes()),
            Constant::String(text) => {
                let text = self.text(text);
                self.references(Tag::String, &[text])
            }
            Constant::Class(name) => self.class(name),
        }
    }

    /// Appends an attribute to `out`.
    pub(super) fn attribute(&mut self, out: &mut Vec<u8>, name: &str, contents: &[u8]) {
        out.u16(self.text(name));
        out.u32(contents.len());
        out.extend(contents);
    }

    fn references(&mut self, tag: Tag, indices: &[usize]) -> usize {
        let mut contents = Vec::new();
        indices.iter().for_each(|&index| contents.u16(index));
        self.entry(tag, &contents)
    }

    fn entry(&mut self, tag: Tag, contents: &[u8]) -> usize {
        *self.indices.entry([&[tag as u8], contents].concat()).or_insert_with_key(|entry| {
            self.bytes.extend(entry);
            let index = self.last + 1;
            self.last += if matches!(tag, Tag::Long | Tag::Double) { 2 } else { 1 };
            index
        })
    }
}
