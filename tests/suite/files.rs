//! Files, links, devices, pipes and terminals, as Linux has them.

use std::ffi::OsStr;
use std::fs::{self, File, Permissions};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

use crate::support::{Finished, HELLO, Sandbox, drain, finish, finish_tool, wait};

/// Runs a line of shell, in which `$tinyrustc` is the compiler.
fn shell(sandbox: &Sandbox, line: &str) -> Finished {
    finish(sandbox.tool("sh").args(["-c", line]).env("tinyrustc", env!("CARGO_BIN_EXE_tinyrustc")), "")
}

#[test]
fn a_failed_compile_writes_nothing_and_keeps_older_output() {
    let sandbox = Sandbox::new();
    sandbox.write("older.asm", "older");
    sandbox.tinyrustc("broken.rs").reports(1, "error");
    sandbox.tinyrustc("broken.rs older.asm").reports(1, "error");
    assert_eq!(sandbox.read("older.asm"), "older");
    assert_eq!(sandbox.listing(), ["broken.rs", "hello.rs", "older.asm"]);
}

#[test]
fn a_failed_write_keeps_older_output_and_leaves_no_draft() {
    let sandbox = Sandbox::new();
    sandbox.write("hello.asm", "older");
    let one_block_at_most = "trap '' XFSZ; ulimit -f 1";
    sandbox.write("hello.rs", HELLO.replace("hello", &"long ".repeat(1000)));
    shell(&sandbox, &format!("{one_block_at_most}; \"$tinyrustc\" hello.rs")).reports(2, "cannot write `hello.asm`");
    assert_eq!(sandbox.read("hello.asm"), "older");
    assert_eq!(sandbox.listing(), ["broken.rs", "hello.asm", "hello.rs"]);
}

#[test]
fn the_source_is_never_overwritten_under_any_name() {
    let sandbox = Sandbox::new();
    symlink("hello.rs", sandbox.path("soft")).unwrap();
    symlink(".", sandbox.path("here")).unwrap();
    fs::hard_link(sandbox.path("hello.rs"), sandbox.path("hello.asm")).unwrap();
    for arguments in [
        "hello.rs hello.rs",
        "hello.rs -o ./hello.rs",
        "hello.rs -o soft",
        "hello.rs -o here/hello.rs",
        "hello.rs",
        "--lang tinyrust hello.asm",
        "--lang tinyrust soft --emit=ir -o hello.rs",
        "--lang tinyrust - -o hello.rs < hello.rs",
    ] {
        shell(&sandbox, &format!("\"$tinyrustc\" {arguments}")).reports(2, "over the source");
        assert_eq!(sandbox.read("hello.rs"), HELLO);
    }
}

#[test]
fn output_goes_through_a_link_and_keeps_its_permissions() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("build")).unwrap();
    symlink("real.asm", sandbox.path("build/link.asm")).unwrap();
    sandbox.tinyrustc("hello.rs build/link.asm").succeeds();
    fs::set_permissions(sandbox.path("build/real.asm"), Permissions::from_mode(0o640)).unwrap();
    sandbox.tinyrustc("--emit=ir hello.rs build/link.asm").succeeds();
    assert!(sandbox.path("build/link.asm").is_symlink());
    assert!(sandbox.read("build/real.asm").starts_with("version"));
    assert_eq!(fs::metadata(sandbox.path("build/real.asm")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_new_file_has_the_usual_permissions() {
    let sandbox = Sandbox::new();
    for (target, file, mode) in [("spim", "hello.asm", 0o640), ("mips-linux", "hello.elf", 0o750)] {
        shell(&sandbox, &format!("umask 027; \"$tinyrustc\" --target {target} hello.rs")).succeeds();
        assert_eq!(fs::metadata(sandbox.path(file)).unwrap().permissions().mode() & 0o777, mode);
    }
}

#[test]
fn what_is_not_a_regular_file_is_written_in_place() {
    let sandbox = Sandbox::new();
    let assembly = sandbox.tinyrustc("hello.rs -o -").succeeds();
    let through_a_pipe = "mkfifo pipe; \"$tinyrustc\" hello.rs -o pipe & cat pipe; wait";
    assert_eq!(shell(&sandbox, through_a_pipe).succeeds(), assembly);
    assert!(fs::metadata(sandbox.path("pipe")).unwrap().file_type().is_fifo());

    // Only now that a pipe has survived is it safe to try a device of the system's.
    sandbox.tinyrustc("hello.rs -o /dev/null").succeeds();
    sandbox.tinyrustc("hello.rs -o /dev/full").reports(2, "cannot write `/dev/full`");
}

#[test]
fn standard_output_by_another_name_is_still_appended_to() {
    let sandbox = Sandbox::new();
    shell(&sandbox, "echo first > log; \"$tinyrustc\" --emit=ir hello.rs -o /dev/stdout >> log").succeeds();
    assert!(sandbox.read("log").starts_with("first\nversion"));
}

#[test]
fn an_unwritable_destination_is_named() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("folder")).unwrap();
    symlink("circle", sandbox.path("circle")).unwrap();
    for destination in ["absent/out.asm", "folder", "hello.rs/out.asm", "circle"] {
        sandbox.tinyrustc(&format!("hello.rs -o {destination}")).reports(2, &format!("cannot write `{destination}`"));
    }
    assert_eq!(sandbox.listing(), ["broken.rs", "circle", "folder", "hello.rs"]);
}

