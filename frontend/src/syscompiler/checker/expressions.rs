//! Gives each expression its type.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::names::Name;
use crate::source::Span;
use crate::spelling;
use crate::syscompiler::ast::{Element, Expression, ExpressionKind};
use crate::syscompiler::catalogue::{self, phrase};
use crate::syscompiler::model::Meaning;
use crate::syscompiler::types::{Operator, Type};

impl Checker<'_, '_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Type {
        let span = expression.span;
        let ty = match expression.kind {
            ExpressionKind::Boolean(_) => Type::BOOLEAN,
            ExpressionKind::Integer(_) => Type::INT,
            ExpressionKind::Real(_) => Type::DOUBLE,
            ExpressionKind::Character(_) => Type::CHAR,
            ExpressionKind::String(_) => Type::STRING,
            ExpressionKind::Variable(name) => self.variable(name, expression),
            ExpressionKind::Element(element) => self.element(element),
            ExpressionKind::Call(name, arguments) => self.call(name, arguments, expression.id),
            ExpressionKind::NewVector(element, size) => {
                self.require(size, Type::INT);
                Type::Vector(element)
            }
            ExpressionKind::NewList(element) => Type::List(element),
            ExpressionKind::Values(_) => unreachable!("a declaration checks its own values"),
            ExpressionKind::Parenthesized(inner) => self.expression(inner),
            ExpressionKind::Negate(operand) => self.number(operand, "-"),
            ExpressionKind::Update(Operator::Add, target) => self.number(target, "++"),
            ExpressionKind::Update(_, target) => self.number(target, "--"),
            ExpressionKind::Not(operand) => match self.expression(operand) {
                found @ (Type::BOOLEAN | Type::Error) => found,
                found => self.report(catalogue::unary_operand(operand.span, "!", found)),
            },
            ExpressionKind::Cast(target, operand) => match (self.expression(operand), Type::Primitive(target)) {
                (found, target) if found.casts_to(target) => target,
                (found, target) => self.report(catalogue::invalid_cast(span, found, target)),
            },
            ExpressionKind::Binary(first, rest) => {
                let start = (self.expression(first), first.span);
                let (ty, _) = rest.iter().fold(start, |left, operation| {
                    self.expression(&operation.operand);
                    let ty = self.operation(operation.operator, operation.span, left, &operation.operand);
                    (ty, first.span.to(operation.operand.span))
                });
                ty
            }
            ExpressionKind::Choice(arms, otherwise) => self.choice(arms, otherwise),
            ExpressionKind::Error => Type::Error,
        };
        self.is_faulty |= ty == Type::Error;
        self.model.types[expression.id] = ty;
        ty
    }

    pub(super) fn require(&mut self, expression: &Expression, wanted: Type) {
        self.expression(expression);
        if let Some(error) = self.mismatch(expression, wanted) {
            self.report(error);
        }
    }

    /// The error, for the caller to add its reason to, if an expression that has been checked does not suit `wanted`.
    pub(super) fn mismatch(&self, expression: &Expression, wanted: Type) -> Option<Diagnostic> {
        let (found, span) = (self.model.types[expression.id], expression.span);
        if wanted.accepts(found) {
            return None;
        }
        let error = catalogue::type_mismatch(span, wanted, found);
        let is_simple = !matches!(expression.kind, ExpressionKind::Binary(..) | ExpressionKind::Choice(..));
        Some(match (wanted, &expression.kind) {
            _ if found == Type::Void => error.label(phrase::gives_no_value()),
            (Type::STRING, ExpressionKind::Character(character)) if *character != '"' => {
                error.requote(phrase::string_in_double_quotes(), span, "\"")
            }
            (Type::CHAR, ExpressionKind::String(text)) if text.chars().count() == 1 && *text != "'" => {
                error.requote(phrase::use_single_quotes(), span, "'")
            }
            (Type::BOOLEAN, ExpressionKind::Integer(number @ (0 | 1))) => {
                error.did_you_mean(span, Some(if *number == 1 { "true" } else { "false" }))
            }
            (Type::STRING, _) if found.casts_to(wanted) => error.wrap(phrase::use_to_string(), "toString(", span, ")"),
            _ if found.casts_to(wanted) && is_simple => {
                error.fix(phrase::cast_it(wanted), span.before(), format!("({wanted}) "))
            }
            _ if found.casts_to(wanted) => error.wrap(phrase::cast_it(wanted), &format!("({wanted}) ("), span, ")"),
            _ => error,
        })
    }

    pub(super) fn condition(&mut self, condition: &Expression) {
        let found = self.expression(condition);
        if !Type::BOOLEAN.accepts(found) {
            let error = catalogue::condition_mismatch(condition.span, Type::BOOLEAN, found);
            let place = condition.span.after();
            self.report(if found.is_number() {
                error.fix(phrase::compare_explicitly(), place, " != 0")
            } else {
                error
            });
        }
    }

    fn variable(&mut self, name: Name, expression: &Expression) -> Type {
        let Some(id) = self.scopes.lookup(name) else { return self.unknown_variable(name, expression.span) };
        let variable = &mut self.model.variables[id];
        variable.is_shared |= variable.owner != self.context.function;
        self.model.meanings[expression.id] = Meaning::Variable(id);
        variable.ty
    }

    fn unknown_variable(&mut self, name: Name, span: Span) -> Type {
        if !self.unknowns.is_news(name, self.diagnostics) || !self.braces_match {
            return Type::Error;
        }
        let error = catalogue::unknown_variable(span, self.text(span));
        if let Some(declaration) = self.globals[name] {
            return self.report(error.related(declaration, phrase::declared_further_down()));
        }
        if self.functions[name].is_some() {
            return self.report(error.fix(phrase::call_the_function(), span.after(), "()"));
        }
        let known = self.scopes.values().map(|id| self.text(self.model.variables[id].name.span));
        let meant = spelling::nearest(self.text(span), ["true", "false"].into_iter().chain(known));
        self.report(error.label(phrase::not_declared()).did_you_mean(span, meant))
    }

    fn element(&mut self, &Element { ref container, index, is_of_list, brackets }: &Element) -> Type {
        let found = self.expression(container);
        self.require(index, Type::INT);
        let (spelling, wanted) =
            if is_of_list { ("[[ ]]", phrase::a_list as fn() -> _) } else { ("[ ]", phrase::a_vector as _) };
        let error = || catalogue::not_indexable(brackets, spelling, wanted(), found);
        let error = match (found, is_of_list) {
            (Type::Vector(element), false) | (Type::List(element), true) => return Type::Primitive(element),
            (Type::Error, _) => return Type::Error,
            (Type::Vector(_), true) => error().requote(phrase::use_single_brackets(), brackets, ""),
            (Type::List(_), false) => error().wrap(phrase::use_double_brackets(), "[", brackets, "]"),
            (Type::STRING, _) => error().help(phrase::use_to_char_array()),
            _ => error(),
        };
        self.report(error.related(container.span, phrase::has_type(found)))
    }

    fn number(&mut self, operand: &Expression, operator: &str) -> Type {
        match self.expression(operand) {
            found @ (Type::INT | Type::DOUBLE | Type::Error) => found,
            found => self.report(catalogue::unary_operand(operand.span, operator, found)),
        }
    }

    /// The type of one operation, written at `span`, whose operands have been checked.
    pub(super) fn operation(&mut self, operator: Operator, span: Span, left: (Type, Span), right: &Expression) -> Type {
        let ((left_type, left_span), right_type) = (left, self.model.types[right.id]);
        if left_type == Type::Error || right_type == Type::Error {
            return Type::Error;
        }
        if let Some(operands) = operator.operand_type(left_type, right_type) {
            return operator.result_type(operands);
        }
        let error = match operator {
            Operator::Compare(_) => catalogue::incomparable(span, left_type, right_type),
            _ => catalogue::binary_operands(span, self.text(span), left_type, right_type),
        };
        let error =
            error.related(left_span, phrase::has_type(left_type)).related(right.span, phrase::has_type(right_type));
        self.report(match (operator, left_type, right_type) {
            (Operator::Compare(_), Type::CHAR, Type::STRING) => {
                error.wrap(phrase::use_to_string(), "toString(", left_span, ")")
            }
            (Operator::Compare(_), Type::STRING, Type::CHAR) => {
                error.wrap(phrase::use_to_string(), "toString(", right.span, ")")
            }
            (Operator::Compare(_), Type::BOOLEAN, Type::INT | Type::DOUBLE) => error.help(phrase::split_comparison()),
            _ => error,
        })
    }

    /// The values have one type, or else are all numbers.
    fn choice(&mut self, arms: &[(Expression, Expression)], otherwise: &Expression) -> Type {
        arms.iter().for_each(|(condition, _)| self.condition(condition));
        let first = &arms[0].1;
        let start = self.expression(first);
        let ty = arms[1..].iter().map(|(_, value)| value).chain([otherwise]).fold(start, |ty, value| {
            match self.expression(value) {
                found if found == ty => ty,
                found if found == Type::Error || ty == Type::Error => Type::Error,
                found if found.is_number() && ty.is_number() => Type::DOUBLE,
                found => {
                    let error = catalogue::type_mismatch(value.span, ty, found);
                    self.report(error.related(first.span, phrase::has_type(start)))
                }
            }
        });
        if ty == Type::Void { self.report(catalogue::unary_operand(first.span, "?:", ty)) } else { ty }
    }
}
