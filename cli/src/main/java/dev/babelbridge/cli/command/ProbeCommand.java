package dev.babelbridge.cli.command;

import dev.babelbridge.JsonText;
import dev.babelbridge.cli.console.Shell;
import dev.babelbridge.media.MediaException;
import dev.babelbridge.media.MediaInfo;
import dev.babelbridge.media.MediaProbe;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Prints the size at which a browser lays out each image or video.%n")
final class ProbeCommand extends Subcommand {
  private static final String ROW = "%-5s %6s %6s %12s %9s  %s%n";

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Images and videos.")
  List<String> files = new ArrayList<>();

  @Option(names = "--json", description = "One JSON object a line, in place of the table.")
  boolean json;

  @Override
  int run(Shell shell) {
    int status = DONE;
    boolean headed = json;
    for (String file : files) {
      Map<String, Object> fields = probe(shell, file);
      Object error = fields.get("error");
      status = error == null ? status : FAILED;
      if (json) {
        shell.out().println(JsonText.write(fields));
      } else if (error != null) {
        shell.err().println(file + ": " + error);
      } else {
        if (!headed) {
          shell.out().printf(ROW, "type", "width", "height", "bytes", "seconds", "file");
          headed = true;
        }
        printRow(shell, fields);
      }
    }
    return status;
  }

  private static void printRow(Shell shell, Map<String, Object> fields) {
    Object duration = fields.get("duration");
    shell
        .out()
        .printf(
            ROW,
            fields.get("type"),
            fields.get("width"),
            fields.get("height"),
            fields.get("size"),
            duration instanceof Double seconds ? String.format(Locale.ROOT, "%.2f", seconds) : "",
            fields.get("file"));
  }

  private static Map<String, Object> probe(Shell shell, String file) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("file", file);
    try {
      MediaInfo info = MediaProbe.probe(shell.cwd().resolve(file));
      fields.put("type", info.type());
      fields.put("mime", info.mime());
      fields.put("width", info.width());
      fields.put("height", info.height());
      fields.put("size", info.size());
      info.duration().ifPresent(seconds -> fields.put("duration", seconds));
    } catch (MediaException e) {
      fields.put("error", e.reason());
    } catch (InvalidPathException e) {
      fields.put("error", "this system cannot name that file: " + e.getReason());
    }
    return fields;
  }
}
