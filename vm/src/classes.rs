//! Where each field of an object is: those of the root class first, and the class's own last.

use std::cell::OnceCell;
use std::iter::repeat_n;

use ir::{Class, Declarations, EntityRef, Field, Hierarchy, SecondaryMap, Type};

use crate::heap::cell_count;

pub(crate) struct Classes<'a> {
    declarations: &'a Declarations,
    pub(crate) hierarchy: Hierarchy,
    indices: SecondaryMap<Field, usize>,
    /// Filled in on demand, since together they are quadratic in the depth of the hierarchy.
    cell_types: Vec<OnceCell<Vec<Type>>>,
}

impl<'a> Classes<'a> {
    pub(crate) fn new(declarations: &'a Declarations) -> Self {
        let hierarchy = Hierarchy::new(declarations);
        let mut sizes = SecondaryMap::<Class, usize>::new();
        let mut indices = SecondaryMap::new();
        for &class in hierarchy.preorder() {
            let data = &declarations.classes[class];
            sizes[class] = data.parent.map_or(0, |parent| sizes[parent]);
            for &field in &data.fields {
                indices[field] = sizes[class];
                sizes[class] += cell_count(declarations.fields[field].ty);
            }
        }
        Self { declarations, hierarchy, indices, cell_types: vec![OnceCell::new(); declarations.classes.len()] }
    }

    /// Where objects of `class` hold `field`, if they have it.
    pub(crate) fn index_of(&self, class: Class, field: Field) -> Option<usize> {
        self.hierarchy.is_subclass(class, self.declarations.fields[field].class).then(|| self.indices[field])
    }

    /// For each cell of an object, the type of the field that it belongs to.
    pub(crate) fn cell_types(&self, class: Class) -> &[Type] {
        self.cell_types[class.index()].get_or_init(|| {
            let declarations = self.declarations;
            let mut fields: Vec<Field> =
                declarations.ancestry(class).flat_map(|owner| &declarations.classes[owner].fields).copied().collect();
            fields.sort_by_key(|&field| self.indices[field]);
            let types = fields.into_iter().map(|field| declarations.fields[field].ty);
            types.flat_map(|ty| repeat_n(ty, cell_count(ty))).collect()
        })
    }
}
