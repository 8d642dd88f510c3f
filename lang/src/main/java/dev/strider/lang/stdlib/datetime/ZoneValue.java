package dev.strider.lang.stdlib.datetime;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Comparison;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Member;
import dev.strider.lang.value.Strings;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.Types;
import java.time.Duration;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** A {@code timezone}: a fixed offset from UTC, perhaps with a name. */
final class ZoneValue extends JacValue {
  static final JacType TYPE = JacType.builtin("datetime.timezone", ZoneValue::member);
  static final ZoneValue UTC = new ZoneValue(ZoneOffset.UTC, null);

  final ZoneOffset offset;
  final @Nullable String givenName;

  private ZoneValue(ZoneOffset offset, @Nullable String givenName) {
    this.offset = offset;
    this.givenName = givenName;
  }

  static ZoneValue of(long seconds, @Nullable String name) {
    if (Math.abs(seconds) > ZoneOffset.MAX.getTotalSeconds()) {
      throw Errors.valueError("a time zone's offset must be at most 18 hours");
    }
    return seconds == 0 && name == null
        ? UTC
        : new ZoneValue(ZoneOffset.ofTotalSeconds((int) seconds), name);
  }

  /** The zone that an argument gives, or null for None. */
  static @Nullable ZoneValue from(Object value) {
    if (value != NONE && !(value instanceof ZoneValue)) {
      throw Errors.typeError(
          "tzinfo argument must be None or of a tzinfo subclass, not type "
              + Types.quotedName(value));
    }
    return value instanceof ZoneValue zone ? zone : null;
  }

  /** The offset as {@code +05:30}. */
  String iso() {
    return offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
  }

  DeltaValue delta() {
    return DeltaValue.of(Duration.ofSeconds(offset.getTotalSeconds()));
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    if (comparison.isEquality() && other instanceof ZoneValue that) {
      return comparison.holds(offset.compareTo(that.offset));
    }
    return null;
  }

  @Override
  protected long hash() {
    return offset.getTotalSeconds();
  }

  @Override
  protected String str() {
    return givenName != null ? givenName : offset.getTotalSeconds() == 0 ? "UTC" : "UTC" + iso();
  }

  @Override
  protected String repr() {
    return equals(UTC)
        ? "datetime.timezone.utc"
        : "datetime.timezone("
            + delta().repr()
            + (givenName == null ? "" : ", " + Text.repr(givenName))
            + ")";
  }

  private static Object construct(Object offset, Object name) {
    if (!(offset instanceof DeltaValue delta)) {
      throw Errors.typeError(
          "timezone() argument 1 must be datetime.timedelta, not " + Types.nameOf(offset));
    }
    return of(delta.duration().toSeconds(), name == NONE ? null : Strings.from(name));
  }

  private static @Nullable Object member(JacType type, String name) {
    Member<ZoneValue> member = new Member<>(type, ZoneValue.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR -> Builtin.of("timezone", "offset name?", ZoneValue::construct);
      case "utc" -> UTC;
      case "utcoffset" -> member.method("dt", (self, _) -> self.delta());
      case "tzname" -> member.method("dt", (self, _) -> self.str());
      case "dst" -> member.method("dt", (_, _) -> NONE);
      default -> null;
    };
  }
}
