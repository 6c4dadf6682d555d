package dev.babelbridge.server.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.babelbridge.JsonText;
import dev.babelbridge.MediaAsset;
import dev.babelbridge.Options;
import dev.babelbridge.TransformResult;
import dev.babelbridge.server.compile.Compiler;
import dev.babelbridge.server.compile.Limits;
import dev.babelbridge.server.http.Exchange;
import dev.babelbridge.server.http.HttpError;
import dev.babelbridge.server.http.UrlPaths;
import dev.babelbridge.server.options.AllowedOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code POST /transform} and {@code POST /config}. */
final class JsonRoutes {
  private static final int LONGEST_FILENAME = 1024;

  private final Compiler compiler;
  private final Limits limits;
  private final AllowedOptions allowed;

  JsonRoutes(Compiler compiler, Limits limits) {
    this.compiler = compiler;
    this.limits = limits;
    this.allowed = new AllowedOptions(limits.maxBody());
  }

  void transform(Exchange http) throws IOException {
    Map<String, @Nullable Object> body =
        RequestBody.read(http, limits, List.of("code", "filename", "options"));
    String code = RequestBody.string(body, "code");
    TransformResult result = compiler.transform(code, options(body));
    Routes.noteCache(http, result);
    http.send(Exchange.JSON, json(result, code));
  }

  void config(Exchange http) throws IOException {
    Map<String, @Nullable Object> body =
        RequestBody.read(http, limits, List.of("filename", "options"));
    http.send(Exchange.JSON, compiler.config(options(body)).toJson().getBytes(UTF_8));
  }

  private Options options(Map<String, @Nullable Object> body) {
    String filename = RequestBody.string(body, "filename");
    if (filename.isEmpty()
        || filename.length() > LONGEST_FILENAME
        || filename.chars().anyMatch(Character::isISOControl)) {
      throw HttpError.badRequest(
          "\"filename\" must be a path such as src/app.js, of at most %d printable characters"
              .formatted(LONGEST_FILENAME));
    }
    return allowed.apply(body.get("options"), compiler.optionsFor(filename));
  }

  /** The map and the tree are JSON already, and are not parsed again. */
  private byte[] json(TransformResult result, String source) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    field(out, "code", JsonText.bytes(result.ignored() ? source : result.code()));
    field(out, "map", result.sourceMap().orElse("null").getBytes(UTF_8));
    field(out, "media", JsonText.bytes(result.media().stream().map(JsonRoutes::describe).toList()));
    result.ast().ifPresent(ast -> field(out, "ast", ast.getBytes(UTF_8)));
    if (result.ignored()) {
      field(out, "ignored", JsonText.bytes(true));
    }
    if (!result.warnings().isEmpty()) {
      field(out, "warnings", JsonText.bytes(compiler.warnings(result)));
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
