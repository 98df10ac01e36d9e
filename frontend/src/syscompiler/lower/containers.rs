//! Lowers vectors and lists.
//!
//! A vector is an array. A list is an object, never nil, with a count and an array that doubles when it is full.

use ir::{BinaryOp, Builder, Class, Condition, Fault, Field, Op, Routine, Terminator, UnaryOp, Value};

use super::{Lowering, element, ir_type};
use crate::lowering::{Emit, Lower, Place};
use crate::source::Span;
use crate::syscompiler::ast::{Expression, ExpressionKind};
use crate::syscompiler::model::{Meaning, VariableId};
use crate::syscompiler::types::{Primitive, Type};

/// What a list's array gains on top of doubling, which is also its first size.
const GROWTH: i32 = 4;

#[derive(Clone, Copy)]
pub(super) struct ListClass {
    class: Class,
    count: Field,
    items: Field,
}

/// A variable or an element, evaluated but not yet checked. What is assigned to it may still make a list longer.
#[derive(Clone, Copy)]
pub(super) enum Target {
    Variable(VariableId, Span),
    Element { container: Value, ty: Type, index: Value, span: Span },
}

impl<'a> Lowering<'a> {
    pub(super) fn target(&mut self, expression: &Expression<'a>) -> Target {
        match (&expression.kind, self.model.meanings[expression.id]) {
            (ExpressionKind::Element(element), _) => Target::Element {
                container: self.value(&element.container),
                ty: self.model.types[element.container.id],
                index: self.index(element.index),
                span: element.brackets,
            },
            (_, Meaning::Variable(variable)) => Target::Variable(variable, expression.span),
            _ => unreachable!("a target is a variable or an element"),
        }
    }

    /// An index or a size, as an `i32` that is out of range if the `int` is.
    pub(super) fn index(&mut self, expression: &Expression<'a>) -> Value {
        let wide = self.converted(expression, Type::INT);
        self.builder.unary(UnaryOp::Clamp, wide)
    }

    pub(super) fn locate(&mut self, target: Target) -> Place {
        match target {
            Target::Variable(variable, span) => {
                self.at(span);
                self.variable(variable)
            }
            Target::Element { container, ty, index, span } => {
                self.at(span);
                let length = self.length(container, ty);
                self.builder.emit(Op::CheckBounds, &[index, length]);
                let Type::List(primitive) = ty else { return Place::Element(container, index) };
                let items = self.list_class(primitive).items;
                Place::Element(self.builder.emit(Op::LoadField(items), &[container]), index)
            }
        }
    }

    /// Of a string, a vector or a list, as an `i32`.
    pub(super) fn length(&mut self, value: Value, ty: Type) -> Value {
        let op =
            if let Type::List(primitive) = ty { Op::LoadField(self.list_class(primitive).count) } else { Op::Length };
        self.builder.emit(op, &[value])
    }

    pub(super) fn default_value(&mut self, ty: Type) -> Value {
        match ty {
            Type::BOOLEAN => self.builder.function.bool(true),
            Type::List(primitive) => {
                let class = self.list_class(primitive).class;
                self.builder.emit(Op::New(class), &[])
            }
            _ => self.builder.function.constant(ir_type(ty).default_value()),
        }
    }

    pub(super) fn new_vector(&mut self, primitive: Primitive, size: Value) -> Value {
        let zero = self.builder.function.int(0);
        self.builder.check(Fault::NegativeSize, Condition::Ge, size, zero);
        let vector = self.builder.emit(Op::NewArray(element(primitive)), &[size]);
        if primitive == Primitive::Boolean {
            let default = self.default_value(Type::BOOLEAN);
            self.builder.count_up_to(size, |builder, index| Place::Element(vector, index).store(builder, default));
        }
        vector
    }

    pub(super) fn vector_of(&mut self, whole: &Expression, elements: &[Expression<'a>]) -> Value {
        let Type::Vector(primitive) = self.model.types[whole.id] else { unreachable!("values make a vector") };
        let size = self.builder.function.int(elements.len() as i32);
        self.at(whole.span);
        let vector = self.builder.emit(Op::NewArray(element(primitive)), &[size]);
        for (index, value) in (0..).zip(elements) {
            let (index, value) = (self.builder.function.int(index), self.converted(value, Type::Primitive(primitive)));
            Place::Element(vector, index).store(&mut self.builder, value);
        }
        vector
    }

    fn list_class(&mut self, primitive: Primitive) -> ListClass {
        let declarations = &mut self.builder.declarations;
        *self.layout.lists[primitive as usize].get_or_insert_with(|| {
            let class = declarations.add_class(format!("DynamicList_{}", primitive.name()), None);
            let count = declarations.add_field(class, "count", ir::Type::I32);
            ListClass { class, count, items: declarations.add_field(class, "items", ir_type(Type::Vector(primitive))) }
        })
    }

    /// Gives the list back.
    pub(super) fn append(&mut self, list: Value, primitive: Primitive, item: Value) -> Value {
        let class = self.list_class(primitive);
        let (count_field, items_field) = (Place::Field(list, class.count), Place::Field(list, class.items));
        let (grow, store) = (self.block(), self.block());
        let builder = &mut self.builder;
        let (count, items) = (count_field.load(builder), items_field.load(builder));
        let capacity = builder.emit(Op::Length, &[items]);
        let has_room = builder.compare(Condition::Lt, count, capacity);
        builder.branch(has_room, store, grow);

        // Memory runs out long before this wraps.
        builder.switch_to(grow);
        let (doubled, growth) = (builder.binary(BinaryOp::Add, capacity, capacity), builder.function.int(GROWTH));
        let capacity = builder.binary(BinaryOp::Add, doubled, growth);
        let larger = builder.emit(Op::NewArray(element(primitive)), &[capacity]);
        self.layout.helpers.call(builder, &format!("{}.copy", primitive.name()), &[items, larger], None, copy_elements);
        items_field.store(builder, larger);
        builder.jump(store);

        builder.switch_to(store);
        Place::Element(items_field.load(builder), count).store(builder, item);
        let one = builder.function.int(1);
        let count = builder.binary(BinaryOp::Add, count, one);
        count_field.store(builder, count);
        list
    }

    /// The list of a string's characters.
    pub(super) fn characters(&mut self, text: Value) -> Value {
        let (class, builder) = (self.list_class(Primitive::Char), &mut self.builder);
        let count = builder.emit(Op::Length, &[text]);
        let items = builder.emit(Op::NewArray(element(Primitive::Char)), &[count]);
        builder.count_up_to(count, |builder, index| {
            let character = builder.routine(Routine::StrCharAt, &[text, index]);
            Place::Element(items, index).store(builder, character);
        });
        let list = builder.emit(Op::New(class.class), &[]);
        Place::Field(list, class.count).store(builder, count);
        Place::Field(list, class.items).store(builder, items);
        list
    }
}

fn copy_elements(builder: &mut Builder) {
    let &[from, to] = builder.function.parameters() else { unreachable!("a copy has two operands") };
    let length = builder.emit(Op::Length, &[from]);
    builder.count_up_to(length, |builder, index| {
        let item = Place::Element(from, index).load(builder);
        Place::Element(to, index).store(builder, item);
    });
    builder.terminate(Terminator::Return(None));
}
