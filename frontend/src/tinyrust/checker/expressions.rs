//! Gives each expression its type.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::tinyrust::ast::{BinaryOperator, Expression, ExpressionKind, Operation, Precedence, UnaryOperator};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::model::Type;

impl Checker<'_, '_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Type {
        let (id, span) = (expression.id, expression.span);
        let ty = match expression.kind {
            _ if self.diagnostics.is_full() => Type::Error,
            ExpressionKind::Nil => Type::Nil,
            ExpressionKind::Bool(_) => Type::BOOL,
            ExpressionKind::Integer(_) => Type::I32,
            ExpressionKind::Long(_) => Type::I64,
            ExpressionKind::Float(_) => Type::F64,
            ExpressionKind::Character(_) => Type::CHAR,
            ExpressionKind::String(_) => Type::STR,
            ExpressionKind::SelfValue if self.method().has_self() => Type::Class(self.class()),
            ExpressionKind::SelfValue => self.report(self.without_object(catalogue::self_without_object(span))),
            ExpressionKind::Variable(name) => self.variable(name, span, id),
            ExpressionKind::Call(class, call) => self.call_without_receiver(class, call, id),
            ExpressionKind::New(call) => self.construction(call),
            ExpressionKind::NewArray(element, length) => {
                self.require(length, Type::I32);
                Type::Array(element)
            }
            ExpressionKind::Parenthesized(inner) => self.expression(inner),
            ExpressionKind::Unary(operator, operand) => {
                let found = self.expression(operand);
                let wanted = if operator == UnaryOperator::Not { Type::BOOL } else { arithmetic_type(found) };
                if self.operand_fits(operand, wanted, span.prefix(1)) { wanted } else { Type::Error }
            }
            ExpressionKind::Binary(first, operations) => self.binary(first, operations),
            ExpressionKind::Chain(head, links) => self.chain(head, links),
            ExpressionKind::Error => Type::Error,
        };
        self.model.types[id] = ty;
        ty
    }

    pub(super) fn require(&mut self, expression: &Expression, wanted: Type) {
        if let Some(error) = self.mismatch(expression, wanted) {
            self.report(error);
        }
    }

    /// Checks `expression`. If its type does not suit `wanted`, gives the error, for the caller to add the reason.
    pub(super) fn mismatch(&mut self, expression: &Expression, wanted: Type) -> Option<Diagnostic> {
        let (found, span) = (self.expression(expression), expression.span);
        if self.model.accepts(wanted, found)
            || matches!((wanted, &expression.kind), (Type::StrLiteral, ExpressionKind::String(_)))
        {
            return None;
        }
        let error = catalogue::type_mismatch(span, self.model.type_name(wanted), self.model.type_name(found));
        Some(self.explain_mismatch(error, expression, wanted))
    }

    fn explain_mismatch(&self, error: Diagnostic, expression: &Expression, wanted: Type) -> Diagnostic {
        let span = expression.span;
        match (wanted, self.model.types[expression.id], &expression.kind) {
            (_, Type::Void, _) => error.label(phrase::gives_no_value()),
            (Type::Primitive(primitive), Type::Nil, _) => error.help(phrase::never_nil(primitive.name())),
            (Type::STR, _, ExpressionKind::Character(character)) if *character != '"' => {
                error.requote(phrase::use_double_quotes(), span, "\"")
            }
            (Type::CHAR, _, ExpressionKind::String(text)) if text.chars().count() == 1 && *text != "'" => {
                error.requote(phrase::use_single_quotes(), span, "'")
            }
            (Type::BOOL, _, ExpressionKind::Integer(number @ (0 | 1))) => {
                error.did_you_mean(span, Some(if *number == 1 { "true" } else { "false" }))
            }
            (Type::Class(wanted), Type::Class(found), _) if self.model.is_subclass(wanted, found) => {
                error.help(phrase::no_downcasts(self.model.class_name(found), self.model.class_name(wanted)))
            }
            _ => error,
        }
    }

    fn binary(&mut self, first: &Expression, operations: &[Operation]) -> Type {
        let operands = || std::iter::once(first).chain(operations.iter().map(|operation| &operation.operand));
        for operand in operands() {
            self.expression(operand);
        }
        let number = arithmetic_type(self.model.types[first.id]);
        let (wanted, result) = match operations[0].operator.precedence() {
            Precedence::Equality => return self.equality(first, operations),
            Precedence::Or | Precedence::And => (Type::BOOL, Type::BOOL),
            Precedence::Ordering => (number, Type::BOOL),
            Precedence::Sum | Precedence::Product => (number, number),
        };
        let only_adds = operations.iter().all(|operation| operation.operator == BinaryOperator::Add);
        if only_adds && operands().any(|operand| self.model.types[operand.id] == Type::STR) {
            return self.report(self.string_sum(first, operations));
        }
        // One mistaken operator is one error, however many of its operands show it.
        let mut all_fit = self.operand_fits(first, wanted, operations[0].span);
        for (index, operation) in operations.iter().enumerate().skip(usize::from(!all_fit)) {
            let is_repeat =
                index > 0 && !all_fit && self.model.types[operation.operand.id] == self.model.types[first.id];
            all_fit &= is_repeat || self.operand_fits(&operation.operand, wanted, operation.span);
        }
        if all_fit { result } else { Type::Error }
    }

    /// Whether an operand that has been checked suits the operator at `operator`. If not, that is reported.
    fn operand_fits(&mut self, operand: &Expression, wanted: Type, operator: Span) -> bool {
        let found = self.model.types[operand.id];
        let fits = self.model.accepts(wanted, found);
        if !fits && !self.diagnostics.is_full() {
            let (wanted_name, found_name) = (self.model.type_name(wanted), self.model.type_name(found));
            let error = catalogue::operand_type(operand.span, self.text(operator), wanted_name, &found_name);
            self.report(self.explain_mismatch(error.label(phrase::has_type(&found_name)), operand, wanted));
        }
        fits
    }

    /// The error for `+` on strings, with the calls to `concat` if every operand is one.
    fn string_sum(&self, first: &Expression, operations: &[Operation]) -> Diagnostic {
        const MAX_REWRITTEN: usize = 16;
        let error = catalogue::string_sum(operations[0].span);
        let is_string = |operand: &Expression| self.model.types[operand.id] == Type::STR;
        if !is_string(first) || !operations.iter().all(|operation| is_string(&operation.operand)) {
            return error.help(phrase::print_separately());
        }
        if operations.len() > MAX_REWRITTEN {
            return error.help(phrase::use_concat());
        }
        let mut calls = self.text(first.span).to_owned();
        if let ExpressionKind::String(_) = first.kind {
            calls = format!("({calls})");
        }
        calls.extend(operations.iter().map(|operation| format!(".concat({})", self.text(operation.operand.span))));
        error.fix(phrase::use_concat(), first.span.to(operations[operations.len() - 1].operand.span), calls)
    }

    fn equality(&mut self, first: &Expression, operations: &[Operation]) -> Type {
        let (mut left, mut left_span) = (self.model.types[first.id], first.span);
        for Operation { span, operand, .. } in operations {
            let right = self.model.types[operand.id];
            let comparable = match (left, right) {
                (Type::Error, _) | (_, Type::Error) => true,
                (Type::Void, _) | (_, Type::Void) => false,
                (Type::Primitive(_), _) | (_, Type::Primitive(_)) => left == right,
                _ => true,
            };
            if !comparable && !self.diagnostics.is_full() {
                let (left_name, right_name) = (self.model.type_name(left), self.model.type_name(right));
                let error = catalogue::incomparable(*span, &left_name, &right_name)
                    .related(left_span, phrase::has_type(&left_name))
                    .related(operand.span, phrase::has_type(&right_name));
                self.report(if right == Type::Void { error } else { self.explain_mismatch(error, operand, left) });
            }
            (left, left_span) = (Type::BOOL, left_span.to(operand.span));
        }
        Type::BOOL
    }
}

/// The type that all the operands of arithmetic must have, given that of the first.
fn arithmetic_type(first: Type) -> Type {
    if matches!(first, Type::I64 | Type::F64) { first } else { Type::I32 }
}
