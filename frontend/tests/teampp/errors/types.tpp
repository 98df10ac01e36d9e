programa tipos;
Clase Punto { atributos: x: flotante; metodos: void funcion mueve(d: flotante) { regresa(d); } }
variables: p, q: Punto; m[2][3], n: entero; t: char; b: booleano;
entero funcion uno() { regresa; escribe(1); }
principal() {
    p = q;
    escribe(p, m, m[1], n[0], m[2][-1], m[1.0][0]);
    n = p.mueve(1.0);
    p.mueve();
    p.salta(n.x, p.z, otra, otra);
    n = 2.5;
    t = t + n;
    t = -t;
    b = 0 < n < 9;
    b = b < b | n & n;
    desde t = "a" hasta "z" hacer { falta(); }
}
