//! Resolves names, checks types, and follows the flow of control, in one walk.

use cranelift_entity::SecondaryMap;
use ir::Condition;

use super::ast::{
    Block, Call, Declaration, Expression, ExpressionKind, Function, Operator, Program, Statement, StatementKind, Type,
};
use super::catalogue::{self, phrase};
use super::foreign;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::flow::Flow;
use crate::names::{Identifier, Name, Names};
use crate::parsing::NodeId;
use crate::scope::{Scopes, Unknowns};
use crate::source::{Source, Span};
use crate::spelling::nearest;

pub struct Model<'a> {
    pub program: Program<'a>,
    pub names: Names<'a>,
    /// Indices into the program's functions.
    pub functions: SecondaryMap<Name, Option<usize>>,
    /// The variable of each name, assignment and `rl`.
    pub bindings: SecondaryMap<NodeId, Option<Declaration>>,
    /// Each variable that is no parameter, with the function that it is in.
    pub variables: Vec<(Declaration, Option<Name>)>,
}

pub fn check<'a>(
    source: &'a Source,
    program: Program<'a>,
    names: Names<'a>,
    diagnostics: &mut Diagnostics,
) -> Model<'a> {
    let (functions, main, unknowns) = (program.functions, program.main, Unknowns::new(program.skipped));
    let model =
        Model { program, names, functions: SecondaryMap::new(), bindings: SecondaryMap::new(), variables: Vec::new() };
    let mut checker = Checker { source, model, diagnostics, scopes: Scopes::new(), unknowns, function: None };
    for (index, function) in functions.iter().enumerate() {
        let first = *checker.model.functions[function.name.name].get_or_insert(index);
        if first != index {
            checker.duplicate(function.name, functions[first].name);
        }
    }
    functions.iter().for_each(|function| checker.function(function));
    checker.function = None;
    checker.block(&[], main);
    checker.model
}

/// The type of an expression is absent once an error in it has been reported.
struct Checker<'a, 'd> {
    source: &'a Source,
    model: Model<'a>,
    diagnostics: &'d mut Diagnostics,
    scopes: Scopes<Declaration>,
    unknowns: Unknowns<'a>,
    function: Option<&'a Function<'a>>,
}

