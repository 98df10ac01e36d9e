// Objects compare by identity, attributes start at their defaults, and `Object` wraps any primitive afresh.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
    static fn text(Str: value) -> void { (IO.out_string(value)); (IO.out_char('\n')); }
}

class Record {
    pub I32: count;
    pub Bool: flag;
    pub Char: initial;
    pub Str: name;
    pub Record: next;
    pub Array I32: items;

    fn count() -> I32 { return count + 1; }

    fn hide(I32: flag) -> I32 {
        I32: count;
        count = flag;
        self.count = count * 2;
        return count;
    }

    static fn write_both(Record: first, Record: second) -> I32 {
        first.count = 1;
        second.count = 2;
        return first.count;
    }
}

class Empty { }

fn main() {
    Record: record, other;
    Object: one, two;
    Char: blank;
    record = new Record();
    (Show.flag(record.count == 0 && !record.flag && record.initial == blank)); //> true
    (Show.flag(record.name == "" && record.next == nil && record.items == nil)); //> true
    (Show.number(record.hide(4)));                                             //> 4
    (Show.number(record.count * 10 + record.count()));                         //> 89

    other = new Record();
    (Show.number(Record.write_both(record, other)));  //> 1
    (Show.number(Record.write_both(record, record))); //> 2
    record.next = other;
    other.next = record;
    record.next.next.next.name = "round";
    (Show.text(other.name));                          //> round

    (Show.flag(record == other));            //> false
    (Show.flag(record == other.next));       //> true
    (Show.flag(new Empty() == new Empty())); //> false
    (Show.flag(record != new Empty()));      //> true
    (Show.flag(nil == nil));                 //> true

    one = 5;
    two = 5;
    (Show.flag(one == two));               //> false
    two = one;
    (Show.flag(one == two));               //> true
    one = "";
    two = "";
    (Show.flag(one == two || one == nil)); //> false
    one = false;
    (Show.flag(one == nil));               //> false
    one = record;
    (Show.flag(one == record));            //> true
}
