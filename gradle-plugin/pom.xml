<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.babelbridge</groupId>
    <artifactId>babel-bridge-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>babel-bridge-gradle-plugin</artifactId>
  <description>Runs Babel and the bundler in a Gradle build.</description>

  <properties>
    <module.name>dev.babelbridge.gradle</module.name>
  </properties>

  <dependencies>
    <!-- The plugin puts it on its workers' class path, and keeps it off that of the build script. -->
    <dependency>
      <groupId>dev.babelbridge</groupId>
      <artifactId>babel-bridge-build-steps</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>8.11.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
