package dev.strider.gateway.call;

import dev.strider.engine.runtime.ProgramException;
import dev.strider.engine.runtime.Session;
import java.util.function.Function;

/**
 * A program's error, put into words while its transaction was still open. Its message may show a
 * node, which cannot be read afterwards.
 */
final class RaisedError extends ProgramException {
  private static final long serialVersionUID = 1L;

  private final String errorType;
  private final String summary;
  private final String report;

  private RaisedError(ProgramException live) {
    super(null, false);
    this.errorType = live.errorType();
    String message = live.summary();
    this.summary = message.isEmpty() ? errorType : message;
    this.report = live.render();
  }

  static <T> T capture(Session session, Function<Session, T> work) {
    try {
      return work.apply(session);
    } catch (ProgramException raised) {
      throw new RaisedError(raised);
    }
  }

  @Override
  public String errorType() {
    return errorType;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public String render() {
    return report;
  }
}
