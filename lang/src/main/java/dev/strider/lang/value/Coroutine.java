package dev.strider.lang.value;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call of an async function. It runs when it is awaited. */
public final class Coroutine extends Awaitable {
  private static final JacType TYPE = JacType.builtin("coroutine", Coroutine::member);

  private final String name;
  private final Supplier<Object> body;
  private boolean used;

  public Coroutine(String name, Supplier<Object> body) {
    this.name = name;
    this.body = body;
  }

  @Override
  protected Object result() {
    if (used) {
      throw Errors.runtimeError("cannot reuse already awaited coroutine");
    }
    used = true;
    return body.get();
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected String repr() {
    return "<coroutine object " + name + " at " + Text.address(this) + ">";
  }

  private static @Nullable Object member(JacType type, String name) {
    return name.equals("close")
        ? new Member<>(type, Coroutine.class, name).action(self -> self.used = true)
        : null;
  }
}
