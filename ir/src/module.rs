//! A whole program.

use std::sync::Arc;

use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;

use crate::{Class, Field, Func, Function, Global, Slot, Text, Type};

/// A whole program. Its `Display` is the text form.
///
/// Declarations and bodies stand apart so that a pass can read the first while it rewrites one of the second.
#[derive(Clone, Default)]
pub struct Module {
    pub declarations: Declarations,
    /// `None` for a function that has been deleted, so that the others keep their numbers.
    pub bodies: PrimaryMap<Func, Option<Function>>,
    /// The functions that are called from outside, whose signatures are therefore fixed. The first is `main`.
    pub exports: Vec<Func>,
}

/// All that instructions refer to outside their own function.
///
/// Names are made of letters, digits, `_` and `.`, and are unique within their table, or for fields and slots within
/// their class.
#[derive(Clone)]
pub struct Declarations {
    pub functions: PrimaryMap<Func, FuncData>,
    pub classes: PrimaryMap<Class, ClassData>,
    pub fields: PrimaryMap<Field, FieldData>,
    pub slots: PrimaryMap<Slot, SlotData>,
    pub globals: PrimaryMap<Global, GlobalData>,
    texts: PrimaryMap<Text, Arc<str>>,
    interned: FxHashMap<Arc<str>, Text>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Option<Type>,
}

#[derive(Clone)]
pub struct FuncData {
    pub name: String,
    pub signature: Signature,
}

/// What a class adds to its parent. Nothing inherited is repeated, so that deep hierarchies take linear space.
#[derive(Clone)]
pub struct ClassData {
    pub name: String,
    pub parent: Option<Class>,
    pub fields: Vec<Field>,
    /// The slots that it introduces.
    pub slots: Vec<Slot>,
    /// The vtable entries that it fills, for slots of its own or of an ancestor.
    pub methods: Vec<(Slot, Func)>,
}

#[derive(Clone)]
pub struct FieldData {
    /// Without the name of its class.
    pub name: String,
    pub class: Class,
    pub ty: Type,
}

#[derive(Clone)]
pub struct SlotData {
    /// Without the name of its class.
    pub name: String,
    pub class: Class,
    /// The receiver is the first parameter.
    pub signature: Signature,
}

#[derive(Clone)]
pub struct GlobalData {
    pub name: String,
    pub ty: Type,
}

impl Module {
    /// Adds a function, whose body is then given with [`Module::define`].
    pub fn declare(&mut self, name: impl Into<String>, signature: Signature) -> Func {
        self.bodies.push(None);
        self.declarations.functions.push(FuncData { name: name.into(), signature })
    }

    pub fn define(&mut self, func: Func, body: Function) {
        self.bodies[func] = Some(body);
    }

    /// The function that the program starts in, which takes and returns nothing.
    pub fn main(&self) -> Func {
        self.exports[0]
    }

    pub fn body(&self, func: Func) -> &Function {
        self.bodies[func].as_ref().expect("a deleted function is not referred to")
    }

    pub fn body_mut(&mut self, func: Func) -> &mut Function {
        self.bodies[func].as_mut().expect("a deleted function is not referred to")
    }

    /// The functions that have not been deleted.
    pub fn functions(&self) -> impl Iterator<Item = (Func, &Function)> {
        self.bodies.iter().filter_map(|(func, body)| Some((func, body.as_ref()?)))
    }
}

impl Default for Declarations {
    fn default() -> Self {
        let mut declarations = Self {
            functions: PrimaryMap::new(),
            classes: PrimaryMap::new(),
            fields: PrimaryMap::new(),
            slots: PrimaryMap::new(),
            globals: PrimaryMap::new(),
            texts: PrimaryMap::new(),
            interned: FxHashMap::default(),
        };
        declarations.intern("");
        declarations
    }
}

impl Declarations {
    pub fn intern(&mut self, text: &str) -> Text {
        if let Some(&known) = self.interned.get(text) {
            return known;
        }
        let shared: Arc<str> = text.into();
        let id = self.texts.push(shared.clone());
        self.interned.insert(shared, id);
        id
    }

    pub fn text(&self, text: Text) -> &str {
        &self.texts[text]
    }

    pub fn add_class(&mut self, name: impl Into<String>, parent: Option<Class>) -> Class {
        self.classes.push(ClassData { name: name.into(), parent, fields: vec![], slots: vec![], methods: vec![] })
    }

    pub fn add_field(&mut self, class: Class, name: impl Into<String>, ty: Type) -> Field {
        let field = self.fields.push(FieldData { name: name.into(), class, ty });
        self.classes[class].fields.push(field);
        field
    }

    pub fn add_slot(&mut self, class: Class, name: impl Into<String>, signature: Signature) -> Slot {
        let slot = self.slots.push(SlotData { name: name.into(), class, signature });
        self.classes[class].slots.push(slot);
        slot
    }

    pub fn add_global(&mut self, name: impl Into<String>, ty: Type) -> Global {
        self.globals.push(GlobalData { name: name.into(), ty })
    }

    /// A class, then its parent, and so on up to the root.
    pub fn ancestry(&self, class: Class) -> impl Iterator<Item = Class> {
        std::iter::successors(Some(class), |&class| self.classes[class].parent)
    }

    /// `Class.field`.
    pub fn field_name(&self, field: Field) -> String {
        let field = &self.fields[field];
        format!("{}.{}", self.classes[field.class].name, field.name)
    }

    /// `Class.method`.
    pub fn slot_name(&self, slot: Slot) -> String {
        let slot = &self.slots[slot];
        format!("{}.{}", self.classes[slot.class].name, slot.name)
    }
}
