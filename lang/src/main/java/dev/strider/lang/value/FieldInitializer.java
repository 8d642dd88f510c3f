package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constructor that an archetype gets from its fields. */
final class FieldInitializer extends JacCallable {
  private final Field[] fields;
  private final AttributeSite[] sites;
  private final @Nullable Object[] defaults;
  private final Signature signature;

  FieldInitializer(String typeName, List<Field> allFields) {
    List<Field> parameters = new ArrayList<>();
    for (Field field : allFields) {
      if (field.init()) {
        parameters.add(field);
      }
    }
    fields = parameters.toArray(new Field[0]);
    sites = new AttributeSite[fields.length];
    defaults = new Object[fields.length + 1];
    String[] names = new String[fields.length + 1];
    names[0] = "self";
    for (int i = 0; i < fields.length; i++) {
      names[i + 1] = fields[i].name();
      sites[i] = new AttributeSite(fields[i].name());
      defaults[i + 1] = fields[i].hasDefault() ? fields[i] : null;
    }
    signature = new Signature(typeName + ".__init__", names, 1, names.length, false, false);
  }

  JacTuple parameterNames() {
    return JacTuple.copyOf(signature.names().subList(1, fields.length + 1));
  }

  @Override
  public Object call(Object[] arguments, String[] keywords) {
    @Nullable Object[] bound = signature.bind(arguments, keywords, defaults);
    Object self = arguments[0];
    for (int i = 0; i < fields.length; i++) {
      Object given = bound[i + 1];
      sites[i].set(self, given != null ? given : requireNonNull(fields[i].defaultValue()));
    }
    SpecialMethods.call(self, "__post_init__");
    return NONE;
  }

  @Override
  protected boolean isMethod() {
    return true;
  }

  @Override
  public String qualifiedName() {
    return signature.qualifiedName();
  }
}
