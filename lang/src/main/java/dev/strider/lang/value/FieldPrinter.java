package dev.strider.lang.value;

import java.util.List;
import java.util.StringJoiner;

/** The {@code __repr__} that an archetype gets from its fields. */
final class FieldPrinter extends JacCallable {
  private final String typeName;
  private final List<Field> fields;

  FieldPrinter(String typeName, List<Field> fields) {
    this.typeName = typeName;
    this.fields = fields;
  }

  @Override
  public Object call(Object[] arguments, String[] keywords) {
    Object self = new Arguments(qualifiedName(), arguments, keywords).expect(1, 1).get(0);
    return Text.unlessNested(
        self,
        "...",
        () -> {
          StringJoiner text = new StringJoiner(", ", Types.of(self).qualifiedName() + "(", ")");
          for (Field field : fields) {
            text.add(field.name() + "=" + Text.repr(Attributes.get(self, field.name())));
          }
          return text.toString();
        });
  }

  @Override
  protected boolean isMethod() {
    return true;
  }

  @Override
  public String qualifiedName() {
    return typeName + ".__repr__";
  }
}
