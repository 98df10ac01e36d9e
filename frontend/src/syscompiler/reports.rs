//! The syntax tree and the symbol table of a SysCompiler program, as the neutral data of [`crate::report`].

use super::ast::{Case, Declarator, Expression, ExpressionKind, Item, Program, Statement, StatementKind};
use super::model::Model;
use super::types::{Operator, Type};
use crate::report::{Subtree, Symbol, Tree};
use crate::source::{Source, Span};

impl Subtree for Program<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.over("program", Span::default(), &[&self.items]);
    }
}

impl Subtree for Item<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match self {
            Self::Function(function) => tree.named("function", function.name.span, |tree| {
                function.parameters.unwrap_or_default().iter().for_each(|it| add_declarator(tree, "parameter", it));
                tree.labelled("result", function.result, function.result_span, |_| {});
                function.body.add_to(tree);
            }),
            Self::Statement(statement) => statement.add_to(tree),
            Self::Start(statement) => tree.over("start", statement.span, &[statement]),
        }
    }
}

fn add_declarator(tree: &mut Tree, kind: &'static str, Declarator { ty, name, .. }: &Declarator) {
    tree.named(kind, name.span, |tree| tree.labelled("type", ty, name.span, |_| {}));
}

impl Subtree for Statement<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let span = self.span;
        match self.kind {
            StatementKind::Empty => tree.over("empty", span, &[]),
            StatementKind::Declare(declarators, value) => tree.branch("declaration", span, |tree| {
                declarators.iter().for_each(|declarator| add_declarator(tree, "variable", declarator));
                value.add_to(tree);
            }),
            StatementKind::Assign { target, value } => tree.over("assign", span, &[target, value]),
            StatementKind::Evaluate(expression) => expression.add_to(tree),
            StatementKind::If { arms, otherwise } => tree.conditional(span, arms, otherwise),
            StatementKind::Switch(subject, cases) => tree.over("switch", span, &[subject, &cases]),
            StatementKind::While(arm) => tree.over("while", span, &[&arm.condition, &arm.body]),
            StatementKind::DoWhile(arm) => tree.over("do-while", span, &[&arm.body, &arm.condition]),
            StatementKind::For(header) => tree.branch("for", span, |tree| {
                header.first.iter().for_each(|first| tree.over("first", first.span, &[first]));
                header.condition.iter().for_each(|condition| tree.over("condition", condition.span, &[condition]));
                header.step.iter().for_each(|step| tree.over("step", step.span, &[step]));
                header.body.add_to(tree);
            }),
            StatementKind::Block(statements) => tree.over("block", span, &[&statements]),
            StatementKind::Break => tree.over("break", span, &[]),
            StatementKind::Continue => tree.over("continue", span, &[]),
            StatementKind::Return(value) => tree.over("return", span, &[&value]),
            StatementKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }
}

impl Subtree for Case<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.over(if self.value.is_some() { "case" } else { "default" }, self.keyword, &[&self.value, &self.body]);
    }
}

impl Subtree for Expression<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let span = self.span;
        match self.kind {
            ExpressionKind::Boolean(truth) => tree.labelled("boolean", truth, span, |_| {}),
            ExpressionKind::Integer(_) => tree.leaf("integer", span),
            ExpressionKind::Real(_) => tree.leaf("real", span),
            ExpressionKind::Character(character) => tree.labelled("character", character, span, |_| {}),
            ExpressionKind::String(text) => tree.labelled("string", text, span, |_| {}),
            ExpressionKind::Variable(_) => tree.leaf("variable", span),
            ExpressionKind::Element(element) => tree.over("index", span, &[&element.container, element.index]),
            ExpressionKind::Call(name, arguments) => tree.named("call", name.span, |tree| arguments.add_to(tree)),
            ExpressionKind::NewVector(element, size) => {
                tree.labelled("new-vector", element.name(), span, |tree| size.add_to(tree))
            }
            ExpressionKind::NewList(element) => tree.labelled("new-list", element.name(), span, |_| {}),
            ExpressionKind::Values(elements) => tree.over("values", span, &[&elements]),
            ExpressionKind::Parenthesized(inner) => inner.add_to(tree),
            ExpressionKind::Negate(operand) | ExpressionKind::Not(operand) => {
                tree.named("unary", span.prefix(1), |tree| operand.add_to(tree));
            }
            ExpressionKind::Cast(target, operand) => {
                tree.labelled("cast", target.name(), span, |tree| operand.add_to(tree))
            }
            ExpressionKind::Update(Operator::Add, target) => tree.over("increment", span, &[target]),
            ExpressionKind::Update(_, target) => tree.over("decrement", span, &[target]),
            ExpressionKind::Binary(first, rest) => tree.over("binary", span, &[first, &rest]),
            ExpressionKind::Choice(arms, otherwise) => tree.branch("choice", span, |tree| {
                arms.iter().for_each(|(condition, value)| tree.over("arm", condition.span, &[condition, value]));
                tree.over("else", otherwise.span, &[otherwise]);
            }),
            ExpressionKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }
}

/// The language calls a function without a result a method. The type of either is that of its result.
pub fn symbols<'a>(source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
    let functions = model.functions.values().map(|function| {
        let kind = if function.result == Type::Void { "method" } else { "function" };
        Symbol::new(source, function.name.span, kind, function.result.to_string(), Symbol::GLOBAL)
    });
    let variables = model.variables.values().map(|variable| {
        let kind = if variable.is_parameter { "parameter" } else { "variable" };
        let scope = variable.owner.map_or(Symbol::GLOBAL, |owner| source.slice(model.functions[owner].name.span));
        Symbol::new(source, variable.name.span, kind, variable.ty.to_string(), scope)
    });
    functions.chain(variables).collect()
}
