//! The syntax tree and the symbol table of a TinyRust+ program, as the neutral data of [`crate::report`].

use super::ast::{
    Call, Declaration, Expression, ExpressionKind, Form, Link, LinkKind, Member, Method, Program, Statement,
    StatementKind, Type, TypeKind,
};
use super::model::Model;
use crate::report::{Subtree, Symbol, Tree};
use crate::source::{Source, Span};

impl Subtree for Program<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.branch("program", Span::default(), |tree| {
            for class in self.classes {
                tree.named("class", class.name.span, |tree| {
                    class.parent.inspect(|parent| tree.leaf("parent", parent.span));
                    class.members.add_to(tree);
                });
            }
            self.main.add_to(tree);
        });
    }
}

impl Subtree for Member<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match self {
            Self::Attributes { public: true, declaration } => add_declaration(tree, "public-attribute", declaration),
            Self::Attributes { public: false, declaration } => add_declaration(tree, "attribute", declaration),
            Self::Method(method) => method.add_to(tree),
        }
    }
}

impl Subtree for Method<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let kind = match self.form {
            Form::Instance => "method",
            Form::Static => "static-method",
            Form::Constructor => "constructor",
            Form::Main => "main",
        };
        tree.named(kind, self.name.span, |tree| {
            for parameter in self.parameters.unwrap_or_default() {
                tree.named("parameter", parameter.name.span, |tree| add_type(tree, "type", parameter.ty));
            }
            self.result.inspect(|&result| add_type(tree, "result", result));
            self.locals.iter().for_each(|declaration| add_declaration(tree, "local", declaration));
            self.statements.add_to(tree);
        });
    }
}

impl Subtree for Statement<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let span = self.span;
        match self.kind {
            StatementKind::Empty => tree.over("empty", span, &[]),
            StatementKind::Assign { target, value } => tree.over("assign", span, &[target, value]),
            StatementKind::Evaluate(expression) => tree.over("evaluate", span, &[expression]),
            StatementKind::If { arms, otherwise } => tree.conditional(span, arms, otherwise),
            StatementKind::While(arm) => tree.over("while", span, &[&arm.condition, &arm.body]),
            StatementKind::Block(statements) => tree.over("block", span, &[&statements]),
            StatementKind::Return(value) => tree.over("return", span, &[&value]),
            StatementKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }
}

impl Subtree for Expression<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let span = self.span;
        match self.kind {
            ExpressionKind::Nil => tree.over("nil", span, &[]),
            ExpressionKind::SelfValue => tree.over("self", span, &[]),
            ExpressionKind::Bool(_) => tree.leaf("boolean", span),
            ExpressionKind::Integer(_) | ExpressionKind::Long(_) => tree.leaf("integer", span),
            ExpressionKind::Float(_) => tree.leaf("real", span),
            ExpressionKind::Character(character) => tree.labelled("character", character, span, |_| {}),
            ExpressionKind::String(text) => tree.labelled("string", text, span, |_| {}),
            ExpressionKind::Variable(_) => tree.leaf("variable", span),
            ExpressionKind::Call(None, call) => add_call(tree, "call", call),
            ExpressionKind::Call(Some(class), call) => {
                tree.named("static", class.span, |tree| add_call(tree, "call", call))
            }
            ExpressionKind::New(call) => add_call(tree, "new", call),
            ExpressionKind::NewArray(element, length) => {
                tree.labelled("new-array", element.name(), span, |tree| length.add_to(tree));
            }
            ExpressionKind::Parenthesized(inner) => inner.add_to(tree),
            ExpressionKind::Unary(_, operand) => tree.named("unary", span.prefix(1), |tree| operand.add_to(tree)),
            ExpressionKind::Binary(first, operations) => tree.over("binary", span, &[first, &operations]),
            ExpressionKind::Chain(head, links) => tree.over("chain", span, &[head, &links]),
            ExpressionKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }
}

impl Subtree for Link<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match self.kind {
            LinkKind::Attribute(_) => tree.leaf("member", self.span),
            LinkKind::Call(call) => add_call(tree, "call", call),
            LinkKind::Index(index) => tree.over("index", self.span, &[index]),
        }
    }
}

fn add_type(tree: &mut Tree, kind: &'static str, ty: Type) {
    match ty.kind {
        TypeKind::Array(element) => tree.labelled(kind, format!("Array {}", element.name()), ty.span, |_| {}),
        _ => tree.leaf(kind, ty.span),
    }
}

fn add_declaration(tree: &mut Tree, kind: &'static str, declaration: &Declaration) {
    for name in declaration.names {
        tree.named(kind, name.span, |tree| add_type(tree, "type", declaration.ty));
    }
}

fn add_call(tree: &mut Tree, kind: &'static str, call: &Call) {
    tree.named(kind, call.name.span, |tree| call.arguments.add_to(tree));
}

/// Everything that the program declares. The built-in classes have no place in the source, and are left out.
pub fn symbols<'a>(source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
    let symbol = |span, kind, ty: String, scope: &str| Symbol::new(source, span, kind, ty, scope);
    let mut symbols = Vec::new();
    for (id, class) in &model.classes {
        let parent = class.parent.map(|parent| model.class_name(parent));
        let class = class.span.map(|span| symbol(span, "class", model.class_name(id).to_owned(), Symbol::GLOBAL));
        symbols.extend(class.map(|class| Symbol { parent, ..class }));
    }
    for attribute in model.attributes.values() {
        let plain =
            symbol(attribute.name.span, "attribute", model.type_name(attribute.ty), model.class_name(attribute.owner));
        symbols.push(Symbol { modifiers: if attribute.public { &["pub"] } else { &[] }, ..plain });
    }
    for method in model.methods.values() {
        let Some(span) = method.span() else { continue };
        let (kind, modifiers): (_, &[_]) = match method.form {
            Form::Instance => ("method", &[]),
            Form::Static => ("method", &["static"]),
            Form::Constructor => ("constructor", &[]),
            Form::Main => ("function", &[]),
        };
        let owner = method.owner.map_or(Symbol::GLOBAL, |owner| model.class_name(owner));
        symbols.push(Symbol { modifiers, ..symbol(span, kind, model.signature(method), owner) });
        let scope = model.qualified_name(method);
        for (index, variable) in method.variables.iter().enumerate() {
            let kind = if index < method.parameters.len() { "parameter" } else { "local" };
            symbols.push(symbol(variable.name.span, kind, model.type_name(variable.ty), &scope));
        }
    }
    symbols
}
