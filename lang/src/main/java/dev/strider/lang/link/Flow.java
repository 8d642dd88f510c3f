package dev.strider.lang.link;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Member;
import dev.strider.lang.value.Types;
import org.jspecify.annotations.Nullable;

/**
 * The value of a {@code flow} expression. A transaction serves one thread at a time, so the
 * expression runs at once, and its result or its error is kept for {@code wait}.
 */
public final class Flow extends JacValue {
  private static final JacType TYPE = JacType.builtin("Future", Flow::member);

  private final Object result;
  private final @Nullable JacException error;

  private Flow(Object result, @Nullable JacException error) {
    this.result = result;
    this.error = error;
  }

  public static Object start(Object task) {
    try {
      return new Flow(Calls.call0(task), null);
    } catch (RuntimeException | StackOverflowError thrown) {
      return new Flow(NONE, Errors.caught(thrown));
    }
  }

  public static Object await(Object started) {
    if (!(started instanceof Flow flow)) {
      throw Errors.typeError("wait needs the value of a flow, not '" + Types.nameOf(started) + "'");
    }
    if (flow.error != null) {
      throw flow.error;
    }
    return flow.result;
  }

  private static @Nullable Object member(JacType type, String name) {
    Member<Flow> member = new Member<>(type, Flow.class, name);
    return switch (name) {
      case "result" -> member.method(Flow::await);
      case "done" -> member.method(_ -> true);
      default -> null;
    };
  }

  @Override
  public JacType type() {
    return TYPE;
  }
}
