package dev.strider.engine.client;

import static java.time.temporal.ChronoField.MICRO_OF_SECOND;
import static java.time.temporal.ChronoUnit.MICROS;

import com.google.protobuf.ByteString;
import dev.strider.engine.graph.Id;
import dev.strider.engine.program.DeclaredType.Simple;
import dev.strider.engine.value.None;
import dev.strider.engine.value.Parts;
import dev.strider.engine.value.ValueModel;
import dev.strider.proto.v1.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Matches values to the types that have no parts. A coercion never loses information: "2" and 2.0
 * are ints, 2.5 is not, and nothing but a string is a string. The types of the violations are those
 * that clients of jac-scale know.
 */
final class Coercions {
  private static final Pattern INTEGER =
      Pattern.compile("([+-]?[0-9]{1," + Values.MAX_DIGITS + "})(?:\\.0*+)?");
  private static final Pattern REAL =
      Pattern.compile("[+-]?(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?");
  private static final Pattern MOMENT =
      Pattern.compile(
          "(?!0000)([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[Tt ]([0-9:.]++)([Zz]|[+-][0-9:]++)?)?");

  private static final DateTimeFormatter SECONDS = pattern("HH:mm:ss");
  private static final DateTimeFormatter MICROSECONDS = pattern("HH:mm:ss.SSSSSS");
  private static final DateTimeFormatter OFFSET = pattern("xxxxx");

  private final ValueModel model;

  Coercions(ValueModel model) {
    this.model = model;
  }

  /** The type that a value has without coercion, or null if it has parts or is a reference. */
  static @Nullable Simple typeOf(Value value) {
    return switch (value.getKindCase()) {
      case NONE_VALUE -> Simple.NONE;
      case BOOL_VALUE -> Simple.BOOL;
      case INT_VALUE, BIG_INT_VALUE -> Simple.INT;
      case FLOAT_VALUE -> Simple.FLOAT;
      case STRING_VALUE -> Simple.STR;
      case BYTES_VALUE -> Simple.BYTES;
      case UUID_VALUE -> Simple.UUID;
      case DATE_VALUE -> Simple.DATE;
      case DATETIME_VALUE -> Simple.DATETIME;
      default -> null;
    };
  }

  Match match(Simple type, Value value) {
    return switch (type) {
      case NONE ->
          value.hasNoneValue()
              ? Match.fit(None.NONE)
              : Match.wrongKind("none_required", "None", value);
      case BOOL -> toBool(value);
      case INT -> toInt(value);
      case FLOAT -> toFloat(value);
      case STR ->
          value.hasStringValue()
              ? Match.fit(value.getStringValue())
              : Match.wrongKind("string_type", "str", value);
      case BYTES -> toBytes(value);
      case UUID -> toUuid(value);
      case DATE -> toMoment(Parts.DATE, value);
      case DATETIME -> toMoment(Parts.DATETIME, value);
      case ANY -> throw new IllegalArgumentException("any is not a scalar type");
    };
  }

  private static Match toBool(Value value) {
    return switch (value.getKindCase()) {
      case BOOL_VALUE -> Match.fit(value.getBoolValue());
      case INT_VALUE -> parseBool(Long.toString(value.getIntValue()));
      case FLOAT_VALUE -> parseBool(Double.toString(value.getFloatValue()));
      case STRING_VALUE -> parseBool(value.getStringValue());
      default -> Match.wrongKind("bool_type", "bool", value);
    };
  }

