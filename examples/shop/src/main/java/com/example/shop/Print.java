package com.example.shop;

import java.time.LocalDate;
import java.util.List;

record Print(
    String slug,
    String name,
    String place,
    String light,
    String story,
    LocalDate drawn,
    List<Size> sizes) {

  record Size(String label, int euros) {}
}
