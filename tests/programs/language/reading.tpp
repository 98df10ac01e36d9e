# `lee` takes a line for each target, and parses it by the target's type.
programa lectura;

Clase Caja { atributos: peso: flotante; }

variables:
    n, v[2]: entero;
    caja: Caja;
    b: booleano;
    t: char;

principal() {
    lee(n, v[n], caja.peso, b);
    #<   1
    #< -9223372036854775808
    #< 25e-1
    #< verdadero
    escribe(v[1], caja.peso, b);
    #> -9223372036854775808
    #> 2.5
    #> verdadero
    lee(caja.peso, b);
    #< 3
    #< falso
    escribe(caja.peso, b);
    #> 3.0
    #> falso
    desde n = 1 hasta 4 hacer {
        lee(t);
        escribe(t + ".");
    }
    #< "el niño"
    #> "el niño."
    #< sin comillas
    #> "sin comillas."
    #< "
    #> ""."
    #< ""
    #> "."
}
