// Sin encabezado.
class Punto {
    x: entero;
    métodos:
        entero doble() { regresa 2 * x; }
};
Clase Fijo : Punto { }
variables
    entero n, m[2][2];
    t char;
funcion saluda() { escribe('hola') }
funcion entero cuenta(entero tope) { regresa(tope); }
main() {
    n++;
    n == 1;
    m[0, 1] = n;
    si n > 0 entonces { n += 2; } else { saluda(); }
    mientras (n > 0 && n < 9) { n = cuenta(n); };
    desde n = 1 to 3 entonces { saluda(); }
}
