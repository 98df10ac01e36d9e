//! Where a value is kept.

use ir::{Builder, Element, Field, Global, Op, Type, Value, Variable};

/// Something that can be read and assigned. Any check that it needs has been made.
#[derive(Clone, Copy)]
pub enum Place {
    /// A value that is only read.
    Temporary(Value),
    Variable(Variable),
    Global(Global),
    /// Of an object.
    Field(Value, Field),
    /// An array and an index.
    Element(Value, Value),
}

impl Place {
    pub fn load(self, builder: &mut Builder) -> Value {
        match self {
            Self::Temporary(value) => value,
            Self::Variable(variable) => builder.get(variable),
            Self::Global(global) => builder.emit(Op::LoadGlobal(global), &[]),
            Self::Field(object, field) => builder.emit(Op::LoadField(field), &[object]),
            Self::Element(array, index) => builder.emit(Op::LoadElement(element_of(builder, array)), &[array, index]),
        }
    }

    pub fn store(self, builder: &mut Builder, value: Value) {
        match self {
            Self::Temporary(_) => unreachable!("a temporary is not assigned to"),
            Self::Variable(variable) => builder.set(variable, value),
            Self::Global(global) => _ = builder.emit(Op::StoreGlobal(global), &[value]),
            Self::Field(object, field) => _ = builder.emit(Op::StoreField(field), &[object, value]),
            Self::Element(array, index) => {
                builder.emit(Op::StoreElement(element_of(builder, array)), &[array, index, value]);
            }
        }
    }
}

fn element_of(builder: &Builder, array: Value) -> Element {
    let Some(Type::Array(element)) = builder.function.ty(array) else { unreachable!("only an array has elements") };
    element
}
