//! Finds a class for each place that holds a `ref`, so that few uses need a cast.
//!
//! It is the nearest common ancestor of all classes whose objects can flow there, by propagation over the whole program
//! as in variable-type analysis (Sundaresan et al., "Practical Virtual Method Call Resolution for Java", 2000).

use ir::{Class, Field, Func, Function, Global, Hierarchy, Module, Op, Slot, Terminator, Type, Value};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Value(Func, Value),
    Field(Field),
    Global(Global),
    Result(Func),
    SlotParameter(Slot, usize),
    SlotResult(Slot),
}

/// The class of each place that anything but nil can reach. `None` is `Object`.
pub fn infer(module: &Module, hierarchy: &Hierarchy) -> FxHashMap<Place, Option<Class>> {
    let mut flows = Flows::default();
    module.functions().for_each(|(func, function)| flows.add_function(module, func, function));
    for (class, data) in &module.declarations.classes {
        for &(slot, func) in &data.methods {
            let parameters = module.body(func).parameters();
            flows.arrivals.push((Place::Value(func, parameters[0]), Some(class)));
            for (index, &parameter) in parameters.iter().enumerate().skip(1) {
                flows.connect(Place::SlotParameter(slot, index), Place::Value(func, parameter));
            }
            flows.connect(Place::Result(func), Place::SlotResult(slot));
        }
    }

    let common_ancestor = |known: Option<Class>, other: Option<Class>| {
        let other = other?;
        module.declarations.ancestry(known?).find(|&ancestor| hierarchy.is_subclass(other, ancestor))
    };
    let mut classes = FxHashMap::default();
    while let Some((place, class)) = flows.arrivals.pop() {
        let class = classes.get(&place).map_or(class, |&known| common_ancestor(known, class));
        if classes.insert(place, class) != Some(class) {
            flows.arrivals.extend(flows.onward.get(&place).into_iter().flatten().map(|&next| (next, class)));
        }
    }
    classes
}

#[derive(Default)]
struct Flows {
    onward: FxHashMap<Place, Vec<Place>>,
    /// Those that are yet to be passed on.
    arrivals: Vec<(Place, Option<Class>)>,
}

impl Flows {
    fn connect(&mut self, from: Place, to: Place) {
        self.onward.entry(from).or_default().push(to);
    }

    fn add_function(&mut self, module: &Module, func: Func, function: &Function) {
        let mut send = |value: Value, to: Place| {
            if function.ty(value) == Some(Type::Ref) {
                self.connect(Place::Value(func, value), to);
            }
        };
        for block in function.blocks.values() {
            if let Terminator::Return(Some(value)) = block.terminator {
                send(value, Place::Result(func));
            }
            for edge in block.terminator.edges() {
                let pairs = edge.arguments.iter().zip(&function[edge.target].parameters);
                pairs.for_each(|(&argument, &parameter)| send(argument, Place::Value(func, parameter)));
            }
        }
        for instruction in function.instructions() {
            for (index, &operand) in function.operands(instruction).iter().enumerate() {
                match (function.op(instruction), index) {
                    (Op::StoreField(field), 1) => send(operand, Place::Field(field)),
                    (Op::StoreGlobal(global), _) => send(operand, Place::Global(global)),
                    (Op::Select, _) => send(operand, Place::Value(func, instruction)),
                    (Op::Call(to), _) => send(operand, Place::Value(to, module.body(to).parameters()[index])),
                    (Op::CallVirtual(_, slot), 1..) => send(operand, Place::SlotParameter(slot, index)),
                    _ => {}
                }
            }
        }
        for instruction in function.instructions().filter(|&value| function.ty(value) == Some(Type::Ref)) {
            let result = Place::Value(func, instruction);
            match function.op(instruction) {
                Op::New(class) => self.arrivals.push((result, Some(class))),
                Op::LoadField(field) => self.connect(Place::Field(field), result),
                Op::LoadGlobal(global) => self.connect(Place::Global(global), result),
                Op::Call(callee) => self.connect(Place::Result(callee), result),
                Op::CallVirtual(_, slot) => self.connect(Place::SlotResult(slot), result),
                Op::Select => {}
                _ => self.arrivals.push((result, None)),
            }
        }
    }
}
