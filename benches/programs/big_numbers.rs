// Arithmetic on numbers of any size, in base 10,000: a factorial and a Fibonacci number, digit by digit.

class Natural {
    Array I32: limbs;
    I32: length;

    create(I32: value) {
        limbs = new I32[4];
        (append_carry(value));
    }

    static fn base() -> I32 { return 10000; }

    fn limb(I32: position) -> I32 {
        if (position < length) { return limbs[position]; }
        return 0;
    }

    fn append(I32: value) -> void {
        Array I32: larger;
        I32: i;
        if (length == limbs.length()) {
            larger = new I32[length * 2];
            while (i < length) {
                larger[i] = limbs[i];
                i = i + 1;
            }
            limbs = larger;
        }
        limbs[length] = value;
        length = length + 1;
    }

    fn append_carry(I32: carry) -> void {
        while (carry > 0) {
            (append(carry % Natural.base()));
            carry = carry / Natural.base();
        }
    }

    fn multiply(I32: factor) -> void {
        I32: i, carry;
        while (i < length) {
            carry = carry + limbs[i] * factor;
            limbs[i] = carry % Natural.base();
            carry = carry / Natural.base();
            i = i + 1;
        }
        (append_carry(carry));
    }

    fn add(Natural: other) -> void {
        I32: i, carry;
        while (length < other.length) { (append(0)); }
        while (i < length) {
            limbs[i] = limbs[i] + other.limb(i) + carry;
            carry = 0;
            if (limbs[i] >= Natural.base()) {
                limbs[i] = limbs[i] - Natural.base();
                carry = 1;
            }
            i = i + 1;
        }
        (append_carry(carry));
    }

    fn digit_sum() -> I32 {
        I32: i, rest, sum;
        while (i < length) {
            rest = limbs[i];
            while (rest > 0) {
                sum = sum + rest % 10;
                rest = rest / 10;
            }
            i = i + 1;
        }
        return sum;
    }
}

fn main() {
    I32: n, i;
    Natural: factorial, even, odd;
    n = IO.in_i32();
    factorial = new Natural(1);
    even = new Natural(0);
    odd = new Natural(1);
    while (i < n) {
        i = i + 1;
        (factorial.multiply(i));
        (even.add(odd));
        (odd.add(even));
    }
    (IO.out_i32(factorial.digit_sum()));
    (IO.out_string(" "));
    (IO.out_i32(even.digit_sum()));
    (IO.out_string("\n"));
}
