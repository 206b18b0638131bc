package io.starvefree.tests.builds;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.core.Fairness;
import io.starvefree.park.StarveFreeLock;
import io.starvefree.spin.FlagLock;
import io.starvefree.tests.builds.program.Parking;
import io.starvefree.tests.builds.program.Spinning;
import io.starvefree.tests.support.Jvm;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.agrona.concurrent.IdleStrategy;

/** Somebody else's application: its jar, the jars that it may depend on, and how to run it. */
final class Application {
  static final Path CORE = home(Fairness.class);
  static final Path SPIN = home(FlagLock.class);
  static final Path PARK = home(StarveFreeLock.class);
  static final Path AGRONA = home(IdleStrategy.class);

  static final Program PARKING = new Program(Parking.class.getName(), "park works");
  static final Program SPINNING = new Program(Spinning.class.getName(), "spin works");

  /** Waits on every primitive of the three libraries, and uses one of Agrona's strategies. */
  static final Program TOUR = new Program("tour.Tour", "finished");

  /** A bundle that holds the three programs and the stored streams. */
  static final Path JAR = build(Path.of("target/application").toAbsolutePath());

  private static final String MANIFEST =
      """
      Bundle-ManifestVersion: 2
      Bundle-SymbolicName: application
      Import-Package: io.starvefree.core,io.starvefree.core.protocol,
       io.starvefree.park,io.starvefree.spin,
       org.agrona.concurrent;resolution:=optional
      """;

  private Application() {}

  /** A main class, and how its last line of output starts. */
  record Program(String main, String lastWords) {
    /** Runs it in a new JVM, where it must reach its end with nothing on standard error. */
    void assertRuns(String... options) throws IOException, InterruptedException {
      assertEquals("", run(options).err());
    }

    /** The same, for a JVM that prints warnings of its own. No thread may have thrown. */
    void assertRunsWithWarnings(String... options) throws IOException, InterruptedException {
      assertEquals(
          List.of(),
          run(options).err().lines().filter(line -> !line.startsWith("WARNING: ")).toList());
    }

    private Jvm.Result run(String... options) throws IOException, InterruptedException {
      List<String> arguments = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1"));
      arguments.addAll(List.of(options));
      arguments.add(main);
      Jvm.Result result = Jvm.run("java", arguments);
      assertTrue(
          result.output().lines().anyMatch(line -> line.startsWith(lastWords)), result::toString);
      return result;
    }
  }

  /** A jar that the build has copied for these tests. */
  static Path old(String artifact, String version) {
    Path jar = Path.of("target/old-versions", artifact + "-" + version + ".jar").toAbsolutePath();
    assertTrue(Files.exists(jar), () -> jar + " is missing; mvn verify copies it");
    return jar;
  }

  static String path(Path... entries) {
    return Stream.of(entries).map(Path::toString).collect(joining(File.pathSeparator));
  }

  /** The option that starts a flight recording, with none of the JDK's own events. */
  static String recordingTo(Path file) {
    return "-XX:StartFlightRecording=settings=none,+io.starvefree.LockWait#enabled=true,filename="
        + file;
  }

  static void assertHasAWait(Path recording) throws IOException {
    assertTrue(
        RecordingFile.readAllEvents(recording).stream()
            .anyMatch(
                event ->
                    event.getEventType().getName().equals("io.starvefree.LockWait")
                        && event.getString("mode") != null),
        "no wait was recorded");
  }

  static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Path build(Path folder) {
    Path jar = folder.resolve("application.jar");
    String classes = home(Parking.class).toString();
    Jvm.compile(
        List.of(
            "-proc:none",
            "-cp",
            path(CORE, SPIN, PARK, AGRONA),
            "-d",
            folder.toString(),
            "src/test/resources/tour/Tour.java"));
    try {
      Path manifest = Files.writeString(folder.resolve("manifest"), MANIFEST);
      List<String> arguments = new ArrayList<>(List.of("cfm", jar.toString(), manifest.toString()));
      arguments.addAll(List.of("-C", folder.toString(), "tour"));
      arguments.addAll(List.of("-C", classes, Parking.class.getPackageName().replace('.', '/')));
      arguments.addAll(List.of("-C", classes, "serial"));
      ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
      assertEquals(0, tool.run(System.out, System.err, arguments.toArray(String[]::new)));
      return jar;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
