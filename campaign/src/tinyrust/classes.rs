//! Class hierarchies, with their attributes and constructors.

use super::body::Body;
use super::model::{Class, ClassId, Type, Variable};
use super::{Feature, Generator};

/// What random code calls to get a value that keeps an invariant.
const HELPERS: &str = "    static fn wrap(I32: value, I32: limit) -> I32 {
        value = value % limit;
        if (value < 0) return value + limit;
        return value;
    }
    static fn clip(Str: text) -> Str {
        if (text.length() > 20) return text.substr(text.length() - 12, 11);
        return text;
    }
";

impl Generator<'_> {
    pub(super) fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        std::iter::successors(Some(class), |&class| self.classes[class].parent).any(|class| class == ancestor)
    }

    /// Whether a value of type `from` keeps the invariant of `to`.
    pub(super) fn fits(&self, from: Type, to: Type) -> bool {
        match (from, to) {
            (Type::Small | Type::Depth, Type::Int) => true,
            (Type::Object(class), Type::Object(ancestor))
            | (Type::Object(class) | Type::Link(class), Type::Link(ancestor)) => self.is_subclass(class, ancestor),
            (_, Type::Any) => from.is_reference(),
            _ => from == to,
        }
    }

    pub(super) fn random_type(&self) -> Type {
        let class = self.random.any(0..self.constructible);
        let objects = usize::from(class.is_some());
        let class = class.unwrap_or_default();
        let elements = [
            (8, &Type::Int),
            (self.weight(Feature::Flags, 2), &Type::Bool),
            (self.weight(Feature::Strings, 1), &Type::Char),
            (self.weight(Feature::Strings, 2), &Type::Str),
        ];
        let types = [
            (8, Type::Int),
            (2, Type::Small),
            (self.weight(Feature::Flags, 3), Type::Bool),
            (self.weight(Feature::Strings, 1), Type::Char),
            (self.weight(Feature::Strings, 3), Type::Str),
            (self.weight(Feature::Arrays, 5), Type::Array(self.random.weighted(elements).unwrap_or(&Type::Int))),
            (objects * 5, Type::Object(class)),
            (objects * self.weight(Feature::Links, 3), Type::Link(class)),
            (self.weight(Feature::Boxing, 1), Type::Any),
        ];
        self.random.weighted(types).unwrap_or(Type::Int)
    }

    /// A class holds objects only of earlier classes, so that constructors end, but may link to its own.
    pub(super) fn declare_classes(&mut self) {
        for id in 0..self.weight(Feature::Objects, 1 + self.random.below(4)) {
            let parent = self.random.any(0..id).filter(|_| self.has(Feature::Inheritance) && self.random.percent(85));
            let fields = parent.map(|parent| self.classes[parent].fields.clone()).unwrap_or_default();
            let sized = parent.and_then(|parent| self.classes[parent].sized.clone());
            let mut class = Class { parent, fields, sized, ..Class::default() };
            let mut types: Vec<_> = (0..self.random.below(3)).map(|_| self.random_type()).collect();
            if parent.is_none() {
                types.push(Type::Int);
                types.extend(self.has(Feature::Links).then_some(Type::Link(id)));
            }
            for ty in types {
                self.declare_field(&mut class, ty, self.random.percent(15));
            }
            if class.sized.is_none() && self.has(Feature::Arrays) && self.random.percent(25) {
                let [array, size] =
                    [Type::Array(&Type::Int), Type::Int].map(|ty| self.declare_field(&mut class, ty, true));
                class.sized = Some((array, size));
            }
            self.classes.push(class);
            self.define_digest(id);
            self.define_constructor(id);
            self.constructible += 1;
        }
    }

    fn declare_field(&mut self, class: &mut Class, ty: Type, frozen: bool) -> String {
        let name = self.fresh_name(ty.prefix());
        class.text += &format!("    pub {}: {name};\n", ty.name());
        class.fields.push(Variable { name: name.clone(), ty, frozen });
        name
    }

    /// A checksum of an object, which is safe even while the object is being constructed.
    fn define_digest(&mut self, class: ClassId) {
        self.body = Body::new(0, 0);
        self.line(format!("sum = {class};"));
        for field in self.classes[class].fields.clone() {
            match field.ty {
                _ if self.random.percent(15) => {}
                Type::Array(_) => self.mix(&format!("{}.length()", field.name)),
                Type::Object(_) | Type::Link(_) => self.mix_condition(&format!("{} == nil", field.name)),
                _ => self.observe(&field),
            }
        }
        self.line("return sum;");
        self.classes[class].text += &self.body.text("fn digest() -> I32");
    }

    fn define_constructor(&mut self, class: ClassId) {
        let mut fields = self.classes[class].fields.clone();
        let sized = self.classes[class].sized.clone();
        fields.retain(|field| sized.iter().all(|(array, size)| ![array, size].contains(&&field.name)));
        self.random.shuffle(&mut fields);
        let mut parameters: Vec<_> = fields.iter().map(|field| field.ty).filter(|_| self.random.percent(40)).collect();
        parameters.extend(sized.is_some().then_some(Type::Small));
        self.body = Body::new(2, 40);
        let header = format!("create({})", self.bind_parameters(&parameters));
        if let Some((array, size)) = sized {
            let length = self.array_length(0);
            self.line(format!("{size} = {length};"));
            self.line(format!("{array} = new I32[{}];", self.random.pick(&[&size, &length])));
        }
        let is_nosy = self.random.percent(20);
        for field in fields {
            if is_nosy && self.random.percent(40) {
                self.body.spend(8);
                self.local(Type::Int, "digest()");
            }
            if !field.ty.has_default() || self.random.percent(75) {
                let value = self.expression(field.ty, 1);
                self.line(format!("{} = {value};", field.name));
            }
        }
        self.body.class = Some(class);
        if self.random.percent(25) {
            self.statements(2);
        }
        let class = &mut self.classes[class];
        class.text += &self.body.text(&header);
        (class.parameters, class.construction_cost) = (parameters, self.body.cost);
    }

    pub(super) fn classes_text(&self) -> String {
        let classes = self.classes.iter().enumerate().map(|(id, class)| {
            let parent = class.parent.map(|parent| format!(": C{parent}")).unwrap_or_default();
            format!("class C{id}{parent} {{\n{}}}\n", class.text)
        });
        classes.chain([format!("class Tools {{\n{HELPERS}{}}}\n", self.tools)]).collect()
    }
}
