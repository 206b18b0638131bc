package io.starvefree.tests.builds;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.launch.Framework;

/** Starts bundles in Apache Felix, and runs a main class of the last one. */
final class Container {
  private Container() {}

  /** Takes a folder for the container's cache, the path of the bundles, and the class. */
  public static void main(String[] args) throws Exception {
    Framework felix =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    "org.osgi.framework.storage",
                    args[0],
                    "org.osgi.framework.storage.clean",
                    "onFirstInit",
                    "org.osgi.framework.bootdelegation",
                    System.getProperty("bootdelegation", ""),
                    // A bundle must get nothing else that it has not imported.
                    "felix.bootdelegation.implicit",
                    "false"));
    felix.start();
    try {
      List<Bundle> bundles = new ArrayList<>();
      for (String jar : args[1].split(File.pathSeparator, -1)) {
        bundles.add(felix.getBundleContext().installBundle(Path.of(jar).toUri().toString()));
      }
      for (Bundle bundle : bundles) {
        bundle.start();
      }
      Class<?> main = bundles.get(bundles.size() - 1).loadClass(args[2]);
      main.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      felix.stop();
      felix.waitForStop(0);
    }
  }
}
