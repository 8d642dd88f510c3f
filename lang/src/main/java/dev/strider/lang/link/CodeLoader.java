package dev.strider.lang.link;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.value.Traceback;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Holds the classes generated for one module, and leads from their frames back to the source. */
public final class CodeLoader extends ClassLoader implements Traceback.Locator {
  private static final AtomicLong CLASS_COUNT = new AtomicLong();

  private final Map<String, GeneratedClass> classes = new ConcurrentHashMap<>();

  /**
   * The class of one function.
   *
   * @param constants the values of its static fields
   * @param positions what each number in its line table stands for, from 1
   */
  public record GeneratedClass(
      String function, ByteString bytes, List<Object> constants, List<Span> positions) {}

  private CodeLoader() {
    super(CodeLoader.class.getClassLoader());
  }

  public static CodeLoader create() {
    CodeLoader loader = new CodeLoader();
    Traceback.register(loader);
    return loader;
  }

  /** A name that no other generated class in the JVM has, and that a profiler can show. */
  public static String newClassName(String function) {
    StringBuilder name = new StringBuilder("jac.");
    function
        .chars()
        .limit(80)
        .forEach(c -> name.append(Character.isLetterOrDigit(c) ? (char) c : '_'));
    return name.append('$').append(CLASS_COUNT.incrementAndGet()).toString();
  }

  /** Called by the static initialiser of a generated class. */
  public static Object[] constantsOf(Class<?> generated) {
    CodeLoader loader = (CodeLoader) generated.getClassLoader();
    return requireNonNull(loader.classes.get(generated.getName())).constants().toArray();
  }

  public void add(String className, GeneratedClass generated) {
    classes.put(className, generated);
  }

  /** Makes the function of a class that has no defaults and captures nothing. */
  public CompiledFunction instantiate(String className) {
    try {
      return loadClass(className)
          .asSubclass(CompiledFunction.class)
          .getConstructor(Object[].class, Cell[].class)
          .newInstance(null, new Cell[0]);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiler made a class that cannot be used", e);
    }
  }

  /** Looks here first: asking the parent for a generated class would search every jar in vain. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    GeneratedClass generated = classes.get(name);
    if (generated == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null
          ? loaded
          : defineClass(name, generated.bytes().asReadOnlyByteBuffer(), null);
    }
  }

  @Override
  public Traceback.@Nullable Call locate(StackTraceElement frame) {
    GeneratedClass generated = classes.get(frame.getClassName());
    return generated == null || frame.getLineNumber() < 1
        ? null
        : new Traceback.Call(
            generated.function(), generated.positions().get(frame.getLineNumber() - 1));
  }
}
