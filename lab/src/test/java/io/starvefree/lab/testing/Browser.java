package io.starvefree.lab.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Headless Chromium: the one that {@code CHROMIUM} names, or else one on the {@code PATH}. */
public final class Browser {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");

  private Browser() {}

  /**
   * Opens a page and gives its body once drawn, less the scripts. Leaves a screenshot in {@code
   * target/screenshots}. Skips the test, saying so, if there is no browser.
   */
  public static String render(Path page) throws IOException, InterruptedException {
    Optional<String> chromium = Optional.ofNullable(System.getenv("CHROMIUM")).or(Browser::onPath);
    String skip = "SKIPPED: the page was not opened; put chromium on the PATH, or set CHROMIUM";
    if (chromium.isEmpty()) {
      System.err.println(skip);
    }
    assumeTrue(chromium.isPresent(), skip);

    Path screenshots = Files.createDirectories(Run.JAR.resolveSibling("screenshots"));
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium.get(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--window-size=1240,1800",
                "--dump-dom",
                "--user-data-dir=" + Files.createTempDirectory(page.getParent(), "profile"),
                "--screenshot=" + screenshots.resolve(page.getFileName() + ".png")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium does not start as root otherwise.
    }
    command.add(page.toUri().toString());

    Run run = Run.of(new ProcessBuilder(command));
    assertEquals(0, run.status(), run.err());
    // Script errors, and anything that the page's policy stopped it from fetching.
    assertEquals(List.of(), run.err().lines().filter(line -> line.contains(":CONSOLE")).toList());
    return run.out().substring(run.out().indexOf("<body"), run.out().indexOf("<footer>"));
  }

  private static Optional<String> onPath() {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst();
  }
}
