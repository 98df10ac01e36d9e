//! Tiny's types, and their structural compatibility.
//!
//! Through names, a type can be far deeper than the nesting limit, or have cycles, so nothing here recurses without a
//! bound. Compatibility is coinductive, as in Amadio and Cardelli (1993): a pair that has been met is assumed to hold.

use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::names::{Identifier, Name, Names};

/// A type is made after those that it contains, other than through a pointer.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Hash)]
pub struct Type(u32);
entity_impl!(Type, "type");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Pointer(u32);
entity_impl!(Pointer, "pointer");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Struct(u32);
entity_impl!(Struct, "struct");

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    /// Of what has an error already, which causes no other.
    Error,
    Int,
    Real,
    Bool,
    String,
    Null,
    Pointer(Pointer),
    Array(Type, i32),
    Struct(Struct),
}

impl Type {
    pub const ERROR: Self = Self(0);
    pub const INT: Self = Self(1);
    pub const REAL: Self = Self(2);
    pub const BOOL: Self = Self(3);
    pub const STRING: Self = Self(4);
    pub const NULL: Self = Self(5);
}

/// Whether a value of one type can be given to a place of another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    Fits,
    /// Only if the same memory were both an `int` and a `real`.
    AliasesWidened,
    Mismatch,
}

pub struct Types {
    pub forms: PrimaryMap<Type, Form>,
    /// What each pointer points at, which may be declared after it.
    pub bases: PrimaryMap<Pointer, Type>,
    pub structs: PrimaryMap<Struct, Vec<(Identifier, Type)>>,
    field_indices: FxHashMap<(Struct, Name), usize>,
    aliases: FxHashMap<Type, Name>,
    /// The questions of [`Types::fit`] whose answer is known to be [`Fit::Fits`].
    proven: FxHashSet<(Form, Form, bool)>,
}

impl Types {
    pub fn new() -> Self {
        Self {
            forms: [Form::Error, Form::Int, Form::Real, Form::Bool, Form::String, Form::Null].into_iter().collect(),
            bases: PrimaryMap::new(),
            structs: PrimaryMap::new(),
            field_indices: FxHashMap::default(),
            aliases: FxHashMap::default(),
            proven: FxHashSet::default(),
        }
    }

    /// The same type, which messages call `name`.
    pub fn alias(&mut self, ty: Type, name: Name) -> Type {
        if ty <= Type::NULL {
            return ty;
        }
        let alias = self.forms.push(self.forms[ty]);
        self.aliases.insert(alias, name);
        alias
    }

    pub fn add_struct(&mut self, fields: Vec<(Identifier, Type)>) -> Struct {
        let id = self.structs.next_key();
        for (index, (field, _)) in fields.iter().enumerate() {
            self.field_indices.entry((id, field.name)).or_insert(index);
        }
        self.structs.push(fields)
    }

    /// The index and type of the first field of that name.
    pub fn field(&self, id: Struct, name: Name) -> Option<(usize, Type)> {
        self.field_indices.get(&(id, name)).map(|&index| (index, self.structs[id][index].1))
    }

    /// How a `source` suits a `target`, which shares its memory if `is_aliased`.
    pub fn fit(&mut self, target: Type, source: Type, is_aliased: bool) -> Fit {
        let (mut pending, mut assumed, mut fit) = (vec![(target, source, is_aliased)], FxHashSet::default(), Fit::Fits);
        while let Some((target, source, is_aliased)) = pending.pop() {
            let question @ (target, source, _) = (self.forms[target], self.forms[source], is_aliased);
            if target == source || self.proven.contains(&question) || !assumed.insert(question) {
                continue;
            }
            match (target, source) {
                (Form::Real, Form::Int) if is_aliased => fit = Fit::AliasesWidened,
                (Form::Real, Form::Int) | (Form::Pointer(_), Form::Null) | (Form::Error, _) | (_, Form::Error) => {}
                (Form::Pointer(target), Form::Pointer(source)) => {
                    pending.push((self.bases[target], self.bases[source], true));
                }
                (Form::Array(target, wanted), Form::Array(source, found)) if wanted == found => {
                    pending.push((target, source, is_aliased));
                }
                (Form::Struct(target), Form::Struct(source))
                    if self.structs[target].len() == self.structs[source].len() =>
                {
                    let pairs = self.structs[target].iter().zip(&self.structs[source]);
                    pending.extend(pairs.map(|(target, source)| (target.1, source.1, is_aliased)));
                }
                _ => return Fit::Mismatch,
            }
        }
        if fit == Fit::Fits {
            self.proven.extend(assumed);
        }
        fit
    }

    /// The type as the source would spell it. A name stops the recursion, which thus follows the source's nesting.
    pub fn spell(&self, ty: Type, names: &Names) -> String {
        self.aliases.get(&ty).map_or_else(|| self.spell_out(ty, names), |&name| names.text(name).to_owned())
    }

    /// Likewise, without using the type's own name.
    pub fn spell_out(&self, ty: Type, names: &Names) -> String {
        match self.forms[ty] {
            Form::Error => "_".into(),
            Form::Int => "int".into(),
            Form::Real => "real".into(),
            Form::Bool => "bool".into(),
            Form::String => "string".into(),
            Form::Null => "null".into(),
            Form::Pointer(pointer) => format!("^{}", self.spell(self.bases[pointer], names)),
            Form::Array(element, size) => format!("{}[{size}]", self.spell(element, names)),
            Form::Struct(id) => {
                let spell =
                    |&(field, ty): &(Identifier, _)| format!("{} {}", self.spell(ty, names), names.text(field.name));
                format!("struct {{ {} }}", self.structs[id].iter().map(spell).collect::<Vec<_>>().join(", "))
            }
        }
    }
}
