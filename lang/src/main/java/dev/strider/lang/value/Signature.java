package dev.strider.lang.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parameters of a function, and the rules by which arguments find them. */
public final class Signature {
  private final String qualifiedName;
  private final String[] names;
  private final int positionalOnly;
  private final int positional;
  private final int named;
  private final boolean varargs;
  private final boolean varKeywords;
  private final @Nullable Object[] noDefaults;

  /**
   * Describes a function's parameters.
   *
   * @param names the positional ones, then the keyword-only ones, then {@code *args} and {@code
   *     **kwargs}
   * @param positional how many can be given by position, the positional-only ones included
   */
  public Signature(
      String qualifiedName,
      String[] names,
      int positionalOnly,
      int positional,
      boolean varargs,
      boolean varKeywords) {
    this.qualifiedName = qualifiedName;
    this.names = names.clone();
    this.positionalOnly = positionalOnly;
    this.positional = positional;
    this.named = names.length - (varargs ? 1 : 0) - (varKeywords ? 1 : 0);
    this.varargs = varargs;
    this.varKeywords = varKeywords;
    this.noDefaults = new Object[names.length];
  }

  public String qualifiedName() {
    return qualifiedName;
  }

  @Nullable Object[] noDefaults() {
    return noDefaults;
  }

  public List<String> names() {
    return List.of(names);
  }

  /**
   * Puts each argument in its parameter's place, and leaves null where a default applies.
   *
   * @param defaults not null in the place of each parameter that has a default
   */
  @Nullable Object[] bind(Object[] arguments, String[] keywords, @Nullable Object[] defaults) {
    int given = arguments.length - keywords.length;
    int placed = Math.min(given, positional);
    @Nullable Object[] bound = new Object[names.length];
    System.arraycopy(arguments, 0, bound, 0, placed);
    if (varargs) {
      bound[named] = JacTuple.of(Arrays.copyOfRange(arguments, placed, given));
    }
    JacDict spare = varKeywords ? new JacDict() : null;
    if (spare != null) {
      bound[names.length - 1] = spare;
    }
    for (int i = 0; i < keywords.length; i++) {
      bindKeyword(keywords[i], arguments[given + i], bound, spare);
    }
    if (given > positional && !varargs) {
      throw tooMany(given, bound, defaults);
    }
    for (int i = placed; i < named; i++) {
      if (bound[i] == null && defaults[i] == null) {
        throw i < positional
            ? missing("positional", i, positional, bound, defaults)
            : missing("keyword-only", i, named, bound, defaults);
      }
    }
    return bound;
  }

  private void bindKeyword(
      String keyword, Object value, @Nullable Object[] bound, @Nullable JacDict spare) {
    int index = indexOf(keyword);
    if (index >= positionalOnly) {
      if (bound[index] != null) {
        throw failure("got multiple values for argument '" + keyword + "'");
      }
      bound[index] = value;
    } else if (spare != null) {
      spare.put(keyword, value);
    } else if (index >= 0) {
      throw failure(
          "got some positional-only arguments passed as keyword arguments: '" + keyword + "'");
    } else {
      throw failure("got an unexpected keyword argument '" + keyword + "'");
    }
  }

  private int indexOf(String keyword) {
    for (int i = 0; i < named; i++) {
      if (names[i].equals(keyword)) {
        return i;
      }
    }
    return -1;
  }

  private JacException tooMany(int given, @Nullable Object[] bound, @Nullable Object[] defaults) {
    int required = positional - countPresent(defaults, 0, positional);
    String takes =
        required == positional
            ? counted(positional, "positional argument")
            : "from " + required + " to " + positional + " positional arguments";
    int keywordOnly = countPresent(bound, positional, named);
    if (keywordOnly > 0) {
      return failure(
          "takes %s but %s (and %s) were given"
              .formatted(
                  takes,
                  counted(given, "positional argument"),
                  counted(keywordOnly, "keyword-only argument")));
    }
    return failure("takes " + takes + " but " + given + (given == 1 ? " was" : " were") + " given");
  }

  private JacException missing(
      String kind, int from, int to, @Nullable Object[] bound, @Nullable Object[] defaults) {
    List<String> absent = new ArrayList<>();
    for (int i = from; i < to; i++) {
      if (bound[i] == null && defaults[i] == null) {
        absent.add("'" + names[i] + "'");
      }
    }
    int count = absent.size();
    String last = absent.removeLast();
    String all =
        count == 1 ? last : String.join(", ", absent) + (count == 2 ? " and " : ", and ") + last;
    return failure("missing " + counted(count, "required " + kind + " argument") + ": " + all);
  }

  private static int countPresent(@Nullable Object[] values, int from, int to) {
    return (int) Arrays.stream(values, from, to).filter(Objects::nonNull).count();
  }

  static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private JacException failure(String problem) {
    return Errors.typeError(qualifiedName + "() " + problem);
  }
}
