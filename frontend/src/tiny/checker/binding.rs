//! Binds each name to its declaration, and builds the declared types, which is where pre-typing errors show.

use super::Findings;
use crate::names::{Identifier, Name};
use crate::parsing::NodeId;
use crate::scope::Scopes;
use crate::source::Source;
use crate::spelling::nearest;
use crate::tiny::ast::{
    Block, Declaration, DeclarationKind, Expression, ExpressionKind, Program, Selector, Statement, StatementKind,
    TypeKind, TypeSyntax,
};
use crate::tiny::catalogue::{self, phrase};
use crate::tiny::model::{Entity, EntityId, Model, Procedure, ProcedureId, Role};
use crate::tiny::types::{Form, Pointer, Type};

pub struct Binder<'a, 'm> {
    source: &'a Source,
    model: &'m mut Model<'a>,
    skipped: &'a [Name],
    scopes: Scopes<EntityId>,
    procedure: ProcedureId,
    /// The pointers to a name, which is looked up once all the declarations of its scope are known.
    forward: Vec<(Pointer, Identifier)>,
    binding: Findings,
    pre_typing: Findings,
}

impl<'a, 'm> Binder<'a, 'm> {
    /// Gives the errors of binding and those of pre-typing.
    pub(super) fn run(source: &'a Source, program: &Program<'a>, model: &'m mut Model<'a>) -> [Findings; 2] {
        let mut binder = Self {
            source,
            model,
            skipped: program.skipped,
            scopes: Scopes::new(),
            procedure: ProcedureId::MAIN,
            forward: Vec::new(),
            binding: Findings::default(),
            pre_typing: Findings::default(),
        };
        binder.block(program.block);
        [binder.binding, binder.pre_typing]
    }

    fn block(&mut self, block: &'a Block<'a>) {
        self.open_scope(block.declarations);
        block.statements.iter().for_each(|statement| self.statement(statement));
        self.scopes.close();
    }

