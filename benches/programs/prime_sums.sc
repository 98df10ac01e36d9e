// A list of primes by trial division, and the number of ways to write a number as a sum of them.

boolean isPrime(int number, DynamicList<int> primes) {
    for (int i = 0; i < length(primes); i++) {
        int prime = primes[[i]];
        if (prime * prime > number) { break; }
        if (number % prime == 0) { return false; }
    }
    return true;
}

DynamicList<int> primesBelow(int limit) {
    DynamicList<int> primes = new DynamicList<int>;
    for (int number = 2; number < limit; number++) {
        if (isPrime(number, primes)) { append(primes, number); }
    }
    return primes;
}

// Modulo a prime above 2^32, so that the counts need 64 bits.
int ways(int total, DynamicList<int> parts) {
    int counts[] = new int[total + 1];
    counts[0] = 1;
    for (int i = 0; i < length(parts) && parts[[i]] <= total; i++) {
        int part = parts[[i]];
        for (int sum = part; sum <= total; sum++) {
            int count = counts[sum] + counts[sum - part];
            counts[sum] = count < 1000000000039 ? count : count - 1000000000039;
        }
    }
    return counts[total];
}

DynamicList<int> primes = primesBelow(10000);
WriteLine(length(primes));
WriteLine(ways(1200, primes));
