class Grid {
    pub Array I32: cells;
    pub I32: width;
    fn copy() -> Grid { self }
}

fn main() {
    Grid: grid;
    Array I32: row;
    I32: x;
    for (i = 0; i < 3; i++) { (IO.out_i32(i)); }
    while (true) { break; }
    let y = grid.copy();
    println!("{}", y);
    grid.cells[0] = 1;
    grid.copy().width = 2;
    x + 1 = 2;
    x + 1;
    x = row[0][1];
    x = grid.copy()[0];
    x = 3.14;
    x = x++;
    x = ;
    row = [1, 2, 3];
    row = new Grid[3];
    (grid.create());
    if (x > 0) x = 1; x = 2; else x = 3;
    x = Total;
    x = undeclared;
    System.out.println(x);
}
