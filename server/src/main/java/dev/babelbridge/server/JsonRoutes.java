package dev.babelbridge.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.MediaAsset;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code POST /transform} and {@code POST /config}. */
final class JsonRoutes {
  private static final int LONGEST_FILENAME = 1024;

  private final Compiler compiler;
  private final Limits limits;
  private final RequestOptions allowed;

  JsonRoutes(Compiler compiler, Limits limits) {
    this.compiler = compiler;
    this.limits = limits;
    this.allowed = new RequestOptions(limits);
  }

  void transform(Context http) throws IOException {
    Fields body = RequestBody.read(http, limits, List.of("code", "filename", "options"));
    String code = RequestBody.string(body, "code");
    TransformResult result = compiler.transform(code, options(body));
    Answers.noteCache(http, result);
    Answers.send(http, Answers.JSON, json(result, code));
  }

  void config(Context http) throws IOException {
    Fields body = RequestBody.read(http, limits, List.of("filename", "options"));
    Answers.send(http, Answers.JSON, compiler.config(options(body)).toJson().getBytes(UTF_8));
  }

  private Options options(Fields body) {
    String filename = RequestBody.string(body, "filename");
    if (filename.isEmpty()
        || filename.length() > LONGEST_FILENAME
        || filename.chars().anyMatch(Character::isISOControl)) {
      throw Rejection.badRequest(
          "\"filename\" must be a path such as src/app.js, of at most %d printable characters"
              .formatted(LONGEST_FILENAME));
    }
    return allowed.apply(body.map().get("options"), compiler.optionsFor(filename));
  }

  /** The map and the tree are JSON already, and are not parsed again. */
  private byte[] json(TransformResult result, String source) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    field(out, "code", Json.bytes(result.ignored() ? source : result.code()));
    field(out, "map", result.sourceMap().orElse("null").getBytes(UTF_8));
    field(out, "media", Json.bytes(result.media().stream().map(JsonRoutes::describe).toList()));
    result.ast().ifPresent(ast -> field(out, "ast", ast.getBytes(UTF_8)));
    if (result.ignored()) {
      field(out, "ignored", Json.bytes(true));
    }
    if (!result.warnings().isEmpty()) {
      field(out, "warnings", Json.bytes(compiler.warnings(result)));
    }
    out.write('}');
    return out.toByteArray();
  }

  private static void field(ByteArrayOutputStream out, String name, byte[] json) {
    out.writeBytes(((out.size() == 0 ? "{\"" : ",\"") + name + "\":").getBytes(UTF_8));
    out.writeBytes(json);
  }

  private static Map<String, Object> describe(MediaAsset asset) {
    Map<String, Object> fields = new LinkedHashMap<>(asset.properties());
    fields.put("url", UrlPaths.encode(asset.servedPath()));
    return fields;
  }
}
