package dev.strider.lang.stdlib.datetime;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The names in the module {@code datetime}. */
public final class DateTimeModule {
  private DateTimeModule() {}

  public static @Nullable Object make(String name) {
    return switch (name) {
      case "date" -> DateValue.TYPE;
      case "datetime" -> DateTimeValue.DATETIME_TYPE;
      case "time" -> TimeValue.TYPE;
      case "timedelta" -> DeltaValue.TYPE;
      case "timezone" -> ZoneValue.TYPE;
      case "UTC" -> ZoneValue.UTC;
      case "MINYEAR" -> 1L;
      case "MAXYEAR" -> (long) DateValue.MAX_YEAR;
      default -> null;
    };
  }

  /** The present, as a datetime in this member's time zone. */
  public static Object localNow() {
    return DateTimeValue.now(NONE).inZone(NONE);
  }
}
