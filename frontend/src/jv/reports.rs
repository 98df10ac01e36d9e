//! The syntax tree and the symbol table, in the neutral forms that reports print.

use super::ast::{Block, Call, Declaration, Expression, ExpressionKind, Function, Program, Statement, StatementKind};
use super::checker::Model;
use crate::report::{Subtree, Symbol, Tree};
use crate::source::{Source, Span};

/// The statements of a block, under a node of their own.
struct Body<'a>(Block<'a>);

impl Subtree for Body<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.over("block", self.0.first().map_or(Span::default(), |first| first.span), &[&self.0]);
    }
}

impl Subtree for Program<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.over("program", Span::default(), &[&self.functions, &Body(self.main)]);
    }
}

impl Subtree for Function<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.named("function", self.name.span, |tree| {
            self.result.iter().for_each(|ty| tree.labelled("type", ty, self.name.span, |_| {}));
            self.parameters.iter().for_each(|parameter| declaration(tree, "parameter", parameter, None));
            Body(self.body).add_to(tree);
        });
    }
}

fn declaration(
    tree: &mut Tree,
    kind: &'static str,
    Declaration { ty, name, .. }: &Declaration,
    value: Option<&Expression>,
) {
    tree.named(kind, name.span, |tree| {
        tree.labelled("type", ty, name.span, |_| {});
        value.add_to(tree);
    });
}

impl Subtree for Statement<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let span = self.span;
        match &self.kind {
            StatementKind::Declare(variable, value) => declaration(tree, "variable", variable, value.as_ref()),
            StatementKind::Assign(name, value) => tree.named("assign", name.span, |tree| value.add_to(tree)),
            StatementKind::If(condition, then, otherwise) => {
                tree.over("if", span, &[condition, &Body(then), &otherwise.map(Body)])
            }
            StatementKind::While(condition, body) => tree.over("while", span, &[condition, &Body(body)]),
            StatementKind::DoWhile(body, condition) => tree.over("do-while", span, &[&Body(body), condition]),
            StatementKind::Read(name) => tree.leaf("read", name.span),
            StatementKind::Write { value, ends_line } => {
                tree.over(if *ends_line { "write-line" } else { "write" }, span, &[value])
            }
            StatementKind::Return(value) => tree.over("return", span, &[value]),
            StatementKind::Exit(status) => tree.over("exit", span, &[status]),
            StatementKind::Call(call) => call.add_to(tree),
            StatementKind::Error => unreachable!("only a correct tree is shown"),
        }
    }
}

impl Subtree for Call<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.named("call", self.name.span, |tree| self.arguments.add_to(tree));
    }
}

impl Subtree for Expression<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match &self.kind {
            ExpressionKind::Name(_) => tree.leaf("name", self.span),
            ExpressionKind::Call(call) => call.add_to(tree),
            ExpressionKind::Not(span, operand) => tree.named("unary", *span, |tree| operand.add_to(tree)),
            ExpressionKind::Binary(first, operation) => tree.over("binary", self.span, &[first, operation]),
            _ => tree.leaf("literal", self.span),
        }
    }
}

pub fn symbols<'a>(source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
    let symbol = |it: &Declaration, kind, scope| Symbol::new(source, it.name.span, kind, it.ty.to_string(), scope);
    let mut symbols = Vec::new();
    for function in model.program.functions {
        let types: Vec<_> = function.parameters.iter().map(|parameter| parameter.ty.to_string()).collect();
        let result = function.result.map(|ty| format!(":{ty}")).unwrap_or_default();
        let (signature, name) = (format!("fn{result}({})", types.join(", ")), model.names.text(function.name.name));
        symbols.push(Symbol::new(source, function.name.span, "function", signature, Symbol::GLOBAL));
        symbols.extend(function.parameters.iter().map(|parameter| symbol(parameter, "parameter", name)));
    }
    for (variable, function) in &model.variables {
        symbols.push(symbol(variable, "variable", function.map_or(Symbol::GLOBAL, |name| model.names.text(name))));
    }
    symbols
}
