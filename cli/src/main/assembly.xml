<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>bin</id>
  <baseDirectory>babel-bridge-${project.version}</baseDirectory>

  <fileSets>
    <fileSet>
      <directory>src/main/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/jit-${graal.version}</directory>
      <outputDirectory>lib/jit</outputDirectory>
    </fileSet>
  </fileSets>

  <files>
    <file>
      <source>../LICENSE</source>
    </file>
    <file>
      <source>../THIRD-PARTY-NOTICES.md</source>
    </file>
    <file>
      <source>../babel-bridge.schema.json</source>
    </file>
  </files>

  <!-- For the JIT, the engine has to be on the module path. So it has a folder of its own. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <excludes>
        <exclude>org.graalvm.*:*</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib/engine</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.graalvm.*:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
