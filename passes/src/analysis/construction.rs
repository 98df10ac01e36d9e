//! What is true of fields because of how their objects are built, and of globals because of how `main` begins.
//!
//! This sees a constructor once it has been inlined, as the initializing stores that follow a `new`.

use ir::{Block, Class, Field, Func, Function, Global, Hierarchy, Module, Op, Place, SecondaryMap, Type, Value};
use rustc_hash::FxHashMap;

use super::{Effects, Places, initializing_stores};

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

/// Whether `main` stores each global before anything can read it, so that its default is never seen.
pub(super) fn initialized_globals(module: &Module, effects: &Effects) -> SecondaryMap<Global, bool> {
    let main = module.body(module.main());
    let (mut is_initialized, mut is_loaded) = (SecondaryMap::new(), SecondaryMap::<Global, bool>::new());
    let (mut read_by_calls, mut furthest) = (Places::NONE, Block::ENTRY);
    for (block, data) in &main.blocks {
        // No edge so far leads past the block, so it is on the way to every later one.
        let is_unavoidable = furthest <= block;
        for &instruction in &data.instructions {
            match main.op(instruction) {
                Op::LoadGlobal(global) => is_loaded[global] = true,
                Op::StoreGlobal(global) => {
                    let is_read = is_loaded[global] || read_by_calls.contains(Place::Global(global));
                    is_initialized[global] |= is_unavoidable && !is_read;
                }
                Op::Call(_) | Op::CallVirtual(..) => read_by_calls |= effects.of(main, instruction).reads,
                _ => {}
            }
        }
        let goes_on = |&target: &Block| !main[target].instructions.is_empty() || main.successors(target).len() > 0;
        furthest = main.successors(block).filter(goes_on).fold(furthest, Block::max);
    }
    is_initialized
}

/// The value that gives an integer, or the length of an array.
fn size_of(function: &Function, value: Value) -> Value {
    let through =
        |value, wanted: fn(Op) -> bool| if wanted(function.op(value)) { function.operands(value)[0] } else { value };
    through(through(value, |op| matches!(op, Op::NewArray(_))), |op| op == Op::Length)
}
