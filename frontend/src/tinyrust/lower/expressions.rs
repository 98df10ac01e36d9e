//! Lowers expressions, from left to right. Each check is an instruction of its own, for the optimizer to prove away.

use ir::{BinaryOp, Condition, Fault, Op, Value};
use smallvec::SmallVec;

use super::{Lowering, Storage, element, ir_type};
use crate::lowering::{Emit, Lower, Place};
use crate::parsing::NodeId;
use crate::tinyrust::Mode;
use crate::tinyrust::ast::{
    BinaryOperator, Call, Expression, ExpressionKind, Link, LinkKind, Operation, Precedence, UnaryOperator,
};
use crate::tinyrust::model::{Body, ClassId, Meaning, Method, MethodId, Type};

type Operands = SmallVec<[Value; 8]>;

impl<'a> Lowering<'a> {
    /// The value of `expression`. That of a call to a `void` method has no type, and is never used.
    pub(super) fn expression(&mut self, expression: &Expression<'a>) -> Value {
        let (id, span) = (expression.id, expression.span);
        match expression.kind {
            ExpressionKind::Nil => self.builder.function.constant(Op::Nil),
            ExpressionKind::Bool(truth) => self.builder.function.bool(truth),
            ExpressionKind::Integer(number) => self.builder.function.int(number),
            ExpressionKind::Long(number) => self.builder.long(number),
            ExpressionKind::Float(number) => self.builder.float(number),
            ExpressionKind::Character(character) => self.builder.function.int(character as i32),
            ExpressionKind::String(text) => self.builder.string(text),
            ExpressionKind::SelfValue => self.self_value(),
            ExpressionKind::Variable(_) => {
                self.at(span);
                self.place(id, None).load(&mut self.builder)
            }
            ExpressionKind::Call(_, call) => {
                let method = self.callee(id);
                let receiver = self.model.methods[method].has_self().then(|| self.self_value());
                let operands = self.operands(receiver, &self.model.methods[method], call);
                self.invoke(method, self.method.owner, call, &operands)
            }
            ExpressionKind::New(call) => self.construction(call, self.model.types[id]),
            ExpressionKind::NewArray(primitive, length) => {
                let (length, zero) = (self.expression(length), self.builder.function.int(0));
                self.at(span);
                self.builder.check(Fault::NegativeSize, Condition::Ge, length, zero);
                self.builder.emit(Op::NewArray(element(primitive)), &[length])
            }
            ExpressionKind::Parenthesized(inner) | ExpressionKind::Unary(UnaryOperator::Plus, inner) => {
                self.expression(inner)
            }
            ExpressionKind::Unary(UnaryOperator::Negate, Expression { kind: ExpressionKind::Integer(number), .. }) => {
                self.builder.function.int(number.wrapping_neg())
            }
            ExpressionKind::Unary(UnaryOperator::Negate, operand) => {
                let operand = self.expression(operand);
                self.at(span);
                self.builder.negate(operand)
            }
            ExpressionKind::Unary(UnaryOperator::Not, operand) => {
                let operand = self.expression(operand);
                self.at(span);
                self.builder.not(operand)
            }
            ExpressionKind::Binary(first, rest) => match rest[0].operator.precedence() {
                Precedence::Or | Precedence::And => self.logical(expression),
                Precedence::Equality => self.equality(first, rest),
                Precedence::Ordering | Precedence::Sum | Precedence::Product => self.arithmetic(first, rest),
            },
            ExpressionKind::Chain(head, links) => self.chain(head, links),
            ExpressionKind::Error => unreachable!("a program with errors is not lowered"),
        }
    }

    pub(super) fn self_value(&self) -> Value {
        self.builder.function.parameters()[0]
    }

    /// The value of `expression` as one of type `wanted`.
    pub(super) fn converted(&mut self, expression: &Expression<'a>, wanted: Type) -> Value {
        let (value, found) = (self.expression(expression), self.model.types[expression.id]);
        if wanted == found {
            return value;
        }
        self.at(expression.span);
        self.convert(value, found, wanted)
    }

    fn convert(&mut self, value: Value, found: Type, wanted: Type) -> Value {
        match (found, wanted) {
            (Type::Nil, Type::Array(_)) => self.builder.function.constant(ir_type(wanted).default_value()),
            (Type::Array(_), Type::OBJECT) => {
                let unset = self.convert(value, Type::Nil, found);
                let is_unset = self.builder.compare(Condition::Eq, value, unset);
                let object = self.builder.emit(Op::Cast(ir::Type::Ref), &[value]);
                let nil = self.builder.function.constant(Op::Nil);
                self.builder.emit(Op::Select, &[is_unset, nil, object])
            }
            // With no downcasts, nothing can read a wrapped value again. Only its identity shows.
            (Type::Primitive(_), Type::OBJECT) => self.allocate(ClassId::OBJECT),
            _ => value,
        }
    }

