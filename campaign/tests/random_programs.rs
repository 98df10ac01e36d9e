//! A short campaign, the same every time.

use std::ops::Range;

use campaign::{Machine, Plan, Tally};

fn run(machines: &[Machine], seeds: Range<u64>) -> Tally {
    let plan = Plan { machines: machines.iter().map(|&machine| (machine, 100)).collect(), checkers: true };
    let mut tally = Tally::default();
    for seed in seeds {
        if let Err(mut failure) = plan.try_seed(seed, &mut tally) {
            failure.shrink();
            panic!("seed {seed}: {failure}");
        }
    }
    tally
}

#[test]
fn agree_on_the_vm_and_the_simulator() {
    run(&[Machine::Vm, Machine::Sim], 0..300);
}

#[test]
fn agree_under_qemu() {
    run(&[Machine::Qemu], 1000..1060);
}

#[test]
fn agree_on_spim() {
    run(&[Machine::Spim], 2000..2015);
}

#[test]
fn agree_on_the_jvm() {
    run(&[Machine::Jvm], 3000..3012);
}

/// The campaign would pass for nothing if programs were cut short, or never met some check.
#[test]
fn mostly_reach_their_end_but_meet_every_fault() {
    let Tally(counts) = run(&[], 0..1500);
    let endings: Vec<_> = counts.iter().filter(|(name, _)| name.starts_with("inputs that end in")).collect();
    let inputs: u64 = endings.iter().map(|(_, count)| **count).sum();
    assert_eq!(endings.len(), 11, "success and ten faults: {endings:?}");
    assert!(counts["inputs that end in success"] > inputs * 3 / 4, "{endings:?}");
    assert!(counts["inputs left out as too long"] < inputs / 100, "{counts:?}");
}
