// Counts the ways to place n queens on a board, by backtracking.

class Board {
    I32: size;
    Array I32: queens;
    Array Bool: columns, rising, falling;

    create(I32: size) {
        self.size = size;
        queens = new I32[size];
        columns = new Bool[size];
        rising = new Bool[2 * size - 1];
        falling = new Bool[2 * size - 1];
    }

    fn get_size() -> I32 { return size; }

    fn is_safe(I32: row, I32: column) -> Bool {
        return !columns[column] && !rising[row + column] && !falling[row - column + size - 1];
    }

    fn mark(I32: row, I32: column, Bool: attacked) -> void {
        columns[column] = attacked;
        rising[row + column] = attacked;
        falling[row - column + size - 1] = attacked;
    }

    fn place(I32: row, I32: column) -> void {
        queens[row] = column;
        (mark(row, column, true));
    }

    fn lift(I32: row) -> void { (mark(row, queens[row], false)); }

    fn signature() -> I32 {
        I32: row, value;
        while (row < size) {
            value = value * size + queens[row];
            row = row + 1;
        }
        return value;
    }
}

class Solver {
    Board: board;
    pub I32: solutions, checksum;

    create(Board: board) { self.board = board; }

    fn fill(I32: row) -> void {
        I32: column;
        if (row == board.get_size()) {
            solutions = solutions + 1;
            checksum = checksum * 31 + board.signature();
            return;
        }
        while (column < board.get_size()) {
            if (board.is_safe(row, column)) {
                (board.place(row, column));
                (fill(row + 1));
                (board.lift(row));
            }
            column = column + 1;
        }
    }
}

fn main() {
    Solver: solver;
    solver = new Solver(new Board(IO.in_i32()));
    (solver.fill(0));
    (IO.out_i32(solver.solutions));
    (IO.out_string(" "));
    (IO.out_i32(solver.checksum));
    (IO.out_string("\n"));
}
