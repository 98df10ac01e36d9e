//! Each rule of the verifier rejects a module that breaks it.

use tinyrustc_ir::{Block, Class, EntityRef, Func, Module, Op, Position, Slot, Terminator, Type, Value, parse, verify};

const VALID: &str = "version 1
class A {
    field x: i32
    slot get(ref) -> i32
    method A.get = get
}
class B {
}
function get(self: ref) -> i32 {
entry:
    x = load_field A.x(self)
    positive = gt x, 0
    branch positive, double, done(x)
double:
    twice = add x, x
    jump done(twice)
done(result: i32):
    return result
}
function main() {
entry:
    a = new A
    x = call_virtual A A.get(a)
    y = call other()
    return
}
function other() -> i32 {
entry:
    return 1
}
";

fn get() -> Func {
    Func::new(0)
}

fn instruction(module: &Module, block: usize, index: usize) -> Value {
    module.body(get())[Block::new(block)].instructions[index]
}

#[track_caller]
fn rejects(complaint: &str, damage: impl FnOnce(&mut Module)) {
    let mut module = parse(VALID).unwrap();
    damage(&mut module);
    let message = verify(&module).expect_err(complaint).message;
    assert!(message.contains(complaint), "{message}");
}

#[track_caller]
fn rejects_text(complaint: &str, from: &str, to: &str) {
    assert!(VALID.contains(from));
    let message = parse(&VALID.replacen(from, to, 1)).err().expect(complaint).to_string();
    assert!(message.contains(complaint), "{message}");
}

#[test]
fn main_exists_and_has_no_parameters() {
    rejects_text("must be a function `main`", "function main()", "function start()");
    rejects_text("must be a function `main`", "function main()", "function main(x0: i32)");
}

#[test]
fn classes_form_a_forest() {
    rejects_text("inherits from a cycle", "class B {", "class B: B {");
}

#[test]
fn methods_fit_their_slots() {
    rejects_text("does not inherit", "class B {", "class B {\nmethod A.get = get");
    rejects_text("twice", "method A.get = get", "method A.get = get\nmethod A.get = get");
    rejects_text("another signature", "method A.get = get", "method A.get = other");
    rejects_text("takes no receiver", "class B {", "class B {\nslot f(i32)");
    rejects("deleted function", |module| module.bodies[get()] = None);
}

#[test]
fn the_entry_block_is_the_function() {
    rejects_text("leads to the entry block", "return 1", "jump entry");
    rejects("parameters are mistyped", |module| _ = module.body_mut(get()).add_parameter(Block::ENTRY, Type::I32));
}

#[test]
fn blocks_are_reachable_and_in_order() {
    rejects("unreachable or out of order", |module| _ = module.body_mut(get()).add_block());
    rejects("to no block", |module| {
        module.body_mut(get())[Block::new(1)].terminator = Terminator::Jump(Block::new(9).into())
    });
    rejects("unreachable or out of order", |module| {
        let function = module.body_mut(get());
        let late = function.add_block();
        let edge = std::mem::replace(&mut function[Block::new(1)].terminator.edges_mut()[0], late.into());
        function[late].terminator = Terminator::Jump(edge);
    });
}

#[test]
fn loops_have_one_entry() {
    rejects_text("more than one entry", "return 1", "branch true, p, q\np:\njump q\nq:\njump p");
}

#[test]
fn a_value_stands_once_and_in_its_own_kind_of_place() {
    rejects("two places", |module| {
        let twice = instruction(module, 1, 0);
        module.body_mut(get())[Block::new(1)].instructions.push(twice);
    });
    rejects("cannot stand here", |module| {
        let one = module.body_mut(get()).int(1);
        module.body_mut(get())[Block::ENTRY].instructions.push(one);
    });
    rejects("cannot stand here", |module| {
        let twice = instruction(module, 1, 0);
        module.body_mut(get()).remove(twice);
    });
    rejects("a parameter is something else", |module| {
        let function = module.body_mut(get());
        function.remove(function[Block::new(2)].parameters[0]);
    });
}

#[test]
fn definitions_dominate_uses() {
    rejects_text("not dominated", "return result", "return twice");
    rejects("not dominated", |module| module.body_mut(get())[Block::ENTRY].instructions.swap(0, 1));
}

#[test]
fn types_agree() {
    rejects_text("does not take (i32, bool)", "add x, x", "add x, positive");
    rejects_text("do not match its target's parameters", "done(twice)", "done(positive)");
    rejects_text("do not match its target's parameters", "done(twice)", "done");
    rejects_text("not a boolean", "branch positive", "branch x");
    rejects_text("does not match the signature", "return result", "return");
    rejects("with these operands", |module| {
        let (twice, positive) = (instruction(module, 1, 0), instruction(module, 0, 1));
        module.body_mut(get()).operands_mut(twice)[0] = positive;
    });
    rejects("result is mistyped", |module| {
        _ = module.body_mut(get()).append(Block::ENTRY, Op::New(Class::new(0)), &[], Some(Type::I32), Position::NONE);
    });
    rejects("without a result is used", |module| {
        let function = module.body_mut(get());
        let check = function.append(Block::ENTRY, Op::CheckNil, &[function.parameters()[0]], None, Position::NONE);
        function[Block::new(2)].terminator = Terminator::Return(Some(check));
    });
}

#[test]
fn calls_have_targets() {
    rejects("callee has been deleted", |module| module.bodies[Func::new(2)] = None);
    rejects("lacks the slot", |module| {
        let main = module.body_mut(Func::new(1));
        let (object, call) = (main[Block::ENTRY].instructions[0], main[Block::ENTRY].instructions[1]);
        main.rewrite(call, Op::CallVirtual(Class::new(1), Slot::new(0)), &[object]);
    });
}
