package dev.babelbridge.internal.tools;

import dev.babelbridge.internal.files.Reads;
import dev.babelbridge.internal.json.Fields;
import dev.babelbridge.internal.json.Json;
import java.util.Map;
import org.graalvm.polyglot.HostAccess.Export;

/** What {@code tools.js} can ask of Java during one call. */
public final class ToolHost {
  /** Answers a script's questions. Both are JSON objects. */
  public interface Answers {
    Map<String, ?> answer(Fields question, Reads reads);
  }

  private final ToolScript script;
  private final Answers answers;
  private final Reads reads;

  ToolHost(ToolScript script, Answers answers, Reads reads) {
    this.script = script;
    this.answers = answers;
    this.reads = reads;
  }

  @Export
  public String name() {
    return script.name();
  }

  @Export
  public String code() {
    return script.code();
  }

  @Export
  public String ask(String question) {
    return Json.write(answers.answer(Fields.parse(question), reads));
  }
}
