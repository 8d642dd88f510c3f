# Lists, dicts, sets, ranges and the builtins that run through them.
def after(value: any, change: any) -> any { change(value); return value; }
def grown(items: list) -> set { s = set(); for item in items { s.add(item); } return s; }
def drained(s: set) -> list { return [s.pop() for _ in range(len(s))]; }
def churned -> dict {
    d = {};
    for i in range(200) { d[i % 23] = i; if i % 3 == 0 { d.pop(i * 7 % 23, None); } if i % 17 == 0 and d { d.popitem(); } }
    return d;
}
def cut(key: slice) -> list { xs = list(range(8)); del xs[key]; return xs; }
def put(key: slice, items: any) -> list { xs = list(range(5)); xs[key] = items; return xs; }
def show(f: any) {
    try { print(repr(f())); } except Exception as e { print(type(e).__name__, e); }
}
with entry {
    show(lambda : [set([10, 2, 5]), set([10, 20, 30, 40, 50]), set([-1, -2, 3]), set([100, 200, 300]), set([1.5, 2, 0.25]), set(range(30, 0, -3))]);
    show(lambda : grown([i * i * 31 % 1009 for i in range(90)]));
    show(lambda : drained(set([5, 3, 1, 4])));
    show(lambda : churned());
    show(lambda : list(reversed(churned().items()))[:3]);
    show(lambda : [{1}.union([2], (3, )), {1, 2, 3}.intersection([1, 2], [2]), {1, 2}.difference([1]), {1, 2}.symmetric_difference([2, 3]), frozenset([1]) | {2}, {1} | frozenset([2]), {1} in {frozenset([1])}, frozenset()]);
    show(lambda : {1} | [2]);
    show(lambda : {1} < [1]);
    show(lambda : set().pop());
    show(lambda : set(1));
    show(lambda : {{1}});
    show(lambda : {1}[0]);
    show(lambda : frozenset([1]).add(2));
    show(lambda : {(1, [2]): 3});
    show(lambda : [{1: 2}.items() == {(1, 2)}, {1: 2}.keys() - [1], [3] | {1: 2}.keys(), (1, 2) in {1: 2}.items(), 2 in {1: 2}.values(), {1: 2}.keys() <= {1, 5}, dict([[1, 2], "ab"], c=3), dict({1: 2})]);
    show(lambda : dict([1]));
    show(lambda : dict([(1, 2, 3)]));
    show(lambda : dict(1));
    show(lambda : {}.pop("k"));
    show(lambda : {}[(1, 2)]);
    show(lambda : {}.get());
    show(lambda : {1: 2} < {1: 3});
    show(lambda : {} | []);
    show(lambda : [cut(slice(None, None, -3)), cut(slice(6, 1, -2)), cut(slice(5, 2)), put(slice(3, 1), "ab"), put(slice(None, None, -1), "abcde"), put(slice(1, None), [])]);
    show(lambda : put(slice(None, None, 2), [1]));
    show(lambda : put(slice(1, 2), 5));
    show(lambda : [1][1.0]);
    show(lambda : (1, )[5]);
    show(lambda : [1][10 ** 30:]);
    show(lambda : [1]["a":]);
    show(lambda : [1].pop(3));
    show(lambda : [1].index(2));
    show(lambda : (1, ).index(2));
    show(lambda : [].append());
    show(lambda : None[0]);
    show(lambda : len(5));
    show(lambda : [after([1, 2], lambda xs: list : xs.extend(xs)), after([1, 2, 3], lambda xs: list : xs.reverse()), after([3, 1, 2], lambda xs: list : xs.sort(key=lambda x: int : -x)), after([1], lambda xs: list : xs.insert(-9, 0)), [1, 2, 1].index(1, 1), [] * 10 ** 10, [1, 2] * 2]);
    show(lambda : after({}, lambda d: dict : d.update(me=d, both=[d])));
    show(lambda : after(bytearray(b"abc"), lambda b: bytearray : [b.pop(), b.insert(0, 65), b.extend([1]), b.reverse()]));
    show(lambda : [range(0) == range(5, 5), range(1, 2, 5) == range(1, 2), range(10)[::-3], range(10)[20:], 4.0 in range(5), "a" in range(5), range(5, 0, -2).index(3), len(range(-5, 5, 3)), list(reversed(range(0))), slice(1, None, -1).indices(5), slice(3)]);
    show(lambda : range(1.5));
    show(lambda : range(1, 2, 0));
    show(lambda : range());
    show(lambda : range(3)[3]);
    show(lambda : sorted([(i * 7 % 5, i) for i in range(40)], key=lambda p: tuple : p[0], reverse=True));
    show(lambda : sorted([i * 37 % 101 for i in range(60)]));
    show(lambda : [max("ab", "b", key=len), min([], default=3), max([[1], [1, 0]]), min(2, 1.0, True)]);
    show(lambda : max([]));
    show(lambda : max(1));
    show(lambda : max());
    show(lambda : min(1, "a"));
    show(lambda : sorted([None, None]));
    show(lambda : list(zip("ab", [1], strict=True)));
    show(lambda : list(zip("a", "b", "cd", strict=True)));
    show(lambda : list(zip()));
    show(lambda : next([1]));
    show(lambda : iter(1));
    show(lambda : reversed({1}));
    show(lambda : next(iter([])));
    show(lambda : list(enumerate("a", start=5)));
    show(lambda : [list(reversed("ab")), list(reversed((1, 2))), list(iter(iter([1, 2, 0, 3]).__next__, 0)), type(iter([])).__name__, type(map(str, [])).__name__, type({}.keys()).__name__]);
    show(lambda : isinstance(1, 2));
    show(lambda : issubclass(1, int));
    show(lambda : [issubclass(bool, (str, int)), isinstance(None, int | None), list[int], dict[str, list[int]], int | None, type(len).__name__, len, int.__name__, bool.__mro__]);
    show(lambda : (5)());
    show(lambda : len());
    show(lambda : getattr(1, 2));
    show(lambda : setattr(1, "a", 2));
    show(lambda : vars(1));
    show(lambda : print(1, sep=2));
    show(lambda : list(1, 2));
    show(lambda : list.nope);
}
