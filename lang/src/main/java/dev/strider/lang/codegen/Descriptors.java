package dev.strider.lang.codegen;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.invoke.MethodType.methodType;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Names the run time's classes and methods in bytecode. */
final class Descriptors {
  private static final int ANY_ARITY = -1;
  private static final Map<Key, Target> TARGETS = new ConcurrentHashMap<>();

  private record Key(Class<?> owner, String name, int arity) {}

  private record Target(Opcode opcode, ClassDesc owner, MethodTypeDesc type) {}

  private Descriptors() {}

  static ClassDesc of(Class<?> type) {
    return ClassDesc.ofDescriptor(type.descriptorString());
  }

  /** The type of a method that takes this many values and gives one. */
  static MethodTypeDesc generic(int arity) {
    return MethodTypeDesc.of(CD_Object, Collections.nCopies(arity, CD_Object));
  }

  /** Calls the one public method of this name that a class declares. */
  static void invoke(CodeBuilder code, Class<?> owner, String name) {
    invoke(code, owner, name, ANY_ARITY);
  }

  static void invoke(CodeBuilder code, Class<?> owner, String name, int arity) {
    Target target = TARGETS.computeIfAbsent(new Key(owner, name, arity), Descriptors::find);
    code.invoke(target.opcode(), target.owner(), name, target.type(), false);
  }

  private static Target find(Key key) {
    List<Method> found = new ArrayList<>();
    for (Method method : key.owner().getDeclaredMethods()) {
      if (method.getName().equals(key.name())
          && Modifier.isPublic(method.getModifiers())
          && (key.arity() == ANY_ARITY || key.arity() == method.getParameterCount())) {
        found.add(method);
      }
    }
    if (found.size() != 1) {
      throw new LinkageError(found.size() + " methods fit " + key);
    }
    Method method = found.getFirst();
    MethodType type = methodType(method.getReturnType(), method.getParameterTypes());
    return new Target(
        Modifier.isStatic(method.getModifiers()) ? Opcode.INVOKESTATIC : Opcode.INVOKEVIRTUAL,
        of(key.owner()),
        MethodTypeDesc.ofDescriptor(type.descriptorString()));
  }
}
