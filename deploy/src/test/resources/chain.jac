node Link {
    has count: int = 0;
}

walker grow {
    has length: int;

    can attach with Root entry {
        last = here;
        for _ in range(self.length) {
            link = Link();
            last ++> link;
            last = link;
        }
    }
}

walker count_up {
    has total: int = 0;

    can start with Root entry {
        visit [-->];
    }

    can add with Link entry {
        here.count += 1;
        self.total += here.count;
        visit [-->];
    }
}
