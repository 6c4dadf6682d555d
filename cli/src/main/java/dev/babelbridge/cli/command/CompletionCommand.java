package dev.babelbridge.cli.command;

import dev.babelbridge.cli.console.Shell;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Prints a completion script. Use: source <(babel-bridge completion)%n")
final class CompletionCommand extends Subcommand {
  /** Flags and commands are offered by name. For all else, the shell falls back on file names. */
  private static final String SCRIPT =
      """
      if [ -n "${ZSH_VERSION-}" ]; then
        (( $+functions[compdef] )) || { autoload -U compinit && compinit; }
        autoload -U bashcompinit && bashcompinit
      fi

      _babel_bridge() {
        local word=${COMP_WORDS[COMP_CWORD]} choices=
        case ${COMP_WORDS[COMP_CWORD-1]} in
          --babel) choices='7 8' ;;
          --root-mode) choices='root upward upward-optional' ;;
          --source-type) choices='module script unambiguous' ;;
          -s | --source-maps) choices='true false inline both' ;;
        esac
        if [[ $word == -* ]]; then
          case ${COMP_WORDS[1]} in
      %s
            *) choices='%s' ;;
          esac
        elif [ "$COMP_CWORD" = 1 ]; then
          choices='%s'
        fi
        COMPREPLY=($(compgen -W "$choices" -- "$word"))
      }
      complete -o default -o plusdirs -F _babel_bridge babel-bridge
      """;

  enum Dialect {
    bash,
    zsh
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      description = "bash or zsh: one script suits both.")
  Dialect dialect = Dialect.bash;

  @Override
  int run(Shell shell) {
    String branches =
        Commands.NAMES.stream()
            .map(command -> "      " + command + ") choices='" + flagsOf(command) + "' ;;")
            .collect(Collectors.joining("\n"));
    shell.out().print(SCRIPT.formatted(branches, flagsOf(""), String.join(" ", Commands.NAMES)));
    return DONE;
  }

  private static String flagsOf(String command) {
    return String.join(" ", Commands.flagsOf(command));
  }
}
