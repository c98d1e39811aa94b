<?xml version="1.0" encoding="UTF-8"?>
<!-- Not a module. The benchmark resolves these jars only when it is asked to run Gradoop. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.drey</groupId>
  <artifactId>drey-peer-gradoop</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <properties>
    <flink.version>1.9.3</flink.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gradoop</groupId>
      <artifactId>gradoop-flink</artifactId>
      <version>0.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-java</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-clients_2.11</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-gelly_2.11</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-hadoop-compatibility_2.11</artifactId>
      <version>${flink.version}</version>
    </dependency>
  </dependencies>
</project>
