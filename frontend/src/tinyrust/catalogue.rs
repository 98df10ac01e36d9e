//! The messages that only TinyRust+ has, beside the shared ones.

pub use crate::diagnostic::catalogue::*;
use crate::diagnostic::entries::{diagnostics, phrases};

diagnostics! {
    E0208 Syntax lower_case_class(name)
        "the class name `{name}` must start with a capital letter"
        "el nombre de clase `{name}` debe empezar con mayúscula"
    E0209 Syntax upper_case_name(name)
        "`{name}` must start with a lower-case letter: only classes take a capital"
        "`{name}` debe empezar con minúscula: solo las clases llevan mayúscula"
    E0210 Syntax missing_main() "the program has no `main`" "el programa no tiene `main`"
    E0211 Syntax second_main() "`main` is declared twice" "`main` está declarado dos veces"
    E0212 Syntax main_not_last() "`main` must come after every class" "`main` debe ir después de todas las clases"
    E0213 Syntax main_in_class() "`main` cannot be inside a class" "`main` no puede estar dentro de una clase"
    E0214 Syntax main_with_parameters() "`main` takes no parameters" "`main` no recibe parámetros"
    E0215 Syntax function_outside_class()
        "only `main` can stand outside a class"
        "solo `main` puede estar fuera de una clase"
    E0216 Syntax needless_pub()
        "only attributes take `pub`: classes and methods are always public"
        "solo los atributos llevan `pub`: las clases y los métodos son siempre públicos"
    E0217 Syntax misnamed_constructor()
        "a constructor is written `create(...)`"
        "un constructor se escribe `create(...)`"
    E0218 Syntax missing_result() "this method lacks its return type" "a este método le falta el tipo de retorno"
    E0219 Syntax needless_result(name) "`{name}` takes no return type" "`{name}` no lleva tipo de retorno"
    E0220 Syntax missing_colon() "missing `:` between the type and the name" "falta `:` entre el tipo y el nombre"
    E0223 Syntax late_declaration()
        "variables are declared at the top of the method, before any statement"
        "las variables se declaran al principio del método, antes de toda sentencia"
    E0224 Syntax array_type_form()
        "an array type is `Array` followed by the type of its elements"
        "un tipo arreglo es `Array` seguido del tipo de sus elementos"
    E0225 Syntax array_element_type()
        "the elements of an array are `I32`, `Bool`, `Char` or `Str`"
        "los elementos de un arreglo son `I32`, `Bool`, `Char` o `Str`"
    E0226 Syntax bare_call()
        "a call used as a statement goes in parentheses"
        "una llamada usada como sentencia va entre paréntesis"
    E0235 Syntax dot_after_literal() "a `.` cannot follow a literal" "no puede ir un `.` después de un literal"
    E0236 Syntax fractional_number() "this language has only whole numbers" "este lenguaje solo tiene números enteros"
    E0237 Syntax index_without_name()
        "only a variable or an attribute can be indexed"
        "solo se puede indexar una variable o un atributo"
    E0238 Syntax explicit_create() "`create` cannot be called directly" "no se puede llamar a `create` directamente"
    E0303 Semantic builtin_redefined(name)
        "the built-in class `{name}` cannot be redefined"
        "no se puede redefinir la clase predefinida `{name}`"
    E0304 Semantic invalid_parent(name) "a class cannot inherit from `{name}`" "una clase no puede heredar de `{name}`"
    E0310 Semantic static_overridden(method)
        "the static method `{method}` cannot be overridden"
        "no se puede redefinir el método estático `{method}`"
    E0311 Semantic static_overrides(method)
        "a static method cannot override `{method}`"
        "un método estático no puede redefinir `{method}`"
    E0312 Semantic duplicate_variable(name)
        "`{name}` is declared twice in this method"
        "`{name}` está declarado dos veces en este método"
    E0402 Semantic unknown_function(name) "there is no method `{name}` here" "aquí no existe el método `{name}`"
    E0405 Semantic private_attribute(name, class)
        "the attribute `{name}` is private to `{class}`"
        "el atributo `{name}` es privado de `{class}`"
    E0406 Semantic self_without_object() "there is no `self` here" "aquí no existe `self`"
    E0407 Semantic attribute_without_object(name)
        "the attribute `{name}` needs an object"
        "el atributo `{name}` necesita un objeto"
    E0408 Semantic method_without_object(name)
        "the method `{name}` needs an object"
        "el método `{name}` necesita un objeto"
    E0409 Semantic assignment_to_self() "`self` cannot be assigned to" "no se puede asignar a `self`"
    E0411 Semantic condition_type(found)
        "a condition must be `Bool`, not `{found}`"
        "la condición debe ser `Bool`, no `{found}`"
    E0413 Semantic string_sum() "`+` does not join strings" "`+` no concatena cadenas"
}

