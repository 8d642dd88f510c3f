# Programs that jaclang 0.16.7 rejects or gets wrong.
node N { has n: int; }
node M(N) {}
edge E { has w: int = 0; }
walker Once { can see with N | M entry { print("once", here); } }
obj Base { def who -> str { return "base"; } }
obj Derived(Base) { def who -> str { return super().who() + "+"; } }
with entry {
    (a, b, c) = [N(i) for i in range(3)];
    a +>:E(1):+> b +>:E(2):+> c;
    print([edge a --> -->], [b <-:E:->], ([] spawn Once()).reports);
    print(b del <-- a, b del ->:E:w == 9:-> c, b del ->:E:-> c, [b <-->]);
    a ++> [b, c];
    del [edge a --> b];
    print([a -->]);
    del [a -->];
    print([a -->]);
    M(7) spawn Once();
    root ++> a;
    commit();
    key = jid(a);
    del a;
    (x, p) = (3.14159, 2);
    print(jobj(key), f"{x:.{p}f} {'s':>{p}} {p=}", 5., Derived().who(), None?.m());
    match [1, 2] { case [first, *_]: print(first); }
}
