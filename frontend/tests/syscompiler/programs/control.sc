int n = 27;
do {
    switch (n) {
        case 1: continue;
        case 2.0: n--; break;
        default: n = n > 9 ? n - 5 : 1;
    }
} while (!n == 1 && true);
for (int i = 0; i < n; i++) if (i % 2 == 0) break; else { WriteLine((char) i) }
