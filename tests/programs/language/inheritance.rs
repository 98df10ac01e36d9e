// Calls go to the override of the object's own class, also from inherited methods and from constructors.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
    static fn text(Str: value) -> void { (IO.out_string(value)); (IO.out_char('\n')); }
}

class Puppy : Dog {
    create() { legs = 3; (Show.text(sound())); }

    fn sound() -> Str { return "yip"; }
}

class Animal {
    pub I32: legs;
    I32: secret;

    create() { legs = 2; secret = 9; }

    static fn kingdom() -> Str { return "animals"; }
    fn name() -> Str { return "animal"; }
    fn sound() -> Str { return "..."; }
    fn describe() -> Str { return name().concat(": ").concat(self.sound()); }
    fn secret_of(Animal: other) -> I32 { return other.secret; }
}

class Dog : Animal {
    pub Str: trick;

    create(Str: trick) { self.trick = trick; }

    fn name() -> Str { return "dog"; }
    fn sound() -> Str { return "woof"; }
}

class Fish : Animal {
    fn name() -> Str { return "fish"; }
}

class Shelter {
    static fn pick(I32: kind) -> Animal {
        if (kind == 0) { return new Animal(); }
        if (kind == 1) { return new Dog("sit"); }
        return new Fish();
    }
}

fn main() {
    Animal: animal, plain;
    Dog: dog;
    I32: kind;
    kind = IO.in_i32(); //< 0
    while (kind < 3) {
        (Show.text(Shelter.pick(kind).describe()));
        kind = kind + 1;
    }
    //> animal: ...
    //> dog: woof
    //> fish: ...

    dog = new Puppy();              //> yip
    animal = dog;
    (Show.text(animal.describe())); //> dog: yip
    (Show.number(animal.legs));     //> 3
    (Show.flag(dog.trick == ""));   //> true

    // A parent's `create` is not run.
    plain = new Animal();
    (Show.number(new Dog("roll").legs)); //> 0
    (Show.number(new Fish().legs));      //> 0
    (Show.number(plain.secret_of(dog))); //> 0
    (Show.number(dog.secret_of(plain))); //> 9

    (Show.text(Animal.kingdom())); //> animals
    (Show.text(Puppy.kingdom()));  //> animals
    (Show.text(dog.kingdom()));    //> animals
}