impl<'a> Checker<'a, '_> {
    fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    fn report(&mut self, error: Diagnostic) {
        self.diagnostics.report(error);
    }

    fn duplicate(&mut self, name: Identifier, first: Identifier) {
        self.report(
            catalogue::duplicate(name.span, self.text(name.span)).related(first.span, phrase::first_declared_here()),
        );
    }

    fn function(&mut self, function: &'a Function<'a>) {
        self.function = Some(function);
        if let (Flow::Continues, Some(ty)) = (self.block(function.parameters, function.body), function.result) {
            let name = function.name.span;
            self.report(catalogue::runs_off_the_end(name, self.text(name), ty).help(phrase::end_with_ret()));
        }
        self.unknowns.forget();
    }

    fn block(&mut self, parameters: &[Declaration], block: Block) -> Flow {
        self.scopes.open();
        parameters.iter().for_each(|&parameter| self.declare(parameter));
        let flow = block.iter().fold(Flow::Continues, |flow, statement| {
            let next = self.statement(statement);
            flow.then(
                next,
                Some(statement.span).filter(|_| !matches!(statement.kind, StatementKind::Error)),
                self.diagnostics,
            )
        });
        self.scopes.close();
        flow
    }

    fn declare(&mut self, declaration: Declaration) {
        if let Err(first) = self.scopes.declare(declaration.name.name, declaration) {
            self.duplicate(declaration.name, first.name);
        }
    }

    fn statement(&mut self, statement: &Statement) -> Flow {
        let stops = Flow::Stops(statement.span);
        let is_endless = |condition: &Expression| matches!(condition.kind, ExpressionKind::Bool(true));
        match &statement.kind {
            StatementKind::Declare(declaration, value) => {
                value.iter().for_each(|value| self.give(value, Some(*declaration)));
                self.declare(*declaration);
                self.model.variables.push((*declaration, self.function.map(|function| function.name.name)));
            }
            StatementKind::Assign(name, value) => {
                let variable = self.variable(statement.id, *name);
                self.give(value, variable);
            }
            StatementKind::If(condition, then, otherwise) => {
                self.expect(condition, Type::Bln);
                return self.block(&[], then).or(self.block(&[], otherwise.unwrap_or_default()));
            }
            StatementKind::While(condition, body) => {
                self.expect(condition, Type::Bln);
                self.block(&[], body);
                return if is_endless(condition) { Flow::Stops(condition.span) } else { Flow::Continues };
            }
            StatementKind::DoWhile(body, condition) => {
                let flow = self.block(&[], body);
                self.expect(condition, Type::Bln);
                return if is_endless(condition) { Flow::Stops(condition.span) } else { flow };
            }
            StatementKind::Read(name) => _ = self.variable(statement.id, *name),
            StatementKind::Write { value, .. } => _ = self.expression(value),
            StatementKind::Return(value) => {
                self.ret(statement.span, value.as_ref());
                return if self.function.is_some() { stops } else { Flow::Unknown };
            }
            StatementKind::Exit(status) => {
                status.iter().for_each(|status| self.expect(status, Type::Int));
                return stops;
            }
            StatementKind::Call(call) => _ = self.call(call),
            StatementKind::Error => return Flow::Unknown,
        }
        Flow::Continues
    }

    fn ret(&mut self, span: Span, value: Option<&Expression>) {
        let Some(function) = self.function else {
            return self.report(catalogue::ret_outside_function(span).help(phrase::use_exit()));
        };
        let name = self.text(function.name.span);
        match (function.result, value) {
            (Some(ty), Some(value)) => self.expect(value, ty),
            (Some(ty), None) => self.report(catalogue::return_without_value(span, name, ty)),
            (None, Some(value)) => {
                self.report(catalogue::return_with_value(value.span, name).help(phrase::function_shape()))
            }
            (None, None) => {}
        }
    }

    /// The error if `value` is not of the type `wanted`.
    fn mismatch(&mut self, value: &Expression, wanted: Type) -> Option<Diagnostic> {
        self.expression(value)
            .filter(|&found| found != wanted)
            .map(|found| catalogue::type_mismatch(value.span, wanted, found))
    }

    fn expect(&mut self, value: &Expression, wanted: Type) {
        if let Some(error) = self.mismatch(value, wanted) {
            self.report(error);
        }
    }

    /// Checks a value for a variable or a parameter, if that is known.
    fn give(&mut self, value: &Expression, target: Option<Declaration>) {
        let Some(Declaration { ty, name, .. }) = target else {
            self.expression(value);
            return;
        };
        if let Some(error) = self.mismatch(value, ty) {
            self.report(error.related(name.span, phrase::declared_as(ty)));
        }
    }

    fn variable(&mut self, node: NodeId, Identifier { name, span }: Identifier) -> Option<Declaration> {
        let variable = self.scopes.lookup(name);
        self.model.bindings[node] = variable;
        if variable.is_none() && self.unknowns.is_news(name, self.diagnostics) {
            let known = self.scopes.names().map(|known| self.model.names.text(known));
            let suggestion = foreign::literal(self.text(span)).or_else(|| nearest(self.text(span), known));
            let error = catalogue::unknown_variable(span, self.text(span)).did_you_mean(span, suggestion);
            let is_hidden = suggestion.is_none() && self.function.is_some();
            self.report(if is_hidden { error.help(phrase::functions_see_no_globals()) } else { error });
        }
        variable
    }

    fn call(&mut self, &Call { name: Identifier { name, span }, arguments }: &Call) -> Option<&'a Function<'a>> {
        let (functions, text) = (self.model.program.functions, self.text(span));
        let callee = self.model.functions[name].map(|index| &functions[index]);
        let mut parameters = callee.map_or(&[][..], |callee| callee.parameters);
        match callee {
            None if self.unknowns.is_news(name, self.diagnostics) => {
                let suggestion = nearest(text, functions.iter().map(|function| self.text(function.name.span)));
                self.report(catalogue::unknown_function(span, text).did_you_mean(span, suggestion));
            }
            Some(callee) if parameters.len() != arguments.len() => {
                let error = catalogue::argument_count(span, text, parameters.len(), arguments.len());
                self.report(error.related(callee.name.span, phrase::declared_here()));
                parameters = &[];
            }
            _ => {}
        }
        arguments.iter().enumerate().for_each(|(index, argument)| self.give(argument, parameters.get(index).copied()));
        callee
    }

    fn expression(&mut self, expression: &Expression) -> Option<Type> {
        Some(match &expression.kind {
            ExpressionKind::Integer(_) => Type::Int,
            ExpressionKind::Bool(_) => Type::Bln,
            ExpressionKind::String(_) => Type::Str,
            ExpressionKind::Error => return None,
            ExpressionKind::Name(name) => self.variable(expression.id, *name)?.ty,
            ExpressionKind::Call(call) => {
                let callee = self.call(call)?;
                if callee.result.is_none() {
                    let error = catalogue::no_result(expression.span, self.text(call.name.span));
                    self.report(error.related(callee.name.span, phrase::declared_here()));
                }
                callee.result?
            }
            ExpressionKind::Not(span, operand) => self.operands(*span, &[operand], Type::Bln, Type::Bln),
            ExpressionKind::Binary(first, operation) => {
                let (span, operands) = (operation.span, [*first, &operation.operand]);
                match operation.operator {
                    Operator::Arithmetic(_) => self.operands(span, &operands, Type::Int, Type::Int),
                    Operator::And | Operator::Or => self.operands(span, &operands, Type::Bln, Type::Bln),
                    Operator::Compare(Condition::Eq | Condition::Ne) => {
                        if let [Some(left), Some(right)] = operands.map(|operand| self.expression(operand))
                            && (left != right || left == Type::Str)
                        {
                            self.report(catalogue::incomparable(span, left, right).help(phrase::equality_rule()));
                        }
                        Type::Bln
                    }
                    Operator::Compare(_) => self.operands(span, &operands, Type::Int, Type::Bln),
                }
            }
        })
    }

    fn operands(&mut self, operator: Span, operands: &[&Expression], wanted: Type, result: Type) -> Type {
        for operand in operands {
            if let Some(found) = self.expression(operand).filter(|&found| found != wanted) {
                self.report(catalogue::operand_type(operand.span, self.text(operator), wanted, found));
            }
        }
        result
    }
}
