//! The choice of statement, and the statements that do not branch.

use super::model::{Element, Type, Variable};
use super::{Feature, Generator};

const DEEPEST_NESTING: usize = 4;

impl Generator<'_> {
    /// At least one statement if any are asked for, and then as many as there is room for.
    pub(super) fn statements(&mut self, count: usize) {
        for _ in 0..count {
            self.statement();
            if self.body.room == 0 {
                break;
            }
        }
    }

    pub(super) fn some_statements(&mut self) {
        self.statements(1 + self.random.below(3));
    }

    fn statement(&mut self) {
        let nests = usize::from(self.body.room > 0 && self.body.nesting < DEEPEST_NESTING);
        self.body.room = self.body.room.saturating_sub(1);
        self.choose(&[
            (5, Self::declaration),
            (8, Self::assignment),
            (6, Self::update),
            (5, Self::checksum),
            (3, Self::conditional_assignment),
            (8, Self::call_statement),
            (self.weight(Feature::Aliasing, 3), Self::repeated_call),
            (self.weight(Feature::Printing, 3), Self::print),
            (self.weight(Feature::Rotations, 4), Self::rotation),
            (self.weight(Feature::Links, 2), Self::push),
            (self.weight(Feature::Objects, 2), Self::short_lived_object),
            (self.weight(Feature::EarlyReturns, 2), Self::early_return),
            (nests * self.weight(Feature::Aliasing, 7), Self::interference),
            (nests * self.weight(Feature::Pressure, 2), Self::pressure),
            (nests * self.weight(Feature::Branches, 7), Self::branch),
            (nests * self.weight(Feature::Chains, 2), Self::chain),
            (nests * self.weight(Feature::Relations, 5), Self::relations),
            (nests * self.weight(Feature::Links, 2), Self::follow_link),
            (nests * self.weight(Feature::Arrays, 2), |this| this.guarded_access(0)),
            (nests * self.weight(Feature::Loops, 14), Self::any_loop),
            (self.weight(Feature::Hazards, 7), Self::hazard),
        ]);
    }

    /// Adds an integer to the method's checksum.
    pub(super) fn mix(&mut self, value: &str) {
        self.line(format!("sum = sum * 31 + {value};"));
    }

    pub(super) fn mix_condition(&mut self, condition: &str) {
        self.line(format!("if ({condition}) sum = sum * 3 + {};", self.random.within(1..=99)));
    }

    /// Makes the output depend on a variable.
    pub(super) fn observe(&mut self, variable: &Variable) {
        let name = &variable.name;
        let prints = self.body.is_main && self.body.repeats == 1;
        match variable.ty {
            Type::Int | Type::Small | Type::Depth => self.mix(name),
            Type::Risk => {}
            Type::Bool => self.mix_condition(name),
            Type::Char | Type::Str | Type::Array(_) if prints => self.print_value(variable.ty, name),
            Type::Char => self.mix_condition(&format!("{name} == 'ñ'")),
            Type::Array(Type::Int) => self.mix(&format!("{name}[{}]", self.random.within(0..=self.shortest - 1))),
            Type::Str | Type::Array(_) => self.mix(&format!("{name}.length()")),
            Type::Object(_) => self.mix(&format!("{name}.digest()")),
            Type::Link(_) => self.line(format!("if ({name} != nil) sum = sum + {name}.digest();")),
            Type::Any => self.mix_condition(&format!("{name} == nil")),
        }
    }

    fn declaration(&mut self) -> Option<()> {
        self.introduce(self.random_type());
        Some(())
    }

    fn checksum(&mut self) -> Option<()> {
        let value = self.expression(Type::Int, self.random.below(4));
        self.mix(&value);
        Some(())
    }

    /// An element as something to assign to. The language allows only a plain name before the index.
    pub(super) fn element_target(&mut self, Element { array, index }: Element) -> Option<Variable> {
        let Type::Array(&ty) = array.ty else { return None };
        let name = if array.name.contains('.') { self.local(array.ty, &array.name) } else { array.name };
        Some(Variable { name: format!("{name}[{index}]"), ty, frozen: false })
    }

    fn target(&mut self, accepts: impl Fn(Type) -> bool) -> Option<Variable> {
        let ty = self.random.pick(&[Type::Int, Type::Int, Type::Int, Type::Bool, Type::Char, Type::Str]);
        match (accepts(ty) && self.random.percent(50)).then(|| self.element(ty, 1)).flatten() {
            Some(element) => self.element_target(element),
            None => self.path(|variable| !variable.frozen && accepts(variable.ty)),
        }
    }

    pub(super) fn assign(&mut self, target: &Variable) {
        let value = self.expression(target.ty, self.random.below(3));
        self.line(format!("{} = {value};", target.name));
    }

    fn assignment(&mut self) -> Option<()> {
        self.target(|_| true).map(|target| self.assign(&target))
    }

    /// An assignment such as `total = total + n`, which in a loop makes an induction or a field worth promoting.
    fn update(&mut self) -> Option<()> {
        let target = self.target(|ty| ty == Type::Int)?.name;
        let value = if self.random.percent(40) { "1".into() } else { self.expression(Type::Int, self.random.below(2)) };
        self.line(format!("{target} = {target} {} {value};", self.random.pick(&["+", "+", "-", "* 3 +"])));
        Some(())
    }

    fn call_statement(&mut self) -> Option<()> {
        let index = self.callable(|_| true)?;
        let call = self.call(index, 1);
        self.use_call(&self.methods[index].clone(), &call);
        Some(())
    }

    fn print(&mut self) -> Option<()> {
        let ty = Some(self.random_type()).filter(|ty| ty.is_array() || !ty.is_reference())?;
        let value = self.expression(ty, 1);
        self.print_value(ty, &value);
        Some(())
    }

    fn print_value(&mut self, ty: Type, value: &str) {
        self.body.spend(10);
        let kind = if ty.is_array() { "array".into() } else { ty.name().to_lowercase() };
        self.line(format!("(IO.out_{kind}({value}));"));
    }

    /// Permutes some locals, which in a loop makes a cycle of parallel copies.
    fn rotation(&mut self) -> Option<()> {
        let ty = self.variable(|variable| !variable.frozen)?.ty;
        let alike = self.body.variables.iter().filter(|variable| variable.ty == ty && !variable.frozen);
        let mut names: Vec<_> = alike.map(|variable| variable.name.clone()).collect();
        self.random.shuffle(&mut names);
        names.truncate(2 + self.random.below(4));
        names.get(1)?;
        names.push(self.local(ty, &names[0]));
        for pair in names.windows(2) {
            self.line(format!("{} = {};", pair[0], pair[1]));
        }
        Some(())
    }

    /// Puts a new object at the head of a list.
    fn push(&mut self) -> Option<()> {
        let head = self.path(|variable| !variable.frozen && matches!(variable.ty, Type::Link(_)))?;
        let class = (0..self.constructible).find(|&class| head.ty == Type::Link(class))?;
        let next =
            self.classes[class].fields.iter().find(|field| !field.frozen && self.fits(head.ty, field.ty))?.name.clone();
        let object = self.instance(class, 1);
        let node = self.local(Type::Object(class), &object);
        self.line(format!("{node}.{next} = {};", head.name));
        self.line(format!("{} = {node};", head.name));
        Some(())
    }

    /// An object that often does not escape.
    fn short_lived_object(&mut self) -> Option<()> {
        let class = self.random.any(0..self.constructible)?;
        self.scoped(|this| {
            let object = this.instance(class, 1);
            let name = this.local(Type::Object(class), &object);
            this.statements(this.random.below(3).min(this.body.room));
            this.mix(&format!("{name}.digest()"));
        });
        Some(())
    }

    /// Touches a place twice, and in between does something that may or may not touch it under another name.
    fn interference(&mut self) -> Option<()> {
        let (place, rival) = if self.random.percent(40) {
            self.likely_aliases()?
        } else if self.random.percent(50) {
            let (first, second) = (self.element(Type::Int, 0)?, self.element(Type::Int, 0)?);
            (self.element_target(first)?, self.element_target(second)?)
        } else {
            let place = self.field(|field| !field.frozen)?;
            let rival = self.field(|field| place.name.rsplit('.').next() == Some(&field.name))?;
            (place, rival)
        };
        let touch = |this: &mut Self, place: &Variable, stores| {
            if this.random.percent(stores) {
                this.assign(place);
            } else if place.ty == Type::Int && this.random.percent(40) {
                let test = format!("{} {} 0", place.name, this.random.pick(&["<", ">", "=="]));
                this.block(format!("if ({test})"), |this| this.statements(1));
            } else {
                this.observe(place);
            }
        };
        touch(self, &place, 50);
        match self.random.below(4) {
            0 => self.some_statements(),
            1 if self.call_statement().is_some() => {}
            _ => touch(self, &rival, 75),
        }
        touch(self, &place, 25);
        Some(())
    }

    /// Two places that are the same unless a condition holds.
    fn likely_aliases(&mut self) -> Option<(Variable, Variable)> {
        let owner = self.path(|owner| matches!(owner.ty, Type::Object(_) | Type::Array(Type::Int)))?;
        let part = match owner.ty {
            Type::Object(class) => {
                let fields = self.classes[class].fields.iter();
                format!(".{}", self.random.any(fields.filter(|field| field.ty == Type::Int && !field.frozen))?.name)
            }
            _ => format!("[{}]", self.expression(Type::Small, 0)),
        };
        let [first, second] = [(); 2].map(|()| self.local(owner.ty, &owner.name));
        let (condition, other) = (self.condition(0), self.expression(owner.ty, 1));
        self.line(format!("if ({condition}) {second} = {other};"));
        Some([first, second].map(|name| Variable { name: name + &part, ty: Type::Int, frozen: false }).into())
    }

    /// Makes the same call twice, perhaps with a change to what it reads in between.
    fn repeated_call(&mut self) -> Option<()> {
        let index = self.callable(|result| result == Some(Type::Int))?;
        let call = self.call(index, 0);
        self.body.spend(self.methods[index].cost);
        self.mix(&call);
        self.statements(self.random.below(3).min(self.body.room));
        self.mix(&call);
        Some(())
    }

    /// Keeps more values alive across some statements than there are registers for.
    fn pressure(&mut self) -> Option<()> {
        self.body.room /= 2;
        self.scoped(|this| {
            let first = this.body.variables.len();
            for _ in 0..this.random.within(6..=26) {
                let ty = if this.random.percent(60) { Type::Int } else { this.random_type() };
                let value = this.expression(ty, 1);
                this.local(ty, &if ty == Type::Int { format!("sum + {value}") } else { value });
            }
            let mut live = this.body.variables[first..].to_vec();
            this.any_loop();
            this.call_statement();
            this.some_statements();
            this.random.shuffle(&mut live);
            live.iter().for_each(|variable| this.observe(variable));
        });
        Some(())
    }
}
