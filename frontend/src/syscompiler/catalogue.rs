//! The messages that only SysCompiler has, beside the shared ones.

pub use crate::diagnostic::catalogue::*;
use crate::diagnostic::entries::{diagnostics, phrases};

diagnostics! {
    E1201 Syntax nested_function()
        "a function cannot be declared inside a block"
        "no se puede declarar una función dentro de un bloque"
    E1202 Syntax nested_start() "`start with` cannot be inside a block" "`start with` no puede estar dentro de un bloque"
    E1203 Syntax untyped_function(name) "`{name}` lacks its return type" "a `{name}` le falta el tipo de retorno"
    E1204 Syntax unknown_type(name) "there is no type `{name}`" "no existe el tipo `{name}`"
    E1205 Syntax size_in_declaration() "a vector's type has no size" "el tipo de un vector no lleva tamaño"
    E1206 Syntax element_type()
        "the elements of a vector or a list are `int`, `double`, `boolean`, `char` or `string`"
        "los elementos de un vector o una lista son `int`, `double`, `boolean`, `char` o `string`"
    E1207 Syntax list_with_arguments() "a new list takes no parentheses" "una lista nueva no lleva paréntesis"
    E1208 Syntax member_access() "values have no members" "los valores no tienen miembros"
    E1209 Syntax chained_power() "`^` cannot be chained" "`^` no se puede encadenar"
    E1210 Syntax stray_label(word) "this `{word}` is in no `switch`" "este `{word}` no está en un `switch`"

    E1301 Semantic second_start() "the program has a second `start with`" "el programa tiene un segundo `start with`"
    E1302 Semantic second_default() "this `switch` has a second `default`" "este `switch` tiene un segundo `default`"
    E1303 Semantic native_redefined(name)
        "the native function `{name}` cannot be redefined"
        "no se puede redefinir la función nativa `{name}`"
    E1304 Semantic never_returns(name, ty)
        "`{name}` never returns its `{ty}`"
        "`{name}` nunca devuelve su `{ty}`"

    E1401 Semantic stray_break() "`break` is in no loop or `switch`" "`break` no está en un ciclo ni en un `switch`"
    E1402 Semantic stray_continue() "`continue` is in no loop" "`continue` no está en un ciclo"
    E1403 Semantic stray_return() "`return` is in no function" "`return` no está en una función"
    E1404 Semantic invalid_cast(from, to)
        "`{from}` cannot be cast to `{to}`"
        "no se puede convertir `{from}` en `{to}`"
    E1405 Semantic native_argument(name, wanted, found)
        "`{name}` takes {wanted}, not `{found}`"
        "`{name}` recibe {wanted}, no `{found}`"
    E1406 Semantic not_indexable(brackets, wanted, found)
        "`{brackets}` indexes {wanted}, not `{found}`"
        "`{brackets}` indexa {wanted}, no `{found}`"
    E1407 Semantic not_a_vector(ty)
        "values in braces make a vector, and this is declared `{ty}`"
        "los valores entre llaves forman un vector, y esto se declara `{ty}`"
}

phrases! {
    { pub use crate::diagnostic::catalogue::phrase::*; }

    // What was expected.
    a_label() "`case` or `default`" "`case` o `default`"
    a_number() "a number" "un número"
    a_string() "a `string`" "un `string`"
    a_list() "a list" "una lista"
    a_vector() "a vector" "un vector"
    a_sequence() "a vector, a list or a `string`" "un vector, una lista o un `string`"
    a_value() "a value" "un valor"
    a_primitive() "a number, a `boolean`, a `char` or a `string`" "un número, un `boolean`, un `char` o un `string`"
    a_non_string() "a number, a `boolean` or a `char`" "un número, un `boolean` o un `char`"

    // Labels and advice.
    first_one() "the first one" "el primero"
    name_rule()
        "a name has only letters of the Spanish alphabet, digits and `_`"
        "un nombre solo tiene letras del alfabeto español, dígitos y `_`"
    case_is_ignored() "letter case does not tell names apart" "las mayúsculas no distinguen un nombre de otro"
    move_to_the_top_level() "move it out of every block" "sáquelo de todos los bloques"
    make_it_void() "return a value, or declare it `void`" "devuelva un valor o declárela `void`"
    type_names()
        "the types are `int`, `double`, `boolean`, `char`, `string`, vectors and `DynamicList`"
        "los tipos son `int`, `double`, `boolean`, `char`, `string`, los vectores y `DynamicList`"
    parameter_form(name)
        "each parameter has its own type, as in `int {name}`"
        "cada parámetro lleva su propio tipo, como en `int {name}`"
    size_goes_in_new() "give the size to `new`" "dé el tamaño a `new`"
    pass_as_argument()
        "pass the value to a function, as in `length(v)` or `append(list, x)`"
        "pase el valor a una función, como en `length(v)` o `append(lista, x)`"
    write_it_after() "write it after the variable" "escríbalo después de la variable"
    target_forms()
        "only a variable, `vector[index]` or `list[[index]]` can change"
        "solo puede cambiar una variable, `vector[índice]` o `lista[[índice]]`"
    statement_forms()
        "only a call, `++` or `--` stands alone; assign any other value to a variable"
        "solo una llamada, `++` o `--` van solos; asigne cualquier otro valor a una variable"
    declared_further_down() "declared here, further down" "se declara aquí, más abajo"
    use_to_string() "convert it with `toString`" "conviértalo con `toString`"
    cast_it(ty) "cast it to `{ty}`" "conviértalo en `{ty}`"
    use_double_brackets() "a list takes double brackets" "una lista lleva corchetes dobles"
    use_single_brackets() "a vector takes single brackets" "un vector lleva corchetes simples"
    use_to_char_array()
        "`toCharArray` gives the list of a string's characters"
        "`toCharArray` da la lista de los caracteres de una cadena"
    use_single_quotes() "a `char` goes in single quotes" "un `char` va entre comillas simples"
}
