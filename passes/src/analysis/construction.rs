//! What is true of fields because of how their objects are built.
//!
//! This sees a constructor once it has been inlined, as the initializing stores that follow a `new`.

use ir::{Class, Field, Func, Function, Hierarchy, Module, Op, SecondaryMap, Type, Value};
use rustc_hash::FxHashMap;

use super::initializing_stores;

pub(super) struct Construction {
    /// Whether every object has the field stored before anything can read it, so that its default is never seen.
    pub is_initialized: SecondaryMap<Field, bool>,
    /// See [`Facts::size_group`](super::Facts::size_group).
    pub size_groups: SecondaryMap<Field, Option<Field>>,
}

/// An initializing store.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Initializer {
    /// The `new` that it fills in.
    site: (Func, Value),
    size: Value,
}

impl Construction {
    pub fn new(module: &Module, hierarchy: &Hierarchy) -> Self {
        let declarations = &module.declarations;
        let mut sites: SecondaryMap<Class, usize> = SecondaryMap::new();
        let mut initializers: SecondaryMap<Field, Vec<Initializer>> = SecondaryMap::new();
        let mut changes: SecondaryMap<Field, bool> = SecondaryMap::new();
        for (func, function) in module.functions() {
            let initializing = initializing_stores(function);
            for instruction in function.instructions() {
                match (function.op(instruction), function.operands(instruction)) {
                    (Op::New(class), _) => sites[class] += 1,
                    (Op::StoreField(field), &[object, value]) if initializing.contains(instruction) => {
                        initializers[field].push(Initializer { site: (func, object), size: size_of(function, value) });
                    }
                    (Op::StoreField(field), _) => changes[field] = true,
                    _ => {}
                }
            }
        }
        for &class in hierarchy.preorder().iter().rev() {
            if let Some(parent) = declarations.classes[class].parent {
                sites[parent] += sites[class];
            }
        }

        let mut construction = Self { is_initialized: SecondaryMap::new(), size_groups: SecondaryMap::new() };
        let mut groups: FxHashMap<Vec<Initializer>, Field> = FxHashMap::default();
        for (field, data) in &declarations.fields {
            // Of the stores at one site, only the last can be seen.
            let mut stores = std::mem::take(&mut initializers[field]);
            stores.reverse();
            stores.sort_by_key(|store| store.site);
            stores.dedup_by_key(|store| store.site);
            construction.is_initialized[field] = stores.len() == sites[data.class];
            if !changes[field] && matches!(data.ty, Type::I32 | Type::Array(_)) {
                construction.size_groups[field] = Some(*groups.entry(stores).or_insert(field));
            }
        }
        construction
    }
}

/// The value that gives an integer, or the length of an array.
fn size_of(function: &Function, value: Value) -> Value {
    let through =
        |value, wanted: fn(Op) -> bool| if wanted(function.op(value)) { function.operands(value)[0] } else { value };
    through(through(value, |op| matches!(op, Op::NewArray(_))), |op| op == Op::Length)
}
