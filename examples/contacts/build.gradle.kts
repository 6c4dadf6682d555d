import org.springframework.boot.gradle.plugin.SpringBootPlugin

plugins {
  java
  id("org.springframework.boot") version "4.2.0"
  id("dev.babelbridge") version "0.1.0"
}

repositories {
  mavenLocal { content { includeGroup("dev.babelbridge") } }
  mavenCentral()
}

dependencies {
  implementation(platform(SpringBootPlugin.BOM_COORDINATES))
  implementation("org.springframework.boot:spring-boot-starter-webmvc")
  implementation("org.springframework.boot:spring-boot-starter-security")
  implementation("org.springframework.boot:spring-boot-starter-validation")
  implementation("org.springframework.boot:spring-boot-starter-data-jdbc")
  implementation("dev.babelbridge:babel-bridge-spring-boot-starter:0.1.0")
  runtimeOnly("com.h2database:h2")
  // Resizes the picture in dev mode. The jar has the copies already.
  developmentOnly("dev.babelbridge:babel-bridge-images:0.1.0")
  testImplementation("org.springframework.boot:spring-boot-starter-webmvc-test")
  testImplementation("org.springframework.boot:spring-boot-starter-security-test")
  testRuntimeOnly("org.junit.platform:junit-platform-launcher")
}

tasks.test { useJUnitPlatform() }
