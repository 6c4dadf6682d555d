package products;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;

/** Gives the same props as a page and as a response's body. */
@Controller
@SpringBootApplication
public class Products {
  record Product(long id, String name, int cents, List<String> tags) {}

  private static final List<Product> ALL =
      IntStream.range(0, 200)
          .mapToObj(
              id ->
                  new Product(
                      id, "Brass & linen lamp, no. " + id, 137 * id, List.of("brass", "café")))
          .toList();

  public static void main(String[] args) {
    SpringApplication.run(Products.class, args);
  }

  @GetMapping("/page")
  String page(@RequestParam int size, Model model) {
    model.addAllAttributes(json(size));
    return "Products";
  }

  @GetMapping("/json")
  @ResponseBody
  Map<String, Object> json(@RequestParam int size) {
    return Map.of("customer", "Ada", "products", ALL.subList(0, size));
  }
}
