//! The syntax tree and the symbol table, in the neutral forms that reports print.

use cranelift_entity::PrimaryMap;

use super::ast::{
    Block, Declaration, DeclarationKind, Expression, ExpressionKind, Program, Selector, Statement, StatementKind,
    TypeKind, TypeSyntax, Verb,
};
use super::model::{Model, ProcedureId, Role};
use crate::report::{Subtree, Symbol, Tree};
use crate::source::Source;

impl Subtree for Program<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.over("program", self.block.span, &[self.block]);
    }
}

impl Subtree for Block<'_> {
    fn add_to(&self, tree: &mut Tree) {
        tree.over("block", self.span, &[&self.declarations, &self.statements]);
    }
}

impl Subtree for Declaration<'_> {
    fn add_to(&self, tree: &mut Tree) {
        let (kind, children): (_, &[&dyn Subtree]) = match &self.kind {
            DeclarationKind::Variable(ty) => ("variable", &[ty]),
            DeclarationKind::Parameter { ty, by_reference: false } => ("parameter", &[ty]),
            DeclarationKind::Parameter { ty, by_reference: true } => ("reference-parameter", &[ty]),
            DeclarationKind::Type(ty) => ("type-declaration", &[ty]),
            DeclarationKind::Procedure { parameters, body } => ("procedure", &[parameters, body]),
        };
        tree.named(kind, self.name.span, |tree| children.add_to(tree));
    }
}

impl Subtree for TypeSyntax<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match self.kind {
            TypeKind::Pointer(base) => tree.over("pointer-type", self.span, &[base]),
            TypeKind::Array(element, size) => tree.named("array-type", size, |tree| element.add_to(tree)),
            TypeKind::Struct(fields) => tree.branch("struct-type", self.span, |tree| {
                fields.iter().for_each(|(ty, name)| tree.named("field", name.span, |tree| ty.add_to(tree)));
            }),
            _ => tree.leaf("type", self.span),
        }
    }
}

impl Subtree for Statement<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match &self.kind {
            StatementKind::Simple(verb, operand) => {
                let kind = match verb {
                    Verb::Evaluate => "evaluate",
                    Verb::Read => "read",
                    Verb::Write => "write",
                    Verb::New => "new",
                    Verb::Delete => "delete",
                };
                tree.over(kind, self.span, &[operand]);
            }
            StatementKind::NewLine => tree.over("nl", self.span, &[]),
            StatementKind::If(condition, then, otherwise) => tree.over("if", self.span, &[condition, then, otherwise]),
            StatementKind::While(condition, body) => tree.over("while", self.span, &[condition, body]),
            StatementKind::Call(name, arguments) => tree.named("call", name.span, |tree| arguments.add_to(tree)),
            StatementKind::Block(block) => block.add_to(tree),
        }
    }
}

impl Subtree for Expression<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match self.kind {
            ExpressionKind::Name(_) => tree.leaf("name", self.span),
            ExpressionKind::Parenthesized(inner) => inner.add_to(tree),
            ExpressionKind::Negate(operand) | ExpressionKind::Not(operand) => {
                tree.named("unary", self.root(), |tree| operand.add_to(tree));
            }
            ExpressionKind::Access(base, selectors) => tree.over("access", self.span, &[base, &selectors]),
            ExpressionKind::Chain(first, rest) => tree.over("binary", self.span, &[first, &rest]),
            _ => tree.leaf("literal", self.span),
        }
    }
}

impl Subtree for Selector<'_> {
    fn add_to(&self, tree: &mut Tree) {
        match self {
            Self::Index(span, index) => tree.over("index", *span, &[index]),
            Self::Field(name) => tree.leaf("field", name.span),
            Self::Dereference(span) => tree.over("dereference", *span, &[]),
        }
    }
}

pub fn symbols<'a>(source: &'a Source, model: &Model<'a>) -> Vec<Symbol<'a>> {
    let mut paths = PrimaryMap::<ProcedureId, String>::new();
    for procedure in model.procedures.values() {
        paths.push(match procedure.declared {
            None => Symbol::GLOBAL.to_owned(),
            Some((name, ProcedureId::MAIN)) => model.names.text(name.name).to_owned(),
            Some((name, outer)) => format!("{}.{}", paths[outer], model.names.text(name.name)),
        });
    }
    let symbols = model.entities.values().map(|entity| {
        let (kind, ty) = match entity.role {
            Role::Variable => ("variable", model.spell(entity.ty)),
            Role::Parameter | Role::Reference => ("parameter", model.spell(entity.ty)),
            Role::Type => ("type", model.types.spell_out(entity.ty, &model.names)),
            Role::Procedure(id) => {
                let parameters = model.procedures[id].parameters.iter().map(|&parameter| {
                    let parameter = &model.entities[parameter];
                    model.spell(parameter.ty) + if parameter.role == Role::Reference { " &" } else { "" }
                });
                ("procedure", format!("proc({})", parameters.collect::<Vec<_>>().join(", ")))
            }
        };
        let modifiers: &[_] = if entity.role == Role::Reference { &["reference"] } else { &[] };
        Symbol { modifiers, ..Symbol::new(source, entity.name.span, kind, ty, &paths[entity.owner]) }
    });
    symbols.collect()
}
