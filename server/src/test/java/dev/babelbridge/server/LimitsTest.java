package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.babelbridge.server.compile.CompileQueue;
import dev.babelbridge.server.compile.Limits;
import dev.babelbridge.server.http.HttpError;
import java.io.ByteArrayInputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each limit, the request after it, and starting and stopping. */
class LimitsTest {
  private Project project;

  /** With this config, source that says "hold" compiles until a file called release appears. */
  @BeforeEach
  void writeProject(@TempDir Path top) throws Exception {
    project = new Project(top);
    project.write(
        "babel.config.cjs",
        """
        const released = () => require('fs').existsSync(__dirname + '/release');
        const Identifier = ({ node }) => { while (node.name === 'hold' && !released()); };
        module.exports = { plugins: [{ visitor: { Identifier } }] };
        """);
  }

  private static CompletableFuture<Client.Answer> hold(Client client) throws Exception {
    CompletableFuture<Client.Answer> held = client.start("hold", "a.js", "{}");
    Client.await(() -> client.metric("babel_requests_running") == 1);
    return held;
  }

  @Test
  void refusesWhatIsTooLargeOrTooDeep() throws Exception {
    project.write("large.js", "1;".repeat(3000));
    try (Client client = new Client(project.server().maxBody(5000).maxNesting(10).start())) {
      String body = "{\"code\": \"a\", \"filename\": \"a.js\"}";
      client.post("/transform", body + " ".repeat(5000 - body.length())).expect(200);
      assertThat(client.post("/transform", body + " ".repeat(5001 - body.length())).message(413))
          .contains("5000 bytes");
      client.post("/transform", " ".repeat(20 << 20)).expect(413);
      var chunked =
          BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[20 << 20]));
      client.send("POST", "/transform", chunked).join().expect(413);
      assertThat(client.get("/modules/large.js").message(413)).startsWith("large.js:");

      client.transform("[".repeat(10) + "]".repeat(10), "a.js").expect(200);
      assertThat(
              client.transform("a;\n" + "[".repeat(11) + "]".repeat(11), "a.js").error(422).map())
          .containsEntry("message", "a.js: the nesting passes the limit of 10 (--max-nesting)")
          .containsEntry("line", 2)
          .containsEntry("column", 10)
          .containsEntry("frame", "> 2 | [[[[[[[[[[[\n    |           ^");
      client.post("/transform", "[".repeat(4000)).expect(422);
      client
          .transform("a", "a.js", "{'targets':" + "[".repeat(99) + "]".repeat(99) + "}")
          .expect(422);
      assertThat(client.transform("a+b", "a.js").code()).isEqualTo("a + b;");
    }
  }

  @Test
  void worksOnAfterADeadline() throws Exception {
    try (Client client = new Client(project.server().timeout(Duration.ofSeconds(2)).start())) {
      assertThat(client.ready().transform("hold", "a.js").message(504)).contains("deadline of 2 s");
      assertThat(client.transform("a+b", "a.js").code()).isEqualTo("a + b;");
    }
  }

  @Test
  void givesUpWaitingAtTheDeadline() {
    CompileQueue queue = new CompileQueue(1, new Limits(1, Duration.ofMillis(10), 1));
    assertThatThrownBy(() -> queue.run(() -> queue.run(() -> "never")))
        .isInstanceOfSatisfying(HttpError.class, e -> assertThat(e.status()).isEqualTo(504));
    assertThat(queue.run(() -> "next")).isEqualTo("next");
  }

  @Test
  void aFullQueueRefusesMissesButAnswersHits() throws Exception {
    try (Client client = new Client(project.server().queue(1).start()).ready()) {
      client.transform("known", "a.js").expect(200);
      CompletableFuture<Client.Answer> held = hold(client);
      CompletableFuture<Client.Answer> queued = client.start("queued", "a.js", "{}");
      Client.await(() -> client.metric("babel_requests_waiting") == 1);

      assertThat(client.transform("late", "a.js").expect(429).header("Retry-After")).isEqualTo("1");
      assertThat(client.transform("known", "a.js").code()).isEqualTo("known;");
      client.get("/readyz").expect(200);

      project.write("release", "");
      assertThat(held.join().code()).isEqualTo("hold;");
      assertThat(queued.join().code()).isEqualTo("queued;");
      assertThat(client.transform("late", "a.js").code()).isEqualTo("late;");
    }
  }

  @Test
  void closingFinishesTheRequestsInFlight() throws Exception {
    try (Client client = new Client(project.server().start()).ready()) {
      CompletableFuture<Client.Answer> held = hold(client);
      CompletableFuture<Client.Answer> queued = client.start("queued", "a.js", "{}");
      Client.await(() -> client.metric("babel_requests_waiting") == 1);
      CompletableFuture<Void> closing = CompletableFuture.runAsync(client::close);
      Client.await(() -> client.get("/readyz").status() == 503);
      assertThat(client.transform("late", "a.js").message(503)).contains("shutting down");
      assertThat(closing).isNotDone();

      project.write("release", "");
      assertThat(held.join().code()).isEqualTo("hold;");
      assertThat(queued.join().code()).isEqualTo("queued;");
      client.server().join();
      assertThatThrownBy(() -> client.raw("/healthz", "localhost"))
          .isInstanceOf(ConnectException.class);
    }
  }

  @Test
  void isNotReadyWhileTheConfigIsBroken() throws Exception {
    Path config = project.write(".babelrc", "{oops");
    try (Client client = new Client(project.server().start())) {
      Client.await(() -> client.get("/readyz").message(503).contains(".babelrc"));
      client.get("/healthz").expect(200);
      assertThat(client.metric("babel_ready")).isZero();
      Files.delete(config);
      assertThat(client.ready().metric("babel_ready")).isOne();
    }
  }

  @Test
  void saysWhyItCannotStart() {
    assertThatThrownBy(() -> project.server().allow(project.path("gone")).start())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageEndingWith("gone: no such folder");
    assertThatThrownBy(() -> project.server().allowHost("https://a.test/"))
        .hasMessageContaining("not a host name");
    try (BabelServer first = project.server().start()) {
      assertThatThrownBy(() -> project.server().port(first.port()).start())
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageStartingWith("Cannot listen on 127.0.0.1:" + first.port());
    }
  }
}
