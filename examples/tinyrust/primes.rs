// Prints the primes below 100, found with the sieve of Eratosthenes.
// Compile it with `--remarks` to see what becomes of each bounds check.

fn main() {
    Array Bool: composite;
    I32: number, multiple;
    composite = new Bool[100];
    number = 2;
    while (number < composite.length()) {
        if (!composite[number]) {
            if (number > 2) { (IO.out_char(' ')); }
            (IO.out_i32(number));
            multiple = number * number;
            while (multiple < composite.length()) {
                composite[multiple] = true;
                multiple = multiple + number;
            }
        }
        number = number + 1;
    }
    (IO.out_char('\n'));
}
