package org.fluxfsp.io.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;

/** Puts a page together. Its head is plain HTML, so the verdict is legible even without scripts. */
final class Page {
  private static final int WARNINGS = 20;

  /** They share one scope, in this order. */
  private static final List<String> SCRIPTS =
      List.of(
          "data",
          "format",
          "controls",
          "table",
          "axes",
          "figure",
          "plot",
          "heat-map",
          "time-scale",
          "means",
          "marginals",
          "joint",
          "story",
          "result",
          "passage",
          "study-runs",
          "study-outcomes",
          "study-curves",
          "study-snapshots",
          "main");

  private Page() {}

  static String of(
      String title, String question, List<Verdict> verdicts, List<String> warnings, PageData data) {
    StringBuilder scripts = new StringBuilder();
    for (String script : SCRIPTS) {
      scripts.append(resource(script + ".js"));
    }
    Map<String, String> parts =
        Map.of(
            "title", escape(PageData.shortened(title, PageData.NAME_LENGTH)),
            "question", escape(question),
            "verdicts", banners(verdicts, warnings),
            "style", resource("report.css"),
            "data", data.finish(),
            "echarts", echarts(),
            "scripts", scripts.toString());
    // The template alone is searched for {{slots}}, never what goes into them.
    String template = resource("report.html");
    StringBuilder page = new StringBuilder(1 << 21);
    int from = 0;
    for (int slot = template.indexOf("{{"); slot >= 0; slot = template.indexOf("{{", from)) {
      int end = template.indexOf("}}", slot);
      page.append(template, from, slot)
          .append(Objects.requireNonNull(parts.get(template.substring(slot + 2, end))));
      from = end + 2;
    }
    return page.append(template, from, template.length()).toString();
  }

  private static String banners(List<Verdict> verdicts, List<String> warnings) {
    StringBuilder html = new StringBuilder();
    for (Verdict verdict : verdicts) {
      html.append("<div class=\"verdict ").append(verdict.level().name().toLowerCase(Locale.ROOT));
      html.append("\"><strong>").append(escape(verdict.headline())).append("</strong><p>");
      html.append(escape(verdict.meaning())).append("</p></div>\n");
    }
    if (!warnings.isEmpty()) {
      html.append("<ul class=\"warnings\">");
      for (String warning : warnings.subList(0, Math.min(WARNINGS, warnings.size()))) {
        html.append("<li>").append(escape(warning)).append("</li>");
      }
      if (warnings.size() > WARNINGS) {
        html.append("<li>And ").append(warnings.size() - WARNINGS).append(" more warnings.</li>");
      }
      html.append("</ul>");
    }
    return html.toString();
  }

  private static String escape(String text) {
    return PageData.shortened(text, PageData.SENTENCE_LENGTH)
        .codePoints()
        .mapToObj(
            c ->
                c < ' ' || c > '~' || "<>&\"".indexOf(c) >= 0
                    ? "&#" + c + ";"
                    : Character.toString(c))
        .collect(Collectors.joining());
  }

  private static String echarts() {
    Properties webjar = new Properties();
    try (InputStream in = open("/META-INF/maven/org.webjars.npm/echarts/pom.properties")) {
      webjar.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return resource(
        "/META-INF/resources/webjars/echarts/"
            + webjar.getProperty("version")
            + "/dist/echarts.min.js");
  }

  private static String resource(String name) {
    try (InputStream in = open(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static InputStream open(String name) {
    return Objects.requireNonNull(Page.class.getResourceAsStream(name), name);
  }
}
