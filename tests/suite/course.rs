//! `tinyrustc course`.

use crate::support::{Sandbox, finish, finish_tool};

#[test]
fn a_correct_program_gives_three_files_and_prints_booleans_as_digits() {
    let sandbox = Sandbox::new();
    sandbox.write("p.rs", "fn main() { Array Bool: a; a = new Bool[2]; (IO.out_bool(true)); (IO.out_array(a)); }");
    assert_eq!(sandbox.tinyrustc("course p.rs").succeeds(), "CORRECTO\n");
    assert_eq!(sandbox.read("p.ts.json"), sandbox.tinyrustc("--emit=symbols-json p.rs").succeeds());
    assert_eq!(sandbox.read("p.ast.json"), sandbox.tinyrustc("--emit=ast-json p.rs").succeeds());
    assert!(finish_tool(sandbox.tool("spim").args(["-file", "p.asm"]), "", "spim").output.ends_with("1[0, 0]"));
    sandbox.tinyrustc("course p.rs other.asm").succeeds();
    assert_eq!(sandbox.read("other.ts.json"), sandbox.read("p.ts.json"));
}

#[test]
fn an_error_gives_a_table_and_no_file() {
    for (program, stage, column) in [
        ("fn main() { # }", "LEXICO", 13),
        ("fn main() { x = 1; ) }", "SINTACTICO", 20),
        ("class A { fn f() -> void { x = 1; } } class A { } fn main() { }", "SEMANTICO - DECLARACIONES", 45),
        ("fn main() { x = 1; }", "SEMANTICO - SENTENCIAS", 13),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("p.rs", program);
        let (before, run) = (sandbox.listing(), sandbox.tinyrustc("course p.rs"));
        let table = format!(
            "ERROR: {stage}\n| NUMERO DE LINEA: | NUMERO DE COLUMNA: | DESCRIPCION: |\n| LINEA 1 | COLUMNA {column} | "
        );
        assert!(run.output.starts_with(&table) && run.status == Some(1), "{run:?}");
        assert_eq!(sandbox.listing(), before);
    }
}

#[test]
fn the_judge_runs_a_program_or_lists_the_errors_of_one_stage() {
    for (input, status, output) in [
        ("a\n{ int n && read n; write \"\n$$\n\"; write n }\n$$\n42\n", 0, "\n$$\n42"),
        ("d\n{ @ x;\n@ 1 + true; @ y }", 1, "Errores_vinculacion fila:2 col:5\nErrores_vinculacion fila:3 col:15\n"),
        ("a\n{ int[-1] a && }", 1, "Errores_pretipado fila:2 col:7\n"),
        ("a\n{ if (1 + 2) { } }", 1, "Errores_tipado fila:2 col:9\n"),
        ("a\n{ nl; }", 1, "ERROR_SINTACTICO\n"),
        ("a\n{ ? }", 1, "ERROR_LEXICO\n"),
    ] {
        let run = finish(&mut Sandbox::new().command("course --lang tiny --phase run -"), input);
        assert_eq!((run.status, run.output.as_str()), (Some(status), output));
    }
}

#[test]
fn a_phase_goes_with_tiny_and_only_with_it() {
    let sandbox = Sandbox::new();
    sandbox.tinyrustc("course --phase lex hello.rs").reports(2, "only for Tiny");
    sandbox.tinyrustc("course --lang tiny hello.rs").reports(2, "with `--phase`");
}
