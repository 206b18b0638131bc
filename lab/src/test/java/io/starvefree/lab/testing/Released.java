package io.starvefree.lab.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;

/** Results that release 0.3.0 wrote, whose readers must go on working. */
public final class Released {
  private Released() {}

  /** Reads one of them. */
  public static String text(String name) throws IOException {
    try (InputStream in = Released.class.getResourceAsStream("/released/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /**
   * Checks that some JSON has the version of a released file, and each of its fields with its type.
   */
  public static void assertFieldsKept(String name, String json) throws IOException {
    JsonObject then = JsonParser.parseString(text(name)).getAsJsonObject();
    JsonObject now = JsonParser.parseString(json).getAsJsonObject();
    assertEquals(then.get("formatVersion"), now.get("formatVersion"));
    Set<String> lost = fields("", then, new TreeSet<>());
    lost.removeAll(fields("", now, new TreeSet<>()));
    assertEquals(Set.of(), lost);
  }

  private static Set<String> fields(String path, JsonElement value, Set<String> found) {
    found.add(path);
    if (value instanceof JsonObject object) {
      object.asMap().forEach((name, member) -> fields(path + "." + name, member, found));
    } else if (value instanceof JsonArray array) {
      array.forEach(element -> fields(path + "[]", element, found));
    } else if (value instanceof JsonPrimitive leaf) {
      found.add(path + (leaf.isNumber() ? ": number" : leaf.isString() ? ": string" : ": boolean"));
    }
    return found;
  }
}
