# Dot pipes, type parameters, casts, accessors with impls, and visits and deletions of nothing.
node N { has x: int = 0; }
def same[T](v: T) -> T { return v; }
obj Box[T, U: int] { has v: T; }
type Many[T] = list[T];
obj Dial { has _v: int = 1; has v: int { getter; setter(x: int); } }
impl Dial.v.getter -> int { return self._v; }
impl Dial.v.setter(x: int) { self._v = x * 2; }
walker Lost { can go with Root entry { visit jobj("1" * 32) else { print("not found"); } } }
with entry {
    (a, b, dial) = (N(1), N(2), Dial());
    dial.v = 4;
    print(a.>x, x<.b, same(3 as int), (a as N).x, Box(2), dial.v);
    root spawn Lost();
    a <++> b;
    print(b del --> a, [a -->], a del --> b, [b -->]);
}
