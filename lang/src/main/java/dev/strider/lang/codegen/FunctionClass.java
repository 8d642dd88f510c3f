package dev.strider.lang.codegen;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import com.google.protobuf.ByteString;
import dev.strider.lang.link.Cell;
import dev.strider.lang.link.CodeLoader;
import dev.strider.lang.link.CompiledFunction;
import dev.strider.lang.link.FunctionTemplate;
import dev.strider.lang.resolve.Scope;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.syntax.SyntaxException;
import dev.strider.lang.value.Generator;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver.ClassHierarchyInfo;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/**
 * The class of one function: a subclass of {@link CompiledFunction} with the body as its one
 * method. Constants are static final fields, which the JIT compiler folds.
 */
final class FunctionClass {
  static final MethodTypeDesc CONSTRUCTOR =
      MethodTypeDesc.of(CD_void, CD_Object.arrayType(), Descriptors.of(Cell[].class));

  private static final ClassDesc BASE = Descriptors.of(CompiledFunction.class);

  /** Where paths join, generated code needs to know no more of a value than that it is one. */
  private static final ClassFile FORMAT =
      ClassFile.of(
          ClassFile.ClassHierarchyResolverOption.of(
              type -> ClassHierarchyInfo.ofClass(type.equals(CD_Object) ? null : CD_Object)));

  private final Scope scope;
  private final FunctionTemplate template;
  private final Span span;
  private final String name;
  private final ClassDesc self;
  private final List<Object> constants = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> constantIndexes = new IdentityHashMap<>();
  private final List<Span> positions = new ArrayList<>();

  FunctionClass(Scope scope, FunctionTemplate template, Span span) {
    this.scope = scope;
    this.template = template;
    this.span = span;
    this.name = CodeLoader.newClassName(scope.qualifiedName());
    this.self = ClassDesc.of(name);
  }

  Scope scope() {
    return scope;
  }

  FunctionTemplate template() {
    return template;
  }

  Span span() {
    return span;
  }

  String name() {
    return name;
  }

  ClassDesc descriptor() {
    return self;
  }

  boolean isDirect() {
    return template.style() == FunctionTemplate.Style.DIRECT;
  }

  void loadConstant(CodeBuilder code, Object value) {
    int index = constantIndexes.computeIfAbsent(value, _ -> constants.size());
    if (index == constants.size()) {
      constants.add(value);
    }
    code.getstatic(self, fieldName(index), fieldType(value));
  }

  /** The number that stands for a place in the line table. */
  int number(Span place) {
    if (positions.isEmpty() || !positions.getLast().equals(place)) {
      positions.add(place);
    }
    return positions.size();
  }

  CodeLoader.GeneratedClass generate(Consumer<CodeBuilder> body) {
    try {
      ByteString bytes = ByteString.copyFrom(FORMAT.build(self, builder -> build(builder, body)));
      return new CodeLoader.GeneratedClass(scope.qualifiedName(), bytes, constants, positions);
    } catch (IllegalArgumentException refused) {
      if (String.valueOf(refused.getMessage()).startsWith("Code length")) {
        throw new SyntaxException(
            span, "this code is too large to compile; move some into functions");
      }
      throw refused;
    }
  }

  private void build(ClassBuilder builder, Consumer<CodeBuilder> body) {
    builder.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL).withSuperclass(BASE);
    int arity = template.parameters().size();
    MethodTypeDesc bodyType =
        isDirect()
            ? Descriptors.generic(arity)
            : MethodTypeDesc.of(CD_Object, CD_Object.arrayType(), Descriptors.of(Generator.class));
    builder.withMethodBody(
        isDirect() ? "call" + arity : "run", bodyType, ClassFile.ACC_PUBLIC, body);
    builder.withMethodBody(INIT_NAME, CONSTRUCTOR, ClassFile.ACC_PUBLIC, this::constructor);
    builder.withMethodBody(CLASS_INIT_NAME, MTD_void, ClassFile.ACC_STATIC, this::initialiser);
    for (int i = 0; i < constants.size(); i++) {
      builder.withField(
          fieldName(i), fieldType(constants.get(i)), ClassFile.ACC_STATIC | ClassFile.ACC_FINAL);
    }
  }

  private void constructor(CodeBuilder code) {
    code.aload(0);
    loadConstant(code, template);
    MethodTypeDesc type =
        CONSTRUCTOR.insertParameterTypes(0, Descriptors.of(FunctionTemplate.class));
    code.aload(1).aload(2).invokespecial(BASE, INIT_NAME, type).return_();
  }

  private void initialiser(CodeBuilder code) {
    code.ldc(self);
    Descriptors.invoke(code, CodeLoader.class, "constantsOf");
    for (int i = 0; i < constants.size(); i++) {
      ClassDesc type = fieldType(constants.get(i));
      code.dup().loadConstant(i).aaload().checkcast(type).putstatic(self, fieldName(i), type);
    }
    code.return_();
  }

  private static String fieldName(int index) {
    return "constant" + index;
  }

  private static ClassDesc fieldType(Object value) {
    Class<?> type =
        value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
    return Modifier.isPublic(type.getModifiers()) ? Descriptors.of(type) : CD_Object;
  }
}
