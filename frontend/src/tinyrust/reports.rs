//! The syntax tree and the symbol table of a TinyRust+ program, as the neutral data of [`crate::report`].

use std::borrow::Cow;

use super::ast::{
    Arm, Call, Declaration, Expression, ExpressionKind, Form, LinkKind, Member, Method, Program, Statement,
    StatementKind, Type, TypeKind,
};
use super::model::Model;
use crate::report::{Symbol, Tree};
use crate::source::{Source, Span};

/// Chains stay flat, as in the syntax tree: the children of `binary` are its operands with an `operator` between each
/// two, and those of `chain` are a value and the steps applied to it.
pub fn tree<'a>(source: &'a Source, program: &Program<'a>) -> Tree<'a> {
    let mut writer = TreeWriter { source, tree: Tree::default() };
    writer.branch("program", Span::default(), |writer| {
        for class in program.classes {
            writer.named("class", class.name.span, |writer| {
                class.parent.inspect(|parent| writer.leaf("parent", parent.span));
                class.members.iter().for_each(|member| writer.member(member));
            });
        }
        program.main.inspect(|main| writer.method(main));
    });
    writer.tree
}

struct TreeWriter<'a> {
    source: &'a Source,
    tree: Tree<'a>,
}

impl<'a> TreeWriter<'a> {
    fn node(&mut self, kind: &'static str, text: Option<Cow<'a, str>>, span: Span, children: impl FnOnce(&mut Self)) {
        self.tree.open(kind, text, span);
        children(self);
        self.tree.close();
    }

    fn branch(&mut self, kind: &'static str, span: Span, children: impl FnOnce(&mut Self)) {
        self.node(kind, None, span, children);
    }

    /// A node whose text is the source at `span`.
    fn named(&mut self, kind: &'static str, span: Span, children: impl FnOnce(&mut Self)) {
        self.node(kind, Some(self.source.text()[span.range()].into()), span, children);
    }

    fn leaf(&mut self, kind: &'static str, span: Span) {
        self.named(kind, span, |_| {});
    }

    fn ty(&mut self, kind: &'static str, ty: Type) {
        match ty.kind {
            TypeKind::Array(element) => {
                self.node(kind, Some(format!("Array {}", element.name()).into()), ty.span, |_| {})
            }
            _ => self.leaf(kind, ty.span),
        }
    }

    fn member(&mut self, member: &Member<'a>) {
        match member {
            Member::Attributes { public: true, declaration } => self.declaration("public-attribute", declaration),
            Member::Attributes { public: false, declaration } => self.declaration("attribute", declaration),
            Member::Method(method) => self.method(method),
        }
    }

    fn declaration(&mut self, kind: &'static str, declaration: &Declaration) {
        for name in declaration.names {
            self.named(kind, name.span, |writer| writer.ty("type", declaration.ty));
        }
    }

    fn method(&mut self, method: &Method<'a>) {
        let kind = match method.form {
            Form::Instance => "method",
            Form::Static => "static-method",
            Form::Constructor => "constructor",
            Form::Main => "main",
        };
        self.named(kind, method.name.span, |writer| {
            for parameter in method.parameters.unwrap_or_default() {
                writer.named("parameter", parameter.name.span, |writer| writer.ty("type", parameter.ty));
            }
            method.result.inspect(|&result| writer.ty("result", result));
            method.locals.iter().for_each(|declaration| writer.declaration("local", declaration));
            method.statements.iter().for_each(|statement| writer.statement(statement));
        });
    }

    fn statement(&mut self, statement: &Statement<'a>) {
        let span = statement.span;
        match statement.kind {
            StatementKind::Empty => self.branch("empty", span, |_| {}),
            StatementKind::Assign { target, value } => self.over("assign", span, [target, value]),
            StatementKind::Evaluate(expression) => self.over("evaluate", span, [expression]),
            StatementKind::If { arms, otherwise } => self.branch("if", span, |writer| {
                arms.iter().for_each(|arm| writer.arm("arm", arm.condition.span, arm));
                otherwise.inspect(|body| writer.branch("else", body.span, |writer| writer.statement(body)));
            }),
            StatementKind::While(arm) => self.arm("while", span, arm),
            StatementKind::Block(statements) => {
                self.branch("block", span, |writer| statements.iter().for_each(|inner| writer.statement(inner)));
            }
            StatementKind::Return(value) => self.over("return", span, value),
            StatementKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }

    fn arm(&mut self, kind: &'static str, span: Span, arm: &Arm<'a>) {
        self.branch(kind, span, |writer| {
            writer.expression(&arm.condition);
            writer.statement(&arm.body);
        });
    }

    /// A node whose children are `expressions`.
    fn over(&mut self, kind: &'static str, span: Span, expressions: impl IntoIterator<Item = &'a Expression<'a>>) {
        self.branch(kind, span, |writer| expressions.into_iter().for_each(|expression| writer.expression(expression)));
    }

    fn call(&mut self, kind: &'static str, call: &Call<'a>) {
        self.named(kind, call.name.span, |writer| {
            call.arguments.iter().for_each(|argument| writer.expression(argument))
        });
    }

    fn expression(&mut self, expression: &Expression<'a>) {
        let span = expression.span;
        match expression.kind {
            ExpressionKind::Nil => self.branch("nil", span, |_| {}),
            ExpressionKind::SelfValue => self.branch("self", span, |_| {}),
            ExpressionKind::Bool(_) => self.leaf("boolean", span),
            ExpressionKind::Integer(_) => self.leaf("integer", span),
            ExpressionKind::Character(character) => {
                self.node("character", Some(character.to_string().into()), span, |_| {})
            }
            ExpressionKind::String(text) => self.node("string", Some(text.into()), span, |_| {}),
            ExpressionKind::Variable(_) => self.leaf("variable", span),
            ExpressionKind::Call(None, call) => self.call("call", call),
            ExpressionKind::Call(Some(class), call) => {
                self.named("static", class.span, |writer| writer.call("call", call))
            }
            ExpressionKind::New(call) => self.call("new", call),
            ExpressionKind::NewArray(element, length) => {
                self.node("new-array", Some(element.name().into()), span, |writer| writer.expression(length));
            }
            ExpressionKind::Parenthesized(inner) => self.expression(inner),
            ExpressionKind::Unary(_, operand) => {
                self.named("unary", span.prefix(1), |writer| writer.expression(operand))
            }
            ExpressionKind::Binary(first, operations) => self.branch("binary", span, |writer| {
                writer.expression(first);
                for operation in operations {
                    writer.leaf("operator", operation.span);
                    writer.expression(&operation.operand);
                }
            }),
            ExpressionKind::Chain(head, links) => self.branch("chain", span, |writer| {
                writer.expression(head);
                for link in links {
                    match link.kind {
                        LinkKind::Attribute(_) => writer.leaf("member", link.span),
                        LinkKind::Call(call) => writer.call("call", call),
                        LinkKind::Index(index) => writer.over("index", link.span, [index]),
                    }
                }
            }),
            ExpressionKind::Error => unreachable!("a tree with errors is not reported"),
        }
    }
}

/// Everything that the program declares. The built-in classes have no place in the source, and are left out.
pub fn symbols<'a>(source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
    let symbol = |span: Span, kind, ty, scope: &str| Symbol {
        name: &source.text()[span.range()],
        kind,
        ty,
        scope: scope.to_owned(),
        location: source.location(span.start),
        modifiers: &[],
        parent: None,
    };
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
