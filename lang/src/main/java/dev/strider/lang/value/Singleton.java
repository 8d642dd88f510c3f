package dev.strider.lang.value;

/** The constants that are the only values of their types. */
public final class Singleton extends JacValue {
  public static final Singleton ELLIPSIS = new Singleton("Ellipsis", "ellipsis");
  public static final Singleton NOT_IMPLEMENTED =
      new Singleton("NotImplemented", "NotImplementedType");

  private final String name;
  private final JacType type;

  private Singleton(String name, String typeName) {
    this.name = name;
    this.type = JacType.plain(typeName);
  }

  @Override
  public JacType type() {
    return type;
  }

  @Override
  protected String repr() {
    return name;
  }
}
