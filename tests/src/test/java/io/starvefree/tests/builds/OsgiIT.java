package io.starvefree.tests.builds;

import static io.starvefree.tests.builds.Application.CORE;
import static io.starvefree.tests.builds.Application.JAR;
import static io.starvefree.tests.builds.Application.PARK;
import static io.starvefree.tests.builds.Application.PARKING;
import static io.starvefree.tests.builds.Application.SPIN;
import static io.starvefree.tests.builds.Application.SPINNING;
import static io.starvefree.tests.builds.Application.TOUR;
import static io.starvefree.tests.builds.Application.assertHasAWait;
import static io.starvefree.tests.builds.Application.home;
import static io.starvefree.tests.builds.Application.old;
import static io.starvefree.tests.builds.Application.path;
import static io.starvefree.tests.builds.Application.recordingTo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The jars are bundles, which resolve and work in Apache Felix. */
@Execution(ExecutionMode.CONCURRENT)
class OsgiIT {
  @TempDir Path folder;

  @Test
  void withNoOtherBundleAndNoFlightRecorder() throws Exception {
    String[] container =
        inFelix(path(CORE, SPIN, PARK, JAR), "--limit-modules=java.base,jdk.unsupported");
    PARKING.assertRunsWithWarnings(container);
    SPINNING.assertRunsWithWarnings(container);
  }

  /** The recorder rewrites an event's class to call its internals, which no bundle can import. */
  @Test
  void withAgronaAndARecordingWhoseInternalsAreHidden() throws Exception {
    String bundles = path(old("agrona", "1.23.1"), CORE, SPIN, PARK, JAR);
    TOUR.assertRunsWithWarnings(inFelix(bundles, recordingTo(folder.resolve("waits.jfr"))));
  }

  @Test
  void waitsAreRecordedWithTheSettingThatTheManualGives() throws Exception {
    Path recording = folder.resolve("waits.jfr");
    String setting = "-Dbootdelegation=jdk.jfr.internal.*";
    PARKING.assertRunsWithWarnings(
        inFelix(path(CORE, SPIN, PARK, JAR), recordingTo(recording), setting));
    assertHasAWait(recording);
  }

  private String[] inFelix(String bundles, String... options) {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-cp", path(home(FrameworkFactory.class), home(Container.class))));
    arguments.addAll(
        List.of(Container.class.getName(), folder.resolve("cache").toString(), bundles));
    return arguments.toArray(String[]::new);
  }
}
