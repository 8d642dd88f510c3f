node Note {
    has text: str;
}

walker add_note {
    has text: str,
        fail: bool = False;

    can add with Root entry {
        here ++> Note(text=self.text);
        if self.fail {
            raise ValueError("asked to fail");
        }
        report len([-->]);
    }
}

walker list_notes {
    can start with Root entry {
        visit [-->];
    }

    can read with Note entry {
        report here.text;
    }
}
