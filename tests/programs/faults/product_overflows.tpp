programa falla;
variables: n, i: entero;
principal() {
    n = 1;
    desde i = 1 hasta 21 hacer {
        n = n * i; #! integer overflow
        si (i >= 20) entonces { escribe(n); } #> 2432902008176640000
    }
}
