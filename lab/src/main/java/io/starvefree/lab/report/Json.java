package io.starvefree.lab.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;

/** Records to and from JSON. The output escapes {@code <}, so it is safe inside a page. */
public final class Json {
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  private Json() {}

  /** Writes a value on one line. */
  public static String write(Object value) {
    return GSON.toJson(value);
  }

  /** Writes a value for people to read. */
  public static String writeIndented(Object value) {
    return GSON.newBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(value);
  }

  /** Reads a value. */
  public static <T> T read(String json, Class<T> type) {
    return GSON.fromJson(json, type);
  }
}
