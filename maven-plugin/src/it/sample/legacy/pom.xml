<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>com.example</groupId>
    <artifactId>sample</artifactId>
    <version>1</version>
  </parent>
  <artifactId>legacy</artifactId>

  <properties>
    <project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.babelbridge</groupId>
        <artifactId>babel-bridge-maven-plugin</artifactId>
        <configuration>
          <workingDirectory>frontend</workingDirectory>
          <esModules>true</esModules>
          <environmentVariables>
            <NODE_ENV>production</NODE_ENV>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
