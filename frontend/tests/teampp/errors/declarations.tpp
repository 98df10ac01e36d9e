programa declaraciones;
Clase Hijo hereda Padre { }
Clase Padre {
    atributos: edad, edad: entero;
    metodos:
        entero funcion doble(n: entero) { regresa(n * global); }
        void funcion doble() { }
        void funcion saluda(n: entero) { }
}
Clase Nieto hereda Padre {
    atributos: edad: entero; caja: Caja;
    metodos: void funcion saluda(n: flotante) { }
}
Clase Caja { atributos: dentro[2]: Nieto; }
Clase Caja { }
Clase Sola hereda Sola { }
variables:
    global, global: entero;
    vacio[0], enorme[65536][65536], hiper[2][2][2][2]: char;
    cosa: Cosa;
Padre funcion crea(p: Padre, n: entero) variables: n: char; { }
void funcion crea() { }
principal() { }
