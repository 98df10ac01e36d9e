//! The messages that only JV has, beside the shared ones.

pub use crate::diagnostic::catalogue::*;
use crate::diagnostic::entries::{diagnostics, phrases};

diagnostics! {
    E3201 Syntax indentation()
        "this line is not indented like the rest of its block"
        "esta línea no tiene la sangría del resto de su bloque"
    E3202 Syntax empty_block() "a block cannot be empty" "un bloque no puede estar vacío"
    E3203 Syntax misplaced_function()
        "functions go at the top level, before the first statement"
        "las funciones van en el nivel superior, antes de la primera sentencia"
    E3204 Syntax stray_ls() "this `ls` has no `if`" "este `ls` no tiene `if`"
    E3205 Syntax do_without_whl() "this `do` has no `whl` after its block" "a este `do` le falta el `whl` tras su bloque"
    E3206 Syntax infix_operator() "an operator goes before its operands" "un operador va antes de sus operandos"
    E3207 Syntax missing_operand(operator) "`{operator}` takes two operands" "`{operator}` lleva dos operandos"

    E3301 Semantic duplicate(name) "`{name}` is declared twice" "`{name}` está declarado dos veces"
    E3401 Semantic unknown_function(name) "there is no function `{name}`" "no existe la función `{name}`"
    E3402 Semantic no_result(name) "`{name}` gives no value" "`{name}` no devuelve ningún valor"
    E3403 Semantic ret_outside_function() "`ret` can only be in a function" "`ret` solo puede estar en una función"

    W3001 Syntax spacing() "this spacing is not JV's style" "este espaciado no sigue el estilo de JV"
    W3002 Syntax semicolon() "a line does not end in `;`" "una línea no termina en `;`"
    W3003 Semantic runs_off_the_end(name, ty)
        "`{name}` can end without `ret`, and then gives the default `{ty}`"
        "`{name}` puede terminar sin `ret`, y entonces devuelve el `{ty}` predeterminado"
}

phrases! {
    { pub use crate::diagnostic::catalogue::phrase::*; }

    // What was expected, and labels.
    end_of_line() "the end of the line" "el final de la línea"
    first_statement() "the first statement" "la primera sentencia"

    // Advice.
    name_rule() "a name has only lower-case letters, digits and `_`" "un nombre solo tiene minúsculas, dígitos y `_`"
    the_types() "the types are `int`, `bln` and `str`" "los tipos son `int`, `bln` y `str`"
    comments() "a comment starts with `~`" "un comentario empieza con `~`"
    function_shape()
        "a function with a result starts as in `fn:int add int:a int:b`"
        "una función con resultado empieza como `fn:int sumar int:a int:b`"
    indent_the_block() "indent its statements under this line" "ponga sus sentencias debajo, con más sangría"
    align_with_block() "use the same tabs or spaces" "use los mismos tabuladores o espacios"
    nest_the_if() "put the `if` in the block of the `ls`" "ponga el `if` dentro del bloque del `ls`"
    one_space() "leave one space" "deje un espacio"
    no_space() "leave no space" "no deje espacio"
    operator_first(operator) "write `{operator} a b` for `a {operator} b`" "escriba `{operator} a b` en vez de `a {operator} b`"
    no_parentheses()
        "operators come first and need no parentheses: `* + a b c` is `(a + b) * c`"
        "los operadores van primero y no llevan paréntesis: `* + a b c` es `(a + b) * c`"
    no_unary_minus() "to negate, subtract from zero" "para cambiar el signo, reste de cero"
    equality_rule() "only two `int` or two `bln` can be compared" "solo se pueden comparar dos `int` o dos `bln`"
    functions_see_no_globals()
        "a function sees only its parameters and its own variables"
        "una función solo ve sus parámetros y sus propias variables"
    use_exit() "to end the program, use `exit`" "para terminar el programa, use `exit`"
    end_with_ret() "end every path with `ret` and a value" "termine todos los caminos con `ret` y un valor"
}
