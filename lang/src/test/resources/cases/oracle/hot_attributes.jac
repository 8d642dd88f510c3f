# Attribute sites that have run often still see other types, new methods and shadowing.
obj A { has x: int = 1; def get -> int { return self.x; } }
obj B { has pad: int = 0, x: int = 2; def get -> int { return self.x * 2; } }
obj C(A) { @property def twice -> int { return self.x * 2; } }
node D { has a: int = 0, b: int = 0, x: int = 4; def get -> int { return -self.x; } }
class E { def init(self: E) { self.x = 5; } def get(self: E) -> int { return 50; } }
def total(items: list) -> int {
    sum = 0;
    for _ in range(1500) { for item in items { item.x = item.x; sum += item.x + item.get(); } }
    return sum;
}
def count(values: list) -> int { return sum([v.count("a") for v in values for _ in range(900)]); }
with entry {
    a = A();
    print(total([a]), total([a, B()]), total([C(), D(), E(), B(), a]));
    A.get = lambda self: any : 1000;
    print(total([a]), total([C()]));
    a.get = lambda : 7;
    print(total([a, A()]));
    print(count(["banana", ["a", "b"], ("a", "a")]));
}
