package io.starvefree.lab.child;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The agent's jar, which travels inside the command's, copied to a folder that goes at the end. */
public final class AgentJar implements AutoCloseable {
  private static final String NAME = "starvefree-agent.jar";

  private final Path folder;

  /** Makes the copy. */
  public AgentJar() throws IOException {
    try (InputStream jar = AgentJar.class.getResourceAsStream(NAME)) {
      if (jar == null) {
        throw new IOException("the build lacks " + NAME);
      }
      folder = Files.createTempDirectory("starvefree-agent");
      Files.copy(jar, folder.resolve(NAME));
    }
  }

  /** Gives the folder, for other files that are to go with it. */
  public Path folder() {
    return folder;
  }

  /** Gives the JVM's option that starts the agent with this report. More may be appended. */
  public String option(Path report) {
    return "-javaagent:" + folder.resolve(NAME) + "=out=" + report;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      // A JVM that a program left behind may still be writing here, so this does not insist.
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
