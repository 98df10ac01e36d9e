//! How Tiny's values are laid out in objects and arrays, and the code that makes and copies them.
//!
//! - A struct is an object. Structs whose fields are laid out alike share a class, so compatible types do too.
//! - An array, of however many dimensions, is a run of elements in one flat IR array.
//! - The [`Place`] of a struct is that of the reference to it, and the place of an array that of its first element.
//! - An aggregate owns its parts for life: assignment copies into them, so a reference to a part stays good.
//! - A pointer to a struct is its object. A pointer to anything else is an object with that as its one field.

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use ir::{
    BinaryOp, Builder, Class, Declarations, Element, Field, Func, FuncData, Op, Signature, Terminator, UnaryOp, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lowering::{Emit, Place};
use crate::tiny::model::{Model, Referent};
use crate::tiny::types::{Form, Type};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Record(u32);
entity_impl!(Record, "record");

/// A type, with all that does not affect its layout left out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Shape {
    /// Of the value itself, or of the innermost elements of an array, like `record`.
    pub element: Element,
    pub record: Option<Record>,
    /// How many innermost elements an array has. It saturates, at a length that no memory can hold.
    pub length: Option<i32>,
}

impl Shape {
    const fn scalar(element: Element) -> Self {
        Self { element, record: None, length: None }
    }

    pub fn is_scalar(self) -> bool {
        self.record.is_none() && self.length.is_none()
    }

    /// Where a value is kept unless it has to be aliased.
    pub fn home(self) -> Home {
        if self.length.is_some() { Home::Array } else { Home::Slot }
    }
}

/// Where a value is, given the slot of the variable or field that has it.
#[derive(Clone, Copy)]
pub enum Home {
    /// In the slot itself.
    Slot,
    /// In the one field of an object.
    Cell(Class, Field),
    /// In an array. A scalar is put in one so that it can be passed wherever an element can.
    Array,
}

impl Home {
    pub fn slot_type(self, shape: Shape) -> ir::Type {
        match self {
            Self::Slot => shape.element.ty(),
            Self::Cell(..) => ir::Type::Ref,
            Self::Array => ir::Type::Array(shape.element),
        }
    }

    /// The place of the value, for a slot that owns it.
    pub fn open(self, builder: &mut Builder, slot: Place) -> Place {
        match self {
            Self::Slot => slot,
            Self::Cell(_, field) => Place::Field(slot.load(builder), field),
            Self::Array => Place::Element(slot.load(builder), builder.function.int(0)),
        }
    }
}

/// The place so many elements further on in an array.
pub fn advance(builder: &mut Builder, place: Place, distance: Value) -> Place {
    let Place::Element(array, start) = place else { unreachable!("an array is a run of elements") };
    let is_first = start == builder.function.int(0);
    Place::Element(array, if is_first { distance } else { builder.binary(BinaryOp::Add, start, distance) })
}

/// Converts an `int` that is wanted as a `real`, and leaves any other value as it is.
pub fn widen(builder: &mut Builder, value: Value, wanted: ir::Type) -> Value {
    if builder.function.ty(value) == Some(wanted) { value } else { builder.unary(UnaryOp::IntToFloat, value) }
}

struct RecordData {
    class: Class,
    fields: Vec<(Field, Shape, Home)>,
}

/// A function for each struct, rather than code in place, keeps the program linear in the size of its types.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Helper {
    Create(Record),
    /// To the first from the second.
    Copy(Record, Record),
}

pub struct Memory {
    shapes: PrimaryMap<Type, Shape>,
    by_fields: FxHashMap<Vec<Shape>, Record>,
    records: PrimaryMap<Record, RecordData>,
    helpers: FxHashMap<Helper, Func>,
    /// The helpers that have been called, in the order of their functions.
    pub requested: Vec<(Func, Helper, ir::Position)>,
}

impl Memory {
    pub fn new(model: &Model, declarations: &mut Declarations) -> Self {
        let (types, mut shapes) = (&model.types, PrimaryMap::<Type, Shape>::new());
        let (mut by_fields, mut layouts) = (FxHashMap::default(), PrimaryMap::<Record, _>::new());
        let mut intern = |fields: Vec<Shape>, names: Vec<&str>| {
            let names: Vec<_> = names.into_iter().map(str::to_owned).collect();
            *by_fields.entry(fields.clone()).or_insert_with(|| layouts.push((fields, names)))
        };
        let mut structs = FxHashMap::default();
        for &form in types.forms.values() {
            shapes.push(match form {
                Form::Int => Shape::scalar(Element::I32),
                Form::Real => Shape::scalar(Element::F64),
                Form::Bool => Shape::scalar(Element::Bool),
                Form::String => Shape::scalar(Element::Str),
                Form::Pointer(_) | Form::Null | Form::Error => Shape::scalar(Element::Ref),
                Form::Array(element, size) => {
                    Shape { length: Some(shapes[element].length.unwrap_or(1).saturating_mul(size)), ..shapes[element] }
                }
                Form::Struct(id) => {
                    let record = *structs.entry(id).or_insert_with(|| {
                        let fields =
                            types.structs[id].iter().map(|&(field, ty)| (shapes[ty], model.names.text(field.name)));
                        let (fields, names) = fields.unzip();
                        intern(fields, names)
                    });
                    Shape { element: Element::Ref, record: Some(record), length: None }
                }
            });
        }
        for &base in types.bases.values().filter(|&&base| !matches!(types.forms[base], Form::Struct(_))) {
            intern(vec![shapes[base]], vec!["value"]);
        }

        let (records, helpers, requested) = Default::default();
        let mut memory = Self { shapes, by_fields, records, helpers, requested };
        let aliased: FxHashSet<_> = (model.references.iter())
            .filter(|&&(parameter, _)| memory.shape(model.entities[parameter].ty).is_scalar())
            .filter_map(|&(_, referent)| match referent {
                Referent::Field(ty, index) => Some((memory.record(ty), index)),
                Referent::Pointee(ty) => Some((memory.record(ty), 0)),
                Referent::Variable(_) | Referent::Element => None,
            })
            .collect();
        for (record, (shapes, names)) in layouts {
            let class = declarations.add_class(format!("Struct{}", record.index()), None);
            let fields = shapes.into_iter().zip(names).enumerate().map(|(index, (shape, name))| {
                let home = if aliased.contains(&(record, index)) { Home::Array } else { shape.home() };
                (declarations.add_field(class, name, home.slot_type(shape)), shape, home)
            });
            memory.records.push(RecordData { class, fields: fields.collect() });
        }
        memory
    }

