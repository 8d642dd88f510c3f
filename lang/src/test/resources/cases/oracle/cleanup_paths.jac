# Every way out of nested try, with and loop blocks runs each cleanup once.
obj Guard {
    has tag: str, fail: bool = False;
    def __enter__ -> Guard { return self; }
    def __exit__(kind: any, error: any, trace: any) -> bool {
        print("exit", self.tag, repr(error));
        if self.fail { raise KeyError(self.tag); }
        return False;
    }
}
def leave(how: str) -> str {
    for i in range(2) {
        try {
            with Guard("g") {
                try {
                    if how == "break" { break; }
                    if how == "continue" { continue; }
                    if how == "return" { return "inner"; }
                    if how == "raise" { raise ValueError(how); }
                } finally { print("first", i); }
            }
        } except ValueError { return "handled"; }
        else { print("else", i); }
        finally { try { print("second", i); } finally { print("third", i); } }
    }
    return "end";
}
def swallow -> int {
    for i in range(3) { try { raise ValueError(i); } finally { continue; } }
    return i;
}
with entry {
    for how in ["break", "continue", "return", "raise", "none"] { print(how, leave(how)); }
    print(swallow());
    try { with Guard("bad", True) { raise ValueError("body"); } }
    except KeyError as e { print(repr(e), repr(e.__context__)); }
    try { try { raise ValueError("a"); } finally { raise KeyError("b"); } }
    except KeyError as e { print(repr(e.__context__)); }
}
