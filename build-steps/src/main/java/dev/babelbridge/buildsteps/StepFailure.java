package dev.babelbridge.buildsteps;

import dev.babelbridge.build.SourceFiles;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A step failed for a reason that the user can mend. The message says all. */
public final class StepFailure extends Exception {
  StepFailure(String message) {
    super(message);
  }

  StepFailure(@Nullable String message, Throwable cause) {
    super(message, cause);
  }

  static StepFailure cannotWrite(Object what, IOException cause) {
    return new StepFailure("Cannot write " + what + ": " + SourceFiles.reason(cause), cause);
  }
}
