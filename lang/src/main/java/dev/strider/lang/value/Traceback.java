package dev.strider.lang.value;

import dev.strider.lang.syntax.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Shows an error in Jac's terms. A call costs no bookkeeping for this: the JVM's own stack trace
 * holds the frames of generated code, and their line numbers stand for places in the source.
 */
public final class Traceback {
  private static final int MAX_CALLS = 30;
  private static final int MAX_CAUSES = 5;

  /** Weak, so that a program that is no longer used can be unloaded. */
  private static final Set<Locator> LOCATORS = Collections.newSetFromMap(new WeakHashMap<>());

  /** A function that was running, and where it was. */
  public record Call(String function, Span span) {}

  /** Knows the frames of some generated code. */
  public interface Locator {
    @Nullable Call locate(StackTraceElement frame);
  }

  private Traceback() {}

  public static void register(Locator locator) {
    synchronized (LOCATORS) {
      LOCATORS.add(locator);
    }
  }

  /** The error with its place and its chain of calls, and then the errors that led to it. */
  public static String render(JacException error) {
    StringBuilder text = new StringBuilder();
    Set<JacException> shown = Collections.newSetFromMap(new IdentityHashMap<>());
    String link = "";
    JacException next = error;
    while (next != null && shown.size() < MAX_CAUSES && shown.add(next)) {
      text.append(link).append(render(next.errorType(), next.summary(), next));
      link =
          next.cause() != null ? "\n\nIt was caused by:\n" : "\n\nIt was raised while handling:\n";
      next = next.cause() != null || next.suppressesContext() ? next.cause() : next.context();
    }
    return text.toString();
  }

  /** One error, at the innermost place in Jac code that a stack trace passes through. */
  public static String render(String errorType, String message, Throwable thrown) {
    String headline = message.isEmpty() ? errorType : errorType + ": " + message;
    List<Call> calls = calls(thrown);
    if (calls.isEmpty()) {
      return headline;
    }
    Span place = calls.getFirst().span();
    return place + ": " + headline + "\n" + place.excerpt() + chain(calls);
  }

  private static String chain(List<Call> calls) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (int lines = 0; at < calls.size() && lines < MAX_CALLS; lines++) {
      Call call = calls.get(at);
      int first = at;
      while (at < calls.size() && calls.get(at).equals(call)) {
        at++;
      }
      text.append("\n  in ").append(call.function()).append(", at ").append(call.span());
      if (at - first > 1) {
        text.append(" (repeated)");
      }
    }
    return at < calls.size() ? text + "\n  and in further calls" : text.toString();
  }

  private static List<Call> calls(Throwable thrown) {
    List<Locator> locators;
    synchronized (LOCATORS) {
      locators = List.copyOf(LOCATORS);
    }
    List<Call> calls = new ArrayList<>();
    for (StackTraceElement frame : thrown.getStackTrace()) {
      for (Locator locator : locators) {
        Call call = locator.locate(frame);
        if (call != null) {
          calls.add(call);
        }
      }
    }
    return calls;
  }
}
