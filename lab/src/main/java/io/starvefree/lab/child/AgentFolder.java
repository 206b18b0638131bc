package io.starvefree.lab.child;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The user's private folder for the agent's jar, which travels inside the command's, and for its
 * reports. The folder and the jar stay, because a script may start a JVM after it has returned, and
 * that JVM would abort without them.
 */
public final class AgentFolder {
  private static final String RESOURCE = "starvefree-agent.jar";

  /** The JVM ends the jar's path at {@code =}, and the agent reads {@code ,} and {@code %p}. */
  private static final String FIT_FOR_AN_OPTION = "[^=,%\"]*";

  /** A script may also expand the option without quotes. */
  private static final String FIT_FOR_A_SHELL = "[^=,%\"'\\s*?\\[]*";

  private final Path jar;

  /** Puts the jar there, under a name that differs from build to build. */
  public AgentFolder() throws IOException {
    byte[] content;
    try (InputStream in = AgentFolder.class.getResourceAsStream(RESOURCE)) {
      if (in == null) {
        throw new IOException("the build lacks " + RESOURCE);
      }
      content = in.readAllBytes();
    }
    CRC32 sum = new CRC32();
    sum.update(content);
    Path parent = parent();
    try {
      jar = privateFolder(parent).resolve("agent-" + Long.toHexString(sum.getValue()) + ".jar");
      Path copy = newName("");
      try {
        Files.move(Files.write(copy, content), jar, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (IOException refused) {
      throw new IOException("cannot put the agent's jar in " + parent + ": " + refused, refused);
    }
  }

  /** Gives the temporary folder, or another if its path cannot stand in the JVM's option. */
  private static Path parent() throws IOException {
    Path temporary = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    for (String fit : new String[] {FIT_FOR_A_SHELL, FIT_FOR_AN_OPTION}) {
      var found =
          Stream.of(temporary, Path.of("/tmp"), Path.of(System.getProperty("user.home")))
              .filter(folder -> folder.toString().matches(fit) && Files.isWritable(folder))
              .findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new IOException(
        "cannot use " + temporary + ": set java.io.tmpdir to a writable path without = , % or \"");
  }

  /** Anyone can make the usual name first, so it is used only if it is this user's alone. */
  private static Path privateFolder(Path parent) throws IOException {
    Path fresh = Files.createTempDirectory(parent, "starvefree-");
    Path usual =
        parent.resolve("starvefree-" + System.getProperty("user.name").replaceAll("\\W", "_"));
    if (!Files.exists(usual, NOFOLLOW_LINKS) && fresh.toFile().renameTo(usual.toFile())) {
      return usual;
    }
    var view = Files.getFileAttributeView(usual, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    if (Files.isDirectory(usual, NOFOLLOW_LINKS)
        && Files.getOwner(usual).equals(Files.getOwner(fresh))
        && (view == null
            || PosixFilePermissions.toString(view.readAttributes().permissions())
                .equals("rwx------"))) {
      Files.delete(fresh);
      return usual;
    }
    return fresh;
  }

  /** Gives a name in the folder that no other run has. The caller deletes what it puts there. */
  public Path newName(String ending) {
    return jar.resolveSibling(UUID.randomUUID() + ending);
  }

  /** Gives the JVM's option that starts the agent with this report. More may be appended. */
  public String option(Path report) {
    return "-javaagent:" + jar + "=out=" + report;
  }
}
