package dev.babelbridge.example.scripts;

import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpServer;
import dev.babelbridge.Babel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The example's server on a free port. */
final class RunningSite implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Babel babel;
  private final AppScripts renderer;
  private final HttpServer server;

  RunningSite(Path project, Filter... filters) throws IOException {
    babel = Babel.builder().cwd(project).build();
    renderer = new AppScripts(babel);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", new Site(renderer)).getFilters().addAll(List.of(filters));
    server.setExecutor(threads);
    server.start();
  }

  URI uri(String path) {
    return URI.create("http://localhost:" + server.getAddress().getPort() + path);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
    renderer.close();
    babel.close();
  }
}
