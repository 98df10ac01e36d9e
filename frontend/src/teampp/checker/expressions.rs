//! Gives each expression its type.

use ir::{BinaryOp, Condition};

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::teampp::ast::{Expression, ExpressionKind, Operation, Operator};
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::model::Type;

impl Checker<'_, '_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Type {
        let ty = match expression.kind {
            _ if self.diagnostics.is_full() => Type::Error,
            ExpressionKind::Boolean(_) => Type::BOOLEAN,
            ExpressionKind::Integer(_) => Type::INTEGER,
            ExpressionKind::Real(_) => Type::FLOAT,
            ExpressionKind::Text(_) => Type::TEXT,
            ExpressionKind::Path(steps) => self.path(steps),
            ExpressionKind::Parenthesized(inner) => self.value(inner),
            ExpressionKind::Negate(operand) => match self.value(operand) {
                ty @ (Type::INTEGER | Type::FLOAT | Type::Error) => ty,
                ty => self.report(catalogue::unary_operand(operand.span, "-", self.model.type_name(ty))),
            },
            ExpressionKind::Binary(first, rest) => {
                let (mut ty, mut span) = (self.value(first), first.span);
                for operation in rest {
                    (ty, span) = (self.operation(ty, span, operation), span.to(operation.operand.span));
                }
                ty
            }
            ExpressionKind::Error => Type::Error,
        };
        self.model.types[expression.id] = ty;
        ty
    }

    /// Checks an expression whose value is needed, which rules out objects and calls without a result.
    pub(super) fn value(&mut self, expression: &Expression) -> Type {
        match (self.expression(expression), &expression.kind) {
            (Type::Void, ExpressionKind::Path([.., last])) => {
                self.report(catalogue::no_value(expression.span, self.text(last.name.span)))
            }
            (ty, _) => self.without_object(ty, expression.span),
        }
    }

    /// Checks `expression`. If its type is not `wanted`, gives the error, for the caller to add the reason.
    pub(super) fn mismatch(&mut self, expression: &Expression, wanted: Type) -> Option<Diagnostic> {
        let (found, span) = (self.value(expression), expression.span);
        if !found.conflicts_with(wanted) {
            return None;
        }
        let error = catalogue::type_mismatch(span, self.model.type_name(wanted), self.model.type_name(found));
        Some(match (wanted, found, expression.as_integer()) {
            (Type::FLOAT, Type::INTEGER, Some(_)) => error.fix(phrase::add(".0"), span.after(), ".0"),
            (Type::FLOAT, Type::INTEGER, None) => error.wrap(phrase::make_it_flotante(), "1.0 * (", span, ")"),
            (Type::BOOLEAN, _, Some(0)) => error.did_you_mean(span, Some("falso")),
            (Type::BOOLEAN, _, Some(1)) => error.did_you_mean(span, Some("verdadero")),
            _ => error,
        })
    }

    fn operation(&mut self, left: Type, left_span: Span, Operation { operator, span, operand }: &Operation) -> Type {
        let right = self.value(operand);
        let both = |ty| left == ty && right == ty;
        let are_numbers = left.is_number() && right.is_number();
        let names = [left, right].map(|ty| self.model.type_name(ty));
        let error = match operator {
            _ if left == Type::Error || right == Type::Error => return Type::Error,
            Operator::Arithmetic(_) if both(Type::INTEGER) => return Type::INTEGER,
            Operator::Arithmetic(_) if are_numbers => return Type::FLOAT,
            Operator::Arithmetic(BinaryOp::Add) if both(Type::TEXT) => return Type::TEXT,
            Operator::Compare(_) if are_numbers || both(Type::TEXT) => return Type::BOOLEAN,
            Operator::Compare(Condition::Eq | Condition::Ne) | Operator::Logical(_) if both(Type::BOOLEAN) => {
                return Type::BOOLEAN;
            }
            Operator::Compare(_) if left == Type::BOOLEAN && right.is_number() => {
                catalogue::incomparable(*span, names[0], names[1]).help(phrase::join_comparisons())
            }
            Operator::Compare(_) if left != right => catalogue::incomparable(*span, names[0], names[1]),
            _ => catalogue::binary_operands(*span, self.text(*span), names[0], names[1]),
        };
        self.report(
            error.related(left_span, phrase::has_type(names[0])).related(operand.span, phrase::has_type(names[1])),
        )
    }
}
