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

  <artifactId>babel-bridge-build-steps</artifactId>
  <description>What the Maven plugin and the Gradle plugin share. Not for applications.</description>

  <properties>
    <module.name>dev.babelbridge.buildsteps</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.babelbridge</groupId>
      <artifactId>babel-bridge-ssr</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.babelbridge</groupId>
      <artifactId>babel-bridge-inertia</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.babelbridge</groupId>
      <artifactId>babel-bridge-npm</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.babelbridge</groupId>
      <artifactId>babel-bridge-images</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.babelbridge</groupId>
      <artifactId>babel-bridge-redis</artifactId>
      <scope>runtime</scope>
    </dependency>
    <!-- The hash algorithms that Node has and the JDK lacks. -->
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcprov-jdk18on</artifactId>
      <version>1.87</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
