//! The programs under `examples/tinyrust`.

use crate::support::{Sandbox, finish, repository};

fn run(name: &str, input: &str) -> String {
    finish(Sandbox::new().command("run").arg(repository(&format!("examples/tinyrust/{name}.rs"))), input).succeeds()
}

#[test]
fn hello() {
    assert_eq!(run("hello", ""), "Hello, world!\n");
}

#[test]
fn primes() {
    assert_eq!(run("primes", ""), "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53 59 61 67 71 73 79 83 89 97\n");
}

#[test]
fn derivative() {
    let expected = [
        "f(x) = x*(x + 3), which is 40 at 5",
        "f'(x) = ((x + 3) + x), which is 13 at 5",
        "f''(x) = (1 + 1), which is 2 at 5",
    ];
    assert_eq!(run("derivative", "").lines().collect::<Vec<_>>(), expected);
}

#[test]
fn guess() {
    // Greater than 50? 25? 38? 44? 41? 43? 42?
    assert!(run("guess", "0\n1\n1\n0\n1\n0\n0\n").ends_with("Is it greater than 42? It is 42.\n"));
}
