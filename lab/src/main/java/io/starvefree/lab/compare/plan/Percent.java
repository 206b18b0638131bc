package io.starvefree.lab.compare.plan;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import io.starvefree.lab.cli.UsageException;
import java.lang.reflect.Type;
import java.math.BigDecimal;

/** A share of writes. A whole one is written with no point, in JSON too. */
public final class Percent implements JsonSerializer<Double> {
  public static double parse(String text) {
    String bare = text.replaceFirst("\\s*%\\s*$", "").strip();
    if (!bare.matches("\\d{1,9}|\\d{0,3}\\.\\d{1,4}") || Double.parseDouble(bare) > 100) {
      throw new UsageException(
          "--write-percent: '"
              + text
              + "' is not a number from 0 to 100, with up to four decimals");
    }
    return Double.parseDouble(bare);
  }

  static String format(double percent) {
    return BigDecimal.valueOf(percent).stripTrailingZeros().toPlainString();
  }

  @Override
  public JsonElement serialize(Double percent, Type type, JsonSerializationContext context) {
    return new JsonPrimitive(new BigDecimal(format(percent)));
  }
}
