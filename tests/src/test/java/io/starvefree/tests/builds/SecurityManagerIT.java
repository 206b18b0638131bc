package io.starvefree.tests.builds;

import static io.starvefree.tests.builds.Application.AGRONA;
import static io.starvefree.tests.builds.Application.CORE;
import static io.starvefree.tests.builds.Application.JAR;
import static io.starvefree.tests.builds.Application.PARK;
import static io.starvefree.tests.builds.Application.PARKING;
import static io.starvefree.tests.builds.Application.SPIN;
import static io.starvefree.tests.builds.Application.TOUR;
import static io.starvefree.tests.builds.Application.path;
import static io.starvefree.tests.builds.Application.recordingTo;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The jars need no permission. JDK 24 took the security manager away. */
@EnabledForJreRange(maxVersion = 23)
@Execution(ExecutionMode.CONCURRENT)
class SecurityManagerIT {
  private static final String MANAGER = "-Djava.security.manager";
  private static final String PATH = path(CORE, SPIN, PARK, AGRONA, JAR);

  @Test
  void withoutARecording() throws Exception {
    PARKING.assertRunsWithWarnings(MANAGER, "-cp", PATH);
    TOUR.assertRunsWithWarnings(MANAGER, "-cp", PATH);
  }

  /** The JDK refuses to register our event, and the locks must go on without it. */
  @Test
  void withARecording(@TempDir Path folder) throws Exception {
    Path recording = folder.resolve("waits.jfr");
    TOUR.assertRunsWithWarnings(MANAGER, recordingTo(recording), "-cp", PATH);
    PARKING.assertRunsWithWarnings(MANAGER, recordingTo(recording), "-cp", PATH);
  }
}
