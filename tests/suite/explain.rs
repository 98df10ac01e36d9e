//! `tinyrustc explain`, and the line that points to it.

use crate::support::{BROKEN, Sandbox, finish};

#[test]
fn a_code_is_explained_in_any_letter_case_and_either_locale() {
    let sandbox = Sandbox::new();
    let [english, spanish] =
        ["explain E0401", "explain e0401 --locale es"].map(|line| sandbox.tinyrustc(line).succeeds());
    assert_eq!(finish(sandbox.command("explain E0401").env("LANG", "es_MX.UTF-8"), "").succeeds(), spanish);
    insta::assert_snapshot!([english, spanish, sandbox.tinyrustc("explain w0001").succeeds()].join("\n"));
}

#[test]
fn an_unknown_code_is_wrong_usage_and_gets_the_nearest() {
    let sandbox = Sandbox::new();
    for (arguments, message) in [
        ("E0424", "there is no code `E0424`; the nearest are E0423, E0422, E0421\n"),
        ("401", "the nearest are E0401,"),
        ("EO401", "the nearest are E0401,"),
        ("ñ --locale es", "no existe el código `ñ`"),
        ("", "<CODE>"),
    ] {
        sandbox.tinyrustc(&format!("explain {arguments}")).reports(2, message);
    }
}

#[test]
fn errors_are_followed_by_one_pointer() {
    const POINTER: &str = "\n\nFor more about an error, try `tinyrustc explain E0401`.\n";
    let sandbox = Sandbox::new();
    sandbox.write("also.rs", BROKEN.replace("= 1", "1"));
    for arguments in ["broken.rs", "run broken.rs", "check broken.rs", "check hello.rs broken.rs also.rs"] {
        let failed = sandbox.tinyrustc(arguments);
        failed.reports(1, POINTER);
        assert_eq!(failed.errors.matches("explain").count(), 1, "{arguments}");
    }
    sandbox.tinyrustc("--locale es broken.rs").reports(1, "pruebe `tinyrustc explain E0401 --locale es`.");
}

#[test]
fn warnings_and_output_for_programs_have_no_pointer() {
    let sandbox = Sandbox::new();
    sandbox.write("early.rs", "fn main() { return; (IO.out_i32(1)); }");
    for (arguments, status) in [("check early.rs", 0), ("--message-format=json broken.rs", 1)] {
        let finished = sandbox.tinyrustc(arguments);
        assert_eq!(finished.status, Some(status), "{arguments}");
        assert!(!(finished.output + &finished.errors).contains("explain"), "{arguments}");
    }
}