#[test]
fn full_standard_streams_cause_no_panic() {
    let sandbox = Sandbox::new();
    for arguments in ["hello.rs -o -", "run hello.rs", "run --engine vm hello.rs", "--list-passes"] {
        shell(&sandbox, &format!("\"$tinyrustc\" {arguments} > /dev/full")).reports(2, "cannot write standard output");
    }
    assert_eq!(shell(&sandbox, "\"$tinyrustc\" broken.rs 2> /dev/full").status, Some(1));
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_verdict() {
    let sandbox = Sandbox::new();
    for (arguments, status) in [("hello.rs -o -", 0), ("--help", 0), ("check --message-format=json broken.rs", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let errors = File::create(sandbox.path("errors")).unwrap();
        let mut child = sandbox.command(arguments).stdout(writer).stderr(errors).spawn().unwrap();
        let ending = (wait(&mut child), drain(File::open(sandbox.path("errors")).unwrap()));
        assert_eq!(ending, (Some(status), String::new()), "{arguments}");
    }
}

#[test]
fn odd_file_names() {
    let sandbox = Sandbox::new();
    let longest = "x".repeat(251);
    let stems: [&[u8]; 7] =
        [b"two words", "año 𝄞".as_bytes(), b"a.b.c", b"-dash", b"line\nbreak\"", b"\xff\xfe", longest.as_bytes()];
    for stem in stems {
        let name = |extension: &str| OsStr::from_bytes(&[stem, extension.as_bytes()].concat()).to_owned();
        sandbox.write(name(".rs"), HELLO);
        finish(sandbox.command("--").arg(name(".rs")), "").succeeds();
        assert!(sandbox.read(name(".asm")).is_ascii());
    }
}

#[test]
fn endless_input_meets_the_size_limit() {
    let sandbox = Sandbox::new();
    for source in ["/dev/zero", "- < /dev/zero"] {
        shell(&sandbox, &format!("\"$tinyrustc\" check --lang tinyrust {source}")).reports(1, "16 MiB");
    }
}

#[test]
fn colour_is_for_terminals_that_have_not_declined_it() {
    let sandbox = Sandbox::new();
    let on_a_terminal = |setting: &str, file: &str| {
        let line = format!("{setting} '{}' check {file}", env!("CARGO_BIN_EXE_tinyrustc"));
        finish_tool(sandbox.tool("script").args(["-qec", &line, "/dev/null"]).env("SHELL", "sh"), "", "bsdutils").output
    };
    for file in ["broken.rs", "absent.rs"] {
        assert!(on_a_terminal("", file).contains('\x1b'));
        for setting in ["NO_COLOR=1", "TERM=dumb"] {
            let shown = on_a_terminal(setting, file);
            assert!(shown.contains("error") && !shown.contains('\x1b'), "{setting}: {shown}");
        }
        assert!(!sandbox.tinyrustc(&format!("check {file}")).errors.contains('\x1b'));
    }
}
