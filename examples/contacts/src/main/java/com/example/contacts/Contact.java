package com.example.contacts;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.data.annotation.Id;

record Contact(
    @Id @Nullable Long id,
    String name,
    String email,
    String company,
    @Nullable LocalDate birthday,
    @Nullable Long photoId) {}
