//! Expressions, as values and as places.

use ir::{BinaryOp, Builder, Op, Value};

use super::Lowering;
use super::memory::{Home, Shape, advance, widen};
use crate::lowering::{Emit, Logic, Lower, Place};
use crate::source::Source;
use crate::tiny::ast::{Expression, ExpressionKind, Operation, Operator, Selector};
use crate::tiny::types::{Form, Type};

impl<'a> Lower<'a> for Lowering<'a> {
    type Expression = ExpressionKind<'a>;
    type Operator = Operator;

    fn source(&self) -> &'a Source {
        self.source
    }

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.builder
    }

    fn value(&mut self, expression: &Expression<'a>) -> Value {
        self.place(expression).load(&mut self.builder)
    }

    /// `and` and `or` evaluate both sides, so they are no control flow.
    fn logic(expression: &ExpressionKind<'a>) -> Logic<'a, Operator, ExpressionKind<'a>> {
        match *expression {
            ExpressionKind::Bool(truth) => Logic::Constant(truth),
            ExpressionKind::Parenthesized(inner) => Logic::Same(inner),
            ExpressionKind::Not(operand) => Logic::Not(operand),
            _ => Logic::Other,
        }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn shape(&self, expression: &Expression) -> Shape {
        self.memory.shape(self.model.expression_types[expression.id])
    }

    /// Evaluates an expression, up to where its value can be found.
    pub(super) fn place(&mut self, expression: &Expression<'a>) -> Place {
        Place::Temporary(match expression.kind {
            ExpressionKind::Integer(Some(number)) => self.builder.function.int(number),
            ExpressionKind::Real(number) => self.builder.function.float(number),
            ExpressionKind::Bool(truth) => self.builder.function.bool(truth),
            ExpressionKind::String(text) => self.builder.string(text),
            ExpressionKind::Null => self.builder.function.constant(Op::Nil),
            ExpressionKind::Name(_) => return self.variable(self.model.entity_of(expression.id)),
            ExpressionKind::Parenthesized(inner) => return self.place(inner),
            ExpressionKind::Access(base, selectors) => return self.access(base, selectors),
            ExpressionKind::Negate(operand) => {
                let value = self.value(operand);
                self.builder.negate(value)
            }
            ExpressionKind::Not(operand) => {
                let value = self.value(operand);
                self.builder.not(value)
            }
            ExpressionKind::Chain(first, rest) => match rest[0].operator {
                Operator::Assign => return self.assignments(first, rest),
                Operator::Logical(_) => {
                    let mut values = vec![self.value(first)];
                    values.extend(rest.iter().map(|operation| self.value(&operation.operand)));
                    let pairs = rest.iter().zip(&values);
                    pairs.rfold(values[rest.len()], |right, (operation, &left)| self.operate(operation, left, right))
                }
                _ => rest.iter().fold(self.value(first), |left, operation| {
                    let right = self.value(&operation.operand);
                    self.operate(operation, left, right)
                }),
            },
            ExpressionKind::Integer(None) | ExpressionKind::Error => unreachable!("the program has no errors"),
        })
    }

    fn operate(&mut self, operation: &Operation, left: Value, right: Value) -> Value {
        self.at(operation.span);
        let (builder, mut operands) = (&mut self.builder, [left, right]);
        let is_real = operands.iter().any(|&operand| builder.function.ty(operand) == Some(ir::Type::F64));
        if is_real {
            operands = operands.map(|operand| widen(builder, operand, ir::Type::F64));
        }
        let [left, right] = operands;
        match operation.operator {
            Operator::Compare(condition) => builder.compare_values(condition, left, right),
            Operator::Arithmetic(op) | Operator::Logical(op) => {
                if matches!(op, BinaryOp::Div | BinaryOp::Rem) && !is_real {
                    builder.check_divisor(right);
                }
                builder.binary(op, left, right)
            }
            Operator::Assign => unreachable!("assignment works on places"),
        }
    }

    /// Finds every target from the left, and then stores from the right.
    fn assignments(&mut self, first: &Expression<'a>, rest: &[Operation<'a>]) -> Place {
        let operands = std::iter::once(first).chain(rest.iter().map(|operation| &operation.operand));
        let places: Vec<_> = operands.map(|operand| (self.place(operand), self.shape(operand))).collect();
        let (place, _) = rest.iter().zip(&places).rfold(places[rest.len()], |source, (operation, &(target, shape))| {
            self.at(operation.span);
            if shape.is_scalar() {
                let value = self.duplicate(source, shape, Home::Slot);
                target.store(&mut self.builder, value);
                (Place::Temporary(value), shape)
            } else {
                self.memory.copy(&mut self.builder, (target, shape), source);
                (target, shape)
            }
        });
        place
    }

    /// What a new slot must hold to own a copy of `source`.
    pub(super) fn duplicate(&mut self, source: (Place, Shape), shape: Shape, home: Home) -> Value {
        let builder = &mut self.builder;
        if shape.is_scalar() && matches!(home, Home::Slot) {
            let value = source.0.load(builder);
            return widen(builder, value, shape.element.ty());
        }
        let fresh = self.memory.create(builder, shape, home);
        let target = home.open(builder, Place::Temporary(fresh));
        self.memory.copy(builder, (target, shape), source);
        fresh
    }

    fn access(&mut self, base: &Expression<'a>, selectors: &[Selector<'a>]) -> Place {
        let (mut place, shape) = (self.place(base), self.shape(base));
        if !base.is_designator() && !shape.is_scalar() {
            // The value of an assignment is not its target.
            let copy = self.duplicate((place, shape), shape, shape.home());
            place = shape.home().open(&mut self.builder, Place::Temporary(copy));
        }
        let start = (place, self.model.expression_types[base.id]);
        selectors.iter().fold(start, |(place, ty), selector| self.select(place, ty, selector)).0
    }

    fn select(&mut self, place: Place, ty: Type, selector: &Selector<'a>) -> (Place, Type) {
        let types = &self.model.types;
        match (selector, types.forms[ty]) {
            (Selector::Index(span, index), Form::Array(element, size)) => {
                let (mut index, size) = (self.value(index), self.builder.function.int(size));
                self.at(*span);
                self.builder.emit(Op::CheckBounds, &[index, size]);
                if let Some(stride) = self.memory.shape(element).length {
                    let stride = self.builder.function.int(stride);
                    index = self.builder.binary(BinaryOp::Mul, index, stride);
                }
                (advance(&mut self.builder, place, index), element)
            }
            (Selector::Field(field), Form::Struct(id)) if let Some((index, selected)) = types.field(id, field.name) => {
                let object = place.load(&mut self.builder);
                (self.memory.field(&mut self.builder, object, self.memory.record(ty), index), selected)
            }
            (Selector::Dereference(span), Form::Pointer(pointer)) => {
                let (object, base) = (place.load(&mut self.builder), types.bases[pointer]);
                self.at(*span);
                self.builder.emit(Op::CheckNil, &[object]);
                match types.forms[base] {
                    Form::Struct(_) => (Place::Temporary(object), base),
                    _ => (self.memory.field(&mut self.builder, object, self.memory.record(base), 0), base),
                }
            }
            _ => unreachable!("the selector suits its type"),
        }
    }
}