    pub fn shape(&self, ty: Type) -> Shape {
        self.shapes[ty]
    }

    /// The layout of a struct, or of what a pointer to `ty` refers to.
    pub fn record(&self, ty: Type) -> Record {
        match self.shapes[ty] {
            Shape { record: Some(record), length: None, .. } => record,
            shape => self.by_fields[[shape].as_slice()],
        }
    }

    pub fn field(&self, builder: &mut Builder, object: Value, record: Record, index: usize) -> Place {
        let (field, _, home) = self.records[record].fields[index];
        home.open(builder, Place::Field(object, field))
    }

    /// What the slot of a new variable or field starts with.
    pub fn create(&mut self, builder: &mut Builder, shape: Shape, home: Home) -> Value {
        match (home, shape.record) {
            (Home::Slot, None) => builder.function.constant(shape.element.ty().default_value()),
            (Home::Slot, Some(record)) => self.call(builder, Helper::Create(record), &[]),
            (Home::Cell(class, _), _) => builder.emit(Op::New(class), &[]),
            (Home::Array, record) => {
                let length = builder.function.int(shape.length.unwrap_or(1));
                let array = builder.emit(Op::NewArray(shape.element), &[length]);
                if let Some(record) = record {
                    builder.count_up_to(length, |builder, index| {
                        let object = self.call(builder, Helper::Create(record), &[]);
                        Place::Element(array, index).store(builder, object);
                    });
                }
                array
            }
        }
    }

    /// Assigns a value of any type, widening where the shapes differ.
    pub fn copy(&mut self, builder: &mut Builder, (target, to): (Place, Shape), (source, from): (Place, Shape)) {
        if let Some(length) = to.length {
            let (length, [to, from]) =
                (builder.function.int(length), [to, from].map(|shape| Shape { length: None, ..shape }));
            builder.count_up_to(length, |builder, index| {
                let [target, source] = [target, source].map(|place| advance(builder, place, index));
                self.copy(builder, (target, to), (source, from));
            });
        } else if let (Some(to), Some(from)) = (to.record, from.record) {
            let objects = [target, source].map(|place| place.load(builder));
            self.call(builder, Helper::Copy(to, from), &objects);
        } else {
            let value = source.load(builder);
            let value = widen(builder, value, to.element.ty());
            target.store(builder, value);
        }
    }

    pub fn call(&mut self, builder: &mut Builder, helper: Helper, objects: &[Value]) -> Value {
        let func = *self.helpers.entry(helper).or_insert_with(|| {
            let (name, result) = match helper {
                Helper::Create(record) => (format!("struct.create{}", record.index()), Some(ir::Type::Ref)),
                Helper::Copy(to, from) => (format!("struct.copy{}_{}", to.index(), from.index()), None),
            };
            let signature = Signature { parameters: vec![ir::Type::Ref; objects.len()], result };
            let func = builder.declarations.functions.push(FuncData { name, signature });
            self.requested.push((func, helper, builder.position));
            func
        });
        builder.emit(Op::Call(func), objects)
    }

    /// Writes the body of a helper, which may request others.
    pub fn write(&mut self, builder: &mut Builder, helper: Helper) {
        let result = match helper {
            Helper::Create(record) => {
                let object = builder.emit(Op::New(self.records[record].class), &[]);
                for (field, shape, home) in self.records[record].fields.clone() {
                    if !shape.is_scalar() || matches!(home, Home::Array) {
                        let part = self.create(builder, shape, home);
                        Place::Field(object, field).store(builder, part);
                    }
                }
                Some(object)
            }
            Helper::Copy(to, from) => {
                for index in 0..self.records[to].fields.len() {
                    let [target, source] = [(0, to), (1, from)].map(|(parameter, record)| {
                        let object = builder.function.parameters()[parameter];
                        (self.field(builder, object, record, index), self.records[record].fields[index].1)
                    });
                    self.copy(builder, target, source);
                }
                None
            }
        };
        builder.terminate(Terminator::Return(result));
    }
}
