# Each object has its own attributes, inherited ones included, and its class decides which override runs.
programa objetos;

Clase Animal {
    atributos:
        nombre: char;
        paso, huellas[2]: entero;
    metodos:
        char funcion voz() { regresa("..."); }
        char funcion habla() { regresa(nombre + ": " + voz() + cola()); }
        void funcion anda(nombre: entero) {
            desde paso = 1 hasta nombre hacer { huellas[1] = huellas[1] + paso; }
        }
}

Clase Perro hereda Animal {
    atributos:
        collar: Collar;
    metodos:
        char funcion voz() { regresa("guau"); }
}

Clase Gato hereda Animal { }

Clase Cachorro hereda Perro {
    metodos:
        char funcion voz() { regresa("gua"); }
}

Clase Collar {
    atributos:
        largo: flotante;
}

variables:
    perro: Perro;
    gato: Gato;
    camada[3]: Cachorro;

char funcion cola() { regresa("!"); }
char funcion voz() { regresa("no"); }

entero funcion paseo()
variables:
    nuevo: Gato;
{
    nuevo.anda(3);
    regresa(nuevo.huellas[1] + gato.paso);
}

principal() {
    perro.nombre = "Tom";
    camada[1].nombre = "Pip";
    escribe(perro.habla(), gato.habla(), camada[1].habla(), camada[2].voz(), voz());
    #> "Tom: guau!"
    #> ": ...!"
    #> "Pip: gua!"
    #> "gua"
    #> "no"
    camada[0].collar.largo = 1.5;
    gato.anda(4);
    escribe(camada[0].collar.largo, camada[1].collar.largo, gato.huellas[1], perro.huellas[1], paseo() + paseo());
    #> 1.5
    #> 0.0
    #> 10
    #> 0
    #> 22
}
