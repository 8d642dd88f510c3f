# Steering from methods and nested functions, and references inside comprehensions and lambdas.
node Box { has n: int; can poke with Probe entry { if self.n == 6 { del self; } } }
walker Probe {
    has log: list = [];
    def go(place: Box) { visit [place -->]; }
    can step with Box entry {
        def children -> list { return [c.n for c in [-->]]; }
        self.log.append((here.n, children(), [len([-->]) for _ in range(1)], (lambda : here.n)()));
        self.go(here);
    }
    can done with exit { report len(self.log); }
}
walker Stop {
    can step with Box entry {
        match here.n { case 2: disengage; case _: print("at", here.n); }
        visit [-->];
    }
}
with entry {
    boxes = [Box(i) for i in range(8)];
    for i in range(2, 8) { boxes[i // 2] ++> boxes[i]; }
    print((boxes[1] spawn Probe()).log);
    print([boxes[3] -->]);
    boxes[1] spawn Stop();
    w = boxes[2] spawn Probe();
    print(w.reports, w, isinstance(w, Probe));
}
