package com.example.shop;

import dev.babelbridge.spring.Jit;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class ShopApplication {
  public static void main(String[] args) {
    Jit.turnOn();
    SpringApplication.run(ShopApplication.class, args);
  }
}
