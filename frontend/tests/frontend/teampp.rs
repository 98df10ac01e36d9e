//! The corners of Team++, on both sides of each rule, and its limits.

use tinyrustc_frontend::Language::TeamPlusPlus;

use crate::codes_in;
use crate::limits::{assert_compiles_in, assert_nests_to_the_limit, numbered, on_small_stack};
use crate::rules::assert_dropping_is_one_error;

fn program(statements: &str) -> String {
    format!(
        "Programa p;
         clase A {{ atributos: x, v[2]: entero; c: C; metodos: entero funcion x() {{ retorna(x + f(falso)); }} }}
         Clase B hereda A {{ atributos: y: char; }}
         Clase C {{ atributos: z: flotante; }}
         variables: n, f, m[2][3][4]: entero; r: flotante; t: char; k: booleano; a, as[2]: A; b: B;
         entero funcion f(k: booleano); {{ }}
         principal() {{ {statements} }}"
    )
}

#[test]
fn accepted() {
    for statements in [
        "",
        "n = n-1; n = n--1; n = -(-n); r = -r / 2 + n; n = m[1][2][3];",
        "k = n < r == k | t >= \"a\" & k <> falso; t = t + \"\\\"; # \"\n",
        "f = f(k); f(verdadero); b.x(); b.x = b.x() + b.v[1]; as[n].c.z = 1.0;",
        "lee(n, r, t, k, m[n][n][n], b.y); escribe(n, r, t, k);",
        "desde r = 0.5 hasta n hacer { } desde n = n hasta r hacer { regresa; }",
        "si (k) entonces { } sino si (k) entonces { } sino { }",
    ] {
        assert_eq!(codes_in(TeamPlusPlus, program(statements)), [""; 0], "{statements}");
    }
}

#[test]
fn rejected() {
    for (statements, code) in [
        ("n = 9223372036854775808;", "E0108"),
        ("n = 2n;", "E0109"),
        ("r = 2.;", "E0111"),
        ("sí (k) entonces { }", "E2103"),
        ("Si (k) entonces { }", "E0227"),
        ("lee(f(k));", "E0232"),
        ("desde j = 0 hasta 1 hacer { n = j; }", "E0401"),
        ("t = a.y;", "E0403"),
        ("r = n;", "E0410"),
        ("n = r;", "E0410"),
        ("n = f(n);", "E0410"),
        ("k = t == n;", "E0414"),
        ("regresa(1);", "E0419"),
        ("t = t - t;", "E0423"),
        ("lee(a);", "E2401"),
        ("k = a == 1;", "E2401"),
        ("n = as.x;", "E2402"),
        ("n = b.v[2];", "E2403"),
    ] {
        assert_eq!(codes_in(TeamPlusPlus, program(statements)), [code], "{statements}");
    }
}

#[test]
fn a_misspelt_keyword_hides_nothing_and_causes_nothing() {
    const PROGRAM: &str = "programa p;
        Clase A {
            atributos:
                x: entero;
            metodos:
                entero funcion f() { regresa(x); }
        }
        variables:
            a: A;
        void funcion g(n: entero)
        variables:
            i: entero;
        { desde i = 1 hasta n hacer { i = 0.5; } }
        principal() { g(a.f()); }";
    for (right, wrong, code) in [
        ("metodos", "métodos", "E2103"),
        ("metodos", "Métodos", "E2103"),
        ("entero funcion", "entero Función", "E2103"),
        ("entero funcion", "entero Funcion", "E0201"),
        ("void funcion", "void función", "E2103"),
        ("void funcion", "void function", "E0201"),
        ("void funcion", "void fucnion", "E0201"),
        ("Clase A {", "Clase B { } Clase A B {", "E0201"),
        ("desde i", "desde (i", "E0201"),
    ] {
        assert_eq!(codes_in(TeamPlusPlus, PROGRAM.replace(right, wrong)), [code, "E0410"], "{wrong}");
    }
}

#[test]
fn a_dropped_token_is_one_error() {
    const PROGRAM: &str = "
programa p ;
Clase A {
    atributos :
        x , v [ 2 ] : entero ;
    metodos :
        entero funcion f ( n : entero , m : entero )
        variables :
            i : entero ;
        {
            si ( n > 0 & x < m ) entonces {
                x = f ( n - 1 , m ) ;
            } sino {
                escribe ( n , v [ n ] ) ;
            }
            regresa ( x ) ;
        }
}
variables :
    a : A ;
    i : entero ;
principal ( ) {
    desde i = 1 hasta 3 hacer {
        a . x = i ;
    }
}";
    assert_dropping_is_one_error(TeamPlusPlus, PROGRAM);
}

#[test]
fn nesting_is_allowed_up_to_the_limit() {
    let shapes = &[
        ["n = ", "(", "1", ")", ";"],
        ["n = ", "-", "n", "", ";"],
        ["n = ", "b.v[", "0", "]", ";"],
        ["n = ", "f(k | n < n + n * ", "1", ")", ";"],
        ["", "si (k) entonces {", "", "} sino { }", ""],
        ["", "desde n = 1 hasta 2 hacer {", "", "}", ""],
    ];
    assert_nests_to_the_limit(TeamPlusPlus, shapes, program);
}

#[test]
fn flat_chains_are_not_nesting() {
    on_small_stack(|| {
        for statements in [
            format!("n = n{};", " + n".repeat(50_000)),
            format!("escribe(n{});", ", n".repeat(50_000)),
            numbered(5_000, |i| format!("si (n == {i}) entonces {{ n = {i} * n; }} sino ")) + "{ }",
            "n = n + 1;\n".repeat(50_000),
        ] {
            assert_compiles_in(TeamPlusPlus, &program(&statements));
        }
    });
}

#[test]
fn chains_of_inheritance_and_of_containment_are_not_nesting() {
    on_small_stack(|| {
        let method = "metodos: entero funcion f() { regresa(first + f()); }";
        let classes = numbered(5_000, |i| {
            let next = i + 1;
            format!(
                "Clase C{next} hereda C{i} {{ atributos: x{i}: entero; {method} }} Clase D{i} {{ atributos: d: D{next}; }}\n"
            )
        });
        let roots = format!("Clase C0 {{ atributos: first: entero; {method} }} Clase D5000 {{ atributos: c: C5000; }}");
        let path = ".d".repeat(5_000);
        assert_compiles_in(
            TeamPlusPlus,
            &format!("programa p; {roots} {classes} variables: d: D0; principal() {{ d{path}.c.f(); }}"),
        );
    });
}
