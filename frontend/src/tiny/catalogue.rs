//! The messages that only Tiny has, beside the shared ones.

pub use crate::diagnostic::catalogue::*;
use crate::diagnostic::entries::{diagnostics, phrases};

diagnostics! {
    E4101 Lexical endless_string() "this string is never closed" "esta cadena nunca se cierra"
    E4102 Lexical foreign_comment() "a comment starts with `##`" "un comentario empieza con `##`"
    E4103 Lexical incomplete_real(text) "`{text}` is not a complete real" "`{text}` no es un real completo"
    E4104 Lexical not_in_tiny0(text) "Tiny(0) has no `{text}`" "Tiny(0) no tiene `{text}`"

    E4201 Syntax trailing_semicolon(next) "no `;` goes before `{next}`" "no va `;` antes de `{next}`"
    E4202 Syntax missing_end_of_declarations()
        "declarations must end in `&&`"
        "las declaraciones deben terminar en `&&`"
    E4203 Syntax late_declaration()
        "a declaration cannot come among the statements"
        "una declaración no puede ir entre las instrucciones"
    E4204 Syntax missing_verb(word) "this statement must start with `{word}`" "esta instrucción debe empezar con `{word}`"
    E4205 Syntax sign_as_operator(number)
        "expected an operator, found the number `{number}`"
        "se esperaba un operador y se encontró el número `{number}`"
    E4206 Syntax needs_parentheses(operator, previous)
        "`{operator}` cannot follow `{previous}` without parentheses"
        "`{operator}` no puede seguir a `{previous}` sin paréntesis"
    E4207 Syntax surplus_zeros() "this number has a zero too many" "a este número le sobra un cero"
    E4208 Syntax else_if() "`else` must be followed by a block" "después de `else` debe ir un bloque"
    E4209 Syntax field_separator() "fields are separated by commas" "los campos se separan con comas"

    // Binding and pre-typing.
    E4301 Semantic undeclared(name) "`{name}` is not declared" "`{name}` no está declarado"
    E4302 Semantic duplicate_name(name)
        "`{name}` is declared twice in this scope"
        "`{name}` está declarado dos veces en este ámbito"
    E4303 Semantic not_a_type(name) "`{name}` is not a type" "`{name}` no es un tipo"
    E4304 Semantic bad_size(largest)
        "the size of an array must be from 0 to {largest}"
        "el tamaño de un arreglo debe estar entre 0 y {largest}"
    E4305 Semantic duplicate_field(name) "the field `{name}` is declared twice" "el campo `{name}` está declarado dos veces"

    // Typing.
    E4401 Semantic not_a_variable(name) "`{name}` is not a variable" "`{name}` no es una variable"
    E4402 Semantic not_a_procedure(name) "`{name}` is not a procedure" "`{name}` no es un procedimiento"
    E4403 Semantic bad_operand(operator, wanted, found)
        "`{operator}` works on {wanted}, not on `{found}`"
        "`{operator}` opera sobre {wanted}, no sobre `{found}`"
    E4404 Semantic bad_operands(operator, wanted, left, right)
        "`{operator}` works on {wanted}, not on `{left}` and `{right}`"
        "`{operator}` opera sobre {wanted}, no sobre `{left}` y `{right}`"
    E4405 Semantic bad_index(found) "an index is an `int`, not a `{found}`" "un índice es un `int`, no un `{found}`"
    E4406 Semantic unknown_field(ty, name) "`{ty}` has no field `{name}`" "`{ty}` no tiene el campo `{name}`"
    E4407 Semantic needs_designator(operator)
        "`{operator}` needs a designator, not just a value"
        "`{operator}` necesita un designador, no solo un valor"
    E4408 Semantic aliases_widened(wanted, found)
        "a `{wanted}` cannot share the memory of a `{found}`"
        "un `{wanted}` no puede compartir la memoria de un `{found}`"
}

phrases! {
    { pub use crate::diagnostic::catalogue::phrase::*; }

    // What was expected, and labels.
    a_size() "the size, as an integer literal" "el tamaño, como literal entero"
    a_pointer() "a pointer" "un puntero"
    numbers() "numbers" "números"
    integers() "integers" "enteros"
    booleans() "booleans" "booleanos"
    readable() "`int`, `real` and `string`" "`int`, `real` y `string`"
    writable() "`int`, `real`, `bool` and `string`" "`int`, `real`, `bool` y `string`"
    semicolon_separates() "`;` only goes between two items" "`;` solo va entre dos elementos"
    sign_is_in_the_number() "a sign that touches a digit is part of the number" "un signo pegado a un dígito es parte del número"

    // Advice.
    name_rule() "a name has only ASCII letters, digits and `_`" "un nombre solo tiene letras ASCII, dígitos y `_`"
    real_rule()
        "numbers are written as in `7`, `2.0`, `2.5` and `1e-3`, with no needless zeros"
        "los números se escriben como `7`, `2.0`, `2.5` y `1e-3`, sin ceros innecesarios"
    int_range(least, most) "an `int` is from {least} to {most}" "un `int` va de {least} a {most}"
    compile_as_tiny() "for the whole language, use `--lang tiny`" "para el lenguaje completo, use `--lang tiny`"
    program_is_a_block() "a program is one block, from `{{` to `}}`" "un programa es un solo bloque, de `{{` a `}}`"
    nest_the_if() "write `else {{ if ... }}`" "escriba `else {{ if ... }}`"
    declare_first() "move it before the `&&`, or open a new block" "muévala antes de `&&` o abra otro bloque"
    declare_before_use() "a name must be declared before it is used" "un nombre debe declararse antes de usarse"
    only_after_declarations()
        "`&&` ends the declarations, and is left out if there are none"
        "`&&` cierra las declaraciones y se omite si no hay ninguna"
    assign_later() "assign it after the `&&`, with `@`" "asígnelo después de `&&`, con `@`"
    size_after_type() "a size follows the type, as in `int[10] a`" "el tamaño va tras el tipo, como en `int[10] a`"
    one_name_each() "each declaration has one name" "cada declaración tiene un solo nombre"
    space_the_operator() "put a space after the operator" "deje un espacio después del operador"
    designator_rule()
        "a designator is a variable, `a[i]`, `s.field` or `p^`"
        "un designador es una variable, `a[i]`, `s.campo` o `p^`"
    shared_memory()
        "an `int` becomes a `real` only when it is copied"
        "un `int` solo se convierte en `real` cuando se copia"
    dereference_first(field) "follow the pointer first: `^.{field}`" "siga primero el puntero: `^.{field}`"
    logic_binds_tightly()
        "`and` and `or` bind more tightly than comparisons: write `(a < b) and (c < d)`"
        "`and` y `or` tienen más prioridad que las comparaciones: escriba `(a < b) and (c < d)`"
}
