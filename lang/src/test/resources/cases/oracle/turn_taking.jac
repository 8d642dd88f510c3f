# Tasks, timers, cancellation, and generators that are closed or fail.
import asyncio;
node Stop { has n: int; }
async walker Slow {
    has tag: str, seen: list = [];
    async can step with Stop entry {
        await asyncio.sleep(0);
        print(self.tag, here.n);
        self.seen.append(here.n);
        visit [-->];
    }
}
async def nap(tag: str, seconds: float) -> str { await asyncio.sleep(seconds); print("woke", tag); return tag; }
async def fail { await asyncio.sleep(0); raise ValueError("bad"); }
async def forever(tag: str) {
    try { await asyncio.sleep(1000); } except asyncio.CancelledError { print("cancelled", tag); raise; }
}
async def count(tag: str) { for i in range(2) { await asyncio.sleep(0); yield f"{tag}{i}"; } }
async def drain(tag: str) { async for item in count(tag) { print(item); } }
async def walk(start: Stop, tag: str) -> list { return (await (start spawn Slow(tag))).seen; }
async def main {
    print(await asyncio.gather(nap("late", 0.02), nap("early", 0.01), nap("now", 0)));
    print(await asyncio.gather(fail(), nap("fine", 0), return_exceptions=True), await asyncio.gather());
    try { await asyncio.gather(fail(), nap("other", 0)); } except ValueError as e { print("gather", e); }
    task = asyncio.create_task(forever("task"));
    await asyncio.sleep(0);
    print(task.done(), task.cancel());
    try { await task; } except asyncio.CancelledError { print(task.cancelled()); }
    try { await asyncio.wait_for(forever("slow"), 0.01); } except TimeoutError { print("timed out"); }
    await asyncio.gather(drain("a"), drain("b"));
    first = Stop(1);
    first ++> Stop(2) ++> Stop(3);
    print(await asyncio.gather(walk(first, "x"), walk(first, "y")));
    once = nap("once", 0);
    await once;
    try { await once; } except RuntimeError as e { print(e); }
    try { await 5; } except TypeError as e { print(e); }
    left = asyncio.create_task(forever("left over"));
    await asyncio.sleep(0);
}
def guarded { try { yield 1; } finally { print("inner closed"); } }
def outer { try { yield from guarded(); } finally { print("outer closed"); } }
def stubborn { try { yield 1; } except GeneratorExit { yield 2; } }
def leaky { yield next(iter([])); }
def selfish(holder: list) { yield next(holder[0]); }
with entry {
    asyncio.run(main());
    g = outer();
    next(g);
    g.close();
    print(next(g, "done"));
    s = stubborn();
    next(s);
    holder = [];
    holder.append(selfish(holder));
    for f in [s.close, lambda : list(leaky()), lambda : next(holder[0]), lambda : guarded().send(1), lambda : guarded().throw(KeyError("k"))] {
        try { f(); } except Exception as e { print(type(e).__name__, e); }
    }
}
