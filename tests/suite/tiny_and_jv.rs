//! The examples in Tiny and JV, and the status that a JV program chooses.

use crate::support::{Sandbox, finish, repository};

#[test]
fn examples() {
    for (name, input, output) in [
        ("tiny/hello.tiny", "", "Hello, world!\n"),
        ("tiny/tree.tiny", "5\n-2\n9\n5\n0\n", "-2\n5\n5\n9\n"),
        ("jv/hello.jv", "", "Hello, world!\n"),
        ("jv/collatz.jv", "27\n", "111\n"),
    ] {
        assert_eq!(
            finish(Sandbox::new().command("run").arg(repository("examples").join(name)), input).succeeds(),
            output
        );
    }
}

#[test]
fn exit_gives_its_status_modulo_256() {
    for engine in ["vm", "sim"] {
        let run =
            finish(&mut Sandbox::new().command(&format!("run --engine {engine} --lang jv -")), "w(1)\nexit - 0 2");
        assert_eq!((run.status, run.output.as_str()), (Some(254), "1"));
    }
}
