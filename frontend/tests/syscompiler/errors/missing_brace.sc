int sign(int n) {
    if (n < 0) {
        return -1;
    return 1;
}

void show() {
    WriteLine(sign(2));
}
start with show();
