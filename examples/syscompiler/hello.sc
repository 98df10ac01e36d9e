WriteLine("¡Hola, mundo!");
