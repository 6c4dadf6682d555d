package dev.babelbridge.ssr.internal.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.babelbridge.internal.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** For each edit, React must decide as it does with {@code react-refresh/babel}. */
class RefreshCallsTest {
  private static final String IMPORTS =
      "import React, { useState, useReducer, useEffect, useRef, memo, forwardRef } from 'react';\n";

  /** Each stands for a component whose body is put in. */
  private static final List<String> SHAPES =
      List.of(
          "export function A() { BODY }",
          "export default function A() { BODY }",
          "export const A = () => { BODY };",
          "const A = function () { BODY }, B = 1; export const C = () => <A />;",
          "export const A = async function Named({ p = () => 1 }) { BODY };",
          "export const A = memo(() => { BODY });",
          "export const A = React.memo(forwardRef(function (props, ref) { BODY }), (a, b) => a === b);",
          "export default memo(() => { BODY });",
          "const wrap = (Inner) => () => <Inner />; export const A = wrap(() => { BODY });",
          "function make() { function Made() { BODY } return Made; } const A = make(1); export const B = () => <A />;",
          "const make = (x) => x ? () => { BODY } : null; const A = make(1); export const B = () => <A />;",
          "function useOwn() { BODY } export function A() { useOwn(); }",
          "const useInner = () => { BODY }; const all = { useInner }; const useOwn = () => all.useInner(); export const A = () => useOwn();",
          "export function A() { const useLocal = () => { BODY }; useLocal(); }",
          "export function A() { useRef(); const inner = () => { BODY }; }",
          "export function A() { BODY } export const B = () => { useState(/[)}]/); return `${'}'}`; };");

  /** What stands in a body before and after an edit. */
  private static final List<List<String>> EDITS =
      List.of(
          List.of(
              "const [a] = useState(0); return <p>{a}</p>;",
              "const [a] = useState(0); return <b>useRef() {a}</b>;"),
          List.of("const [a] = useState(0);", "const [a] = useState(1);"),
          List.of("const [a] = useState('x');", "const [a] = useState('y');"),
          List.of("const [a] = useState(0);", "const [b] = useState(0);"),
          List.of("const x = 1, a = useRef(0);", "const x = 1, b = useRef(0);"),
          List.of("const a = useRef(0);", "const a = useRef(1);"),
          List.of("const a = useRef().current;", "const b = useRef().current;"),
          List.of("React.useState();", "React.useState(); React.useId();"),
          List.of("useRef(); useState();", "useState(); useRef();"),
          List.of("return null;", "useState(); return null;"),
          List.of("useReducer((s) => s + 1, 0);", "useReducer((s) => s + 2, 0);"),
          List.of("useReducer((s) => s, { a: 0, b: 0 });", "useReducer((s) => s, { a: 0, b: 1 });"),
          List.of(
              "useEffect(() => { one(); }, []);",
              "useEffect(() => { two(); }, [1]); // useState()"),
          List.of("useState();", "useState(); // @refresh reset\n"));

  @Test
  void everyEditKeepsOrResetsStateAsWithThePlugin() throws Exception {
    List<List<String>> sources = new ArrayList<>();
    for (String shape : SHAPES) {
      EDITS.forEach(
          edit ->
              sources.add(
                  edit.stream()
                      .map(body -> IMPORTS + shape.replace("BODY", body + "\n"))
                      .toList()));
    }
    List<List<String>> printed = inNode("print", sources);
    List<List<String>> edited = new ArrayList<>();
    for (int edit = 0; edit < sources.size(); edit++) {
      List<String> versions = new ArrayList<>();
      for (int version = 0; version < 2; version++) {
        boolean reset = sources.get(edit).get(version).contains("@refresh reset");
        versions.add(RefreshCalls.addTo(printed.get(edit).get(version), reset));
      }
      edited.add(versions);
    }

    List<List<String>> ours = inNode("judge", edited);
    List<List<String>> theirs = inNode("judge", inNode("babel", sources));
    assertThat(theirs.toString()).contains("A kept", "A reset");
    assertThat(IntStream.range(0, sources.size()).boxed())
        .filteredOn(edit -> !ours.get(edit).containsAll(theirs.get(edit)))
        .map(
            edit ->
                sources.get(edit).get(1).substring(IMPORTS.length())
                    + ours.get(edit)
                    + theirs.get(edit))
        .isEmpty();
  }

  @SuppressWarnings("unchecked") // The script answers with lists of texts.
  private static List<List<String>> inNode(String command, List<List<String>> input)
      throws IOException, InterruptedException {
    Process node =
        new ProcessBuilder(
                "node",
                "src/test/resources/refresh-verdicts.js",
                Path.of(System.getProperty("checkout")).toAbsolutePath().toString(),
                command)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (OutputStream in = node.getOutputStream()) {
      in.write(Json.bytes(input));
    }
    String answer = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(node.waitFor()).isZero();
    return (List<List<String>>) Objects.requireNonNull(Json.parse(answer));
  }
}
