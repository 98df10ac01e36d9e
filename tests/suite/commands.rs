//! Compiling and checking from the command line: its options, messages and exit statuses.

use serde_json::Value;

use crate::support::{BROKEN, HELLO, Sandbox, finish, repository};

const WASTEFUL: &str = "fn main() {
    Array I32: items;
    (IO.in_i32() * 12345);
    items = new I32[IO.in_i32()];
    items[IO.in_i32()] = 1;
}
";

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn every_way_of_naming_the_output_gives_the_same_assembly() {
    let sandbox = Sandbox::new();
    let assembly = sandbox.tinyrustc("--emit=asm hello.rs").succeeds();
    assert!(assembly.contains(".globl main"));
    for (arguments, file) in [("hello.rs", "hello.asm"), ("hello.rs a.s", "a.s"), ("-O2 -o b.s hello.rs", "b.s")] {
        assert_eq!(sandbox.tinyrustc(arguments).succeeds(), "");
        assert_eq!(sandbox.read(file), assembly);
    }
    assert_eq!(sandbox.tinyrustc("--target spim hello.rs -o -").succeeds(), assembly);
    assert_eq!(finish(&mut sandbox.command("--lang tinyrust -"), HELLO).succeeds(), assembly);
    assert_eq!(sandbox.listing(), ["a.s", "b.s", "broken.rs", "hello.asm", "hello.rs"]);
}

#[test]
fn each_stage_can_be_emitted() {
    let sandbox = Sandbox::new();
    for (kind, sign) in [
        ("tokens", "1:4"),
        ("ast-json", "out_string"),
        ("ast-dot", "digraph"),
        ("symbols-json", "main"),
        ("quads", "print_str"),
        ("ir", "function main()"),
        ("cfg-dot", "digraph"),
    ] {
        let text = sandbox.tinyrustc(&format!("--emit={kind} hello.rs")).succeeds();
        assert!(text.contains(sign), "{kind}: {text}");
        assert_eq!(serde_json::from_str::<Value>(&text).is_ok(), kind.ends_with("json"), "{kind}");
        sandbox.tinyrustc(&format!("--emit {kind} hello.rs -o stage")).succeeds();
        assert_eq!(sandbox.read("stage"), text);
    }
}

#[test]
fn a_stage_needs_the_source_to_be_right_only_that_far() {
    let sandbox = Sandbox::new();
    assert!(sandbox.tinyrustc("--emit=ast-json broken.rs").succeeds().contains("missing"));
    sandbox.tinyrustc("--emit=ir broken.rs").reports(1, "broken.rs:2:5");
}

#[test]
fn ir_is_a_source_like_any_other() {
    let sandbox = Sandbox::new();
    sandbox.tinyrustc("--emit=ir hello.rs hello.ir").succeeds();
    assert_eq!(sandbox.tinyrustc("run hello.ir").succeeds(), "hello\n");
    sandbox.tinyrustc("--emit=ast-json hello.ir").reports(1, "syntax tree");
    sandbox.write("bad.ir", "version 1\nfunction main() {\nb0:\n    jump nowhere\n}\n");
    sandbox.tinyrustc("check bad.ir").reports(1, "bad.ir:4:10");
}

#[test]
fn the_extension_decides_the_language_unless_it_is_given() {
    let sandbox = Sandbox::new();
    for name in ["LOUD.RS", "notes.txt", "bare", "misnamed.ir"] {
        sandbox.write(name, HELLO);
        sandbox.tinyrustc(&format!("check --lang tinyrust {name}")).succeeds();
    }
    sandbox.tinyrustc("check LOUD.RS").succeeds();
    for name in ["notes.txt", "bare", "-"] {
        sandbox.tinyrustc(&format!("check {name}")).reports(2, "--lang");
    }
}

