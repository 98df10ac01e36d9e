programa figuras;
Clase Figura {
    atributos: lados[4]: flotante;
    metodos:
        flotante funcion area() { regresa(0.0); }
        void funcion muestra() { escribe(area()); }
}
Clase Cuadrado hereda Figura {
    metodos: flotante funcion area(); { regresa(lados[0] * lados[0]); }
}
variables: c: Cuadrado; veces: entero;
void funcion repite(n: entero)
variables: antes: entero;
{ veces = antes + n; }
principal() { c.lados[0] = 2.0; c.muestra(); repite(1); }
