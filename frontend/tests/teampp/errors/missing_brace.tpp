programa llaves;
entero funcion signo(n: entero) {
    si (n < 0) entonces {
        regresa(-1);
    regresa(1);
}
principal() {
    escribe(signo(2));
}
