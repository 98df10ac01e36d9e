//! Lowers expressions, from left to right, and the calls to native functions.

use ir::{BinaryOp, Builder, Edge, Op, Routine, UnaryOp, Value};

use super::arithmetic::Operand;
use super::containers::Target;
use super::{Lowering, ir_type};
use crate::lowering::{Emit, Logic, Lower};
use crate::source::{Source, Span};
use crate::syscompiler::ast::{Expression, ExpressionKind};
use crate::syscompiler::model::{Meaning, Native};
use crate::syscompiler::types::{Operator, Primitive, Type};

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
        self.converted(expression, self.model.types[expression.id])
    }

    fn logic(expression: &ExpressionKind<'a>) -> Logic<'a, Operator, ExpressionKind<'a>> {
        match *expression {
            ExpressionKind::Binary(first, rest) => match rest[0].operator {
                Operator::And => Logic::And(first, rest),
                Operator::Or => Logic::Or(first, rest),
                _ => Logic::Other,
            },
            ExpressionKind::Not(operand) => Logic::Not(operand),
            ExpressionKind::Parenthesized(inner) => Logic::Same(inner),
            ExpressionKind::Boolean(truth) => Logic::Constant(truth),
            _ => Logic::Other,
        }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn converted(&mut self, expression: &Expression<'a>, wanted: Type) -> Value {
        let operand = self.operand(expression);
        self.convert(operand, wanted)
    }

    /// Evaluates `expression`. The value of a call without a result has no type, and is never used.
    pub(super) fn operand(&mut self, expression: &Expression<'a>) -> Operand {
        let (ty, span) = (self.model.types[expression.id], expression.span);
        let value = match expression.kind {
            ExpressionKind::Boolean(truth) => self.builder.function.bool(truth),
            ExpressionKind::Integer(number) => self.builder.long(number),
            ExpressionKind::Real(number) => self.builder.float(number),
            ExpressionKind::Character(character) => self.builder.function.int(character as i32),
            ExpressionKind::String(text) => self.builder.string(text),
            ExpressionKind::Variable(_) | ExpressionKind::Element(_) => {
                let target = self.target(expression);
                self.locate(target).load(&mut self.builder)
            }
            ExpressionKind::Call(name, arguments) => self.call(expression, name.span, arguments),
            ExpressionKind::NewVector(element, size) => {
                let size = self.index(size);
                self.at(span);
                self.new_vector(element, size)
            }
            ExpressionKind::NewList(_) => {
                self.at(span);
                self.default_value(ty)
            }
            ExpressionKind::Values(elements) => self.vector_of(expression, elements),
            ExpressionKind::Parenthesized(inner) => return self.operand(inner),
            ExpressionKind::Negate(Expression { kind: ExpressionKind::Integer(number), .. }) => {
                self.builder.long(-number)
            }
            ExpressionKind::Negate(operand) => {
                let operand = self.value(operand);
                self.builder.negate(operand)
            }
            ExpressionKind::Not(operand) => {
                let operand = self.value(operand);
                self.builder.not(operand)
            }
            ExpressionKind::Cast(_, operand) => {
                let operand = self.operand(operand);
                self.at(span);
                self.convert(operand, ty)
            }
            ExpressionKind::Update(operator, target) => {
                let target = self.target(target);
                let place = self.locate(target);
                let (old, one) = (place.load(&mut self.builder), self.builder.one(ir_type(ty)));
                let new = self.builder.binary(
                    if operator == Operator::Add { BinaryOp::Add } else { BinaryOp::Sub },
                    old,
                    one,
                );
                place.store(&mut self.builder, new);
                new
            }
            ExpressionKind::Binary(_, rest) if matches!(rest[0].operator, Operator::And | Operator::Or) => {
                self.logical(expression)
            }
            ExpressionKind::Binary(first, rest) => {
                let first = self.operand(first);
                return rest.iter().fold(first, |left, operation| {
                    let right = self.operand(&operation.operand);
                    self.at(operation.span);
                    self.operation(operation.operator, left, right)
                });
            }
            ExpressionKind::Choice(arms, otherwise) => self.choice(arms, otherwise, ty),
            ExpressionKind::Error => unreachable!("a faulty statement is not lowered"),
        };
        Operand::Value(value, ty)
    }

    fn choice(&mut self, arms: &[(Expression<'a>, Expression<'a>)], otherwise: &Expression<'a>, ty: Type) -> Value {
        let join = self.block();
        let result = self.builder.function.add_parameter(join, ir_type(ty));
        let give = |this: &mut Self, value, next| {
            let value = this.converted(value, ty);
            this.builder.jump(Edge::new(join, &[value]));
            this.builder.switch_to(next);
        };
        for (condition, value) in arms {
            let next = self.block();
            self.guard(condition, next);
            give(self, value, next);
        }
        give(self, otherwise, join);
        result
    }

    fn call(&mut self, call: &Expression<'a>, name: Span, arguments: &[Expression<'a>]) -> Value {
        let function = match self.model.meanings[call.id] {
            Meaning::Function(function) => function,
            Meaning::Native(native) => return self.native(native, name, arguments),
            Meaning::Variable(_) | Meaning::Nothing => unreachable!("the name is a function"),
        };
        let parameters = self.model.functions[function].parameters.unwrap_or_default();
        let pairs = arguments.iter().zip(parameters);
        let operands: Vec<_> = pairs.map(|(argument, parameter)| self.converted(argument, parameter.ty)).collect();
        self.at(name);
        self.builder.emit(Op::Call(self.layout.functions[function].expect("the function is callable")), &operands)
    }

    fn native(&mut self, native: Native, name: Span, arguments: &[Expression<'a>]) -> Value {
        let (first, ty) = (self.operand(&arguments[0]), self.model.types[arguments[0].id]);
        self.at(name);
        let value = match native {
            Native::WriteLine | Native::ToString => self.convert(first, Type::STRING),
            Native::Truncate => self.convert(first, Type::INT),
            _ => self.convert(first, ty),
        };
        match (native, ty) {
            (Native::WriteLine, _) => {
                self.builder.routine(Routine::PrintStr, &[value]);
                self.builder.print_text("\n")
            }
            (Native::Append, Type::List(element)) => {
                let item = self.converted(&arguments[1], Type::Primitive(element));
                self.at(name);
                self.append(value, element, item)
            }
            (Native::GetValue | Native::SetValue, Type::List(element)) => {
                let target = Target::Element { container: value, ty, index: self.index(&arguments[1]), span: name };
                let item = arguments.get(2).map(|item| self.converted(item, Type::Primitive(element)));
                let place = self.locate(target);
                match item {
                    Some(item) => place.store(&mut self.builder, item),
                    None => return place.load(&mut self.builder),
                }
                value
            }
            (Native::Length, _) => {
                let length = self.length(value, ty);
                self.builder.unary(UnaryOp::Widen, length)
            }
            (Native::ToLower, _) => self.builder.routine(Routine::StrLower, &[value]),
            (Native::ToUpper, _) => self.builder.routine(Routine::StrUpper, &[value]),
            (Native::ToCharArray, _) => self.characters(value),
            (Native::Round, Type::DOUBLE) => {
                let half = self.builder.float(0.5);
                let raised = self.builder.binary(BinaryOp::Add, value, half);
                let floor = self.builder.routine(Routine::Floor, &[raised]);
                self.builder.unary(UnaryOp::FloatToLong, floor)
            }
            (Native::ToString | Native::Truncate | Native::Round, _) => value,
            (Native::TypeOf, Type::Primitive(primitive)) => {
                self.builder.string(&Primitive::name(primitive).to_uppercase())
            }
            (Native::TypeOf, Type::Vector(_)) => self.builder.string("VECTOR"),
            (Native::TypeOf, _) => self.builder.string("LISTA"),
            (Native::Append | Native::GetValue | Native::SetValue, _) => unreachable!("the first argument is a list"),
        }
    }
}
