package dev.strider.gateway.error;

import dev.strider.engine.client.InvalidArgumentsException;
import dev.strider.engine.client.ReplyLimitException;
import dev.strider.engine.runtime.GraphException;
import dev.strider.engine.runtime.Outcome;
import dev.strider.engine.runtime.ProgramException;
import dev.strider.engine.runtime.WalkStats;
import dev.strider.proto.v1.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A failed request, as its client may see it: no stack, no path and nobody else's data. */
public final class ApiException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(ApiException.class);
  private static final WalkStats NO_WALK = new WalkStats(0, 0, 0, 0);

  private final ErrorCode code;
  private final String message;
  private final @Nullable String errorType;
  private final List<Violation> violations;
  private final WalkStats walk;

  public ApiException(ErrorCode code, String message) {
    this(code, message, null, List.of(), NO_WALK);
  }

  private ApiException(
      ErrorCode code,
      String message,
      @Nullable String errorType,
      List<Violation> violations,
      WalkStats walk) {
    super(message, null, false, false);
    this.code = code;
    this.message = message;
    this.errorType = errorType;
    this.violations = violations;
    this.walk = walk;
  }

  /**
   * What to tell the client about a failure. The details that it must not see go to the log.
   *
   * @param activity names the request in the log; it must hold nothing that a client wrote
   */
  public static ApiException from(Throwable failure, String activity) {
    return switch (failure) {
      case ApiException known -> known;
      case InvalidArgumentsException invalid ->
          new ApiException(
              ErrorCode.VALIDATION_ERROR, messageOf(invalid), null, invalid.violations(), NO_WALK);
      case ProgramException raised -> {
        LOG.warn("{} failed:\n{}", activity, raised.render());
        yield new ApiException(
            ErrorCode.EXECUTION_ERROR, raised.summary(), raised.errorType(), List.of(), NO_WALK);
      }
      case GraphException _ -> logged(ErrorCode.EXECUTION_ERROR, messageOf(failure), activity);
      case ReplyLimitException _ -> logged(ErrorCode.REPLY_TOO_LARGE, messageOf(failure), activity);
      default -> {
        LOG.error("{} met a fault in Strider", activity, failure);
        yield new ApiException(ErrorCode.INTERNAL_ERROR, "the server failed; its log says why");
      }
    };
  }

  /** The outcome if it is a commit. Any other is thrown. */
  public static <T> Outcome.Committed<T> requireCommitted(Outcome<T> outcome, String activity) {
    return switch (outcome) {
      case Outcome.Committed<T> committed -> committed;
      case Outcome.Failed<T> failed -> throw from(failed.error(), activity).after(failed.walk());
      case Outcome.Aborted<T> aborted -> {
        ErrorCode code =
            switch (aborted.cause()) {
              case CONFLICT -> ErrorCode.WRITE_CONFLICT;
              case UNAVAILABLE -> ErrorCode.UNAVAILABLE;
            };
        String message = "the request was given up: " + aborted.message();
        throw logged(code, message, activity).after(aborted.walk());
      }
      case Outcome.Unknown<T> unknown -> {
        String message = "the request took effect whole or not at all: " + unknown.message();
        throw logged(ErrorCode.OUTCOME_UNKNOWN, message, activity).after(unknown.walk());
      }
    };
  }

  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return message;
  }

  /** The type of the error that the program raised, if it did. */
  public @Nullable String errorType() {
    return errorType;
  }

  public List<Violation> violations() {
    return violations;
  }

  /** How far the request's walkers came. */
  public WalkStats walk() {
    return walk;
  }

  private ApiException after(WalkStats walked) {
    return new ApiException(code, message, errorType, violations, walked);
  }

  private static ApiException logged(ErrorCode code, String message, String activity) {
    LOG.warn("{} failed: {}", activity, message);
    return new ApiException(code, message);
  }

  private static String messageOf(Throwable failure) {
    return String.valueOf(failure.getMessage());
  }
}
