//! The method being written: its text, what is in scope, and how much work it may yet do.

use super::Generator;
use super::model::{ClassId, Element, Type, Variable};

#[derive(Default)]
pub struct Body {
    declarations: String,
    statements: String,
    /// How many blocks are open.
    pub nesting: usize,
    pub variables: Vec<Variable>,
    /// The class of `self`, once all its attributes keep their invariants.
    pub class: Option<ClassId>,
    pub result: Option<Type>,
    pub is_main: bool,
    pub elements: Vec<Element>,
    /// Integer expressions to say again, each with its cost. They give redundancy elimination something to get wrong.
    pub echoes: Vec<(String, usize)>,
    /// How many more statements to write.
    pub room: usize,
    /// A bound on how often the current statement runs in one call.
    pub repeats: usize,
    /// A bound on the statements that one call executes so far, and what it should stay under.
    pub cost: usize,
    pub allowance: usize,
}

impl Body {
    pub fn new(room: usize, allowance: usize) -> Self {
        Self { room, allowance, repeats: 1, declarations: "        I32: sum;\n".into(), ..Self::default() }
    }

    pub fn can_afford(&self, cost: usize) -> bool {
        self.cost + self.repeats * cost <= self.allowance
    }

    pub fn spend(&mut self, cost: usize) {
        self.cost += self.repeats * cost;
    }

    pub fn text(&self, header: &str) -> String {
        format!("    {header} {{\n{}{}    }}\n", self.declarations, self.statements)
    }
}

impl Generator<'_> {
    pub(super) fn line(&mut self, text: impl AsRef<str>) {
        self.body.spend(1);
        self.body.statements.extend([&"    ".repeat(self.body.nesting + 2), text.as_ref(), "\n"]);
    }

    /// Writes `header { ... }`. What `contents` brings into scope, learns or freezes lasts only that long.
    pub(super) fn block(&mut self, header: impl AsRef<str>, contents: impl FnOnce(&mut Self)) {
        self.line(format!("{} {{", header.as_ref()));
        self.body.nesting += 1;
        self.scoped(contents);
        self.body.nesting -= 1;
        self.line("}");
    }

    pub(super) fn scoped<T>(&mut self, contents: impl FnOnce(&mut Self) -> T) -> T {
        let (variables, elements, echoes) =
            (self.body.variables.clone(), self.body.elements.len(), self.body.echoes.len());
        let result = contents(self);
        self.body.variables = variables;
        self.body.elements.truncate(elements);
        self.body.echoes.truncate(echoes);
        result
    }

    /// Brings a new name into scope, without declaring it.
    pub(super) fn bind(&mut self, ty: Type) -> String {
        let name = self.fresh_name(ty.prefix());
        self.body.variables.push(Variable { name: name.clone(), ty, frozen: matches!(ty, Type::Depth | Type::Risk) });
        name
    }

    /// Declares a local and gives it `value`.
    pub(super) fn local(&mut self, ty: Type, value: &str) -> String {
        let name = self.bind(ty);
        self.body.declarations += &format!("        {}: {name};\n", ty.name());
        self.line(format!("{name} = {value};"));
        name
    }

    /// Declares a local with a random value.
    pub(super) fn introduce(&mut self, ty: Type) -> String {
        let value = self.expression(ty, 2);
        self.local(ty, &value)
    }

    /// Keeps the local that `path` starts with from being assigned in the rest of this scope.
    pub(super) fn freeze(&mut self, path: &str) {
        let name = path.split('.').next();
        for variable in self.body.variables.iter_mut().filter(|variable| Some(variable.name.as_str()) == name) {
            variable.frozen = true;
        }
    }

    /// Lets the rest of this scope treat a link that is not nil as an object.
    pub(super) fn assume_object(&mut self, name: &str, class: ClassId) {
        self.freeze(name);
        self.body.variables.push(Variable { name: name.into(), ty: Type::Object(class), frozen: true });
    }

    /// A local that `accepts` takes. The latest are the likeliest.
    pub(super) fn variable(&self, accepts: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let candidates = self.body.variables.iter().filter(|variable| accepts(variable));
        self.random.weighted((2..).zip(candidates)).cloned()
    }

    /// An attribute that `accepts` takes, of `self` or of an object in scope.
    pub(super) fn field(&self, accepts: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let class_of = |variable: &Variable| if let Type::Object(class) = variable.ty { Some(class) } else { None };
        let own = self.body.class.map(|class| (self.random.pick(&["", "", "self."]).to_owned(), class));
        let locals = self.body.variables.iter().filter_map(|local| Some((class_of(local)?, local)));
        let mut owners: Vec<_> = locals.map(|(class, local)| (format!("{}.", local.name), class)).chain(own).collect();
        if let Some((path, class)) = self.random.any(&owners).cloned() {
            let inner = self.classes[class].fields.iter().filter_map(|field| Some((class_of(field)?, field)));
            owners.extend(inner.map(|(class, field)| (format!("{path}{}.", field.name), class)));
        }
        let fields = owners.iter().flat_map(|(path, class)| self.classes[*class].fields.iter().map(move |f| (path, f)));
        let (path, field) = self.random.any(fields.filter(|(_, field)| accepts(field)))?;
        Some(Variable { name: format!("{path}{}", field.name), ..field.clone() })
    }

    /// A local or an attribute that `accepts` takes.
    pub(super) fn path(&self, accepts: impl Fn(&Variable) -> bool) -> Option<Variable> {
        if self.random.percent(35) {
            self.field(&accepts).or_else(|| self.variable(&accepts))
        } else {
            self.variable(&accepts).or_else(|| self.field(&accepts))
        }
    }
}
