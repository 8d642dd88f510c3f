# Classes, descriptors, enums, exceptions and argument binding.
import from enum { Enum, IntEnum, Flag, auto, unique }
import from typing { Any, Optional, Generic, TypeVar, Callable, List, cast }
glob T = TypeVar("T");
glob Perm = Flag("Perm", ["R", "W", "X"]);
obj Box(Generic[T]) { has item: Optional[T] = None; }
class Bag(dict) {
    def __missing__(self: Bag, key: any) -> int { return 0; }
    def __setitem__(self: Bag, key: any, value: any) { super.__setitem__(key.lower(), value); }
}
class Stack(list) { def top(self: Stack) -> any { return self[-1]; } }
class Name(str) { def shout(self: Name) -> str { return self.upper() + "!"; } }
class Positive {
    def __set_name__(self: Positive, owner: type, name: str) { self.key = "_" + name; }
    def __get__(self: Positive, holder: any, owner: type) -> any { return getattr(holder, self.key); }
    def __set__(self: Positive, holder: any, value: int) { setattr(holder, self.key, abs(value)); }
}
class Tank { static has level: Positive = Positive(); }
class Only {
    static has made: any = None;
    def __new__(cls: type) -> Only { if cls.made is None { cls.made = object.__new__(cls); } return cls.made; }
}
obj Frozen { has n: int = 1; def __setattr__(name: str, value: any) { object.__setattr__(self, name, value * 2); } }
obj Down { has n: int; def __iter__ -> Down { return self; } def __next__ -> int { if self.n == 0 { raise StopIteration; } self.n -= 1; return self.n; } }
obj Same { def __eq__(other: any) -> bool { return True; } }
obj Plain { has n: int = 0; def twice -> int { return 2 * self.n; } }
obj Coded(Exception) { has code: int; }
class Loud(KeyError) { def __str__(self: Loud) -> str { return "LOUD " + super.__str__(); } }
enum Tier(IntEnum) { FREE = auto(), PAID = auto() }
enum Word: str { YES = "y" }
enum Shape { DOT = (0, 0), LINE = [1] }
def f(a: int, b: int, /, c: int = 3, *, d: int, e: int = 5) -> tuple { return (a, b, c, d, e); }
def g(a: int, b: int, c: int) -> int { return a; }
def after(value: any, change: any) -> any { change(value); return value; }
def patched -> list {
    p = Plain(2);
    seen = [];
    for i in range(3) {
        seen.append(p.twice());
        if i == 0 { Plain.twice = lambda self: Plain : -1; } else { p.twice = lambda : "own"; }
    }
    return seen;
}
def show(f: any) {
    try { print(repr(f())); } except Exception as e { print(type(e).__name__, e); }
}
with entry {
    show(lambda : [Box[int](3), cast(int, "x"), isinstance([], List)]);
    show(lambda : after(Bag(a=1), lambda b: Bag : b.__setitem__("B", b["zz"] + len(b))));
    show(lambda : [Stack([1, 2]).top(), Stack("ab") + [1], Stack([1]) == [1], isinstance(Stack(), list), bool(Stack()), after(Stack(), lambda s: Stack : s.append(1))]);
    show(lambda : [Name("a").shout(), Name("a") == "a", {Name("a"): 1}["a"], f"{Name('a'):>3}", "-".join([Name("a"), "b"]), len(Name("abc"))]);
    show(lambda : vars(after(Tank(), lambda t: Tank : setattr(t, "level", -4))));
    show(lambda : Only() is Only());
    show(lambda : Frozen(4));
    show(lambda : [list(Down(3)), next(Down(1)), next(Down(0), "end")]);
    show(lambda : [Same() == 1, 1 == Same(), Same() != 1]);
    show(lambda : hash(Same()));
    show(lambda : len(Plain()));
    show(lambda : list(Plain()));
    show(lambda : Plain()[0]);
    show(lambda : 1 in Plain());
    show(lambda : Plain()());
    show(lambda : delattr(Plain(), "zz"));
    show(lambda : Plain.nope);
    show(lambda : [Plain(1).twice.__name__, Plain.twice.__qualname__, Plain.__match_args__, Plain().__class__.__name__]);
    show(lambda : patched());
    show(lambda : [Coded(4).code, Coded(4).args, str(Coded(4)), Coded(code=4), str(Loud("k")), Loud(), ValueError(1, "a"), str(OSError(2, "gone")), OSError(2, "gone").errno, StopIteration(4).value, SystemExit().code]);
    show(lambda : ValueError(a=1));
    show(lambda : [Tier.PAID, str(Tier.PAID), Tier.PAID * 2, [5, 6, 7][Tier.FREE], {2: "two"}[Tier.PAID], int(Tier.PAID), 2 in Tier, sorted([Tier.PAID, Tier.FREE]), list(reversed(Tier))]);
    show(lambda : [Word.YES, str(Word.YES), f"{Word.YES:>9}", Word.YES == "y", Word("y").name, Word.YES + "!", Shape([1]), Shape.DOT.value, list(Enum("Side", "L R")), Enum("N", {"A": 5}).A]);
    show(lambda : [Perm.R | Perm.X, Perm(0), ~Perm.R, list(Perm(5)), str(Perm(3)), Perm.W in Perm(3), bool(Perm(0))]);
    show(lambda : setattr(Tier, "FREE", 3));
    show(lambda : setattr(Tier.FREE, "value", 3));
    show(lambda : unique(Enum("D", [("A", 1), ("B", 1)])));
    show(lambda : Tier("x"));
    show(lambda : f(1, 2, d=4));
    show(lambda : f(1));
    show(lambda : f(1, 2));
    show(lambda : f(1, 2, 3, 4));
    show(lambda : f(1, 2, 3, 4, d=1));
    show(lambda : f(1, 2, 3, c=1, d=1));
    show(lambda : f(1, b=2, d=1));
    show(lambda : g());
    show(lambda : g(1));
    show(lambda : g(1, 2, 3, 4));
    show(lambda : g(*[1, 2], **{"c": 1, "z": 2}));
    show(lambda : type("Made", (), {"k": 3})().k);
}
