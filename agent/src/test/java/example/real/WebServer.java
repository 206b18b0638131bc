package example.real;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;

/** Embedded Tomcat on loopback, and 32 clients that make the given number of requests. */
public final class WebServer {
  private WebServer() {}

  @SuppressWarnings("serial")
  private static final class Echo extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentType("text/plain");
      response.getWriter().print(request.getQueryString());
    }
  }

  public static void main(String[] args) throws Exception {
    LogManager.getLogManager().reset();
    System.setProperty("http.maxConnections", "32");
    Path base = Files.createTempDirectory("tomcat");
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(base.toString());
    tomcat.setPort(0);
    Connector connector = tomcat.getConnector();
    connector.setProperty("address", "127.0.0.1");
    Context context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "echo", new Echo());
    context.addServletMappingDecoded("/", "echo");
    tomcat.start();
    String address = "http://127.0.0.1:" + connector.getLocalPort() + "/?";
    System.out.println(Load.run(32, Integer.parseInt(args[0]), number -> get(address, number)));
    tomcat.stop();
    tomcat.destroy();
    try (Stream<Path> files = Files.walk(base)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  private static void get(String address, int number) throws IOException {
    try (InputStream in =
        URI.create(address + number).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      if (Integer.parseInt(new String(in.readAllBytes(), UTF_8)) != number) {
        throw new IOException("the wrong answer to " + number);
      }
    }
  }
}
