package com.example.shop;

import com.example.shop.Print.Size;
import jakarta.servlet.http.HttpServletResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

/** An ordinary controller. Its model reaches {@code src/main/js/server.tsx} as props. */
@Controller
class ShopController {
  private static final List<Print> PRINTS =
      List.of(
          print(
              "Blue Ridge",
              "Virginia",
              "dawn",
              "2025-04-12",
              38,
              "Six ridges, each a little paler than the last, in the minute before the haze lifts."),
          print(
              "Long Dunes",
              "Namib Desert",
              "day",
              "2025-06-03",
              42,
              "The wind redraws these lines every night. This is how they stood one morning in June."),
          print(
              "Pine Fog",
              "Black Forest",
              "dawn",
              "2025-10-19",
              38,
              "A red sun, a wet path, and more trees than the fog will let you count."),
          print(
              "Slack Tide",
              "Isle of Skye",
              "dusk",
              "2026-08-27",
              46,
              "For a quarter of an hour the water goes nowhere, and neither does the boat."),
          print(
              "Late Harvest",
              "Tuscany",
              "day",
              "2025-09-08",
              42,
              "The wheat is in, the furrows are warm, and the cypresses have nothing left to do."),
          print(
              "Polar Night",
              "Lofoten",
              "night",
              "2026-01-15",
              46,
              "No sunrise until next month. One window is lit, and so is the whole sky."));

  @GetMapping("/")
  String home(@RequestParam(defaultValue = "") String light, Model model) {
    model.addAttribute("lights", List.of("dawn", "day", "dusk", "night"));
    model.addAttribute(
        "prints", PRINTS.stream().filter(p -> light.isEmpty() || p.light().equals(light)).toList());
    return "Home";
  }

  @GetMapping("/prints/{slug}")
  String product(@PathVariable String slug, Model model, HttpServletResponse response) {
    PRINTS.stream()
        .filter(p -> p.slug().equals(slug))
        .findFirst()
        .ifPresentOrElse(
            print -> model.addAttribute("print", print),
            () -> response.setStatus(HttpServletResponse.SC_NOT_FOUND));
    model.addAttribute("others", PRINTS.stream().filter(p -> !p.slug().equals(slug)).toList());
    return "Product";
  }

  private static Print print(
      String name, String place, String light, String drawn, int euros, String story) {
    String slug = name.toLowerCase(Locale.ROOT).replace(' ', '-');
    List<Size> sizes =
        List.of(
            new Size("24 × 30 cm", euros),
            new Size("40 × 50 cm", euros + 26),
            new Size("60 × 75 cm", euros + 70));
    return new Print(slug, name, place, light, story, LocalDate.parse(drawn), sizes);
  }
}
