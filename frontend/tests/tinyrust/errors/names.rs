class Account {
    I32: balance;
    pub Str: owner;
    create(Str: name) { owner = name; }
    fn deposit(I32: amount) -> void { balance = balance + amount; }
    static fn audit() -> I32 {
        (deposit(1));
        return balance;
    }
}

class Savings : Account {
    fn interest() -> I32 { return balance / 100; }
    fn become(Savings: other) -> void { self = other; }
}

fn main() {
    Account: account;
    I32: n;
    total = 0;
    total = total + 1;
    n = account.balance;
    n = account.number;
    n = account.interest();
    n = n.length();
    (account.owner());
    (account.deposit(1, 2));
    (account.owner.substr(1));
    (Account.deposit(1));
    (withdraw(1));
    account = new Savings("Ada");
    account = self;
}
