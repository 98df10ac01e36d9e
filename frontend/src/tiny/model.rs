//! What the checker finds out about a program.

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};

use super::ast::Block;
use super::types::{Type, Types};
use crate::names::{Identifier, Names};
use crate::parsing::NodeId;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct EntityId(u32);
entity_impl!(EntityId, "entity");

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ProcedureId(u32);
entity_impl!(ProcedureId, "procedure");

impl ProcedureId {
    /// The program's own block.
    pub const MAIN: Self = Self(0);
}

/// The stages of checking. The first that finds errors is the last to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Binding,
    PreTyping,
    Typing,
}

pub struct Model<'a> {
    pub names: Names<'a>,
    pub types: Types,
    pub entities: PrimaryMap<EntityId, Entity>,
    pub procedures: PrimaryMap<ProcedureId, Procedure<'a>>,
    /// What each declaration declares, and what each name and call refers to.
    pub bindings: SecondaryMap<NodeId, Option<EntityId>>,
    pub expression_types: SecondaryMap<NodeId, Type>,
    /// Each `&` parameter, with each thing that is passed for it.
    pub references: Vec<(EntityId, Referent)>,
    pub last_stage: Stage,
}

/// Whatever has a name.
pub struct Entity {
    pub name: Identifier,
    pub role: Role,
    pub ty: Type,
    pub owner: ProcedureId,
    /// Whether a procedure other than its owner uses it.
    pub is_captured: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Variable,
    Parameter,
    Reference,
    Type,
    Procedure(ProcedureId),
}

pub struct Procedure<'a> {
    /// Its name and the procedure around it, which only the main block lacks.
    pub declared: Option<(Identifier, ProcedureId)>,
    pub parameters: Vec<EntityId>,
    pub body: &'a Block<'a>,
}

/// The kind of place that a designator stands for.
#[derive(Clone, Copy)]
pub enum Referent {
    Variable(EntityId),
    Element,
    /// Of a struct of this type, by index.
    Field(Type, usize),
    /// What a pointer to this type points at.
    Pointee(Type),
}

impl Model<'_> {
    pub fn spell(&self, ty: Type) -> String {
        self.types.spell(ty, &self.names)
    }

    /// The entity of a node in a correct program.
    pub fn entity_of(&self, node: NodeId) -> EntityId {
        self.bindings[node].expect("every name has been bound")
    }
}
