//! The syntax tree and the symbol table of a Team++ program, as the neutral data of [`crate::report`].

use super::ast::{
    Assignment, Declarator, Expression, ExpressionKind, Function, Program, Statement, StatementKind, Step,
};
use super::model::{Model, Owner};
use crate::report::{Subtree, Symbol, Tree};
use crate::source::{Source, Span};

impl Subtree for Program<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.named("program", self.name.map_or_else(Span::default, |name| name.span), |tree| {
            for class in self.classes {
                tree.named("class", class.name.span, |tree| {
                    class.parent.inspect(|parent| tree.leaf("parent", parent.span));
                    add_declarators(tree, "attribute", class.attributes);
                    class.methods.iter().for_each(|method| add_function(tree, "method", method));
                });
            }
            add_declarators(tree, "global", self.globals);
            self.functions.iter().for_each(|function| add_function(tree, "function", function));
            self.main.inspect(|main| tree.named("main", main.name.span, |tree| main.body.add_to(tree)));
        });
    }
}

fn add_function(tree: &mut Tree, kind: &'static str, function: &Function) {
    tree.named(kind, function.name.span, |tree| {
        add_declarators(tree, "parameter", function.parameters.unwrap_or_default());
        tree.leaf("result", function.result.span);
        add_declarators(tree, "local", function.locals);
        function.body.add_to(tree);
    });
}

fn add_declarators(tree: &mut Tree, kind: &'static str, declarators: &[Declarator]) {
    for Declarator { name, sizes, ty } in declarators {
        tree.named(kind, name.span, |tree| {
            sizes.iter().for_each(|size| tree.leaf("size", size.span));
            tree.leaf("type", ty.span);
        });
    }
}

impl Subtree for Statement<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let span = self.span;
        match self.kind {
            StatementKind::Assign(assignment) => assignment.add_to(tree),
            StatementKind::Call(call) => call.add_to(tree),
            StatementKind::Read(targets) => tree.over("read", span, &[&targets]),
            StatementKind::Write(values) => tree.over("write", span, &[&values]),
            StatementKind::Return(value) => tree.over("return", span, &[&value]),
            StatementKind::If { arms, otherwise } => tree.conditional(span, arms, otherwise),
            StatementKind::While(arm) => tree.over("while", span, &[&arm.condition, &arm.body]),
            StatementKind::Count { start, bound, body } => tree.over("for", span, &[start, bound, body]),
            StatementKind::Block(statements) => tree.over("block", span, &[&statements]),
            StatementKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }
}

impl Subtree for Assignment<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.over("assign", self.target.span, &[&self.target, &self.value]);
    }
}

impl Subtree for Expression<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let span = self.span;
        match self.kind {
            ExpressionKind::Path([only]) => only.add_to(tree),
            ExpressionKind::Path(steps) => tree.over("chain", span, &[&steps]),
            ExpressionKind::Binary(first, rest) => tree.over("binary", span, &[first, &rest]),
            ExpressionKind::Negate(operand) => tree.named("unary", span.prefix(1), |tree| operand.add_to(tree)),
            ExpressionKind::Parenthesized(inner) => inner.add_to(tree),
            ExpressionKind::Boolean(_) => tree.leaf("boolean", span),
            ExpressionKind::Integer(_) => tree.leaf("integer", span),
            ExpressionKind::Real(_) => tree.leaf("real", span),
            ExpressionKind::Text(text) => tree.labelled("string", text, span, |_| {}),
            ExpressionKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }
}

/// The children of a `variable` are its indices.
impl Subtree for Step<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.named(if self.is_call { "call" } else { "variable" }, self.name.span, |tree| self.operands.add_to(tree));
    }
}

/// The language's directory of functions, with the table of variables of each.
pub fn symbols<'a>(source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
    let variable = |id, kind, scope: &str| {
        let variable = &model.variables[id];
        Symbol::new(source, variable.name.span, kind, model.declared_type(variable), scope)
    };
    let globals = model.variables.iter().filter(|(_, variable)| variable.owner == Owner::Program);
    let mut symbols: Vec<_> = globals.map(|(id, _)| variable(id, "variable", Symbol::GLOBAL)).collect();
    for class in model.classes.values() {
        let (name, parent) = (model.text(class.name), class.parent.map(|parent| model.class_name(parent)));
        symbols.push(Symbol { parent, ..Symbol::new(source, class.name.span, "class", name, Symbol::GLOBAL) });
        symbols.extend(class.attributes.iter().map(|&id| variable(id, "attribute", name)));
    }
    for function in model.functions.values() {
        let (kind, owner) =
            function.class.map_or(("function", Symbol::GLOBAL), |class| ("method", model.class_name(class)));
        symbols.push(Symbol::new(source, function.syntax.name.span, kind, model.signature(function), owner));
        let (scope, (parameters, locals)) =
            (model.qualified_name(function), function.variables.split_at(function.parameters.len()));
        symbols.extend(parameters.iter().map(|&id| variable(id, "parameter", &scope)));
        symbols.extend(locals.iter().map(|&id| variable(id, "local", &scope)));
    }
    symbols
}
