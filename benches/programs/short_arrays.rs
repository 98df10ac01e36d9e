// Small helpers on short arrays, called very often.
class Window {
    Array I32: data, work;
    I32: mode;
    create(I32: size, I32: m) { data = new I32[size]; work = new I32[size]; mode = m; }
    fn fill(I32: v) -> void { I32: i; while (i < data.length()) { data[i] = v; i = i + 1; } }
    fn copy() -> void { I32: i; while (i < data.length()) { work[i] = data[i]; i = i + 1; } }
    fn prefix() -> void { I32: i; i = 1; while (i < work.length()) { work[i] = work[i] + work[i - 1]; i = i + 1; } }
    fn apply(I32: k) -> void {
        I32: i;
        while (i < data.length()) {
            if (mode == 0) { data[i] = data[i] + k - i; }
            else if (mode == 1) { data[i] = k * i - data[i]; }
            else { data[i] = data[i] / 2 + k; }
            i = i + 1;
        }
    }
    fn extreme(Bool: largest) -> I32 {
        I32: i, best;
        best = work[0]; i = 1;
        while (i < work.length()) {
            if (largest) { if (work[i] > best) { best = work[i]; } }
            else if (work[i] < best) { best = work[i]; }
            i = i + 1;
        }
        return best;
    }
    fn step(I32: k) -> I32 {
        if (k % 4 == 0) { (fill(k)); }
        (apply(k % 16 - 8)); (copy()); (prefix());
        return extreme(true) - extreme(false);
    }
}
fn main() {
    I32: n, i, total;
    Window: a, b, c;
    n = IO.in_i32(); a = new Window(4, 0); b = new Window(7, 1); c = new Window(10, 2);
    while (i < n) { total = total + a.step(i) + b.step(i + 1) + c.step(i + 2); i = i + 1; }
    (IO.out_i32(total)); (IO.out_string("\n"));
}
