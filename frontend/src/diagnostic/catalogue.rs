//! The messages that languages share, in English and in Spanish.
//!
//! Each language has a `catalogue` of its own, which adds to this one. The codes of TinyRust+ and the shared ones start
//! with `0`, and each other language has its own first digit. A code keeps its meaning for good: retire it rather than
//! reuse it.

use super::entries::{diagnostics, phrases};

diagnostics! {
    // Files and limits.
    E0001 Lexical source_too_large(limit)
        "the file is larger than the limit of {limit} MiB"
        "el archivo supera el límite de {limit} MiB"
    E0002 Lexical malformed_encoding(encoding)
        "the file is marked as {encoding}, but is not valid {encoding}"
        "el archivo está marcado como {encoding}, pero no es {encoding} válido"
    E0003 Lexical unmarked_utf16()
        "the file looks like UTF-16 without a byte-order mark"
        "el archivo parece UTF-16 sin marca de orden de bytes"
    E0004 Syntax nested_too_deeply(limit)
        "nesting is deeper than the limit of {limit} levels"
        "el anidamiento supera el límite de {limit} niveles"
    E0005 Semantic too_large_for_jvm(name)
        "`{name}` is too large for the JVM, where a method has at most 64 KiB of code and a class 65,535 constants"
        "`{name}` es demasiado grande para la JVM, donde un método tiene como máximo 64 KiB de código y una clase 65 535 constantes"

    // Lexical errors.
    E0101 Lexical unexpected_character(character) "unexpected character {character}" "carácter inesperado {character}"
    E0102 Lexical pasted_character(name, character)
        "{name} {character} cannot be used in code"
        "no se puede usar {name} {character} en el código"
    E0103 Lexical unterminated_comment() "this comment is never closed" "este comentario nunca se cierra"
    E0104 Lexical unterminated_string() "this string is not closed on its line" "esta cadena no se cierra en su línea"
    E0105 Lexical unterminated_character()
        "this character literal is not closed"
        "este literal de carácter no se cierra"
    E0106 Lexical character_count()
        "a character literal holds exactly one character"
        "un literal de carácter contiene exactamente un carácter"
    E0107 Lexical nul_in_literal()
        "a literal cannot contain the NUL character"
        "un literal no puede contener el carácter nulo"
    E0108 Lexical integer_too_large() "this integer is too large" "este entero es demasiado grande"
    E0109 Lexical malformed_number(word)
        "`{word}` is neither a number nor a name"
        "`{word}` no es un número ni un nombre"
    E0110 Lexical malformed_name(word) "`{word}` is not a valid name" "`{word}` no es un nombre válido"
    E0111 Lexical half_real()
        "a decimal point needs a digit on each side"
        "el punto decimal lleva un dígito a cada lado"

    // Syntax errors.
    E0201 Syntax unexpected_token(wanted, found)
        "expected {wanted}, found {found}"
        "se esperaba {wanted} y se encontró {found}"
    E0202 Syntax missing_semicolon() "missing `;`" "falta `;`"
    E0203 Syntax unclosed(bracket) "unclosed `{bracket}`" "`{bracket}` sin cerrar"
    E0204 Syntax unmatched(bracket) "this `{bracket}` closes nothing" "este `{bracket}` no cierra nada"
    E0205 Syntax needless_semicolon() "no `;` follows a class or a method" "no va `;` después de una clase o un método"
    E0206 Syntax trailing_comma() "a list cannot end in a comma" "una lista no puede terminar en coma"
    E0207 Syntax keyword_as_name(word)
        "`{word}` is a reserved word, and cannot be a name"
        "`{word}` es una palabra reservada y no puede ser un nombre"
    E0221 Syntax name_before_type() "the type comes before the name" "el tipo va antes del nombre"
    E0222 Syntax initializer() "a declaration cannot give a value" "una declaración no puede dar un valor inicial"
    E0227 Syntax bare_expression() "this is not a statement" "esto no es una sentencia"
    E0228 Syntax bare_condition() "a condition goes in parentheses" "la condición va entre paréntesis"
    E0229 Syntax foreign_statement(word) "this language has no `{word}`" "este lenguaje no tiene `{word}`"
    E0230 Syntax foreign_operator(operator)
        "this language has no operator `{operator}`"
        "este lenguaje no tiene el operador `{operator}`"
    E0231 Syntax stray_else() "this `else` has no `if`" "este `else` no tiene `if`"
    E0232 Syntax invalid_target() "this cannot be assigned to" "no se puede asignar a esto"
    E0233 Syntax assignment_in_expression()
        "`=` cannot be used inside an expression"
        "no se puede usar `=` dentro de una expresión"
    E0234 Syntax chained_comparison() "comparisons cannot be chained" "las comparaciones no se pueden encadenar"

    // Declarations.
    E0301 Semantic unknown_class(name) "there is no class or type `{name}`" "no existe la clase o el tipo `{name}`"
    E0302 Semantic duplicate_class(name)
        "the class `{name}` is declared twice"
        "la clase `{name}` está declarada dos veces"
    E0305 Semantic inheritance_cycle(name)
        "the class `{name}` inherits from itself"
        "la clase `{name}` hereda de sí misma"
    E0306 Semantic duplicate_attribute(name)
        "the attribute `{name}` is declared twice"
        "el atributo `{name}` está declarado dos veces"
    E0307 Semantic attribute_redefined(name, class)
        "the attribute `{name}` is inherited from `{class}`, and cannot be declared again"
        "el atributo `{name}` se hereda de `{class}` y no se puede volver a declarar"
    E0308 Semantic duplicate_method(name)
        "`{name}` is declared twice in this class"
        "`{name}` está declarado dos veces en esta clase"
    E0309 Semantic override_mismatch(method)
        "an override must have the same signature as `{method}`"
        "una redefinición debe tener la misma firma que `{method}`"
    E0313 Semantic declared_twice(name) "`{name}` is declared twice" "`{name}` está declarado dos veces"

    // Statements and expressions.
    E0401 Semantic unknown_variable(name) "there is no variable `{name}` here" "aquí no existe la variable `{name}`"
    E0403 Semantic unknown_attribute(ty, name) "`{ty}` has no attribute `{name}`" "`{ty}` no tiene el atributo `{name}`"
    E0404 Semantic unknown_method(ty, name) "`{ty}` has no method `{name}`" "`{ty}` no tiene el método `{name}`"
    E0410 Semantic type_mismatch(wanted, found)
        "mismatched types: expected `{wanted}`, found `{found}`"
        "tipos incompatibles: se esperaba `{wanted}` y se encontró `{found}`"
    E0412 Semantic operand_type(operator, wanted, found)
        "`{operator}` works on `{wanted}`, not on `{found}`"
        "`{operator}` opera sobre `{wanted}`, no sobre `{found}`"
    E0414 Semantic incomparable(left, right)
        "`{left}` cannot be compared with `{right}`"
        "no se puede comparar `{left}` con `{right}`"
    E0415 Semantic not_an_array(ty)
        "`{ty}` is not an array, and cannot be indexed"
        "`{ty}` no es un arreglo y no se puede indexar"
    E0416 Semantic argument_count(name, wanted, found)
        "wrong number of arguments: `{name}` takes {wanted}, but is given {found}"
        "cantidad incorrecta de argumentos: `{name}` espera {wanted} y recibe {found}"
    E0417 Semantic missing_return(name, ty)
        "`{name}` can end without returning its `{ty}`"
        "`{name}` puede terminar sin devolver su `{ty}`"
    E0418 Semantic return_without_value(name, ty)
        "`{name}` must return a value of type `{ty}`"
        "`{name}` debe devolver un valor de tipo `{ty}`"
    E0419 Semantic return_with_value(name) "`{name}` cannot return a value" "`{name}` no puede devolver un valor"
    E0420 Semantic no_such_function(name) "there is no function `{name}`" "no existe la función `{name}`"
    E0421 Semantic condition_mismatch(wanted, found)
        "a condition must be `{wanted}`, not `{found}`"
        "la condición debe ser `{wanted}`, no `{found}`"
    E0422 Semantic unary_operand(operator, found)
        "`{operator}` does not work on `{found}`"
        "`{operator}` no opera sobre `{found}`"
    E0423 Semantic binary_operands(operator, left, right)
        "`{operator}` does not work on `{left}` and `{right}`"
        "`{operator}` no opera sobre `{left}` y `{right}`"

    // The text form of the IR.
    E0901 Syntax ir_syntax(wanted) "expected {wanted}" "se esperaba {wanted}"
    E0902 Syntax ir_version(found, newest)
        "this is version {found} of the IR, and the newest known is {newest}"
        "esta es la versión {found} de la IR, y la más reciente conocida es la {newest}"
    E0903 Semantic ir_undefined(name) "`{name}` is not defined" "`{name}` no está definido"
    E0904 Semantic ir_duplicate(name) "`{name}` is defined twice" "`{name}` está definido dos veces"
    E0905 Semantic ir_invalid(reason) "invalid IR: {reason}" "IR inválida: {reason}"
    E0906 Syntax ir_has_no_reports()
        "an IR file has no tokens, syntax tree or symbol table to show"
        "un archivo de IR no tiene tokens, árbol sintáctico ni tabla de símbolos que mostrar"

    // Warnings.
    W0001 Lexical read_as_windows_1252()
        "the file is not UTF-8, and was read as Windows-1252"
        "el archivo no es UTF-8 y se leyó como Windows-1252"
    W0002 Semantic unreachable() "this code never runs" "este código nunca se ejecuta"
    W0003 Semantic more_errors(limit)
        "there are more errors: only {limit} are shown"
        "hay más errores: solo se muestran {limit}"
    W0004 Semantic more_warnings(limit)
        "there are more warnings: only {limit} are shown"
        "hay más advertencias: solo se muestran {limit}"
    W0005 Semantic too_large_for_spim(flags)
        "the program does not fit in SPIM's default memory: run it with `spim {flags}`"
        "el programa no cabe en la memoria predeterminada de SPIM: ejecútelo con `spim {flags}`"
}

