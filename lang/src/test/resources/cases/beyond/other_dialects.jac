# Spellings of other releases and of their documentation.
node Spot { has n: int; }
edge Path { has km: int = 0; }
enum Tone { LOW = 1, HIGH = 2, def flip -> Tone { return Tone(3 - self.value); } }
obj Sized { has n: int, twice: int postinit, note: str? = None; def postinit { self.twice = self.n * 2; } }
type Count := int;
with entry {
    root +: Path :km=15: +> Spot(1);
    print([edge root -->], [root --> Spot], Tone.LOW.flip(), Sized(2));
    for i = 0 while i < 2 with i += 1 { print(i); }
    forever { break; }
    for i, word in enumerate(["a"]) { print(i, word); }
    node = 1; edge = 2; test = 3; wait = 4; check = 5;
    print([node, edge, test, wait, check], sorted([1, 2], key=lambda v: -v), (lambda a, b: a + b)(1, 2));
}
