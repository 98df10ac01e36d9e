//! The long flat programs compile and run rightly. `cargo bench --bench limits` shows how long they take.

use campaign::long::SHAPES;
use campaign::{Case, Configuration, Machine};
use tinyrustc::{Compiler, Emit, Level};

/// The VM has a word in its frame for every value of a function.
const STACK_KIB: u32 = 4096;

fn assert_agrees(name: &str, case: &Case, machine: Machine, level: Level) {
    match case.try_in(Configuration { machine, level, stack_kib: STACK_KIB, ..Configuration::REFERENCE }) {
        Ok(successes) => assert_eq!(successes, case.inputs.len(), "{name} stops early"),
        Err(failure) => panic!("{name} at {level:?}: {}", failure.summary()),
    }
}

/// Returns the assembly.
fn assert_agrees_on_every_machine(name: &str, size: usize) -> String {
    let case = SHAPES.iter().find(|shape| shape.name == name).unwrap().case(size);
    for machine in [Machine::Sim, Machine::Qemu, Machine::Spim] {
        for level in [Level::O0, Level::O2] {
            assert_agrees(name, &case, machine, level);
        }
    }
    String::from_utf8(Compiler::new().emit(&case.source(), Emit::Asm).into_result().unwrap()).unwrap()
}

#[test]
fn at_full_size() {
    for shape in SHAPES {
        assert_agrees(shape.name, &shape.case(shape.full_size), Machine::Sim, Level::O2);
    }
}

#[test]
fn with_branches_beyond_sixteen_bits() {
    let assembly = assert_agrees_on_every_machine("one loop", 12_000);
    let instructions = assembly.lines().filter(|line| line.contains('$') && !line.trim_start().starts_with('#'));
    assert!(instructions.count() > 40_000);
}

#[test]
fn with_a_frame_beyond_32_kib() {
    let assembly = assert_agrees_on_every_machine("live variables", 18_000);
    let slots = assembly.lines().filter(|line| line.trim_start().starts_with("sw"));
    assert!(slots.count() > 8192);
}
