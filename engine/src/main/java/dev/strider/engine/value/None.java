package dev.strider.engine.value;

/** The value that stands for nothing. Java's null means a field that has no value at all. */
public enum None {
  NONE;

  @Override
  public String toString() {
    return "None";
  }
}
