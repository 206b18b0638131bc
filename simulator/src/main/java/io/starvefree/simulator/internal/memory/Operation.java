package io.starvefree.simulator.internal.memory;

import org.jspecify.annotations.Nullable;

/** What an access does, under its name in {@code VarHandle}. */
public enum Operation {
  GET("get", 0),
  SET("set", 1),
  COMPARE_AND_SET("compareAndSet", 2),
  WEAK_COMPARE_AND_SET("weakCompareAndSet", 2),
  COMPARE_AND_EXCHANGE("compareAndExchange", 2),
  GET_AND_SET("getAndSet", 1),
  GET_AND_ADD("getAndAdd", 1),
  GET_AND_OR("getAndBitwiseOr", 1),
  GET_AND_AND("getAndBitwiseAnd", 1),
  GET_AND_XOR("getAndBitwiseXor", 1);

  public final String method;

  /** How many values it is given: none, the operand, or the expected value and the operand. */
  public final int values;

  Operation(String method, int values) {
    this.method = method;
    this.values = values;
  }

  /** Whether it reads and writes in one step. */
  public boolean isUpdate() {
    return this != GET && this != SET;
  }

  /** Whether it writes, if it finds this value. */
  public boolean writesOver(Variable variable, @Nullable Object old, @Nullable Object expected) {
    return this != GET && (values < 2 || variable.same(old, expected));
  }

  /** The value that it writes over the old one. */
  public @Nullable Object apply(Class<?> type, @Nullable Object old, @Nullable Object operand) {
    if (this == GET_AND_ADD && (type == double.class || type == float.class)) {
      return Values.convert(Values.toDouble(old) + Values.toDouble(operand), type);
    }
    return switch (this) {
      case GET_AND_ADD -> Values.convert(Values.toLong(old) + Values.toLong(operand), type);
      case GET_AND_OR -> Values.convert(Values.toLong(old) | Values.toLong(operand), type);
      case GET_AND_AND -> Values.convert(Values.toLong(old) & Values.toLong(operand), type);
      case GET_AND_XOR -> Values.convert(Values.toLong(old) ^ Values.toLong(operand), type);
      default -> operand;
    };
  }

  /** What the caller gets back. */
  public @Nullable Object result(@Nullable Object old, boolean wrote) {
    return this == COMPARE_AND_SET || this == WEAK_COMPARE_AND_SET ? (Object) wrote : old;
  }
}
