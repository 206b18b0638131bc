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

  interface Clients {
    void run(String address) throws Exception;
  }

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
    int requests = Integer.parseInt(args[0]);
    serve(
        new Echo(),
        address -> System.out.println(Load.run(32, requests, number -> get(address, number))));
  }

  /** Runs the server for as long as the clients need it. */
  static void serve(HttpServlet servlet, Clients clients) throws Exception {
    Path base = Files.createTempDirectory("tomcat");
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(base.toString());
    tomcat.setPort(0);
    Connector connector = tomcat.getConnector();
    connector.setProperty("address", "127.0.0.1");
    Context context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "echo", servlet);
    context.addServletMappingDecoded("/", "echo");
    tomcat.start();
    clients.run("http://127.0.0.1:" + connector.getLocalPort() + "/?");
    tomcat.stop();
    tomcat.destroy();
    try (Stream<Path> files = Files.walk(base)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  static void get(String address, int number) throws IOException {
    try (InputStream in =
        URI.create(address + number).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      if (Integer.parseInt(new String(in.readAllBytes(), UTF_8)) != number) {
        throw new IOException("the wrong answer to " + number);
      }
    }
  }
}
