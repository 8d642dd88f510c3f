package dev.strider.lang.value;

/** The report of an exception that nothing caught. */
final class Traceback {
  private Traceback() {}

  static String render(JacException exception) { return exception.getMessage(); }
}
