// Square roots by Newton's method.

double root(double number) {
    double guess, previous = number;
    do {
        previous = guess;
        guess = (guess + number / guess) / 2;
    } while (guess < previous);
    return previous;
}

int numbers[] = {2, 16, 1000};
for (int i = 0; i < length(numbers); i++) {
    WriteLine("sqrt(" + numbers[i] + ") = " + root(numbers[i]));
}
