programa hola;

principal() {
    escribe("¡Hola, mundo!");
}
