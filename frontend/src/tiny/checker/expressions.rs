//! The types of expressions.

use ir::{BinaryOp, Condition};

use super::typing::Typer;
use crate::diagnostic::Text;
use crate::source::Span;
use crate::spelling::nearest;
use crate::tiny::ast::{Expression, ExpressionKind, Operation, Operator, Selector};
use crate::tiny::catalogue::{self, phrase};
use crate::tiny::model::{Referent, Role};
use crate::tiny::types::{Form, Type};

fn is_number(ty: Type) -> bool {
    ty == Type::INT || ty == Type::REAL
}

impl Typer<'_, '_> {
    pub fn expression(&mut self, expression: &Expression) -> Type {
        let ty = match expression.kind {
            ExpressionKind::Integer(value) => {
                if value.is_none() {
                    let advice = || phrase::int_range(i32::MIN, i32::MAX);
                    self.limits.add(|| catalogue::integer_too_large(expression.span).help(advice()));
                }
                Type::INT
            }
            ExpressionKind::Real(_) => Type::REAL,
            ExpressionKind::Bool(_) => Type::BOOL,
            ExpressionKind::String(_) => Type::STRING,
            ExpressionKind::Null => Type::NULL,
            ExpressionKind::Error => Type::ERROR,
            ExpressionKind::Name(_) => self.variable(expression),
            ExpressionKind::Parenthesized(inner) => self.expression(inner),
            ExpressionKind::Negate(operand) => self.unary(expression.root(), operand, is_number, phrase::numbers),
            ExpressionKind::Not(operand) => {
                self.unary(expression.root(), operand, |ty| ty == Type::BOOL, phrase::booleans)
            }
            ExpressionKind::Access(base, selectors) => {
                selectors.iter().fold(self.expression(base), |ty, selector| self.select(ty, selector))
            }
            ExpressionKind::Chain(first, rest) => self.chain(first, rest),
        };
        self.model.expression_types[expression.id] = ty;
        ty
    }

    fn variable(&mut self, name: &Expression) -> Type {
        let Some(id) = self.model.bindings[name.id] else { return Type::ERROR };
        let entity = &self.model.entities[id];
        if let Role::Type | Role::Procedure(_) = entity.role {
            let (text, declared) = (self.text(name.span), entity.name.span);
            return self
                .fail(|_| catalogue::not_a_variable(name.span, text).related(declared, phrase::declared_here()));
        }
        self.referent = Referent::Variable(id);
        entity.ty
    }

    fn unary(&mut self, span: Span, operand: &Expression, allows: fn(Type) -> bool, wanted: fn() -> Text) -> Type {
        let (ty, operator) = (self.expression(operand), self.text(span));
        if ty == Type::ERROR || allows(ty) {
            return ty;
        }
        self.fail(|model| catalogue::bad_operand(span, operator, wanted(), model.spell(ty)))
    }

    fn select(&mut self, ty: Type, selector: &Selector) -> Type {
        let (form, span) = (self.model.types.forms[ty], selector.span());
        let index = if let Selector::Index(_, index) = selector { self.expression(index) } else { Type::INT };
        let (selected, referent) = match (selector, form) {
            _ if ty == Type::ERROR || index == Type::ERROR => return Type::ERROR,
            (Selector::Index(..), Form::Array(element, _)) if index == Type::INT => (element, Referent::Element),
            (Selector::Index(..), Form::Array(..)) => {
                return self.fail(|model| catalogue::bad_index(span, model.spell(index)));
            }
            (Selector::Index(..), _) => return self.fail(|model| catalogue::not_an_array(span, model.spell(ty))),
            (Selector::Dereference(_), Form::Pointer(pointer)) => {
                let base = self.model.types.bases[pointer];
                (base, Referent::Pointee(base))
            }
            (Selector::Dereference(_), _) => {
                return self.fail(|model| catalogue::bad_operand(span, "^", phrase::a_pointer(), model.spell(ty)));
            }
            (Selector::Field(field), Form::Struct(id))
                if let Some((index, found)) = self.model.types.field(id, field.name) =>
            {
                (found, Referent::Field(ty, index))
            }
            (Selector::Field(_), _) => return self.unknown_field(ty, span),
        };
        self.referent = referent;
        selected
    }

    fn unknown_field(&mut self, ty: Type, span: Span) -> Type {
        let name = self.text(span);
        self.fail(|model| {
            let error = catalogue::unknown_field(span, model.spell(ty), name);
            match model.types.forms[ty] {
                Form::Pointer(_) => error.help(phrase::dereference_first(name)),
                Form::Struct(id) => {
                    let fields = model.types.structs[id].iter().map(|(field, _)| model.names.text(field.name));
                    error.did_you_mean(span, nearest(name, fields))
                }
                _ => error,
            }
        })
    }

    fn chain(&mut self, first: &Expression, rest: &[Operation]) -> Type {
        let operands: Vec<_> = std::iter::once(first).chain(rest.iter().map(|operation| &operation.operand)).collect();
        let types: Vec<_> = operands.iter().map(|operand| self.expression(operand)).collect();
        if rest[0].operator.groups_from_the_right() {
            (0..rest.len()).rfold(types[rest.len()], |right, index| match rest[index].operator {
                Operator::Assign => self.assignment(operands[index], rest[index].span, types[index], right),
                _ => self.operation(&rest[index], types[index], right),
            })
        } else {
            rest.iter()
                .zip(&types[1..])
                .fold(types[0], |left, (operation, &right)| self.operation(operation, left, right))
        }
    }

    fn assignment(&mut self, target: &Expression, span: Span, wanted: Type, found: Type) -> Type {
        if wanted == Type::ERROR || found == Type::ERROR {
            Type::ERROR
        } else if !target.is_designator() {
            self.fail(|_| catalogue::needs_designator(span, "=").help(phrase::designator_rule()))
        } else if self.fit(wanted, found, false, span, None) {
            wanted
        } else {
            Type::ERROR
        }
    }

    fn operation(&mut self, &Operation { operator, span, .. }: &Operation, left: Type, right: Type) -> Type {
        let both = |test: &dyn Fn(Type) -> bool| test(left) && test(right);
        let is_pointer = |ty| matches!(self.model.types.forms[ty], Form::Pointer(_) | Form::Null);
        let wanted = match operator {
            _ if left == Type::ERROR || right == Type::ERROR => return Type::ERROR,
            Operator::Arithmetic(_) if both(&|ty| ty == Type::INT) => return Type::INT,
            Operator::Arithmetic(BinaryOp::Rem) => phrase::integers,
            Operator::Arithmetic(_) if both(&is_number) => return Type::REAL,
            Operator::Arithmetic(_) => phrase::numbers,
            Operator::Compare(Condition::Eq | Condition::Ne) if both(&is_pointer) => return Type::BOOL,
            Operator::Compare(_) if both(&is_number) || both(&|ty| ty == Type::STRING) => return Type::BOOL,
            _ if both(&|ty| ty == Type::BOOL) => return Type::BOOL,
            Operator::Compare(_) => {
                return self.fail(|model| catalogue::incomparable(span, model.spell(left), model.spell(right)));
            }
            _ => phrase::booleans,
        };
        let text = self.text(span);
        self.fail(|model| {
            let error = catalogue::bad_operands(span, text, wanted(), model.spell(left), model.spell(right));
            if let Operator::Logical(_) = operator { error.help(phrase::logic_binds_tightly()) } else { error }
        })
    }
}
