//! Where fields are in objects, and where slots are in vtables. A class extends its parent's layout in both.

use std::iter::repeat;

use ir::{Class, Declarations, EntitySet, Field, Hierarchy, Module, Op, SecondaryMap, Slot, Type};
use runtime::layout::VTABLE_OFFSET;

const HEADER_BYTES: i32 = 4;

pub struct Classes {
    pub hierarchy: Hierarchy,
    /// What the size of every instance is a multiple of: 8 if the heap holds any double, and otherwise 4.
    alignment: u32,
    shapes: SecondaryMap<Class, Shape>,
    field_offsets: SecondaryMap<Field, i32>,
    /// For a reference field, the one before it in its objects.
    earlier_references: SecondaryMap<Field, Option<Field>>,
    /// For a slot that is called, its offset in descriptors and the called slot before it.
    slots: SecondaryMap<Slot, (i32, Option<Slot>)>,
}

#[derive(Clone, Copy, Default)]
struct Shape {
    field_bytes: i32,
    last_field: Option<Field>,
    last_reference: Option<Field>,
    last_slot: Option<Slot>,
}

impl Classes {
    /// Slots that nothing calls take no room.
    pub fn new(module: &Module) -> Self {
        let declarations = &module.declarations;
        let mut called = EntitySet::new();
        let mut has_floats = declarations.fields.values().any(|field| field.ty == Type::F64);
        for (_, function) in module.functions() {
            for instruction in function.instructions() {
                match function.op(instruction) {
                    Op::CallVirtual(_, slot) => _ = called.insert(slot),
                    op => has_floats |= op == Op::NewArray(ir::Element::F64),
                }
            }
        }
        let hierarchy = Hierarchy::new(declarations);
        let mut shapes = SecondaryMap::<Class, Shape>::new();
        let (mut field_offsets, mut earlier_references) = (SecondaryMap::new(), SecondaryMap::new());
        let mut slots = SecondaryMap::<Slot, (i32, Option<Slot>)>::new();
        for &class in hierarchy.preorder() {
            let data = &declarations.classes[class];
            let mut shape = data.parent.map(|parent| shapes[parent]).unwrap_or_default();
            // Words come first, so that at most one gap is needed to align the doubles.
            let (floats, words): (Vec<Field>, Vec<Field>) =
                data.fields.iter().partition(|&&field| declarations.fields[field].ty == Type::F64);
            for (field, bytes) in words.into_iter().zip(repeat(4)).chain(floats.into_iter().zip(repeat(8))) {
                field_offsets[field] = (HEADER_BYTES + shape.field_bytes + bytes - 1) & -bytes;
                shape.field_bytes = field_offsets[field] + bytes - HEADER_BYTES;
                shape.last_field = Some(field);
                if declarations.fields[field].ty.is_reference() {
                    earlier_references[field] = shape.last_reference.replace(field);
                }
            }
            for &slot in data.slots.iter().filter(|&&slot| called.contains(slot)) {
                let offset = shape.last_slot.map_or(VTABLE_OFFSET, |earlier| slots[earlier].0 + 4);
                slots[slot] = (offset, shape.last_slot.replace(slot));
            }
            shapes[class] = shape;
        }
        Self { hierarchy, alignment: if has_floats { 8 } else { 4 }, shapes, field_offsets, earlier_references, slots }
    }

    /// The bytes of an instance, header included.
    pub fn size(&self, class: Class) -> i32 {
        ((HEADER_BYTES + self.shapes[class].field_bytes) as u32).next_multiple_of(self.alignment) as i32
    }

    pub fn field_offset(&self, field: Field) -> i32 {
        self.field_offsets[field]
    }

    pub fn slot_offset(&self, slot: Slot) -> i32 {
        self.slots[slot].0
    }

    /// Every field of an instance, last first. Ancestors that add none cost nothing.
    pub fn fields(&self, declarations: &Declarations, class: Class) -> impl Iterator<Item = Field> {
        let owner = |class: Class| self.shapes[class].last_field.map(|field| declarations.fields[field].class);
        let owners = std::iter::successors(owner(class), move |&class| owner(declarations.classes[class].parent?));
        owners.flat_map(|class| declarations.classes[class].fields.iter().rev().copied())
    }

    pub fn last_reference(&self, class: Class) -> Option<Field> {
        self.shapes[class].last_reference
    }

    pub fn reference_before(&self, field: Field) -> Option<Field> {
        self.earlier_references[field]
    }

    /// The slots of a class's vtable, last first.
    pub fn vtable(&self, class: Class) -> impl Iterator<Item = Slot> {
        std::iter::successors(self.shapes[class].last_slot, |&slot| self.slots[slot].1)
    }
}
