# Closures through several levels, in archetypes and in comprehensions.
def outer(a: int) -> any {
    def middle(b: int) -> any {
        def inner(c: int) -> int { nonlocal a; a += 1; return a * 100 + b * 10 + c; }
        return inner;
    }
    return middle;
}
def make_type(step: int) -> any {
    obj Stepper { has at: int = step * 2; def advance -> int { self.at += step; return self.at; } }
    return Stepper;
}
def early -> int { if False { x = 1; } return x; }
def last_seen(xs: list) -> tuple { found = any((seen := x) > 1 for x in xs); return (found, seen); }
glob x = "global";
obj Shadow { static has x: str = "member", y: str = x + "!"; def read -> str { return x; } }
with entry {
    f = outer(1)(2);
    print(f(3), f(4), make_type(3)().advance(), make_type(5)().advance());
    try { early(); } except UnboundLocalError as e { print(e); }
    print(last_seen([1, 2, 3]), Shadow.y, Shadow().read());
    print([f() for f in list(lambda : i for i in range(3))]);
    print(list((a, b) for a in range(3) for b in range(a)));
    print([[y * x for y in range(x)] for x in range(3)], x);
    def len(v: any) -> str { return "mine"; }
    print(len([1]));
}
