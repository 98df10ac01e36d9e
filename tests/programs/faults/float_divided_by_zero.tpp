programa falla;
variables: n: entero;
principal() {
    escribe(1.5 / n); #! division by zero
}
