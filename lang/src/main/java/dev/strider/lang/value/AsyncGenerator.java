package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The running call of an async function that yields. An await in its body simply blocks. */
public final class AsyncGenerator extends JacValue {
  private static final JacType TYPE = JacType.builtin("async_generator", AsyncGenerator::member);

  private final String name;
  private final Generator generator;

  public AsyncGenerator(String name, Generator.Body body) {
    this.name = name;
    this.generator = new Generator(name, body);
  }

  JacIterator items() {
    return generator;
  }

  private Coroutine step(Object value, @Nullable JacException error) {
    return new Coroutine(
        name,
        () -> {
          Object item = generator.resume(value, error);
          if (item == null) {
            throw new JacException(ExceptionTypes.STOP_ASYNC_ITERATION, JacTuple.EMPTY);
          }
          return item;
        });
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected String repr() {
    return "<async_generator object " + name + " at " + Text.address(this) + ">";
  }

  private static @Nullable Object member(JacType type, String name) {
    Member<AsyncGenerator> member = new Member<>(type, AsyncGenerator.class, name);
    return switch (name) {
      case "__aiter__" -> member.method(self -> self);
      case "__anext__" -> member.method(self -> self.step(NONE, null));
      case "asend" -> member.method("value", (self, value) -> self.step(value, null));
      case "athrow" ->
          member.method("error", (self, error) -> self.step(NONE, Errors.raise(error)));
      case "aclose" ->
          member.method(
              self ->
                  new Coroutine(
                      self.name,
                      () -> {
                        self.generator.close();
                        return NONE;
                      }));
      default -> null;
    };
  }
}
