# References, filters and visits in combination.
node Person { has name: str, age: int = 30; def friends -> list { return [self ->:Knows:->]; } }
node Admin(Person) {}
node Post { has text: str; }
edge Knows { has since: int = 2000; }
edge Wrote {}
def names(xs: list) -> str { return ",".join(x.name for x in xs); }
walker Feed {
    has seen: set = set(), depth: dict = {}, limit: int = 2;
    can start with Root entry { visit [-->][?:Person, name == "ann"]; }
    can person with Person entry {
        if here.name in self.seen { skip; }
        self.seen.add(here.name);
        level = self.depth.get(here.name, 0);
        for friend in [->:Knows:since < 2020:->] { self.depth.setdefault(friend.name, level + 1); }
        visit :0: [->:Wrote:->];
        if level < self.limit { visit [->:Knows:since < 2020:->] else { print("end", here.name); } }
    }
    can post with Post entry { report (names([<-:Wrote:<-]), here.text); }
}
with entry {
    people = {n: Person(n, 20 + 10 * i) for (i, n) in enumerate(["ann", "bob", "cy", "di"])};
    people["ed"] = Admin("ed");
    root ++> list(people.values());
    for (a, b, year) in [("ann", "bob", 2001), ("bob", "cy", 2010), ("cy", "di", 2011), ("ann", "ed", 2021), ("bob", "ann", 2002)] {
        people[a] +>:Knows:since=year:+> people[b];
    }
    for p in people.values() { p +>:Wrote:+> [Post(f"{p.name}{i}") for i in range(2)]; }
    root spawn Feed();
    root spawn Feed(limit=5);
    ann = people["ann"];
    print(names(ann.friends()), names([people["bob"] <-:Knows:<-]), names([ann ->:Knows:-> ->:Knows:->]));
    print([names([root -->][?age > n]) for n in [20, 40]], names([root --> [?:Admin]]));
    print([edge ann ->:Knows:->][?since > 2001], len([edge ann <-->]), bool([ann <-:Wrote:<-]));
    print(names([ann.friends() ->:Knows:->]), names([root -->][?name in ["cy", "ed"]]));
    del people["bob"];
    print(names([root -->]), names(ann.friends()), sorted(people));
}
