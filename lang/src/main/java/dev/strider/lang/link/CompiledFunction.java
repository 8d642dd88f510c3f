package dev.strider.lang.link;

import dev.strider.lang.value.AsyncGenerator;
import dev.strider.lang.value.Coroutine;
import dev.strider.lang.value.Generator;
import dev.strider.lang.value.JacFunction;
import org.jspecify.annotations.Nullable;

/** The base of the class that is generated for each function. */
public abstract class CompiledFunction extends JacFunction {
  private final FunctionTemplate template;
  private final Cell[] captured;

  protected CompiledFunction(
      FunctionTemplate template, @Nullable Object @Nullable [] defaults, Cell[] captured) {
    super(template.signature(), defaults);
    this.template = template;
    this.captured = captured;
    describe(template.namespace().moduleName(), template.doc());
  }

  public final FunctionTemplate template() {
    return template;
  }

  public final Cell captured(int index) {
    return captured[index];
  }

  /** The body of every function whose style is not direct. */
  protected Object run(Object[] bound, @Nullable Generator generator) {
    return switch (bound.length) {
      case 0 -> call0();
      case 1 -> call1(bound[0]);
      case 2 -> call2(bound[0], bound[1]);
      case 3 -> call3(bound[0], bound[1], bound[2]);
      default -> call4(bound[0], bound[1], bound[2], bound[3]);
    };
  }

  @Override
  protected final Object invoke(Object[] bound) {
    return switch (template.style()) {
      case DIRECT, GENERAL -> run(bound, null);
      case GENERATOR -> new Generator(qualifiedName(), generator -> run(bound, generator));
      case COROUTINE -> new Coroutine(qualifiedName(), () -> run(bound, null));
      case ASYNC_GENERATOR ->
          new AsyncGenerator(qualifiedName(), generator -> run(bound, generator));
    };
  }
}
