<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.strider</groupId>
    <artifactId>strider</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>strider-lang</artifactId>
  <description>Jac: syntax, name resolution, bytecode generation, values and standard library</description>

  <dependencies>
    <dependency>
      <groupId>dev.strider</groupId>
      <artifactId>strider-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.strider</groupId>
      <artifactId>strider-engine</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
