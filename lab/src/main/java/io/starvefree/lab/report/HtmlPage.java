package io.starvefree.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One page that needs no network: the result as JSON, Apache ECharts, and a script that draws the
 * one with the other. The scripts put the result's strings into the page as text only.
 */
public final class HtmlPage {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private HtmlPage() {}

  /** Makes the page of a command, whose script is the resource {@code <command>.js}. */
  public static String render(String command, Object result) throws IOException {
    return render(command, result, List.of(command));
  }

  /** Makes a page that runs the named scripts, in order. */
  public static String render(String command, Object result, List<String> scripts)
      throws IOException {
    StringBuilder script = new StringBuilder(resource("page.js"));
    for (String name : scripts) {
      script.append(resource(name + ".js"));
    }
    Map<String, String> slots =
        Map.of(
            "command", command,
            "style", resource("page.css"),
            "data", Json.write(result),
            "library", chartingLibrary(),
            "script", script.toString());
    // One pass, so that nothing inside a slot is taken for another slot.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
  }

  private static String chartingLibrary() throws IOException {
    Properties webjar = new Properties();
    webjar.load(
        new StringReader(resource("/META-INF/maven/org.webjars.npm/echarts/pom.properties")));
    String folder = "/META-INF/resources/webjars/echarts/" + webjar.getProperty("version");
    return resource(folder + "/dist/echarts.min.js");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("the build lacks the resource " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
