# The standard modules: dates, identifiers, JSON, paths and random draws.
import json;
import random;
import uuid;
import os;
import itertools;
import from http { HTTPMethod, HTTPStatus }
import from datetime { datetime, date, time, timedelta, timezone }
glob AT = datetime(2021, 1, 3, 4, 5, 6, 70000, timezone(timedelta(hours=-3, minutes=-30)));
def seeded(seed: any) -> any { return random.Random(seed); }
def show(f: any) {
    try { print(repr(f())); } except Exception as e { print(type(e).__name__, e); }
}
with entry {
    show(lambda : [AT, str(AT), AT.isoformat(" ", "minutes"), AT.utcoffset(), AT.tzname(), AT.timestamp(), AT.astimezone(timezone.utc), AT.replace(tzinfo=None, day=9), AT.timetz(), AT.toordinal(), AT.ctime()]);
    show(lambda : AT.strftime("%U %W %V %G %u %w %e %-d %z %Z %f %F %T %D %I %p"));
    show(lambda : [f"{AT.date():%b}", f"{AT.time()}", date.min, datetime.max, time(1, 2), timezone(timedelta(hours=1), "CET")]);
    show(lambda : [timedelta(days=-1, hours=1.5), str(timedelta(days=-1, microseconds=5)), timedelta(1) * 0.5, 3 * timedelta(seconds=1), timedelta(1) // 7, timedelta(1) % timedelta(hours=5), -timedelta(seconds=1), abs(timedelta(-2)), bool(timedelta()), str(timedelta(hours=10)), timedelta(microseconds=2.5)]);
    show(lambda : [date(2024, 1, 31) + timedelta(hours=47), date(2024, 3, 1) - timedelta(1), AT == AT.astimezone(timezone.utc), {AT: 1}[AT.astimezone(timezone.utc)], AT.date() == AT, isinstance(AT, date), datetime.combine(date(2000, 1, 1), time(3))]);
    show(lambda : [datetime.fromisoformat(s) for s in ["2020-01-02T03:04Z", "20200102T030405.5", "2020-01-02 03:04:05.1234567+01:00"]]);
    show(lambda : [datetime.strptime("3/4/68 12:05 am +0100", "%m/%d/%y %I:%M %p %z"), datetime.strptime("Monday  june 5", "%A %B %d"), datetime.strptime("2020 60", "%Y %j")]);
    show(lambda : datetime.fromisoformat("x"));
    show(lambda : datetime.strptime("2020", "%m"));
    show(lambda : datetime.strptime("a", "%Y"));
    show(lambda : date(1, 13, 1));
    show(lambda : date(0, 1, 1));
    show(lambda : time(24));
    show(lambda : date.max + timedelta(1));
    show(lambda : AT - datetime(2000, 1, 1));
    show(lambda : AT + 1);
    show(lambda : timedelta("a"));
    show(lambda : timedelta(10 ** 9));
    show(lambda : [uuid.UUID("{12345678-1234-5678-1234-567812345678}").int, uuid.UUID(int=1).hex, uuid.UUID(int=1).version, uuid.uuid3(uuid.NAMESPACE_URL, "a"), str(uuid.uuid5(uuid.NAMESPACE_DNS, "é")), uuid.UUID(int=2 ** 127) > uuid.UUID(int=1), uuid.uuid4().version]);
    show(lambda : uuid.UUID("abc"));
    show(lambda : uuid.UUID());
    show(lambda : uuid.UUID(int=-1));
    show(lambda : [HTTPMethod.GET, str(HTTPMethod.PUT), HTTPMethod("POST").value, HTTPStatus(404), HTTPStatus.OK == 200, HTTPStatus.IM_A_TEAPOT.phrase, HTTPStatus.CREATED.is_success]);
    show(lambda : [(s.name, s.value) for s in HTTPStatus]);
    show(lambda : [json.dumps("\x7f\x1f/é"), json.dumps([[], {}], indent="\t"), json.dumps({(1, ): 2, "a": HTTPStatus.OK}, skipkeys=True), json.dumps([1], indent=0), json.loads(b'[-Infinity, 1E2, "\\/"]'), json.loads('{"a": {}}', object_hook=len)]);
    show(lambda : json.dumps({(1, ): 2}));
    show(lambda : json.dumps(AT));
    show(lambda : json.loads("[1,]"));
    show(lambda : json.loads('{"a": 1,}'));
    show(lambda : json.loads('\n "ab'));
    show(lambda : json.loads('"\\x"'));
    show(lambda : json.loads("01"));
    show(lambda : json.loads("[1 2]"));
    show(lambda : json.loads(1));
    show(lambda : json.loads('"\n"'));
    show(lambda : [seeded(s).random() for s in [0, -5, "text", b"b", 1.5, 2 ** 200]]);
    show(lambda : [seeded(1).randrange(10, 0, -3), seeded(1).sample(range(30), 8), seeded(1).sample(range(99), 7), seeded(1).choices("ab", k=3), seeded(1).choices("abc", cum_weights=[1, 2, 9], k=3)]);
    show(lambda : random.choice([]));
    show(lambda : random.randint(2, 1));
    show(lambda : random.sample([1], 2));
    show(lambda : [os.path.join("a", "b/", "/c", ""), os.path.split("/a"), os.path.dirname("a//b"), os.path.splitext("a.b/.c"), os.path.splitext("a.tar.gz"), os.path.normpath("/../a/./b/.."), os.path.normpath("../a/../.."), os.path.normpath("")]);
    show(lambda : [list(itertools.islice(itertools.count(2, 3), 1, 6, 2)), list(itertools.chain("a", [], [1])), list(itertools.repeat(0, 2))]);
}
