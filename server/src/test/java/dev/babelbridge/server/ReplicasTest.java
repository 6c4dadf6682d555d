package dev.babelbridge.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.testing.RedisServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two replicas at different paths, with nothing in common but a Redis. */
class ReplicasTest {
  private static final String CODE = "import a from './a.png'";

  private static Project project(Path top) throws Exception {
    Project project = new Project(top);
    project.write(".babelrc", "{plugins: ['transform-media-imports']}");
    project.write(
        "kept/.babelrc",
        "{plugins: [['transform-media-imports', {hash: true, outputRoot: 'public'}]]}");
    project.write("small/.babelrc", "{plugins: [['transform-media-imports', {widths: [40]}]]}");
    for (String folder : List.of("", "kept/", "small/")) {
      project.write(folder + "a.png", Project.fixture("png-rgba.png"));
    }
    project.write("logo.png", Project.fixture("png-palette.png"));
    project.write("img/a.png", Project.fixture("png-16bit.png"));
    return project;
  }

  @Test
  void oneAnswersForTheOtherAfterItIsGone(@TempDir Path top) throws Exception {
    Project one = project(top.resolve("one"));
    Project two = project(top.resolve("two"));
    byte[] image = Project.fixture("png-rgba.png");
    try (RedisServer redis = RedisServer.start();
        Client second = new Client(two.server().remoteCache(redis.uri()).start())) {
      second.get("/a.png").expect(404);
      String hashed;
      Client.Answer copy;
      try (Client first = new Client(one.server().remoteCache(redis.uri()).start())) {
        first.transform(CODE, "a.js").expect(200);
        assertThat(second.get("/a.png").expect(200).header("ETag"))
            .isEqualTo(first.get("/a.png").header("ETag"));
        hashed = first.transform(CODE, "kept/a.js").media().get(0).string("url");
        first.transform(CODE, "small/a.js").expect(200);
        first.transform(CODE, "img/a.js").expect(200);
        copy = first.get("/small/a-40w.png").expect(200);
      }
      Files.move(top.resolve("one"), top.resolve("gone"));

      assertThat(second.get("/small/a-40w.png").expect(200).bytes()).isEqualTo(copy.bytes());
      two.write("kept/a.png", Project.fixture("png-palette.png"));
      assertThat(second.get(hashed).expect(200).bytes()).isEqualTo(image);
      second.get("/logo.png").expect(404);
      String takeOver = "{'plugins': [['transform-media-imports', {'pathnamePrefix': '/img'}]]}";
      second.transform(CODE, "a.js", takeOver).expect(409);
      assertThat(second.transform(CODE, "a.js").header("Babel-Cache")).isEqualTo("hit");

      redis.close();
      assertThat(second.get("/a.png").expect(200).bytes()).isEqualTo(image);
      second.transform("import a from './logo.png'", "a.js").expect(200);
      second.get("/logo.png").expect(200);
    }
  }
}
