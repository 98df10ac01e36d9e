//! Where each variable lives, and what each procedure takes.
//!
//! A variable has a slot: an SSA variable, unless a nested procedure uses it. Then the slot is a global if the variable
//! belongs to the main block, and else a field of its procedure's frame, an object reached through static links.
//!
//! A scalar `&` parameter and all that is ever passed for it must be kept alike, so they are unified, as in
//! Steensgaard's analysis (1996). A class of variables alone is kept in cells, which the optimizer can turn back into
//! registers. One that includes an element or a field is kept in arrays, and passed as an array and an index.

use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
use ir::{Class, Declarations, Field, Func, FuncData, Global, Signature};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::memory::{Home, Memory, Shape};
use crate::tiny::model::{EntityId, Model, ProcedureId, Referent, Role};

#[derive(Clone, Copy)]
pub enum Slot {
    Local(ir::Type),
    Global(Global),
    Framed(Field),
}

pub struct Storage {
    pub shape: Shape,
    pub home: Home,
    /// None for what is no variable. A `&` parameter whose home is an array has a second, for the index.
    pub slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
pub struct Frame {
    pub class: Class,
    /// The frame of the procedure around this one.
    pub link: Field,
}

pub struct Layout {
    pub storage: PrimaryMap<EntityId, Storage>,
    /// Of each procedure that has others in it, which take it as their first parameter.
    pub frames: SecondaryMap<ProcedureId, Option<Frame>>,
    pub functions: PrimaryMap<ProcedureId, Func>,
}

impl Layout {
    pub fn new(model: &Model, memory: &Memory, declarations: &mut Declarations) -> Self {
        let mut frames = SecondaryMap::<_, Option<Frame>>::new();
        for (_, outer) in model.procedures.values().filter_map(|procedure| procedure.declared) {
            if outer != ProcedureId::MAIN && frames[outer].is_none() {
                let class = declarations.add_class(format!("Frame{}", outer.index()), None);
                frames[outer] = Some(Frame { class, link: declarations.add_field(class, "link", ir::Type::Ref) });
            }
        }

        let (mut storage, mut slot_types) = (PrimaryMap::new(), PrimaryMap::<EntityId, _>::new());
        let mut names = UniqueNames::reserving("link");
        for (entity, home) in model.entities.values().zip(homes(model, memory, declarations)) {
            let shape = memory.shape(entity.ty);
            let types = match (entity.role, home) {
                (Role::Type | Role::Procedure(_), _) => vec![],
                (Role::Reference, Home::Array) => vec![home.slot_type(shape), ir::Type::I32],
                _ => vec![home.slot_type(shape)],
            };
            let slots = types.iter().map(|&ty| {
                if !entity.is_captured {
                    return Slot::Local(ty);
                }
                let name = names.like(model.names.text(entity.name.name));
                match frames[entity.owner] {
                    Some(frame) => Slot::Framed(declarations.add_field(frame.class, name, ty)),
                    None => Slot::Global(declarations.add_global(name, ty)),
                }
            });
            storage.push(Storage { shape, home, slots: slots.collect() });
            slot_types.push(types);
        }

        let mut names = UniqueNames::reserving("main");
        let functions = model.procedures.values().map(|procedure| {
            let name = procedure.declared.map_or("main".into(), |(name, _)| names.like(model.names.text(name.name)));
            let link = procedure.declared.and_then(|(_, outer)| frames[outer]).map(|_| ir::Type::Ref);
            let own = procedure.parameters.iter().flat_map(|&parameter| slot_types[parameter].iter().copied());
            let signature = Signature { parameters: link.into_iter().chain(own).collect(), result: None };
            declarations.functions.push(FuncData { name, signature })
        });
        Self { functions: functions.collect(), storage, frames }
    }
}

/// The home of each entity, in order.
fn homes(model: &Model, memory: &Memory, declarations: &mut Declarations) -> Vec<Home> {
    // One more member stands for every element and field.
    let elements = model.entities.len();
    let (mut classes, mut is_passed) = (UnionFind::new(elements + 1), vec![false; elements + 1]);
    for &(parameter, referent) in &model.references {
        let argument = if let Referent::Variable(variable) = referent { variable.index() } else { elements };
        classes.union(parameter.index(), argument);
        is_passed[argument] = true;
    }
    let mut cells = FxHashMap::default();
    let homes = model.entities.iter().map(|(id, entity)| match memory.shape(entity.ty) {
        shape if !shape.is_scalar() || entity.role != Role::Reference && !is_passed[id.index()] => shape.home(),
        _ if classes.equiv(id.index(), elements) => Home::Array,
        Shape { element, .. } => *cells.entry((classes.find(id.index()), element)).or_insert_with(|| {
            let class = declarations.add_class(format!("Cell{}", id.index()), None);
            Home::Cell(class, declarations.add_field(class, "value", element.ty()))
        }),
    });
    homes.collect()
}

/// Tells apart the names that different scopes of the source share.
struct UniqueNames<'a>(FxHashMap<&'a str, usize>);

impl<'a> UniqueNames<'a> {
    fn reserving(name: &'a str) -> Self {
        Self([(name, 1)].into_iter().collect())
    }

    fn like(&mut self, name: &'a str) -> String {
        let uses = self.0.entry(name).or_default();
        *uses += 1;
        if *uses == 1 { name.to_owned() } else { format!("{name}.n{uses}") }
    }
}
