programa deslices;
Clase Cuenta { atributos: saldo: flotante; metodos: flotante funcion total() { regresa(slado); } }
variables: c: Cuenta; n: int; veces: entero; listo: booleano;
entero funcion uno() { regresa(1); }
principal() {
    c.saldo = 1;
    c.saldo = veces + uno;
    c.saldo = veces + 1;
    listo = 1;
    listo = true;
    si (veces) entonces { print(c.total, c.totl(), vezes); }
}
