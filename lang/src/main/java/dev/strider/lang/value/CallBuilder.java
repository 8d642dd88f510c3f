package dev.strider.lang.value;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gathers the arguments of a call that spreads some with {@code *} or {@code **}. */
public final class CallBuilder {
  private final JacList positional = new JacList();
  private final List<String> keywords = new ArrayList<>();
  private final List<Object> keywordValues = new ArrayList<>();

  public CallBuilder add(Object value) {
    positional.append(value);
    return this;
  }

  public CallBuilder addAll(Object iterable) {
    if (!Ops.isIterable(iterable)) {
      throw Errors.typeError("argument after * must be an iterable, not " + Types.nameOf(iterable));
    }
    positional.extend(iterable);
    return this;
  }

  public CallBuilder keyword(String name, Object value) {
    keywords.add(name);
    keywordValues.add(value);
    return this;
  }

  public CallBuilder keywords(Object mapping) {
    JacDict entries = new JacDict();
    entries.putAll(mapping);
    entries.forEach(
        (key, value) -> {
          if (!(Derived.unwrap(key) instanceof String name)) {
            throw Errors.typeError("keywords must be strings");
          }
          keyword(name, value);
        });
    return this;
  }

  public Object call(Object callee) {
    JacCallable callable = Calls.callable(callee);
    Set<String> seen = new HashSet<>();
    for (String keyword : keywords) {
      if (!seen.add(keyword)) {
        throw Errors.typeError(
            callable.qualifiedName()
                + "() got multiple values for keyword argument '"
                + keyword
                + "'");
      }
    }
    keywordValues.forEach(positional::append);
    return callable.call(positional.toArray(), keywords.toArray(Calls.NO_KEYWORDS));
  }
}
