package dev.strider.lang.stdlib.datetime;

import dev.strider.engine.value.Parts;
import dev.strider.lang.value.Ints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of the module {@code datetime} as the engine stores them. */
public final class TemporalParts {
  /** One ISO 8601 string. */
  private static final String TIME = "time";

  /** A number of microseconds. */
  private static final String DELTA = "timedelta";

  /** A number of seconds east of UTC. */
  private static final String ZONE = "timezone";

  private TemporalParts() {}

  /** The parts of a value, or null if it is not from this module. A zone's name comes last. */
  public static @Nullable Parts open(Object value) {
    return switch (value) {
      case DateTimeValue moment -> parts(Parts.DATETIME, moment.iso(), moment.time.zone);
      case DateValue date -> parts(Parts.DATE, date.iso(), null);
      case TimeValue time -> parts(TIME, time.str(), time.zone);
      case DeltaValue delta -> parts(DELTA, Ints.of(delta.micros), null);
      case ZoneValue zone -> parts(ZONE, (long) zone.offset.getTotalSeconds(), zone);
      default -> null;
    };
  }

  private static Parts parts(String tag, Object item, @Nullable ZoneValue zone) {
    return new Parts(
        tag,
        zone == null || zone.givenName == null ? List.of(item) : List.of(item, zone.givenName));
  }

  /** The value of these parts, or null if the tag is not from this module. */
  public static @Nullable Object build(String tag, List<Object> items) {
    return switch (tag) {
      case Parts.DATE -> new DateValue(IsoParser.date((String) items.getFirst()));
      case Parts.DATETIME -> {
        DateTimeValue moment = IsoParser.dateTime((String) items.getFirst());
        yield new DateTimeValue(moment.date, named(moment.time, items));
      }
      case TIME -> named(IsoParser.time((String) items.getFirst()), items);
      case DELTA -> new DeltaValue(Ints.big(items.getFirst()));
      case ZONE -> ZoneValue.of(Ints.toInt(items.getFirst()), zoneName(items));
      default -> null;
    };
  }

  private static TimeValue named(TimeValue time, List<Object> items) {
    return time.zone == null
        ? time
        : new TimeValue(
            time.time, ZoneValue.of(time.zone.offset.getTotalSeconds(), zoneName(items)));
  }

  private static @Nullable String zoneName(List<Object> items) {
    return items.size() > 1 ? (String) items.get(1) : null;
  }
}
