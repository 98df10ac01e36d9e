//! Static data: what there is, what it contains, and which of it `$gp` reaches.
//!
//! Whatever instructions name is placed before they are chosen, so that a global or a descriptor costs one instruction.
//! The rest follows once the code is known.

use ir::{Class, Declarations, Element, Fault, Field, Global, Module, Op, Text, Type};
use runtime::layout::{self, Buffer, Symbol, Table};
use runtime::{Entry, Linked};
use rustc_hash::FxHashMap;

use crate::Target;
use crate::classes::Classes;
use crate::instruction::{Label, Owner, fits_signed};

/// The name of a piece of static data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Datum {
    // In the order of placement. Doubles are first, after at most an even number of words, which aligns them, and
    // `Roots` brackets the globals that hold references.
    Base,
    Float(u64),
    FloatGlobal(Global),
    Global(Global),
    Start(Table),
    Root(Global),
    End(Table),
    EmptyArray(Element),
    Descriptor(Class),
    Buffer(Buffer),
    Text(Text),
    Message(Fault),
    ReferenceField(Field),
    Shape(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Word {
    Int(i32),
    Address(Label),
}

pub enum Content {
    Words(Vec<Word>),
    /// A string object, with its header.
    Text(String),
    Zeros(u32),
}

/// The data so far, in address order.
#[derive(Default)]
pub struct Statics {
    pub data: Vec<(Datum, Content)>,
    offsets: FxHashMap<Datum, u32>,
    pub size: u32,
}

/// What is needed to say what a constant or a datum is.
#[derive(Clone, Copy)]
pub struct Catalogue<'a> {
    pub declarations: &'a Declarations,
    pub classes: &'a Classes,
    pub runtime: &'a Linked,
}

impl Word {
    pub fn datum(self) -> Option<Datum> {
        if let Self::Address(Label::Data(datum)) = self { Some(datum) } else { None }
    }
}

impl Content {
    pub fn size(&self) -> u32 {
        match self {
            Self::Words(words) => 4 * words.len() as u32,
            // `.asciiz` adds a zero.
            Self::Text(text) => (layout::TEXT_OFFSET as u32 + text.len() as u32 + 1).next_multiple_of(4),
            Self::Zeros(bytes) => *bytes,
        }
    }

    pub fn text_header(text: &str) -> [Word; 3] {
        [layout::TEXT_KIND, text.chars().count() as i32, text.len() as i32].map(Word::Int)
    }
}

impl Statics {
    /// Places what the module's instructions name. On SPIM strings are left for later and loaded by label, so that a
    /// reader can edit one without upsetting any offset.
    pub fn new(module: &Module, catalogue: Catalogue, target: Target) -> Self {
        let mut named = vec![Datum::Base];
        for (_, function) in module.functions() {
            for op in function.instructions().map(|instruction| function.op(instruction)) {
                match op {
                    Op::New(class) => named.push(Datum::Descriptor(class)),
                    Op::LoadGlobal(global) | Op::StoreGlobal(global) => named.push(catalogue.global(global)),
                    _ => {}
                }
            }
            let operands = function.instructions().flat_map(|instruction| function.operands(instruction)).copied();
            let used = operands.chain(function.blocks.values().flat_map(|block| block.terminator.uses()));
            for op in used.map(|value| function.op(value)).filter(|op| op.is_constant()) {
                named.extend(catalogue.constant(op).datum());
            }
        }
        for field in module.declarations.fields.values() {
            named.extend(catalogue.constant(field.ty.default_value()).datum());
        }
        named.retain(|datum| match datum {
            Datum::Text(_) => target == Target::Linux,
            Datum::Start(table) | Datum::End(table) => *table == Table::Roots,
            _ => !matches!(datum, Datum::Message(_)),
        });
        named.sort_unstable();
        // The descriptor that is named most goes where `$gp` points, so that it is always in a register.
        let descriptors = named.chunk_by(|a, b| a == b).filter(|same| matches!(same[0], Datum::Descriptor(_)));
        let favourite = descriptors.max_by_key(|same| same.len()).map(|same| same[0]);
        named.dedup();
        named[1..].sort_by_key(|&datum| Some(datum) != favourite);
        let mut statics = Self::default();
        for datum in named {
            let mut content = catalogue.content(datum);
            if let (Content::Words(words), true) = (&mut content, Some(datum) == favourite) {
                words.resize(words.len().next_multiple_of(2), Word::Int(0));
            }
            statics.place(datum, content);
        }
        statics
    }