#[test]
fn wrong_usage_is_status_2() {
    let sandbox = Sandbox::new();
    for (arguments, message) in [
        ("", "Usage:"),
        ("-O2", "no source file"),
        ("-O3 hello.rs", "possible values: 0, 1, 2"),
        ("--emit=elf hello.rs", "cfg-dot"),
        ("--target vax hello.rs", "spim"),
        ("--frobnicate hello.rs", "--frobnicate"),
        ("hello.rs a.asm -o b.asm", "cannot be used with"),
        ("--emit=ir run hello.rs", "a command cannot follow"),
        ("run", "<FILE>"),
        ("check", "<FILE>"),
        ("run --heap lots hello.rs", "such as"),
        ("run --heap 1G --stack 1G hello.rs", "heap and stack"),
        ("--passes=dead-code,magic hello.rs", "`magic`"),
        ("--disable-pass=magic hello.rs", "`magic`"),
        ("--print-after=magic hello.rs", "`magic`"),
        ("absent.rs", "cannot read `absent.rs`"),
        ("--lang tinyrust .", "cannot read `.`"),
    ] {
        sandbox.tinyrustc(arguments).reports(2, message);
    }
    assert_eq!(sandbox.listing(), ["broken.rs", "hello.rs"]);
}

#[test]
fn help_and_version() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.tinyrustc("--version").succeeds(), format!("tinyrustc {}\n", env!("CARGO_PKG_VERSION")));
    insta::assert_snapshot!(sandbox.tinyrustc("--help").succeeds());
}

#[test]
fn every_option_is_documented() {
    let manual = std::fs::read_to_string(repository("docs/command-line.md")).unwrap();
    let help = ["--help", "run --help"].map(|arguments| Sandbox::new().tinyrustc(arguments).succeeds()).concat();
    for option in help.split([' ', '\n', '=']).filter(|word| word.starts_with("--")) {
        assert!(manual.contains(option), "{option}");
    }
}

#[test]
fn check_goes_through_every_file_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("also.rs", BROKEN);
    assert_eq!(sandbox.tinyrustc("check hello.rs").succeeds(), "");
    sandbox.tinyrustc("check broken.rs hello.rs also.rs").reports(1, "also.rs:2:5");
    sandbox.tinyrustc("check absent.rs broken.rs").reports(2, "broken.rs:2:5");
    assert_eq!(sandbox.listing(), ["also.rs", "broken.rs", "hello.rs"]);
}

#[test]
fn a_warning_does_not_fail() {
    let sandbox = Sandbox::new();
    sandbox.write("early.rs", "fn main() { return; (IO.out_i32(1)); }");
    sandbox.tinyrustc("check early.rs").reports(0, "warning");
}

#[test]
fn json_diagnostics_go_to_standard_output() {
    let checked = Sandbox::new().tinyrustc("check --message-format=json broken.rs hello.rs");
    let count = "2 files: 1 without errors, 1 with errors, 0 not checked\n";
    assert_eq!((checked.status, checked.errors.as_str()), (Some(1), count));
    let [diagnostic] = &json_lines(&checked.output)[..] else { panic!("{checked:?}") };
    let fields = ["severity", "phase", "file", "line", "column"].map(|key| diagnostic[key].to_string());
    assert_eq!(fields, ["\"error\"", "\"semantic\"", "\"broken.rs\"", "2", "5"]);
    assert!(diagnostic["code"].is_string() && diagnostic["message"].is_string());
}

#[test]
fn the_locale_follows_the_option_and_then_the_environment() {
    let sandbox = Sandbox::new();
    let messages = |option: &str, environment: &[(&str, &str)]| {
        finish(sandbox.command(&format!("check broken.rs {option}")).envs(environment.iter().copied()), "").errors
    };
    let (english, spanish) = (messages("--locale en", &[]), messages("--locale es", &[]));
    assert_ne!(english, spanish);
    assert_eq!(messages("", &[]), english);
    assert_eq!(messages("", &[("LANG", "es_AR.UTF-8")]), spanish);
    assert_eq!(messages("", &[("LANG", "est_EE")]), english);
    assert_eq!(messages("", &[("LC_ALL", ""), ("LC_MESSAGES", "es"), ("LANG", "en_GB")]), spanish);
    assert_eq!(messages("", &[("LC_ALL", "C"), ("LC_MESSAGES", "es")]), english);
    assert_eq!(messages("--locale en", &[("LC_ALL", "es_ES")]), english);
}

#[test]
fn the_pipeline_can_be_chosen() {
    let sandbox = Sandbox::new();
    sandbox.write("wasteful.rs", WASTEFUL);
    let multiplies =
        |options: &str| sandbox.tinyrustc(&format!("--emit=ir wasteful.rs {options}")).succeeds().contains("12345");
    assert!(multiplies("-O0") && !multiplies("-O1") && !multiplies(""));
    assert!(multiplies("-O2 -O0"));
    assert!(multiplies("--passes=") && !multiplies("-O0 --passes=dead-code --verify-each"));
    assert!(multiplies("--passes=dead-code --disable-pass=dead-code"));
    assert!(sandbox.tinyrustc("--list-passes").succeeds().lines().any(|line| line.starts_with("dead-code ")));
}