phrases! {
    { pub use crate::diagnostic::catalogue::phrase::*; }

    // What was expected, and labels.
    an_item() "`class` or `fn main`" "`class` o `fn main`"
    a_member() "an attribute, a method or `create`" "un atributo, un método o `create`"
    class_comes_later() "this class comes after it" "esta clase va después"
    declared_without_pub() "declared without `pub`" "se declara sin `pub`"
    declared_without_static() "declared without `static`" "se declara sin `static`"
    only_in_subclass() "only a subclass declares it" "solo lo declara una subclase"
    has_no_create() "this class has no `create`" "esta clase no tiene `create`"
    main_has_no_object() "`main` belongs to no object" "`main` no pertenece a ningún objeto"
    static_has_no_object() "a static method runs on no object" "un método estático no se ejecuta sobre un objeto"
    declare_it(name)
        "declare it at the top of the method, as in `I32: {name};`"
        "declárela al principio del método, como en `I32: {name};`"

    // Advice on the tokens and syntax.
    name_rule()
        "a name starts with a letter, and has only ASCII letters, digits and `_`"
        "un nombre empieza con una letra y solo tiene letras ASCII (sin tildes ni ñ), dígitos y `_`"
    use_double_quotes() "a `Str` goes in double quotes" "un `Str` va entre comillas dobles"
    use_single_quotes() "a `Char` goes in single quotes" "un `Char` va entre comillas simples"
    add_main() "end the file with `fn main() {{ ... }}`" "termine el archivo con `fn main() {{ ... }}`"
    move_main_to_the_end() "move `main` to the end of the file" "mueva `main` al final del archivo"
    make_it_static()
        "make it a `static fn` of a class, and call it as `Class.method()`"
        "conviértala en un `static fn` de una clase y llámela como `Clase.metodo()`"
    no_globals() "a variable belongs to a class or to a method" "una variable pertenece a una clase o a un método"
    private_by_default() "an attribute without `pub` is private already" "un atributo sin `pub` ya es privado"
    only_methods_are_static()
        "only a method can be static: `static fn name() -> void {{ ... }}`"
        "solo un método puede ser estático: `static fn nombre() -> void {{ ... }}`"
    method_form()
        "a method is written `fn name(I32: parameter) -> I32 {{ ... }}`"
        "un método se escribe `fn nombre(I32: parametro) -> I32 {{ ... }}`"
    statements_go_in_methods()
        "statements go inside a method or `create`"
        "las sentencias van dentro de un método o de `create`"
    self_is_implicit()
        "`self` is not listed: every method that is not static has it"
        "`self` no se declara: lo tiene todo método que no sea estático"
    parameter_form(name)
        "each parameter has its own type, as in `I32: {name}`"
        "cada parámetro lleva su propio tipo, como en `I32: {name}`"
    add_void() "if it returns nothing, add `-> void`" "si no devuelve nada, agregue `-> void`"
    void_is_a_result() "`void` is only a return type" "`void` solo es un tipo de retorno"
    declaration_form()
        "declare with the type first, as in `I32: x;`, and assign in a statement"
        "declare con el tipo primero, como en `I32: x;`, y asigne en una sentencia"
    assign_later(name, value)
        "assign it in a statement, after the declarations or in `create`: `{name} = {value};`"
        "asígnelo en una sentencia, tras las declaraciones o en `create`: `{name} = {value};`"
    move_declaration() "move the declaration up" "suba la declaración"
    array_form()
        "write `Array I32`, `Array Bool`, `Array Char` or `Array Str`"
        "escriba `Array I32`, `Array Bool`, `Array Char` o `Array Str`"
    new_array_form()
        "an array is made as in `new I32[3]`, and filled one element at a time"
        "un arreglo se crea como en `new I32[3]` y se llena elemento por elemento"
    one_dimension()
        "arrays have one dimension: index a table as `cells[row * width + column]`"
        "los arreglos tienen una dimensión: indexe una tabla como `celdas[fila * ancho + columna]`"
    index_through_variable() "store the array in a variable first" "guarde antes el arreglo en una variable"
    use_while() "the only loop is `while (condition) {{ ... }}`" "el único bucle es `while (condición) {{ ... }}`"
    use_a_flag()
        "test a `Bool` variable in the loop's condition, or use `return`"
        "use una variable `Bool` en la condición del bucle, o use `return`"
    use_else_if() "use `if` and `else if`" "use `if` y `else if`"
    use_io() "print with `(IO.out_string(text));`" "imprima con `(IO.out_string(texto));`"
    use_new() "an object is made with `new`, which runs `create`" "un objeto se crea con `new`, que ejecuta `create`"
    statement_forms()
        "write `target = value;` to assign, or `(expression);` to evaluate"
        "escriba `destino = valor;` para asignar o `(expresión);` para evaluar"
    target_forms()
        "the left of `=` is a variable, `object.attribute` or `array[index]`"
        "a la izquierda de `=` va una variable, `objeto.atributo` o `arreglo[índice]`"
    drop_self() "name the array without `self`" "nombre el arreglo sin `self`"
    assign_through_variable(owner)
        "store `{owner}` in a variable, and assign through that: it is a reference"
        "guarde `{owner}` en una variable y asigne a través de ella: es una referencia"
    variables_are_lower_case()
        "a name with a capital is a class, and a variable starts in lower case"
        "un nombre con mayúscula es una clase; una variable empieza con minúscula"

    // Advice on the classes and types.
    hold_in_attribute() "hold the value in an attribute instead" "guarde el valor en un atributo"
    no_overloading()
        "there is no overloading: a class has one `create`, and one method of each name"
        "no hay sobrecarga: una clase tiene un solo `create` y un solo método con cada nombre"
    create_is_not_inherited()
        "a class takes arguments only through its own `create`, which is not inherited"
        "una clase solo recibe argumentos mediante su propio `create`, que no se hereda"
    make_it_public()
        "declare it `pub`, or reach it through a method of its class"
        "declárelo `pub` o acceda a él mediante un método de su clase"
    call_on_an_object() "call it on an object, or declare it `static`" "llámelo sobre un objeto o declárelo `static`"
    never_nil(ty) "a value of type `{ty}` is never `nil`" "un valor de tipo `{ty}` nunca es `nil`"
    no_downcasts(parent, class)
        "not every `{parent}` is a `{class}`, and there are no casts"
        "no todo `{parent}` es un `{class}`, y no hay conversiones de tipo"
    use_concat() "use `concat`" "use `concat`"
    print_separately()
        "`concat` joins two `Str`; print any other value with a call of its own to `IO`"
        "`concat` une dos `Str`; imprima cualquier otro valor con su propia llamada a `IO`"
    use_substr(index)
        "take one character, as a `Str`, with `.substr({index}, 1)`"
        "tome un carácter, como `Str`, con `.substr({index}, 1)`"
}
