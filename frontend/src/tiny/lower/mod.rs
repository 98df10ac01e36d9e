//! Lowers a checked program to the IR.
//!
//! [`memory`] lays out values and [`layout`] variables. This module writes procedures and statements, on top of
//! [`expressions`].

mod expressions;
mod layout;
mod memory;

use ir::{Builder, Module, Op, Terminator, Value};
use rustc_hash::FxHashMap;

use self::layout::{Layout, Slot, Storage};
use self::memory::{Helper, Home, Memory, advance};
use super::ast::{Block, DeclarationKind, Expression, Statement, StatementKind, Verb};
use super::model::{EntityId, Model, ProcedureId, Role};
use super::types::{Form, Type};
use crate::lowering::{Emit, Lower, Place, input, position};
use crate::source::Source;

pub fn lower(source: &Source, model: &Model) -> Module {
    let mut module = Module::default();
    let mut memory = Memory::new(model, &mut module.declarations);
    let layout = Layout::new(model, &memory, &mut module.declarations);
    module.exports.push(layout.functions[ProcedureId::MAIN]);
    for (id, procedure) in &model.procedures {
        let span = procedure.declared.map_or(procedure.body.span, |(name, _)| name.span);
        let builder = Builder::new(&mut module.declarations, layout.functions[id], position(source, span));
        let (layout, memory, locals) = (&layout, &mut memory, FxHashMap::default());
        let lowering = Lowering { source, model, layout, memory, builder, procedure: id, frame: None, locals };
        module.bodies.push(Some(lowering.procedure()));
    }
    while let Some(&(func, helper, position)) = memory.requested.get(module.bodies.len() - model.procedures.len()) {
        let mut builder = Builder::new(&mut module.declarations, func, position);
        memory.write(&mut builder, helper);
        module.bodies.push(Some(builder.finish()));
    }
    module
}

/// Writes the body of one procedure.
struct Lowering<'a> {
    source: &'a Source,
    model: &'a Model<'a>,
    layout: &'a Layout,
    memory: &'a mut Memory,
    builder: Builder<'a>,
    procedure: ProcedureId,
    frame: Option<Value>,
    /// By entity and number of slot.
    locals: FxHashMap<(EntityId, usize), ir::Variable>,
}

impl<'a> Lowering<'a> {
    fn procedure(mut self) -> ir::Function {
        let procedure = &self.model.procedures[self.procedure];
        let mut arguments = self.builder.function.parameters().to_vec().into_iter();
        let link = procedure.declared.and_then(|(_, outer)| self.layout.frames[outer]).and_then(|_| arguments.next());
        if let Some(frame) = self.layout.frames[self.procedure] {
            let object = *self.frame.insert(self.builder.emit(Op::New(frame.class), &[]));
            if let Some(link) = link {
                Place::Field(object, frame.link).store(&mut self.builder, link);
            }
        }
        for &parameter in &procedure.parameters {
            for (index, argument) in (0..self.layout.storage[parameter].slots.len()).zip(&mut arguments) {
                self.slot(parameter, index).store(&mut self.builder, argument);
            }
        }
        self.statements(procedure.body);
        self.builder.terminate(Terminator::Return(None));
        self.builder.finish()
    }

    /// The frame of `owner`, which is this procedure or one around it.
    fn frame_of(&mut self, owner: ProcedureId) -> Value {
        if let Some(frame) = self.frame.filter(|_| owner == self.procedure) {
            return frame;
        }
        let outer = |id: &ProcedureId| self.model.procedures[*id].declared.map(|(_, outer)| outer);
        let between = std::iter::successors(outer(&self.procedure), outer).take_while(|&id| id != owner);
        (between.filter_map(|id| self.layout.frames[id]))
            .fold(self.builder.function.parameters()[0], |object, frame| {
                Place::Field(object, frame.link).load(&mut self.builder)
            })
    }

