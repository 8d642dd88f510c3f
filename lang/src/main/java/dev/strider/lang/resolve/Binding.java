package dev.strider.lang.resolve;

/** What a name refers to. */
public sealed interface Binding {
  /** A name of the module, or else a builtin. */
  record Global(String name) implements Binding {}

  /** A name in the body of an archetype. Until it is set there, it means what it does outside. */
  record Member(String name, Scope archetype) implements Binding {}

  /** A variable of a function or a comprehension. Variables compare by identity. */
  final class Variable implements Binding {
    private final String name;
    private final Scope owner;
    private int assignments;
    private boolean isCaptured;

    Variable(String name, Scope owner) {
      this.name = name;
      this.owner = owner;
    }

    public String name() {
      return name;
    }

    /** The function, or the module, whose activations hold the variable. */
    public Scope owner() {
      return owner;
    }

    /** Whether an inner function uses it. */
    public boolean isCaptured() {
      return isCaptured;
    }

    /** Whether more than one place in the text assigns or deletes it. */
    public boolean isRebound() {
      return assignments > 1;
    }

    void countAssignment() {
      assignments++;
    }

    void capture() {
      isCaptured = true;
    }
  }
}
