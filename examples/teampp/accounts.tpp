# Two kinds of account. `cierra` is written once, and calls the `interes` of whichever it runs on.
programa cuentas;

Clase Cuenta {
    atributos:
        saldo: flotante;
    metodos:
        flotante funcion interes() { regresa(0.0); }
        void funcion cierra() { saldo = saldo + interes(); }
}

Clase Ahorro hereda Cuenta {
    metodos:
        flotante funcion interes() { regresa(saldo / 4); }
}

variables:
    corriente: Cuenta;
    ahorro: Ahorro;
    periodo: entero;

principal() {
    corriente.saldo = 100.0;
    ahorro.saldo = 100.0;
    desde periodo = 1 hasta 3 hacer {
        corriente.cierra();
        ahorro.cierra();
    }
    escribe(corriente.saldo, ahorro.saldo);
}