    fn open_scope(&mut self, declarations: &'a [Declaration<'a>]) {
        self.scopes.open();
        let outer = self.forward.len();
        declarations.iter().for_each(|declaration| self.declaration(declaration));
        for (pointer, name) in self.forward.split_off(outer) {
            self.model.types.bases[pointer] = self.named_type(name);
        }
    }

    fn declaration(&mut self, declaration: &'a Declaration<'a>) {
        let (role, ty) = match &declaration.kind {
            DeclarationKind::Variable(ty) => (Role::Variable, self.ty(ty)),
            DeclarationKind::Parameter { ty, by_reference: false } => (Role::Parameter, self.ty(ty)),
            DeclarationKind::Parameter { ty, by_reference: true } => (Role::Reference, self.ty(ty)),
            DeclarationKind::Type(ty) => {
                let ty = self.ty(ty);
                (Role::Type, self.model.types.alias(ty, declaration.name.name))
            }
            DeclarationKind::Procedure { parameters, body } => return self.procedure(declaration, parameters, body),
        };
        self.declare(declaration, role, ty);
    }

    fn procedure(&mut self, declaration: &Declaration, parameters: &'a [Declaration<'a>], body: &'a Block<'a>) {
        let outer = self.procedure;
        let declared = Some((declaration.name, outer));
        let id = self.model.procedures.push(Procedure { declared, parameters: Vec::new(), body });
        self.declare(declaration, Role::Procedure(id), Type::ERROR);
        self.procedure = id;
        self.open_scope(parameters);
        self.model.procedures[id].parameters = parameters.iter().map(|it| self.model.entity_of(it.id)).collect();
        self.block(body);
        self.scopes.close();
        self.procedure = outer;
    }

    fn declare(&mut self, &Declaration { id, name, .. }: &Declaration, role: Role, ty: Type) {
        let entity = self.model.entities.push(Entity { name, role, ty, owner: self.procedure, is_captured: false });
        self.model.bindings[id] = Some(entity);
        if let Err(first) = self.scopes.declare(name.name, entity) {
            self.binding.add(|| {
                catalogue::duplicate_name(name.span, self.model.names.text(name.name))
                    .related(self.model.entities[first].name.span, phrase::first_declared_here())
            });
        }
    }

    fn lookup(&mut self, Identifier { name, span }: Identifier) -> Option<EntityId> {
        let entity = self.scopes.lookup(name);
        if entity.is_none() && self.skipped.binary_search(&name).is_err() {
            let names = &self.model.names;
            self.binding.add(|| {
                let error = catalogue::undeclared(span, names.text(name));
                match nearest(names.text(name), self.scopes.names().map(|known| names.text(known))) {
                    None => error.help(phrase::declare_before_use()),
                    suggestion => error.did_you_mean(span, suggestion),
                }
            });
        }
        entity
    }

    fn named_type(&mut self, name: Identifier) -> Type {
        let Some(entity) = self.lookup(name) else { return Type::ERROR };
        let entity = &self.model.entities[entity];
        if entity.role == Role::Type {
            return entity.ty;
        }
        self.pre_typing.add(|| {
            catalogue::not_a_type(name.span, self.model.names.text(name.name))
                .related(entity.name.span, phrase::declared_here())
        });
        Type::ERROR
    }

    fn ty(&mut self, syntax: &TypeSyntax) -> Type {
        let form = match syntax.kind {
            TypeKind::Int => return Type::INT,
            TypeKind::Real => return Type::REAL,
            TypeKind::Bool => return Type::BOOL,
            TypeKind::String => return Type::STRING,
            TypeKind::Named(name) => return self.named_type(name),
            TypeKind::Pointer(base) => {
                let pointer = self.model.types.bases.push(Type::ERROR);
                match base.kind {
                    TypeKind::Named(name) => self.forward.push((pointer, name)),
                    _ => self.model.types.bases[pointer] = self.ty(base),
                }
                Form::Pointer(pointer)
            }
            TypeKind::Array(element, literal) => {
                let element = self.ty(element);
                let Ok(size @ 0..) = self.source.slice(literal).parse() else {
                    self.pre_typing.add(|| catalogue::bad_size(literal, i32::MAX));
                    return Type::ERROR;
                };
                Form::Array(element, size)
            }
            TypeKind::Struct(fields) => self.fields(fields),
        };
        self.model.types.forms.push(form)
    }

    fn fields(&mut self, fields: &[(TypeSyntax, Identifier)]) -> Form {
        let typed = fields.iter().map(|(ty, name)| (*name, self.ty(ty))).collect();
        let id = self.model.types.add_struct(typed);
        for (index, (_, field)) in fields.iter().enumerate() {
            if let Some((first, _)) = self.model.types.field(id, field.name).filter(|&(first, _)| first != index) {
                self.pre_typing.add(|| {
                    catalogue::duplicate_field(field.span, self.model.names.text(field.name))
                        .related(fields[first].1.span, phrase::first_declared_here())
                });
            }
        }
        Form::Struct(id)
    }

    fn statement(&mut self, statement: &'a Statement<'a>) {
        match &statement.kind {
            StatementKind::Simple(_, operand) => self.expression(operand),
            StatementKind::NewLine => {}
            StatementKind::If(condition, then, otherwise) => {
                self.expression(condition);
                std::iter::once(then).chain(otherwise).for_each(|block| self.block(block));
            }
            StatementKind::While(condition, body) => {
                self.expression(condition);
                self.block(body);
            }
            StatementKind::Call(name, arguments) => {
                self.refer(statement.id, *name);
                arguments.iter().for_each(|argument| self.expression(argument));
            }
            StatementKind::Block(block) => self.block(block),
        }
    }

    fn refer(&mut self, node: NodeId, name: Identifier) {
        self.model.bindings[node] = self.lookup(name);
        if let Some(entity) = self.model.bindings[node] {
            let entity = &mut self.model.entities[entity];
            entity.is_captured |= entity.owner != self.procedure;
        }
    }

    fn expression(&mut self, expression: &Expression) {
        match expression.kind {
            ExpressionKind::Name(name) => self.refer(expression.id, name),
            ExpressionKind::Parenthesized(inner) | ExpressionKind::Negate(inner) | ExpressionKind::Not(inner) => {
                self.expression(inner);
            }
            ExpressionKind::Access(base, selectors) => {
                self.expression(base);
                for selector in selectors {
                    if let Selector::Index(_, index) = selector {
                        self.expression(index);
                    }
                }
            }
            ExpressionKind::Chain(first, rest) => {
                self.expression(first);
                rest.iter().for_each(|operation| self.expression(&operation.operand));
            }
            _ => {}
        }
    }
}
