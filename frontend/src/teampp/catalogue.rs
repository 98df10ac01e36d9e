//! The messages that only Team++ has, beside the shared ones.

pub use crate::diagnostic::catalogue::*;
use crate::diagnostic::entries::{diagnostics, phrases};

diagnostics! {
    E2101 Lexical foreign_comment() "a comment starts with `#`" "un comentario empieza con `#`"
    E2102 Lexical single_quotes() "text goes in double quotes" "el texto va entre comillas dobles"
    E2103 Lexical accented_keyword(word)
        "the keyword `{word}` is written without an accent"
        "la palabra reservada `{word}` se escribe sin tilde"

    E2201 Syntax missing_heading()
        "a program starts with `programa` and its name"
        "un programa empieza con `programa` y su nombre"
    E2202 Syntax missing_principal() "the program has no `principal`" "el programa no tiene `principal`"
    E2203 Syntax out_of_order() "this part of the program is out of order" "esta parte del programa está fuera de orden"
    E2204 Syntax type_before_name() "the type comes after the name" "el tipo va después del nombre"
    E2205 Syntax declaration_in_block()
        "variables cannot be declared inside a block"
        "no se pueden declarar variables dentro de un bloque"
    E2206 Syntax principal_with_variables()
        "`principal` has no parameters or variables of its own"
        "`principal` no tiene parámetros ni variables propias"
    E2207 Syntax result_not_first()
        "a function starts with its return type"
        "una función empieza con su tipo de retorno"
    E2208 Syntax bare_result(word)
        "the value of `{word}` goes in parentheses"
        "el valor de `{word}` va entre paréntesis"
    E2209 Syntax stray_sino() "this `sino` has no `si`" "este `sino` no tiene `si`"
    E2210 Syntax needless_terminator() "no `;` follows a `}}`" "no va `;` después de `}}`"

    E2301 Semantic parent_not_earlier(name)
        "the class `{name}` must be declared before a class that inherits from it"
        "la clase `{name}` debe declararse antes que la clase que hereda de ella"
    E2302 Semantic contains_itself(name) "the class `{name}` contains itself" "la clase `{name}` se contiene a sí misma"
    E2303 Semantic too_many_dimensions(limit)
        "an array has at most {limit} dimensions"
        "un arreglo tiene a lo sumo {limit} dimensiones"
    E2304 Semantic array_size(limit)
        "an array has from 1 to {limit} elements"
        "un arreglo tiene entre 1 y {limit} elementos"

    E2401 Semantic object_as_value(class)
        "an object of `{class}` cannot be used as a value"
        "un objeto de `{class}` no se puede usar como valor"
    E2402 Semantic index_count(name, wanted, found)
        "wrong number of indices: `{name}` takes {wanted}, but is given {found}"
        "cantidad incorrecta de índices: `{name}` espera {wanted} y recibe {found}"
    E2403 Semantic literal_out_of_range(index, last)
        "the index {index} is out of range: it goes from 0 to {last}"
        "el índice {index} está fuera de rango: va de 0 a {last}"
    E2404 Semantic counter_type(found)
        "`desde` counts with `entero` or `flotante`, not with `{found}`"
        "`desde` cuenta con `entero` o `flotante`, no con `{found}`"
    E2405 Semantic no_value(name) "`{name}` gives no value" "`{name}` no devuelve ningún valor"
}

phrases! {
    { pub use crate::diagnostic::catalogue::phrase::*; }

    // What was expected.
    a_part() "a class, `variables`, a function or `principal`" "una clase, `variables`, una función o `principal`"
    a_member() "`atributos`, `metodos` or `}}`" "`atributos`, `metodos` o `}}`"
    a_size() "a size, which is an integer literal" "un tamaño, que es un literal entero"

    // Labels and advice.
    must_come_before() "it must come before this" "debe ir antes de esto"
    through_this_attribute() "through this attribute" "a través de este atributo"
    name_rule()
        "a name has only ASCII letters, digits and `_`"
        "un nombre solo tiene letras ASCII (sin tildes ni ñ), dígitos y `_`"
    order_of_parts()
        "the order is: classes, one `variables` section, functions, and one `principal`"
        "el orden es: clases, una sección `variables`, funciones y un `principal`"
    order_of_members() "`atributos` comes once, and then `metodos`" "`atributos` va una vez, y después `metodos`"
    add_principal() "end the file with `principal() {{ ... }}`" "termine el archivo con `principal() {{ ... }}`"
    declare_before_the_block()
        "declare them under `variables:`, before a function's `{{`, or before the functions for `principal`"
        "declárelas bajo `variables:`, antes de la `{{` de una función, o antes de las funciones para `principal`"
    use_globals()
        "declare them under `variables:`, before the functions"
        "declárelas bajo `variables:`, antes de las funciones"
    assign_in_a_statement()
        "every variable starts at its default: assign it in a statement"
        "toda variable empieza con su valor predeterminado: asígnela en una sentencia"
    statement_forms()
        "only a call stands alone; assign any other value to a variable"
        "solo una llamada va sola; asigne cualquier otro valor a una variable"
    target_forms()
        "only a variable, an element or an attribute can change"
        "solo puede cambiar una variable, un elemento o un atributo"
    objects_stay()
        "objects are not assigned, passed, returned, read or printed: use their attributes"
        "los objetos no se asignan, pasan, devuelven, leen ni escriben: use sus atributos"
    arrays_by_element() "an array is used one element at a time" "un arreglo se usa elemento por elemento"
    methods_see_no_globals()
        "a method does not see this global: pass it as an argument"
        "un método no ve esta variable global: pásela como argumento"
    make_it_flotante()
        "`entero` becomes `flotante` only in arithmetic"
        "`entero` solo pasa a `flotante` en una operación aritmética"
    join_comparisons() "join two comparisons with `&`" "una las dos comparaciones con `&`"
}
