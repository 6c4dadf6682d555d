package com.example.contacts;

import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.multipart.MultipartFile;

/** Keeps the uploaded pictures, and serves them. */
@Controller
class Photos {
  private static final Set<String> TYPES = Set.of("image/jpeg", "image/png", "image/webp");

  private final JdbcClient database;

  Photos(JdbcClient database) {
    this.database = database;
  }

  static boolean accepts(MultipartFile file) {
    return TYPES.contains(Objects.toString(file.getContentType()));
  }

  long add(MultipartFile file) throws IOException {
    return database
        .sql("select id from final table (insert into photo (type, bytes) values (?, ?))")
        .params(Objects.toString(file.getContentType()), file.getBytes())
        .query(Long.class)
        .single();
  }

  @GetMapping("/photos/{id}")
  ResponseEntity<byte[]> show(@PathVariable long id) {
    return database
        .sql("select type, bytes from photo where id = ?")
        .param(id)
        .query(
            (row, number) ->
                ResponseEntity.ok()
                    .contentType(MediaType.valueOf(row.getString("type")))
                    .body(row.getBytes("bytes")))
        .optional()
        .orElseGet(() -> ResponseEntity.notFound().build());
  }
}
