# Places where one spelling could be read in two ways.
def apply(f: any, *args: any, **kw: any) -> any { return f(*args, **kw); }
def six(a: int, b: int, c: int, d: int, e: int, f: int = 6) -> int { return a + b + c + d + e + f; }
def documented -> int {
    """Says what it does.""";
    return 1;
}
with entry {
    xs = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
    n = 2;
    print(xs[:-1], xs[n:-n], xs[n::-1], xs[-n:], {n:-n}, n<-1, n--1, xs[0]+-1);
    print(f"{n:>3}|{n:<3}|{n!r:^5}|{xs[1:3]}|{ {'a': 1}['a'] }|{n if n else 0:02}");
    print(apply(six, 1, 2, 3, 4, e=5), apply(six, *xs[:6]), six(1, 2, 3, 4, 5), documented.__doc__);
    print(apply(lambda a: int, b: int = 1 : a + b, 1), {"k": lambda : 3}["k"]());
    (a, [b, *c], d) = (1, xs[:3], 4);
    xs[0] += 5; xs[1:3] *= 2;
    print(a, b, c, d, xs, 1 < n < 3 < 4, 1 < n > 3, not n in xs, n is not None, 1e3, 0xff, 1_0.5);
    for _ in range(2) { fresh = [1, 2, 3, 4, 5, 6, 7, 8, 9]; print(fresh.pop(), len(fresh)); }
    print(n and xs[0] or 0, (n > 1) == True, -n ** 2, 7 // n * n, 1 if not xs else 2 if n else 3);
}
