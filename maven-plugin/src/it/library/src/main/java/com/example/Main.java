package com.example;

import dev.babelbridge.Babel;
import dev.babelbridge.polyglot.BabelFileSystem;
import org.graalvm.polyglot.Context;

public class Main {
  public static void main(String[] args) {
    try (Babel babel = Babel.builder().noCache().build()) {
      BabelFileSystem files = BabelFileSystem.esModules(babel);
      try (Context context = files.newContext().build()) {
        System.out.println("The area is " + files.load(context, "./logo.ts").getMember("area"));
      }
    }
  }
}
