<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.strider</groupId>
    <artifactId>strider</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>strider-loadtests</artifactId>
  <description>Benchmarks that drive the product from outside</description>
</project>