    pub fn place(&mut self, datum: Datum, content: Content) {
        self.offsets.insert(datum, self.size);
        self.size += content.size();
        self.data.push((datum, content));
    }

    pub fn offset(&self, datum: Datum) -> Option<u32> {
        self.offsets.get(&datum).copied()
    }

    /// Whether `$gp` itself is this descriptor.
    pub fn is_at_base(&self, datum: Datum) -> bool {
        matches!(datum, Datum::Descriptor(_)) && self.offset(datum) == Some(0)
    }

    /// The offset from `$gp`, if the datum has been placed within reach.
    pub fn near(&self, datum: Datum) -> Option<i32> {
        self.offset(datum).map(|offset| offset as i32).filter(|&offset| fits_signed(offset))
    }
}

impl Catalogue<'_> {
    pub fn global(&self, global: Global) -> Datum {
        match self.declarations.globals[global].ty {
            Type::F64 => Datum::FloatGlobal(global),
            ty if ty.is_reference() => Datum::Root(global),
            _ => Datum::Global(global),
        }
    }

    /// The machine word of an IR constant. For a double it is the address to load it from.
    pub fn constant(&self, op: Op) -> Word {
        Word::Address(Label::Data(match op {
            Op::Int(number) => return Word::Int(number),
            Op::Bool(truth) => return Word::Int(truth.into()),
            Op::Nil => return Word::Int(0),
            Op::Float(bits) => Datum::Float(bits.as_long() as u64),
            Op::Str(text) => Datum::Text(text),
            Op::EmptyArray(element) => Datum::EmptyArray(element),
            Op::Descriptor(class) => Datum::Descriptor(class),
            Op::Symbol(name) => match Symbol::from_name(self.declarations.text(name)) {
                Some(Symbol::Buffer(buffer)) => Datum::Buffer(buffer),
                Some(Symbol::Start(table)) => Datum::Start(table),
                Some(Symbol::End(table)) => Datum::End(table),
                Some(Symbol::Message(fault)) => Datum::Message(fault),
                Some(Symbol::TrapHandler) => return Word::Address(self.entry(Entry::HandleTrap)),
                other => unreachable!("the symbol {other:?} has no address"),
            },
            _ => unreachable!("{op:?} is not a constant"),
        }))
    }

    pub fn entry(&self, entry: Entry) -> Label {
        Label::Code(Owner::Function(self.runtime.find(entry).expect("it was linked")), 0)
    }

    /// The content of a datum that depends on neither the code nor the options.
    pub fn content(&self, datum: Datum) -> Content {
        let Self { declarations, classes, .. } = *self;
        let field = |field: Option<Field>| field.map_or(Word::Int(0), |field| address(Datum::ReferenceField(field)));
        Content::Words(match datum {
            Datum::Text(text) => return Content::Text(declarations.text(text).into()),
            Datum::Buffer(buffer) => return Content::Zeros(buffer.bytes()),
            Datum::Float(bits) => vec![Word::Int(bits as i32), Word::Int((bits >> 32) as i32)],
            Datum::FloatGlobal(_) => vec![Word::Int(0); 2],
            Datum::Global(global) | Datum::Root(global) => {
                vec![self.constant(declarations.globals[global].ty.default_value())]
            }
            Datum::EmptyArray(element) => vec![Word::Int(layout::array_kind(element)), Word::Int(0)],
            Datum::Descriptor(class) => {
                let method = |slot| match classes.hierarchy.resolve(class, slot) {
                    Some(func) => Word::Address(Label::Code(Owner::Function(func), 0)),
                    None => Word::Int(0),
                };
                let header = [field(classes.last_reference(class)), Word::Int(classes.size(class))];
                let mut words: Vec<Word> = classes.vtable(class).map(method).chain(header).collect();
                words.reverse();
                words
            }
            Datum::ReferenceField(this) => vec![
                Word::Int(classes.field_offset(this)),
                field(classes.reference_before(this)),
                self.constant(declarations.fields[this].ty.default_value()),
            ],
            Datum::Base | Datum::Start(_) | Datum::End(_) => Vec::new(),
            Datum::Message(_) | Datum::Shape(_) => unreachable!("{datum:?} is made with the code"),
        })
    }
}

pub fn address(datum: Datum) -> Word {
    Word::Address(Label::Data(datum))
}