    fn slot(&mut self, id: EntityId, index: usize) -> Place {
        let entity = &self.model.entities[id];
        match self.layout.storage[id].slots[index] {
            Slot::Local(ty) => {
                let declare = || self.builder.variable(ty, Some(self.model.names.text(entity.name.name)));
                Place::Variable(*self.locals.entry((id, index)).or_insert_with(declare))
            }
            Slot::Global(global) => Place::Global(global),
            Slot::Framed(field) => Place::Field(self.frame_of(entity.owner), field),
        }
    }

    fn variable(&mut self, id: EntityId) -> Place {
        let (Storage { home, slots, .. }, slot) = (&self.layout.storage[id], self.slot(id, 0));
        let place = home.open(&mut self.builder, slot);
        if slots.len() == 1 {
            return place;
        }
        let index = self.slot(id, 1).load(&mut self.builder);
        advance(&mut self.builder, place, index)
    }

    fn statements(&mut self, block: &Block<'a>) {
        for declaration in block.declarations.iter().filter(|it| matches!(it.kind, DeclarationKind::Variable(_))) {
            self.at(declaration.name.span);
            let id = self.model.entity_of(declaration.id);
            let Storage { shape, home, .. } = self.layout.storage[id];
            let fresh = self.memory.create(&mut self.builder, shape, home);
            self.slot(id, 0).store(&mut self.builder, fresh);
        }
        block.statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement<'a>) {
        self.at(statement.span);
        match &statement.kind {
            StatementKind::Simple(verb, operand) => {
                let place = self.place(operand);
                self.at(statement.span);
                self.simple(*verb, place, self.model.expression_types[operand.id]);
            }
            StatementKind::NewLine => _ = self.builder.print_text("\n"),
            StatementKind::If(condition, then, otherwise) => {
                self.conditional(std::iter::once((condition, *then)), *otherwise, Self::statements);
            }
            StatementKind::While(condition, body) => self.repetition(condition, |this| this.statements(body)),
            StatementKind::Call(_, arguments) => self.call(statement, arguments),
            StatementKind::Block(block) => self.statements(block),
        }
    }

    fn simple(&mut self, verb: Verb, place: Place, ty: Type) {
        let (builder, form) = (&mut self.builder, self.model.types.forms[ty]);
        let value = match (verb, form) {
            (Verb::Evaluate, _) => return,
            (Verb::Write, _) => {
                let value = place.load(builder);
                builder.print(value);
                return;
            }
            // The collector reclaims the object.
            (Verb::Delete, _) => {
                let object = place.load(builder);
                builder.emit(Op::CheckNil, &[object]);
                return;
            }
            (_, Form::Pointer(pointer)) => {
                let record = self.memory.record(self.model.types.bases[pointer]);
                self.memory.call(builder, Helper::Create(record), &[])
            }
            (_, Form::String) => input::line(builder),
            _ => {
                let word = input::word(builder);
                if form == Form::Int { input::int(builder, word) } else { input::float(builder, word) }
            }
        };
        place.store(builder, value);
    }

    fn call(&mut self, statement: &Statement, arguments: &[Expression<'a>]) {
        let callee = &self.model.entities[self.model.entity_of(statement.id)];
        let Role::Procedure(id) = callee.role else { unreachable!("only procedures are called") };
        let mut operands = Vec::from_iter(self.layout.frames[callee.owner].map(|_| self.frame_of(callee.owner)));
        for (&parameter, argument) in self.model.procedures[id].parameters.iter().zip(arguments) {
            let (Storage { shape, home, .. }, place) = (&self.layout.storage[parameter], self.place(argument));
            match (self.model.entities[parameter].role, home, place) {
                (Role::Reference, Home::Array, Place::Element(array, index)) => operands.extend([array, index]),
                (Role::Reference, Home::Cell(..), Place::Field(cell, _)) => operands.push(cell),
                (Role::Reference, ..) => operands.push(place.load(&mut self.builder)),
                _ => operands.push(self.duplicate((place, self.shape(argument)), *shape, *home)),
            }
        }
        self.at(statement.span);
        self.builder.emit(Op::Call(self.layout.functions[id]), &operands);
    }
}
