"""Random graphs, and walks over them that between them use every traversal feature."""

glob BUDGET = 40;

enum Mood { CALM, WILD }

obj Dice {
    has state: int;

    def roll(sides: int) -> int {
        self.state = (self.state * 1103515245 + 12345) % 2147483648;
        return (self.state // 65536) % sides;
    }
}

node Atlas {}

node Spot {
    has name: str,
        score: int = 0,
        notes: list = [],
        extra: dict = {},
        lucky: Dice = Dice(7),
        mood: Mood = Mood.CALM;

    can greet with Tourist entry {
        visitor.log.append(f"hello {self.name}");
    }

    can wave with Tourist exit {
        print("wave", self.name);
    }
}

node Inn(Spot) {
    can ring with entry {
        print("bell", self.name, type(visitor).__name__);
    }
}

edge Lists {}

edge Road {
    has toll: int = 0,
        users: list = [];

    can charge with Driver entry {
        visitor.paid += self.toll;
        self.toll += 1;
        self.users.append(visitor.paid);
    }

    can release with Driver exit {
        print("off road", self.toll);
    }
}

edge Ferry(Road) {}

"""Inserts all over its queue, and visits again from an exit."""
walker Tourist {
    has dice: Dice,
        log: list,
        steps: int = 0;

    can begin with entry { print("begin", here.name); }

    can arrive with Spot entry {
        self.steps += 1;
        print("at", here.name, here.notes);
        if self.steps < BUDGET {
            visit :self.dice.roll(7) - 3: [->:Road:->] else { report f"dead end {here.name}"; }
        }
    }

    can leave with Spot exit {
        self.log.append(("left", here.name));
        if self.steps < 3 * BUDGET and self.dice.roll(6) == 0 {
            visit [<-:Road:<-][:1];
        }
    }

    can finish with exit { print("finish", here.name, self.steps); }
}

"""Visits edges, and changes their fields."""
walker Driver {
    has paid: int = 0,
        trips: int = 0;

    can drive with Spot entry {
        self.trips += 1;
        if self.trips < BUDGET {
            visit [edge ->:Road:toll > 1:->];
        }
    }

    can look with Ferry entry { report here; }
}

walker Count {
    has seen: set = set(),
        depth: int = 3;

    can add with Spot entry {
        self.seen.add(here);
        report here.name;
        if len(self.seen) >= self.depth { disengage; }
        visit [spot for spot in [->:Road:->] if spot not in self.seen];
    }

    can never with exit { print("ran out at", here.name); }
}

"""Spawns walkers on its way, and stops in the middle of its queue."""
walker Surveyor {
    has counts: dict = {},
        steps: int = 0;

    can survey with Spot entry {
        self.counts[here.name] = len((here spawn Count()).seen);
        self.steps += 1;
        if self.steps == BUDGET // 2 { disengage; }
        if here.score % 5 == 0 { visit here; skip; }
        visit [->:Road:->];
    }

    can leave with Spot exit { print("surveyed", here.name); }
}

"""Writes fields, makes nodes and edges, and reads back what it did on other members."""
walker Builder {
    has dice: Dice,
        made: list,
        last: Spot | None = None,
        steps: int = 0;

    can build with Spot entry {
        self.steps += 1;
        here.score += self.dice.roll(9);
        here.mood = Mood.WILD;
        here.notes.append(self.steps);
        report here.notes;
        if self.last is not None {
            self.last.extra["next"] = here;
            print("from", self.last.name, self.last.score, len([self.last -->]));
        }
        if self.dice.roll(3) == 0 {
            hut = Inn(name=f"hut{self.dice.roll(1000)}");
            here +>: Road(toll=3) :+> hut;
            hut +>: Road(toll=2) :+> (self.last or here);
            self.made.append((hut, jid(hut)));
        }
        self.last = here;
        if self.steps < BUDGET { visit [->:Road:->][:2]; }
    }
}

"""Deletes nodes and edges, some of them already in its queue."""
walker Wrecker {
    has dice: Dice,
        steps: int = 0;

    can wreck with Spot entry {
        self.steps += 1;
        ahead = [->:Road:->];
        print("wrecking", here.name, [spot.name for spot in ahead]);
        if self.steps < BUDGET { visit ahead; }
        choice = self.dice.roll(9);
        if choice == 0 {
            del here;
        } elif choice == 1 and ahead {
            here del --> ahead[0];
        } elif choice == 2 {
            for road in [edge <-:Ferry:<-] { del road; }
        }
    }
}

"""Changes what its caller holds, lets go of it, and then fails."""
walker Vandal {
    has shared: list,
        steps: int = 0;

    can scribble with Spot entry {
        self.steps += 1;
        self.shared.append(here.name);
        here.extra.setdefault("marks", []).append(self.steps);
        report {"so far": self.shared};
        if self.steps == 8 { self.shared = []; }
        if self.steps == 16 { raise ValueError(f"caught at {here.name}"); }
        visit [->:Road:->] else { visit here; }
    }
}

"""Hashes by a field, so a set can place it only once the field is there."""
node Label {
    has text: str;

    def __hash__ -> int { return hash(self.text); }
}

"""Relies on the identity of a stored object, and on a set of nodes that were just changed."""
walker Notary {
    has labels: set,
        label: Label,
        ids: dict = {};

    can witness with Spot entry {
        print(self.label in self.labels);
        if here.name not in self.ids {
            self.ids[here.name] = jid(here.lucky);
            visit [->:Road:->];
        }
    }

    can confirm with Spot exit { print(here.name, self.ids[here.name] == jid(here.lucky)); }
}

def build(seed: int) -> str {
    dice = Dice(seed);
    atlas = Atlas();
    root ++> atlas ++> Label("old");
    spots = [
        (Inn if dice.roll(4) == 0 else Spot)(name=f"s{i}", score=dice.roll(50), notes=[i])
        for i in range(15 + dice.roll(25))
    ];
    atlas +>: Lists :+> spots;
    for (i, spot) in enumerate(spots) {
        spot +>: Road(toll=2 + dice.roll(5)) :+> spots[(i + 1) % len(spots)];
        for _ in range(dice.roll(3)) {
            other = spots[dice.roll(len(spots))];
            if dice.roll(3) == 0 {
                spot <+: Ferry(toll=dice.roll(5)) :+> other;
            } else {
                spot +>: Road(toll=dice.roll(5)) :+> other;
            }
        }
    }
    return jid(atlas);
}

def spots_of(atlas: str) -> list {
    start = jobj(atlas);
    return [start ->:Lists:->];
}

def tour(atlas: str, seed: int) {
    (log, dice) = (["mine"], Dice(seed));
    done = spots_of(atlas)[:2] spawn Tourist(dice=dice, log=log);
    print(log, done.log is log, dice, done.reports);
}

def drive(atlas: str, seed: int) {
    start = spots_of(atlas)[seed % 7];
    roads = [edge start ->:Road:->];
    users = roads[0].users;
    done = roads[0] spawn Driver();
    print(done, roads, users, done.reports);
}

def survey(atlas: str, seed: int) {
    done = spots_of(atlas)[seed % 11] spawn Surveyor();
    print(done, done.reports);
}

def construct(atlas: str, seed: int) {
    spots = spots_of(atlas);
    (made, held) = ([], [spot.notes for spot in spots[:5]]);
    spots[1].score = -1;
    spots[1] +>: Road :+> Spot(name="unsaved");
    done = spots[0] spawn Builder(dice=Dice(seed), made=made);
    print(held, done.reports, [(hut.name, jobj(key) is hut) for (hut, key) in made]);
    print([spot.notes is notes for (spot, notes) in zip(spots, held)], done.last.name);
}

def notarise(atlas: str, seed: int) {
    start = jobj(atlas);
    label = [start -->][?:Label][0];
    label.text = f"new {seed}";
    spots_of(atlas)[0] spawn Notary(labels={label}, label=label);
}

def vandalise(atlas: str, seed: int) {
    shared = [seed];
    vandal = Vandal(shared=shared);
    try {
        spots_of(atlas)[3] spawn vandal;
    } except ValueError as error {
        print(error, shared, vandal.shared, vandal.steps);
    }
}

def wreck(atlas: str, seed: int) {
    print((spots_of(atlas)[:3] spawn Wrecker(dice=Dice(seed))).steps);
}

"""Prints every node that the atlas leads to, with both ends of each edge."""
def describe(atlas: str, seed: int) {
    spots = spots_of(atlas);
    for spot in spots {
        after = spot.extra.get("next");
        print(spot.name, spot.score, spot.notes, spot.mood, spot.extra.get("marks"));
        print("  next", after.name if after in spots else after is None);
        print("  out", [edge spot ->:Road:->], [far.name for far in [spot ->:Road:->]]);
        print("  in", [edge spot <-:Road:<-], [far.name for far in [spot <-:Road:<-]]);
        spots.extend([far for far in [spot ->:Road:->] if far not in spots]);
    }
}
