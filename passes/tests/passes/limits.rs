//! Programs that are very long or very deep. A pass that recursed would overflow the test's stack on them.

use ir::Module;
use tinyrustc_passes::{Level, Session};

use crate::harness::{End, run};

fn assert_optimizes(text: &str) {
    let module = ir::parse(&format!("version 1\n{text}")).unwrap();
    let mut optimized: Module = module.clone();
    Session::at(Level::O2).optimize(&mut optimized).unwrap();
    let [before, after] = [&module, &optimized].map(|module| run(module, "3\n", 10_000_000));
    assert_eq!(before.end, End::Returned);
    assert_eq!(before, after);
}

fn repeat(count: usize, piece: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|this| piece(this, this + 1)).collect()
}

#[test]
fn a_long_function_with_loops_branches_fields_and_checks() {
    let body = repeat(3_000, |n, next| {
        format!(
            "jump head{n}(0)
            head{n}(i{n}: i32):
                more{n} = lt i{n}, size
                branch more{n}, body{n}, done{n}
            body{n}:
                check_bounds i{n}, size
                old{n} = load_field Counter.count(counter)
                new{n} = add old{n}, i{n}
                store_field Counter.count(counter, new{n})
                store_element i32(array, i{n}, new{n})
                step{n} = add i{n}, 1
                jump head{n}(step{n})
            done{n}:
                large{n} = gt sum{n}, {n}
                branch large{n}, show{n}, next{n}(sum{n})
            show{n}:
                shown{n} = call show(counter)
                jump next{n}(shown{n})
            next{n}(chosen{n}: i32):
                sum{next} = add chosen{n}, 2
            "
        )
    });
    assert_optimizes(&format!(
        "class Counter {{\nfield count: i32\n}}
        function show(counter: ref) -> i32 {{\nb0:\ncount = load_field Counter.count(counter)\nprint_i32 count\nreturn count\n}}
        function main() {{\nb0:\nsize = read_i32\nsum0 = add size, 0\narray = new_array i32(size)\ncounter = new Counter()
        {body}return\n}}\n"
    ));
}

#[test]
fn a_long_sum() {
    let terms = repeat(50_000, |n, next| format!("v{next} = add v{n}, v0\n"));
    assert_optimizes(&format!("function main() {{\nb0:\nv0 = read_i32\n{terms}print_i32 v50000\nreturn\n}}\n"));
}

#[test]
fn a_long_chain_of_alternatives() {
    let arms = repeat(5_000, |n, next| format!("b{n}:\nis{n} = eq x, {n}\nbranch is{n}, end({next}), b{next}\n"));
    assert_optimizes(&format!(
        "function main() {{\nstart:\nx = read_i32\njump b0\n{arms}b5000:\njump end(0)\nend(y: i32):\nprint_i32 y\nreturn\n}}\n"
    ));
}

#[test]
fn a_deep_hierarchy_whose_methods_form_a_deep_chain_of_calls() {
    let classes = repeat(5_000, |n, next| {
        format!(
            "class C{next}: C{n} {{\nmethod C0.run = run{next}\n}}
            function run{next}(self: ref) {{\nb0:\nprint_i32 {n}\nother = new C{n}()\ncall_virtual C0 C0.run(other)\nreturn\n}}\n"
        )
    });
    assert_optimizes(&format!(
        "class C0 {{\nslot run(ref)\nmethod C0.run = run0\n}}\nfunction run0(self: ref) {{\nb0:\nreturn\n}}\n{classes}
        function main() {{\nb0:\nlast = new C5000()\ncall_virtual C0 C0.run(last)\nreturn\n}}\n"
    ));
}

#[test]
fn deeply_nested_loops() {
    let loops = repeat(1_000, |n, next| {
        format!(
            "head{next}(i{next}: i32):\nmore{next} = lt i{next}, limit\nbranch more{next}, body{next}, latch{n}
            body{next}:\ncheck_bounds i{next}, x\njump head{}(0)\n",
            next + 1
        )
    });
    let latches = repeat(1_000, |_, n| format!("latch{n}:\nstep{n} = add i{n}, 1\njump head{n}(step{n})\n"));
    assert_optimizes(&format!(
        "function main() {{\nb0:\nx = read_i32\nlimit = add x, -2\njump head1(0)\n{loops}
        head1001(last: i32):\nprint_i32 last\njump latch1000\n{latches}latch0:\nreturn\n}}\n"
    ));
}
