programa errores;
void funcion antes(v[3]: entero) { /* nada */ }
variables:
    n: entero = 1;
    v[n]: entero;
    hasta: char;
Clase Tarde {
    metodos:
    atributos: x: entero;
    escribe(x);
}
principal()
variables: local: entero;
{
    suelta: entero;
    suelta = local % 2;
    n = (n + 1;
    antes() = 2;
    n + 1;
    escribe();
    mientras (n < ) hacer { n = "uno"; }
    sino { }
}
