programa falla;
variables: n: entero;
principal() {
    desde n = 9223372036854775807 hasta n hacer { #! integer overflow
        escribe(n); #> 9223372036854775807
    }
}