phrases! {
    warning() "warning" "advertencia"
    help() "help" "ayuda"

    // Explanations.
    wrong_example(language) "Wrong, in {language}:" "Incorrecto, en {language}:"
    mended() "Mended:" "Corregido:"
    unknown_code(code, nearest)
        "there is no code `{code}`; the nearest are {nearest}"
        "no existe el código `{code}`; los más parecidos son {nearest}"

    // Run-time errors.
    fault(cause) "run-time error: {cause}, at line " "error de ejecución: {cause}, en la línea "
    nil_access() "nil access" "acceso a nil"
    index_out_of_range() "index out of range" "índice fuera de rango"
    substring_out_of_range() "substring index out of range" "índice de subcadena fuera de rango"
    negative_size() "negative array size" "tamaño de arreglo negativo"
    division_by_zero() "division by zero" "división por cero"
    overflow() "integer overflow" "desbordamiento de entero"
    missing_return() "function ended without a result" "la función terminó sin devolver un valor"
    bad_input() "bad input" "entrada inválida"
    end_of_input() "missing input" "no queda entrada por leer"
    stack_overflow() "stack overflow" "desbordamiento de pila"
    out_of_memory() "out of memory" "memoria agotada"
    out_of_fuel(count) "out of fuel after {count} instructions" "se agotó el límite de {count} instrucciones (--fuel)"

    // What was expected or found.
    end_of_file() "the end of the file" "el final del archivo"
    a_statement() "a statement" "una sentencia"
    an_expression() "an expression" "una expresión"
    a_type() "a type" "un tipo"
    a_name() "a name" "un nombre"
    a_class_name() "a class name" "un nombre de clase"
    curly_double_quote() "the curly double quote" "la comilla doble tipográfica"
    curly_single_quote() "the curly single quote" "la comilla simple tipográfica"
    no_break_space() "the no-break space" "el espacio de no separación"
    typographic_space() "the typographic space" "el espacio tipográfico"
    invisible_character() "the invisible character" "el carácter invisible"
    long_dash() "the long dash" "el guion largo"
    typographic_symbol() "the symbol" "el símbolo"

    // Labels.
    opened_here() "opened here" "se abre aquí"
    expected_here(token) "expected `{token}` after this" "se esperaba `{token}` después de esto"
    closes_an_outer_block()
        "by its indentation, this closes an outer block"
        "por su sangría, esto cierra un bloque exterior"
    ends_the_if() "this `;` ends the `if`" "este `;` termina el `if`"
    first_comparison() "the first comparison" "la primera comparación"
    not_declared() "not declared" "sin declarar"
    declared_here() "declared here" "se declara aquí"
    declared_as(ty) "declared as `{ty}`" "se declara como `{ty}`"
    first_declared_here() "first declared here" "primera declaración"
    parameter_declared_here() "the parameter is declared here" "el parámetro se declara aquí"
    result_declared_here() "the return type is declared here" "el tipo de retorno se declara aquí"
    inherits_from(class, parent) "`{class}` inherits from `{parent}`" "`{class}` hereda de `{parent}`"
    inherited_from_here() "the inherited method" "el método heredado"
    expected_found(wanted, found)
        "expected `{wanted}`, found `{found}`"
        "se esperaba `{wanted}` y se encontró `{found}`"
    parameter_count(wanted, found)
        "the number of parameters is {found}, and should be {wanted}"
        "la cantidad de parámetros es {found} y debería ser {wanted}"
    has_type(ty) "this is `{ty}`" "esto es `{ty}`"
    gives_no_value() "this call gives no value" "esta llamada no devuelve ningún valor"
    is_a_variable() "this is a variable, not a method" "esto es una variable, no un método"
    is_an_attribute() "this is an attribute, not a method" "esto es un atributo, no un método"
    end_is_reachable() "execution can get here" "la ejecución puede llegar hasta aquí"
    never_continues() "execution never gets past this" "la ejecución nunca pasa de aquí"

    // Advice.
    did_you_mean(name) "did you mean `{name}`?" "¿quiso decir `{name}`?"
    add(token) "add `{token}`" "agregue `{token}`"
    add_parentheses() "add parentheses" "agregue paréntesis"
    close_with(token) "close it with `{token}`" "falta el `{token}` de cierre"
    remove_it() "remove it" "quítelo"
    remove_or_open() "remove it, or add the `{{` that it should close" "quítelo, o agregue la `{{` que debería cerrar"
    replace_with(text) "replace it with `{text}`" "escriba `{text}` en su lugar"
    replace_with_space() "replace it with an ordinary space" "escriba un espacio común en su lugar"
    swap_them() "swap them" "intercámbielos"
    choose_another_name() "choose another name" "elija otro nombre"
    no_overloading() "there is no overloading: choose another name" "no hay sobrecarga: elija otro nombre"
    add_void() "if it returns nothing, add `void`" "si no devuelve nada, agregue `void`"
    save_as_utf8() "save the file as UTF-8" "guarde el archivo como UTF-8"
    split_nesting() "move some of it into variables or methods" "pase una parte a variables o métodos"
    integer_range(largest) "the largest literal is {largest}" "el mayor literal es {largest}"
    number_rule()
        "a number has only digits, and a name starts with a letter"
        "un número solo tiene dígitos y un nombre empieza con una letra"
    string_is_one_line()
        "keep the string on one line, and write a line break as `\\n`"
        "deje la cadena en una sola línea y escriba el salto de línea como `\\n`"
    one_line() "keep the string on one line" "deje la cadena en una sola línea"
    string_in_double_quotes() "a string goes in double quotes" "una cadena va entre comillas dobles"
    escape_the_quote() "escape the quote" "anteponga una barra a la comilla"
    escape_the_backslash() "a backslash is written `'\\\\'`" "la barra invertida se escribe `'\\\\'`"
    single_inheritance() "a class has one superclass" "una clase tiene una sola superclase"
    use_return() "to give this value as the result, use `return`" "para devolver este valor, use `return`"
    brace_the_branch()
        "if the `if` has several statements, put them in braces"
        "si el `if` tiene varias sentencias, póngalas entre llaves"
    assign_with_one_sign() "to assign, use `=`" "para asignar, use `=`"
    compare_with_two_signs() "to compare, use `==`" "para comparar, use `==`"
    assignment_is_a_statement()
        "an assignment is a statement of its own, with no parentheses around it"
        "una asignación es una sentencia aparte, sin paréntesis alrededor"
    update_separately()
        "change the variable in a statement of its own, as in `x = x + 1;`"
        "modifique la variable en una sentencia aparte, como en `x = x + 1;`"
    call_the_function() "it is a function, so call it with parentheses" "es una función: llámela con paréntesis"
    spell_out_update() "write the assignment in full" "escriba la asignación completa"
    split_comparison() "join two comparisons with `&&`" "una las dos comparaciones con `&&`"
    signature(signature) "its signature is `{signature}`" "su firma es `{signature}`"
    inherited_signature(signature) "the inherited signature is `{signature}`" "la firma heredada es `{signature}`"
    call_the_method() "it is a method, so call it with parentheses" "es un método: llámelo con paréntesis"
    compare_explicitly() "write the comparison" "escriba la comparación"
    return_on_every_path()
        "end every path with `return` and a value"
        "termine todos los caminos con `return` y un valor"
}