#[test]
fn the_pipeline_is_inspected_on_standard_error() {
    let sandbox = Sandbox::new();
    sandbox.write("wasteful.rs", WASTEFUL);
    let plain = sandbox.tinyrustc("--emit=ir wasteful.rs").succeeds();
    for (option, sign) in [
        ("--print-after=dead-code", "// after dead-code"),
        ("--print-after=all", "function main()"),
        ("--time-passes", "dead-code"),
    ] {
        let inspected = sandbox.tinyrustc(&format!("--emit=ir wasteful.rs {option}"));
        inspected.reports(0, sign);
        assert_eq!(inspected.output, plain, "{option}");
    }
}

#[test]
fn remarks_start_with_their_place_in_the_source() {
    let sandbox = Sandbox::new();
    std::fs::copy(repository("tests/programs/language/register_pressure.rs"), sandbox.path("crowded.rs")).unwrap();
    let remarked = sandbox.tinyrustc("--remarks crowded.rs -o -");
    remarked.reports(0, "spill");
    assert!(remarked.errors.lines().all(|line| line.starts_with("crowded.rs:")), "{}", remarked.errors);
    assert_eq!(remarked.output, sandbox.tinyrustc("crowded.rs -o -").succeeds());
}

#[test]
fn a_program_too_large_for_spim_comes_with_the_flags_that_it_needs() {
    let sandbox = Sandbox::new();
    sandbox.tinyrustc("--stack 8M hello.rs").reports(0, "-lstack");
    assert_eq!(sandbox.tinyrustc("run --stack 8M hello.rs").succeeds(), "hello\n");
}

#[test]
fn the_same_source_gives_the_same_bytes() {
    let sandbox = Sandbox::new();
    let program = repository("benches/programs/tree_interpreter.rs");
    let compile = || finish(sandbox.command("-o -").arg(&program), "").succeeds();
    assert_eq!(compile(), compile());
}

#[test]
fn the_same_source_gives_the_same_program_however_it_was_saved() {
    let sandbox = Sandbox::new();
    let text = "fn main() {\n    (IO.out_string(\"año\"));\n}\n";
    let compile = |bytes: &[u8]| {
        sandbox.write("saved.rs", bytes);
        sandbox.tinyrustc("saved.rs -o -")
    };
    let expected = compile(text.as_bytes()).succeeds();
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.as_bytes().to_vec(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.trim_end().into(),
    ] {
        assert_eq!(compile(&bytes).succeeds(), expected);
    }
    let legacy = compile(&text.chars().map(|character| character as u8).collect::<Vec<_>>());
    legacy.reports(0, "1252");
    assert_eq!(legacy.output, expected);
}

#[test]
fn a_source_may_have_16_mib_and_no_more() {
    let sandbox = Sandbox::new();
    let padded = |size: usize| HELLO.to_owned() + &" ".repeat(size - HELLO.len());
    sandbox.write("large.rs", padded(16 << 20));
    sandbox.tinyrustc("check large.rs").succeeds();
    sandbox.write("large.rs", padded((16 << 20) + 1));
    sandbox.tinyrustc("check large.rs").reports(1, "16 MiB");
}

#[test]
fn many_files_are_reported_in_order_and_counted() {
    let sandbox = Sandbox::new();
    let names: Vec<String> = (0..300).map(|number| format!("{number}.rs")).collect();
    for (number, name) in names.iter().enumerate() {
        sandbox.write(name, if number % 3 == 0 { crate::support::BROKEN } else { crate::support::HELLO });
    }
    let run = sandbox.tinyrustc(&format!("check --message-format=json {} absent.rs", names.join(" ")));
    let file = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["file"].as_str().unwrap().to_owned();
    assert!(run.output.lines().map(file).eq(names.into_iter().step_by(3)));
    run.reports(2, "301 files: 200 without errors, 100 with errors, 1 not checked\n");
}

#[test]
fn help_has_examples_and_shells_can_complete() {
    let sandbox = Sandbox::new();
    assert!(sandbox.tinyrustc("--help").succeeds().contains("tinyrustc run prog.rs"));
    assert!(sandbox.tinyrustc("completions bash").succeeds().contains("--disable-pass"));
}
