// The sieve of Eratosthenes, and three questions about the primes that it finds.

class Sieve {
    Array Bool: composite;

    create(I32: limit) {
        I32: candidate;
        composite = new Bool[limit + 1];
        candidate = 2;
        while (candidate * candidate <= limit) {
            if (is_prime(candidate)) { (cross_out_multiples(candidate)); }
            candidate = candidate + 1;
        }
    }

    fn limit() -> I32 { return composite.length() - 1; }
    fn is_prime(I32: number) -> Bool { return number >= 2 && !composite[number]; }

    fn cross_out_multiples(I32: prime) -> void {
        I32: multiple;
        multiple = prime * prime;
        while (multiple < composite.length()) {
            composite[multiple] = true;
            multiple = multiple + prime;
        }
    }

    // How many primes are followed by another at the given distance; at distance 0, how many primes there are.
    fn pairs(I32: distance) -> I32 {
        I32: number, count;
        while (number + distance <= limit()) {
            if (is_prime(number) && is_prime(number + distance)) { count = count + 1; }
            number = number + 1;
        }
        return count;
    }

    // The least prime that leaves a prime when it is taken from an even number.
    fn goldbach(I32: even) -> I32 {
        I32: part;
        Bool: found;
        part = 1;
        while (!found) {
            part = part + 2;
            found = is_prime(part) && is_prime(even - part);
        }
        return part;
    }

    fn hardest_goldbach(I32: bound) -> I32 {
        I32: even, part, hardest;
        even = 6;
        while (even <= bound) {
            part = goldbach(even);
            if (part > hardest) { hardest = part; }
            even = even + 2;
        }
        return hardest;
    }
}

fn main() {
    Sieve: sieve;
    sieve = new Sieve(IO.in_i32());
    (IO.out_i32(sieve.pairs(0)));
    (IO.out_string(" "));
    (IO.out_i32(sieve.pairs(2)));
    (IO.out_string(" "));
    (IO.out_i32(sieve.hardest_goldbach(sieve.limit() / 4)));
    (IO.out_string("\n"));
}
