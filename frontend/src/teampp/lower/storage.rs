//! Makes variables, and finds their elements.
//!
//! An array of any number of dimensions is one flat array, in row-major order. Each index is checked against the
//! constant size of its dimension. Objects are made when their variables are, so no reference is ever nil.

use ir::{BinaryOp, Builder, Op, Terminator, UnaryOp, Value};

use super::{Layout, Lowering, element, is_allocated, storage_type};
use crate::lowering::{Emit, Lower, Place};
use crate::teampp::ast::Expression;
use crate::teampp::model::{ClassId, Type, VariableId};

impl Layout {
    fn new_object(&self, builder: &mut Builder, class: ClassId) -> Value {
        let object = builder.emit(Op::New(self.classes[class]), &[]);
        self.construct(builder, class, object);
        object
    }

    fn construct(&self, builder: &mut Builder, class: ClassId, object: Value) {
        if let Some(constructor) = self.constructors[class] {
            builder.emit(Op::Call(constructor), &[object]);
        }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn constructor(&mut self, class: ClassId) {
        let (class, object) = (&self.model.classes[class], self.own_object());
        class.parent.inspect(|&parent| self.layout.construct(&mut self.builder, parent, object));
        class.attributes.iter().for_each(|&attribute| self.create(attribute));
        self.builder.terminate(Terminator::Return(None));
    }

    /// Gives a variable its place, and its array or object. Any other default is the IR's own.
    pub(super) fn create(&mut self, id: VariableId) {
        let variable = &self.model.variables[id];
        if self.layout.fields[id].is_none() && !variable.is_shared {
            let local = self.builder.variable(storage_type(variable), Some(self.model.text(variable.name)));
            self.layout.places[id] = Some(Place::Variable(local));
        }
        if !is_allocated(variable) {
            return;
        }
        self.at(variable.name.span);
        let (layout, builder) = (&*self.layout, &mut self.builder);
        let value = match variable.ty {
            Type::Object(class) if variable.sizes.is_empty() => layout.new_object(builder, class),
            ty => {
                let count = builder.function.int(variable.sizes.iter().product());
                let array = builder.emit(Op::NewArray(element(ty)), &[count]);
                if let Type::Object(class) = ty {
                    builder.count_up_to(count, |builder, index| {
                        let object = layout.new_object(builder, class);
                        Place::Element(array, index).store(builder, object);
                    });
                }
                array
            }
        };
        self.place(id, None).store(&mut self.builder, value);
    }

    /// Where a whole variable is. An attribute is that of `object`, or else of the method's own.
    pub(super) fn place(&self, id: VariableId, object: Option<Value>) -> Place {
        match self.layout.fields[id] {
            Some(field) => Place::Field(object.unwrap_or_else(|| self.own_object()), field),
            None => self.layout.places[id].expect("the variable has been created"),
        }
    }

    /// Where a variable is, or its element at `indices`.
    pub(super) fn locate(&mut self, id: VariableId, object: Option<Value>, indices: &[Expression<'a>]) -> Place {
        let whole = self.place(id, object);
        let mut offset = None;
        for (expression, &size) in indices.iter().zip(&self.model.variables[id].sizes) {
            let wide = self.value(expression);
            self.at(expression.span);
            let builder = &mut self.builder;
            let (index, size) = (builder.unary(UnaryOp::Clamp, wide), builder.function.int(size));
            builder.emit(Op::CheckBounds, &[index, size]);
            offset = Some(offset.map_or(index, |outer| {
                let row = builder.binary(BinaryOp::Mul, outer, size);
                builder.binary(BinaryOp::Add, row, index)
            }));
        }
        offset.map_or(whole, |offset| Place::Element(whole.load(&mut self.builder), offset))
    }
}
