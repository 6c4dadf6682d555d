package dev.babelbridge.example.scripts;

import com.sun.net.httpserver.HttpServer;
import dev.babelbridge.Babel;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Executors;

/** Serves the project in the working directory, on loopback. */
public final class Main {
  private Main() {}

  /** Takes the port from the system property {@code port}. */
  public static void main(String[] args) throws IOException {
    int port = Integer.getInteger("port", 8080);
    HttpServer server;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (BindException e) {
      System.err.println("Port " + port + ": " + e.getMessage() + ". Choose another with -Dport=N");
      System.exit(1);
      return;
    }
    Babel babel = Babel.builder().cwd(Path.of("")).build();
    server.createContext("/", new Site(new AppScripts(babel)));
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
    System.out.println(
        "Open http://localhost:"
            + server.getAddress().getPort()
            + "/ (the first page waits for Babel to start)");
  }
}