    fn equality(&mut self, first: &Expression<'a>, rest: &[Operation<'a>]) -> Value {
        let (mut left, mut left_type) = (self.expression(first), self.model.types[first.id]);
        for Operation { operator, span, operand } in rest {
            let (right, right_type) = (self.expression(operand), self.model.types[operand.id]);
            let common = match (left_type, right_type) {
                (ty, Type::Nil) | (Type::Nil, ty) => ty,
                _ if left_type == right_type => left_type,
                _ => Type::OBJECT,
            };
            self.at(*span);
            let operands = [self.convert(left, left_type, common), self.convert(right, right_type, common)];
            let condition = if *operator == BinaryOperator::Equal { Condition::Eq } else { Condition::Ne };
            left = self.builder.compare_values(condition, operands[0], operands[1]);
            left_type = Type::BOOL;
        }
        left
    }

    fn arithmetic(&mut self, first: &Expression<'a>, rest: &[Operation<'a>]) -> Value {
        let (ty, first) = (ir_type(self.model.types[first.id]), self.expression(first));
        rest.iter().fold(first, |left, operation| {
            let right = self.expression(&operation.operand);
            let op = match operation.operator {
                BinaryOperator::Less => Op::Compare(Condition::Lt),
                BinaryOperator::LessEqual => Op::Compare(Condition::Le),
                BinaryOperator::Greater => Op::Compare(Condition::Gt),
                BinaryOperator::GreaterEqual => Op::Compare(Condition::Ge),
                BinaryOperator::Add => Op::Binary(BinaryOp::Add),
                BinaryOperator::Subtract => Op::Binary(BinaryOp::Sub),
                BinaryOperator::Multiply => Op::Binary(BinaryOp::Mul),
                BinaryOperator::Divide => Op::Binary(BinaryOp::Div),
                BinaryOperator::Remainder if ty == ir::Type::F64 => Op::Routine(ir::Routine::FloatRem),
                BinaryOperator::Remainder => Op::Binary(BinaryOp::Rem),
                _ => unreachable!("the operator does not take numbers only"),
            };
            self.at(operation.span);
            if matches!(op, Op::Binary(BinaryOp::Div | BinaryOp::Rem)) && self.mode != Mode::Library {
                self.builder.check_divisor(right);
            }
            self.builder.emit(op.for_type(ty), &[left, right])
        })
    }

    pub(super) fn chain(&mut self, head: &Expression<'a>, links: &[Link<'a>]) -> Value {
        let (mut value, mut ty) = (self.expression(head), self.model.types[head.id]);
        for (done, link) in links.iter().enumerate() {
            value = match link.kind {
                LinkKind::Attribute(_) => {
                    self.at(link.span);
                    self.check_nil(value, head, &links[..done]);
                    self.place(link.id, Some(value)).load(&mut self.builder)
                }
                LinkKind::Call(call) => {
                    let (id, class) =
                        (self.callee(link.id), if let Type::Class(class) = ty { Some(class) } else { None });
                    let method = &self.model.methods[id];
                    let operands = self.operands(method.has_self().then_some(value), method, call);
                    if class.is_some() {
                        self.check_nil(value, head, &links[..done]);
                    }
                    self.invoke(id, class, call, &operands)
                }
                LinkKind::Index(index) => {
                    let index = self.expression(index);
                    self.at(link.span);
                    self.builder.check_bounds(value, index);
                    Place::Element(value, index).load(&mut self.builder)
                }
            };
            ty = self.model.types[link.id];
        }
        value
    }

    /// Checks `object`, which is the value of `head` followed by `path`, unless that is just `self`.
    pub(super) fn check_nil(&mut self, object: Value, head: &Expression<'a>, path: &[Link<'a>]) {
        if !matches!((&head.kind, path), (ExpressionKind::SelfValue, [])) {
            self.builder.emit(Op::CheckNil, &[object]);
        }
    }

    /// The variable or the attribute that `node` names. An attribute is that of `object`, or else of `self`.
    pub(super) fn place(&self, node: NodeId, object: Option<Value>) -> Place {
        match self.model.meanings[node] {
            Meaning::Variable(index) => Place::Variable(self.variables[index as usize]),
            Meaning::Attribute(attribute) => match self.layout.attributes[attribute] {
                Storage::Field(field) => Place::Field(object.unwrap_or_else(|| self.self_value()), field),
                Storage::Global(global) => Place::Global(global),
            },
            Meaning::Method(_) | Meaning::Nothing => unreachable!("the name is a variable or an attribute"),
        }
    }

    fn callee(&self, node: NodeId) -> MethodId {
        let Meaning::Method(method) = self.model.meanings[node] else { unreachable!("the name is a method") };
        method
    }

    /// The receiver and the evaluated arguments of a call, at whose position this leaves the builder.
    fn operands(&mut self, receiver: Option<Value>, method: &Method, call: &Call<'a>) -> Operands {
        let arguments =
            call.arguments.iter().zip(&method.parameters).map(|(argument, &ty)| self.converted(argument, ty));
        let operands = receiver.into_iter().chain(arguments).collect();
        self.at(call.name.span);
        operands
    }

    /// Calls a method. Dispatch is on the static class of the receiver, which leaves the optimizer the fewest targets.
    fn invoke(&mut self, method: MethodId, class: Option<ClassId>, call: &Call<'a>, operands: &[Value]) -> Value {
        if let Body::Builtin(builtin) = self.model.methods[method].body {
            return self.builtin(builtin, call, operands);
        }
        let op = match (self.layout.slots[method], class) {
            (Some(slot), Some(class)) => {
                Op::CallVirtual(self.layout.class(self.model, class, self.builder.declarations), slot)
            }
            _ => Op::Call(self.layout.functions[method].expect("a method with a body has a function")),
        };
        self.builder.emit(op, operands)
    }

    fn construction(&mut self, call: &Call<'a>, ty: Type) -> Value {
        let Type::Class(class) = ty else { unreachable!("`new` gives an object") };
        let Some(constructor) = self.model.classes[class].constructor else {
            self.at(call.name.span);
            return self.allocate(class);
        };
        // Allocating after the arguments cannot be told from allocating before, and keeps one root fewer alive.
        let mut operands = self.operands(None, &self.model.methods[constructor], call);
        let object = self.allocate(class);
        operands.insert(0, object);
        self.invoke(constructor, None, call, &operands);
        object
    }

    fn allocate(&mut self, class: ClassId) -> Value {
        let class = self.layout.class(self.model, class, self.builder.declarations);
        self.builder.emit(Op::New(class), &[])
    }
}
