//! The programs under `examples`.

use crate::support::{Sandbox, finish, repository};

fn run(name: &str, input: &str) -> String {
    finish(Sandbox::new().command("run").arg(repository(&format!("examples/{name}"))), input).succeeds()
}

#[test]
fn hello() {
    assert_eq!(run("tinyrust/hello.rs", ""), "Hello, world!\n");
    assert_eq!(run("syscompiler/hello.sc", ""), "¡Hola, mundo!\n");
    assert_eq!(run("teampp/hello.tpp", ""), "\"¡Hola, mundo!\"\n");
}

#[test]
fn primes() {
    assert_eq!(
        run("tinyrust/primes.rs", ""),
        "2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53 59 61 67 71 73 79 83 89 97\n"
    );
}

#[test]
fn derivative() {
    let expected = [
        "f(x) = x*(x + 3), which is 40 at 5",
        "f'(x) = ((x + 3) + x), which is 13 at 5",
        "f''(x) = (1 + 1), which is 2 at 5",
    ];
    assert_eq!(run("tinyrust/derivative.rs", "").lines().collect::<Vec<_>>(), expected);
}

#[test]
fn guess() {
    // Greater than 50? 25? 38? 44? 41? 43? 42?
    assert!(run("tinyrust/guess.rs", "0\n1\n1\n0\n1\n0\n0\n").ends_with("Is it greater than 42? It is 42.\n"));
}

#[test]
fn words() {
    assert_eq!(run("syscompiler/words.sc", ""), "COME: 4\nEL: 2\nNIÑO: 4\nPIÑA: 4\n");
}

#[test]
fn roots() {
    assert_eq!(
        run("syscompiler/roots.sc", ""),
        "sqrt(2) = 1.414213562373095\nsqrt(16) = 4\nsqrt(1000) = 31.622776601683793\n"
    );
}

#[test]
fn accounts() {
    assert_eq!(run("teampp/accounts.tpp", ""), "100.0\n195.3125\n");
}

#[test]
fn pascal() {
    assert_eq!(run("teampp/pascal.tpp", "4\n"), "1\n4\n6\n4\n1\n");
}
