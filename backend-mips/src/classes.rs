//! Where fields are in objects, and where slots are in vtables. A class extends its parent's layout in both.

use ir::{Class, Declarations, EntitySet, Field, Hierarchy, Module, Op, SecondaryMap, Slot};
use runtime::layout::VTABLE_OFFSET;

pub struct Classes {
    pub hierarchy: Hierarchy,
    shapes: SecondaryMap<Class, Shape>,
    field_offsets: SecondaryMap<Field, i32>,
    /// For a reference field, the one before it in its objects.
    earlier_references: SecondaryMap<Field, Option<Field>>,
    /// For a slot that is called, its offset in descriptors and the called slot before it.
    slots: SecondaryMap<Slot, (i32, Option<Slot>)>,
}

#[derive(Clone, Copy, Default)]
struct Shape {
    field_count: i32,
    last_field: Option<Field>,
    last_reference: Option<Field>,
    last_slot: Option<Slot>,
}

impl Classes {
    /// Slots that nothing calls take no room.
    pub fn new(module: &Module) -> Self {
        let declarations = &module.declarations;
        let mut called = EntitySet::new();
        for (_, function) in module.functions() {
            for instruction in function.instructions() {
                if let Op::CallVirtual(_, slot) = function.op(instruction) {
                    called.insert(slot);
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
            for &field in &data.fields {
                shape.field_count += 1;
                shape.last_field = Some(field);
                field_offsets[field] = 4 * shape.field_count;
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
        Self { hierarchy, shapes, field_offsets, earlier_references, slots }
    }

    /// The bytes of an instance, header included.
    pub fn size(&self, class: Class) -> i32 {
        4 + 4 * self.shapes[class].field_count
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
