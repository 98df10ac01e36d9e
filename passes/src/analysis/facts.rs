//! What holds of a value wherever it is, by what the whole program can give it.
//!
//! The `infer-facts` pass computes facts. A function pass changes neither what a field may hold nor what a function is
//! passed or returns, so they last until a module pass that does not ask to keep them.

use ir::{Class, Declarations, Element, EntityRef, Field, Func, Function, Global, Hierarchy, Op, SecondaryMap, Value};
use rustc_hash::FxHashMap;

use super::Range;

/// The classes that the object behind a reference may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classes {
    /// There is no object.
    None,
    Exactly(Class),
    /// This class or a subclass.
    Below(Class),
    Any,
}

impl Classes {
    /// How far up the hierarchy a common ancestor is looked for.
    const CLIMB_LIMIT: usize = 32;

    /// A class that the object certainly is or inherits from.
    pub fn ancestor(self) -> Option<Class> {
        match self {
            Self::Exactly(class) | Self::Below(class) => Some(class),
            Self::None | Self::Any => None,
        }
    }

    pub(super) fn union(self, other: Self, declarations: &Declarations, hierarchy: &Hierarchy) -> Self {
        match (self, other) {
            (Self::None, only) | (only, Self::None) => only,
            _ if self == other => self,
            _ => (self.ancestor().zip(other.ancestor()))
                .and_then(|(ours, theirs)| {
                    let mut ancestors = declarations.ancestry(ours).take(Self::CLIMB_LIMIT);
                    ancestors.find(|&ancestor| hierarchy.is_subclass(theirs, ancestor))
                })
                .map_or(Self::Any, Self::Below),
        }
    }
}

/// What a reference may point to, as a set of classes for an object and of `new_array` instructions for an array. They
/// share bits when there are many, which only makes the set larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origins(pub(super) u64);

impl Origins {
    const COUNT: usize = u64::BITS as usize;
    pub(super) const NONE: Self = Self(0);
    pub const ANY: Self = Self(u64::MAX);

    pub(super) fn numbered(number: usize) -> Self {
        Self(1 << (number % Self::COUNT))
    }

    pub fn numbers(self) -> impl Iterator<Item = usize> {
        (0..Self::COUNT).filter(move |&number| self.intersects(Self::numbered(number)))
    }

    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn allows(self, class: Class) -> bool {
        self.intersects(Self::numbered(class.index()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fact {
    pub range: Range,
    pub classes: Classes,
    pub origins: Origins,
}

impl Fact {
    pub const UNKNOWN: Self = Self { range: Range::FULL, classes: Classes::Any, origins: Origins::ANY };
    /// Of a value that is never computed.
    pub(super) const NEVER: Self = Self { range: Range::EMPTY, classes: Classes::None, origins: Origins::NONE };

    /// What the opcode alone says of its result, if it is a constant or makes an object.
    #[inline]
    pub(super) fn of_op(op: Op, declarations: &Declarations) -> Option<Self> {
        let number = match op {
            Op::Int(number) => number.into(),
            Op::Long(bits) | Op::Float(bits) => bits.as_long(),
            Op::Bool(truth) => truth.into(),
            Op::Nil | Op::EmptyArray(_) => 0,
            Op::Str(text) => declarations.text(text).chars().count() as i64,
            Op::New(class) => {
                return Some(Self {
                    range: Range::NOT_NIL,
                    classes: Classes::Exactly(class),
                    origins: Origins::numbered(class.index()),
                });
            }
            _ => return None,
        };
        Some(Self { range: Range::exactly(number), ..Self::NEVER })
    }
}

/// Something that carries values from one function to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Holder {
    Field(Field),
    Global(Global),
    /// The elements of the arrays of `i64` that have this one of their [`Origins`].
    Longs(usize),
    Parameter(Func, Value),
    Result(Func),
}

pub struct Facts {
    pub hierarchy: Hierarchy,
    pub(super) fields: SecondaryMap<Field, Fact>,
    pub(super) globals: SecondaryMap<Global, Fact>,
    longs: [Range; Origins::COUNT],
    pub(super) results: SecondaryMap<Func, Fact>,
    /// For the parameters of functions and of blocks, and for new arrays.
    pub(super) values: FxHashMap<(Func, Value), Fact>,
    pub(super) size_groups: SecondaryMap<Field, Option<Field>>,
}

impl Facts {
    /// Facts that say only what each opcode says.
    pub fn unknown(declarations: &Declarations) -> Self {
        Self {
            hierarchy: Hierarchy::new(declarations),
            fields: SecondaryMap::with_default(Fact::UNKNOWN),
            globals: SecondaryMap::with_default(Fact::UNKNOWN),
            longs: [Range::FULL; Origins::COUNT],
            results: SecondaryMap::with_default(Fact::UNKNOWN),
            values: FxHashMap::default(),
            size_groups: SecondaryMap::new(),
        }
    }

    /// The fact of a value, without following its operands. Its range is never empty.
    #[inline]
    pub fn of(&self, declarations: &Declarations, func: Func, function: &Function, value: Value) -> Fact {
        let fact = match function.op(value) {
            Op::LoadField(field) => self.fields[field],
            Op::LoadGlobal(global) => self.globals[global],
            Op::LoadElement(Element::I64) => {
                let origins = self.of(declarations, func, function, function.operands(value)[0]).origins;
                let range = origins.numbers().map(|number| self.longs[number]).fold(Range::EMPTY, Range::union);
                Fact { range, ..Fact::UNKNOWN }
            }
            Op::Call(callee) => self.results[callee],
            Op::Parameter | Op::NewArray(_) => self.values.get(&(func, value)).copied().unwrap_or(Fact::UNKNOWN),
            op => Fact::of_op(op, declarations).unwrap_or(Fact::UNKNOWN),
        };
        let possible = Range::of_type(function.ty(value));
        let range = fact.range.intersection(possible);
        if range.is_empty() { Fact { range: possible, ..Fact::UNKNOWN } } else { Fact { range, ..fact } }
    }

    pub fn range_mut(&mut self, holder: Holder) -> &mut Range {
        let fact = match holder {
            Holder::Field(field) => &mut self.fields[field],
            Holder::Global(global) => &mut self.globals[global],
            Holder::Longs(number) => return &mut self.longs[number],
            Holder::Parameter(func, parameter) => self.values.entry((func, parameter)).or_insert(Fact::UNKNOWN),
            Holder::Result(func) => &mut self.results[func],
        };
        &mut fact.range
    }

    /// Names the group of a field that never changes after construction. In one object, the integers and the lengths
    /// of the arrays in the fields of a group are all equal.
    pub fn size_group(&self, field: Field) -> Option<Field> {
        self.size_groups[field]
    }
}
