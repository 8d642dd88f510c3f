package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a builtin. */
public final class Arguments {
  private final String function;
  private final Object[] values;
  private final String[] keywords;

  public Arguments(String function, Object[] values, String[] keywords) {
    this.function = function;
    this.values = values;
    this.keywords = keywords;
  }

  /** How many were given by position. */
  public int size() {
    return values.length - keywords.length;
  }

  public Object get(int index) {
    if (index >= size()) {
      throw wrongCount("at least ", index + 1);
    }
    return values[index];
  }

  public Object get(int index, Object ifAbsent) {
    return index < size() ? values[index] : ifAbsent;
  }

  public List<Object> positional() {
    return Arrays.asList(values).subList(0, size());
  }

  public @Nullable Object keyword(String name) {
    for (int i = 0; i < keywords.length; i++) {
      if (keywords[i].equals(name)) {
        return values[size() + i];
      }
    }
    return null;
  }

  public Object keyword(String name, Object ifAbsent) {
    return Objects.requireNonNullElse(keyword(name), ifAbsent);
  }

  public JacDict keywords() {
    JacDict all = new JacDict();
    for (int i = 0; i < keywords.length; i++) {
      all.put(keywords[i], values[size() + i]);
    }
    return all;
  }

  /** Checks the number of positional arguments, and that there are no others. */
  public Arguments expect(int least, int most) {
    if (keywords.length > 0) {
      throw Errors.typeError(function + "() takes no keyword arguments");
    }
    if (size() < least) {
      throw wrongCount(least == most ? "" : "at least ", least);
    }
    if (size() > most) {
      throw wrongCount(least == most ? "" : "at most ", most);
    }
    return this;
  }

  /** Checks that no keyword but these was given. */
  public Arguments allowKeywords(String... allowed) {
    for (String keyword : keywords) {
      if (!Arrays.asList(allowed).contains(keyword)) {
        throw invalidKeyword(keyword);
      }
    }
    return this;
  }

  /** One value for each parameter, which are written as for a {@link Builtin}. */
  public Object[] bind(String parameters) {
    return bind(names(parameters), 0);
  }

  /** Binds, and leaves the first few arguments out of the counts in error messages. */
  Object[] bind(String[] parameters, int implicit) {
    int required = countRequired(parameters);
    if (size() > parameters.length || (size() < required && keywords.length == 0)) {
      throw wrongArity(required - implicit, parameters.length - implicit, size() - implicit);
    }
    Object[] bound = new Object[parameters.length];
    System.arraycopy(values, 0, bound, 0, size());
    for (int i = 0; i < keywords.length; i++) {
      int index = indexOf(parameters, keywords[i]);
      if (index < size()) {
        throw Errors.typeError(
            "argument for %s() given by name ('%s') and position (%d)"
                .formatted(shortName(), keywords[i], index + 1 - implicit));
      }
      bound[index] = values[size() + i];
    }
    for (int i = size(); i < bound.length; i++) {
      if (bound[i] == null && i < required) {
        throw Errors.typeError(
            "%s() missing required argument '%s' (pos %d)"
                .formatted(shortName(), parameters[i], i + 1 - implicit));
      }
      bound[i] = Objects.requireNonNullElse(bound[i], NONE);
    }
    return bound;
  }

  /** Calls something else with the same arguments. */
  public Object passTo(Object callee) {
    return Calls.call(callee, values, keywords);
  }

  Arguments withoutFirst() {
    return new Arguments(function, Arrays.copyOfRange(values, 1, values.length), keywords);
  }

  static String[] names(String parameters) {
    return parameters.isEmpty() ? Calls.NO_KEYWORDS : parameters.split(" ", -1);
  }

  static int countRequired(String[] parameters) {
    int required = 0;
    while (required < parameters.length && !parameters[required].endsWith("?")) {
      required++;
    }
    return required;
  }

  private int indexOf(String[] parameters, String keyword) {
    for (int i = 0; i < parameters.length; i++) {
      int length = parameters[i].length() - (parameters[i].endsWith("?") ? 1 : 0);
      if (length == keyword.length() && parameters[i].startsWith(keyword)) {
        return i;
      }
    }
    throw invalidKeyword(keyword);
  }

  private String shortName() {
    return function.substring(function.lastIndexOf('.') + 1);
  }

  private JacException invalidKeyword(String keyword) {
    return Errors.typeError(
        "'" + keyword + "' is an invalid keyword argument for " + shortName() + "()");
  }

  private JacException wrongCount(String bound, int count) {
    return wrongCount(bound, count, size());
  }

  private JacException wrongCount(String bound, int count, int given) {
    return Errors.typeError(
        shortName()
            + " expected "
            + bound
            + Signature.counted(count, "argument")
            + ", got "
            + given);
  }

  private JacException wrongArity(int least, int most, int given) {
    if (given < 0) {
      return Errors.typeError("unbound method " + function + "() needs an argument");
    }
    if (least == most && most <= 1) {
      return Errors.typeError(
          function
              + "() takes "
              + (most == 0 ? "no arguments" : "exactly one argument")
              + " ("
              + given
              + " given)");
    }
    return least == most
        ? wrongCount("", most, given)
        : given < least
            ? wrongCount("at least ", least, given)
            : wrongCount("at most ", most, given);
  }
}