  private static Match parseBool(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1", "1.0" -> Match.fit(true);
      case "false", "f", "no", "n", "off", "0", "0.0" -> Match.fit(false);
      default -> Match.misfit("bool_parsing", "expected bool, got neither true nor false");
    };
  }

  private static Match toInt(Value value) {
    return switch (value.getKindCase()) {
      case INT_VALUE -> Match.fit(value.getIntValue());
      case BOOL_VALUE -> Match.fit(value.getBoolValue() ? 1L : 0L);
      case BIG_INT_VALUE -> parseInt(value.getBigIntValue());
      case STRING_VALUE -> parseInt(value.getStringValue());
      case FLOAT_VALUE -> {
        double real = value.getFloatValue();
        yield Double.isFinite(real) && real == Math.rint(real)
            ? integer(new BigDecimal(real).toBigInteger())
            : Match.misfit("int_from_float", "expected int, got a float that is not whole");
      }
      default -> Match.wrongKind("int_type", "int", value);
    };
  }

  private static Match parseInt(String text) {
    Matcher digits = INTEGER.matcher(text.strip());
    return digits.matches()
        ? integer(new BigInteger(digits.group(1)))
        : Match.misfit("int_parsing", "expected int, got text that does not read as one");
  }

  private static Match integer(BigInteger integer) {
    return integer.bitLength() < Long.SIZE ? Match.fit(integer.longValue()) : Match.fit(integer);
  }

  private static Match toFloat(Value value) {
    return switch (value.getKindCase()) {
      case FLOAT_VALUE -> Match.fit(value.getFloatValue());
      case INT_VALUE -> Match.fit((double) value.getIntValue());
      case BOOL_VALUE -> Match.fit(value.getBoolValue() ? 1.0 : 0.0);
      case BIG_INT_VALUE -> parseFloat(value.getBigIntValue());
      case STRING_VALUE -> parseFloat(value.getStringValue());
      default -> Match.wrongKind("float_type", "float", value);
    };
  }

  private static Match parseFloat(String text) {
    String trimmed = text.strip().toLowerCase(Locale.ROOT);
    return switch (trimmed) {
      case "nan" -> Match.fit(Double.NaN);
      case "inf", "+inf", "infinity", "+infinity" -> Match.fit(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> Match.fit(Double.NEGATIVE_INFINITY);
      default ->
          REAL.matcher(trimmed).matches()
              ? Match.fit(Double.parseDouble(trimmed))
              : Match.misfit("float_parsing", "expected float, got text that does not read as one");
    };
  }

  private Match toBytes(Value value) {
    return switch (value.getKindCase()) {
      case BYTES_VALUE -> built(Parts.BYTES, value.getBytesValue());
      case STRING_VALUE -> built(Parts.BYTES, ByteString.copyFromUtf8(value.getStringValue()));
      default -> Match.wrongKind("bytes_type", "bytes", value);
    };
  }

  private Match toUuid(Value value) {
    if (!value.hasUuidValue() && !value.hasStringValue()) {
      return Match.wrongKind("uuid_type", "UUID", value);
    }
    String text = value.hasUuidValue() ? value.getUuidValue() : value.getStringValue();
    return Id.parse(text.strip())
        .map(id -> built(Parts.UUID, id.toUuid().toString()))
        .orElseGet(() -> Match.misfit("uuid_parsing", "expected a UUID of 32 hex digits"));
  }

  private Match toMoment(String tag, Value value) {
    String text =
        switch (value.getKindCase()) {
          case STRING_VALUE -> value.getStringValue();
          case DATE_VALUE -> value.getDateValue();
          case DATETIME_VALUE -> value.getDatetimeValue();
          default -> null;
        };
    if (text == null) {
      return Match.wrongKind(tag + "_type", tag, value);
    }
    boolean dateOnly = tag.equals(Parts.DATE);
    String iso = toIso(text.strip(), dateOnly);
    String example = dateOnly ? "2024-01-31" : "2024-01-31T09:30:00";
    return iso != null
        ? built(tag, iso)
        : Match.misfit(tag + "_parsing", "expected a " + tag + " such as " + example);
  }

  /** The moment as Python's {@code isoformat} writes it, or null if the text is not one. */
  private static @Nullable String toIso(String text, boolean dateOnly) {
    Matcher moment = MOMENT.matcher(text);
    if (!moment.matches()) {
      return null;
    }
    try {
      LocalDate date = LocalDate.parse(moment.group(1));
      LocalTime time =
          moment.group(2) == null
              ? LocalTime.MIDNIGHT
              : LocalTime.parse(moment.group(2)).truncatedTo(MICROS);
      if (dateOnly) {
        return time.equals(LocalTime.MIDNIGHT) ? date.toString() : null;
      }
      String offset =
          moment.group(3) == null
              ? ""
              : OFFSET.format(ZoneOffset.of(moment.group(3).toUpperCase(Locale.ROOT)));
      return date
          + "T"
          + (time.get(MICRO_OF_SECOND) == 0 ? SECONDS : MICROSECONDS).format(time)
          + offset;
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  private Match built(String tag, Object item) {
    return new Match.Fit(() -> model.build(tag, List.of(item)));
  }

  private static DateTimeFormatter pattern(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
  }
}
